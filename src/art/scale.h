/* Takes back an enlargement, where each pixel of the art was saved as a square of pixels. */
#ifndef GBASPR_ART_SCALE_H
#define GBASPR_ART_SCALE_H

#include "art/atlas.h"
#include "image/image.h"
#include "model/sheet.h"

/* Makes `out` the opened image at its true size. `at` is the place of the `scale` key. */
bool scale_open(Diags *diags, const Image *enlarged, int scale, Place at, Image *out);

/* Gives `out` its pixels, once `enlarged` is drawn. Warns where a square is of several colours. */
void scale_draw(Context *context, const Image *enlarged, Place at, Image *out);

/* The same for frame `index` of the atlas `file`. */
bool scale_cell(Diags *diags, const SpriteSpec *spec, const char *file, int index, Cell *cell);

#endif
