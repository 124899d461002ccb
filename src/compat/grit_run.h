/* What the steps of one grit command line share, and the data that they make of an image. */
#ifndef GBASPR_COMPAT_GRIT_RUN_H
#define GBASPR_COMPAT_GRIT_RUN_H

#include "compat/grit_options.h"
#include "compat/source.h"

/* In the order of every output format. */
typedef enum { PART_GRAPHICS, PART_MAP, PART_METAMAP, PART_PALETTE, PART_COUNT } GritPartKind;

typedef struct {
    const char *suffix; /* of its symbol; NULL if the part is absent */
    Bytes data;         /* compressed, once the asset is finished */
    int unit_bytes;
    GritCodec codec;
    int count;      /* of tiles or colours */
    bool is_hollow; /* declared but never defined, as a bitmap's map is */
} GritPart;

typedef struct {
    Size size; /* in pixels */
    Size meta; /* in tiles; zero without metatiles */
    int depth;
    GritPart parts[PART_COUNT];
} GritAsset;

typedef struct {
    Diags *diags;
    const GritFlags *flags;
    const GritOptions *options;
    ColorTable shared_palette;
    TileSet shared_tiles;
    ColorTable tileset_palette; /* to show the shared tiles by, where no palette is shared */
    bool has_indices;           /* some image has not become direct colours */
    bool left_grits_order;      /* some true-colour image has other indices than grit gives it */
} GritRun;

/* An image, cut to its area and with its final indices or direct colours. */
typedef struct {
    Source source;
    Rect area;
    int depth;
    int padding; /* the index that fills a row up to four bytes */
} GritPicture;

/* Ends each message about a result that is not grit's. */
#define GRIT_EXACT_NOTE "`--exact`, or GBASPR_GRIT_EXACT=1, gives grit's bytes whatever they show"

#endif
