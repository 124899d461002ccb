/* Numbers a sprite's colours, so that the rest of the stage works on one byte a pixel. */
#ifndef GBASPR_COLOR_INKS_H
#define GBASPR_COLOR_INKS_H

#include "model/art.h"
#include "quantize/color_list.h"

typedef struct {
    const uint8_t *pixels; /* 0 is clear */
    int count;             /* with ink 0 */
    Rgb555 colors[MAX_PALETTE_SIZE];
    bool used[MAX_PALETTE_SIZE]; /* never ink 0 */
} Inks;

typedef struct {
    Inks inks;       /* without pixels if the art has more than 255 colours */
    int color_count; /* distinct and opaque, at five bits */
    bool has_indices;
    uint8_t index_of_ink[MAX_PALETTE_SIZE]; /* in the art's palette, if it `has_indices` */
} Census;

/* Indexed art has an ink for each index. With `finely`, true colours that are equal only at five
 * bits get inks of their own if there are enough. */
void census_take(Arena *arena, const Frames *frames, bool finely, Census *out);

/* Sets `used` from the pixels. */
void inks_find_used(Inks *inks, int pixel_count);

/* Lists each used colour once, and returns how many there are. */
int inks_list_colors(const Inks *inks, Rgb555 *colors);

/* Whether there are pixels, and a list has the colour of each. */
bool inks_within(const Inks *inks, const Rgb555 *colors, int count);

/* A colour at five bits, and where the art has it. */
typedef struct {
    Rgba color; /* as its first pixel has it */
    int pixel_count, first_pixel;
} ColorUse;

typedef LIST(ColorUse) ColorUses;

/* Rarest first. */
ColorUses color_uses_list(Arena *arena, const Frames *frames);

#endif
