/* A sprite as the artist drew it: 8-bit colours, the source's indices, and its timing. */
#ifndef GBASPR_MODEL_ART_H
#define GBASPR_MODEL_ART_H

#include "model/sheet.h"

/* Where a frame came from, so that a message can point into the artist's file. */
typedef struct {
    const char *file;
    Point corner; /* of the frame in that file's picture */
} FrameSource;

typedef struct {
    int frame, ticks, value;
} Step;

typedef struct {
    Word name;
    const Step *steps; /* unrolled */
    int step_count;
    int loop; /* the step to return to, or LOOP_NONE */
    bool has_values;
    /* A strip that the sheet did not ask for. These come last, and no output refuses one: it leaves
     * out what it cannot name or hold. */
    bool is_optional;
} Animation;

typedef struct {
    Word name;
    const Rect *rects; /* one a frame, from the origin; all zero where the frame has none */
} Box;

typedef struct {
    bool is_set;
    Point at; /* a pixel's corner, from the origin */
} FramePoint;

typedef struct {
    Word name;
    const FramePoint *frames;
    bool is_optional; /* a slice's pivot; as for an animation */
} NamedPoint;

/* Parallel to the sprite's VariantSpecs. */
typedef struct {
    Frames frames;  /* VARIANT_IMAGE: as many and as large as the sprite's */
    Colors palette; /* VARIANT_PALETTE: from slot 0 on */
} VariantArt;

typedef struct {
    Frames frames;
    /* NULL, or `frames` with the partial alpha that the artist gave them, for the report page. */
    const Rgba *painted;
    const FrameSource *sources; /* one a frame */
    Point origin;
    bool has_origin;          /* the sheet or a pivot in the file chose it */
    const char *transparency; /* the rule that applied, for the summary: "alpha", "index 0" */
    Colors palette;           /* from slot 0 on, for PALETTE_FILE and PALETTE_LIST */
    const VariantArt *variants;
    LIST(Animation) animations;
    LIST(Box) boxes;
    LIST(NamedPoint) points;
    Ints chars;          /* a Unicode character for each of the first frames */
    const int *advances; /* one a frame, 0-255; NULL unless `chars` or `advance` is given */
    Strings remarks;     /* lines for the summary, each of which follows the sprite's name */
    Strings inputs;      /* each file read and folder searched for a pattern; may repeat */
} Art;

/* "sprite `hero`, frame 2, pixel (3, 4), which is (51, 4) in art/hero.png" */
char *art_describe_pixel(Arena *arena, const SpriteSpec *spec, const Art *art, int pixel);

#endif
