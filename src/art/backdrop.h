/* Tells what the artist meant to be clear, by what surrounds the art. `init` writes the answer into
 * a sheet, and `pack` warns where a sheet would draw it. */
#ifndef GBASPR_ART_BACKDROP_H
#define GBASPR_ART_BACKDROP_H

#include "art/keying.h"

typedef struct {
    enum { BACKDROP_NONE, BACKDROP_ALPHA, BACKDROP_INDEX, BACKDROP_COLOR } kind;
    unsigned value; /* the index, or the colour as 0xRRGGBB */
    bool unsure;
    int tolerance; /* that a colour needs, as after JPEG */
} Backdrop;

typedef struct {
    const Image *image;
    bool has_clear;    /* by alpha */
    bool has_magenta;  /* in true colour */
    const Rect *cells; /* in the image's frames, set one under another */
    int cell_count;
} Surroundings;

Backdrop backdrop_find(const Surroundings *art);

/* The tolerance that would clear the noise around `color`; 0 if there is none. */
int backdrop_noise(const Surroundings *art, Rgba color);

/* Whether artists keep that colour for backdrops. */
bool backdrop_is_reserved(unsigned color);

/* Of an index or a colour. */
Rgba backdrop_color(const Image *image, Backdrop backdrop);

/* Alpha counts too. */
Keying backdrop_keying(Backdrop backdrop);

/* As the value of `transparent`. */
const char *backdrop_yaml(Arena *arena, Backdrop backdrop);

#endif
