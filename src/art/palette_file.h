/* Palettes as artists have them. Each gives 1 to 256 opaque colours, from slot 0 on. */
#ifndef GBASPR_ART_PALETTE_FILE_H
#define GBASPR_ART_PALETTE_FILE_H

#include "image/image.h"
#include "model/sheet.h"

bool palette_is_image(Arena *arena, const char *file, Bytes bytes);

/* GIMP, JASC, RIFF, Adobe .act, a list in hexadecimal, or raw RGB555. */
bool palette_parse(Context *context, const char *file, Bytes bytes, Colors *out);

#endif
