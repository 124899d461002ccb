/* A palette from an image: its swatches, its own palette, or the colours that it uses. */
#ifndef GBASPR_ART_SWATCH_H
#define GBASPR_ART_SWATCH_H

#include "art/palette_file.h"

bool palette_from_image(Context *context, const Image *image, Colors *out);

#endif
