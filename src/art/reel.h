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
    int scale;
    const Slice *origin_slice; /* whose pivot is the origin; may be NULL */
} Clip;

/* The cells of one file of a list. */
typedef struct {
    const char *file;
    int first, count;
    int part;
    bool is_atlas;
    Size left_out; /* as in Grid */
} Strip;

/* The cells of the sprite's `image`, or of an animation's. */
typedef struct {
    const SpriteSpec *spec; /* the sprite's, with the animation's keys over it */
    int first, count;
} Part;

typedef struct {
    LIST(const Source *) sources;
    LIST(Cell) cells;
    LIST(Clip) clips;
    LIST(Strip) strips;
    LIST(Part) parts;  /* the sprite's, even if it is empty, and then the animations' in order */
    bool names_strips; /* a grid cuts a still picture of the sprite's list, so its files are tags */
    const Font *font;  /* if `image` is one */

    /* `cells` starts as the files have them, which is how the sheet counts. Once frames have been
     * chosen it holds those, and `kept` says which of the `gathered` cells each was. */
    int gathered;
    Ints kept;

    Size size; /* of a frame that holds any cell with its anchor on `origin` */
    Point origin;
    bool has_origin;      /* the sheet or a pivot chose it */
    bool has_own_anchors; /* some come from pivots or from animations, not from the sprite's
                             `origin` */
} Reel;

/* Finds the cells of the sprite's images. `inputs` grows in the library's arena. */
bool reel_gather(Library *library, const SpriteSpec *spec, Strings *inputs, Reel *out);

/* The same for a variant's images, which must have the cells that `original` has. */
bool reel_gather_like(Library *library, const VariantSpec *variant, const Reel *original,
                      Strings *inputs, Reel *out);

/* Yields false. */
bool report_too_many_frames(Diags *diags, const SpriteSpec *spec, Place at);

/* The strip that a gathered cell is of. */
const Strip *reel_strip_of(const Reel *reel, int cell);

/* A slice's coordinates, as those of the clip's cells. */
static inline Point clip_point(const Clip *clip, int x, int y) {
    return (Point){x / clip->scale - clip->margin.x, y / clip->scale - clip->margin.y};
}

/* Where the cell's stored pixels start in its frame. */
static inline Point reel_corner(const Reel *reel, const Cell *cell) {
    return (Point){reel->origin.x - cell->anchor.x + cell->offset.x,
                   reel->origin.y - cell->anchor.y + cell->offset.y};
}

#endif
