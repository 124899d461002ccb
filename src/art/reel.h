/* A sprite's frames before any pixel is decoded: where each lies in its file, and where it goes. */
#ifndef GBASPR_ART_REEL_H
#define GBASPR_ART_REEL_H

#include "art/library.h"

/* The cells of one file that has timing, tags or slices for them. */
typedef struct {
    const char *file;
    const Timeline *timeline;
    int first, count;
    Point margin; /* that was cut from the frames, but counts in the slices */
} Clip;

typedef struct {
    LIST(const Source *) sources;
    LIST(Cell) cells;
    LIST(Clip) clips;
    Size size; /* of a frame that holds any cell with its anchor on `origin` */
    Point origin;
    bool has_origin; /* the sheet or a pivot chose it */
} Reel;

/* Finds the cells of `paths`, which are the sprite's images or a variant's. `inputs` grows in the
 * library's arena. */
bool reel_gather(Library *library, const SpriteSpec *spec, const Words *paths, Strings *inputs,
                 Reel *out);

/* Sets the anchors, the size and the origin. */
bool reel_place(Context *context, const SpriteSpec *spec, Reel *reel);

/* Places a variant's cells as the sprite's are placed. */
bool reel_place_like(Context *context, const SpriteSpec *spec, const VariantSpec *variant,
                     const Reel *original, Reel *reel);

/* Where the cell's stored pixels start in its frame. */
static inline Point reel_corner(const Reel *reel, const Cell *cell) {
    return (Point){reel->origin.x - cell->anchor.x + cell->offset.x,
                   reel->origin.y - cell->anchor.y + cell->offset.y};
}

#endif
