/* An image to the data that grit makes of it. */
#ifndef GBASPR_COMPAT_GRIT_CONVERT_H
#define GBASPR_COMPAT_GRIT_CONVERT_H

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

/* One command line's conversions. */
typedef struct {
    Diags *diags;
    const GritFlags *flags;
    const GritOptions *options;
    ColorTable shared_palette;
    TileSet shared_tiles;
    ColorTable tileset_palette; /* to show the shared tiles by, where no palette is shared */
    bool has_indices;           /* some image has not become direct colours */
} GritRun;

/* An image, cut to its area and with its final indices or direct colours. */
typedef struct {
    Source source;
    Rect area;
    int depth;
    bool from_true_color;
    int padding; /* the index that fills a row up to four bytes */
} GritPicture;

GritRun grit_run_new(Arena *arena, const GritFlags *flags, const GritOptions *options);

/* Starts the shared tiles with those of an image one tile wide, or with a blank if it is NULL. */
bool grit_start_tileset(GritRun *run, const Source *tileset);

bool grit_convert(GritRun *run, Arena *arena, const Source *source, GritAsset *out);

/* The shared tiles and palette, once every image is converted. */
bool grit_convert_shared(GritRun *run, Arena *arena, GritAsset *out);

/* The steps of `grit_convert`. The second returns the tiles that the map refers to. */
bool grit_prepare_picture(GritRun *run, Arena *arena, const Source *source, GritPicture *out);
bool grit_make_map(GritRun *run, Arena *arena, const GritPicture *picture, GritAsset *asset,
                   Plane *tiles);

TileSet grit_tileset_new(Arena *arena, const GritOptions *options, int depth);

/* Below eight bits the offset is taken away: it says where the picture's colours start. */
void grit_apply_offset(const GritGraphics *graphics, Plane indices, int depth);

/* The entries that -ps, -pe and -pn choose of a palette of `size`, as a start and a length. */
GritRange grit_palette_range(const GritOptions *options, int size);

#endif
