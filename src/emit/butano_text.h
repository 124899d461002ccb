/* What the headers of Butano's sprites and backgrounds hold alike. */
#ifndef GBASPR_EMIT_BUTANO_TEXT_H
#define GBASPR_EMIT_BUTANO_TEXT_H

#include "model/sheet.h"

/* The first lines of each header, which say what sheet it is from. */
const char *butano_opening(Arena *arena, const char *sheet_name);

bool butano_is_reserved(const char *symbol);

/* Such as "bn::compression_type::LZ77". Butano has only the BIOS's formats. */
const char *butano_compression(Compression compression);

/* Arrays within a namespace. */
void butano_add_tiles(Buffer *out, const char *array, Bytes tiles);
void butano_add_colors(Buffer *out, const char *array, Bytes colors);

/* Whole words, outside any namespace, as an array of the `count` items that they unpack to. */
void butano_add_stream(Buffer *out, const char *type, const char *symbol, int count, Bytes stream);

#endif
