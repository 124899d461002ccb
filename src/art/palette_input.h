/* A palette file, which may be an image. */
#ifndef GBASPR_ART_PALETTE_INPUT_H
#define GBASPR_ART_PALETTE_INPUT_H

#include "art/library.h"

/* One of the two, or neither where there is no file. */
typedef struct {
    const Colors *colors;
    const Source *swatch;
} PaletteInput;

/* `inputs` grows in the library's arena. */
bool palette_input_open(Library *library, Word path, Strings *inputs, PaletteInput *out);

/* Adds its colours, once the library is drawn. */
bool palette_input_finish(Context *context, PaletteInput input, Colors *out);

#endif
