/* A background's map: its size, and its entries as they are stored. */
#ifndef GBASPR_PACK_BACKGROUNDS_MAP_H
#define GBASPR_PACK_BACKGROUNDS_MAP_H

#include "pack/backgrounds/job.h"

/* The art's columns and rows. */
Size map_cells(const BackgroundArt *art);

/* Sets the sizes of the stored map and of the hardware's, and how it is stored. */
bool map_measure(Context *context, const BackgroundJob *job, int background);

/* Whether the screen would show entries beyond the art. */
bool map_needs_clear_tile(const Layers *layers, const PackedBackground *item);

typedef struct {
    Bytes map, metatiles, attributes;
} MapData;

/* Its tileset must have been placed. It also counts the metatiles. */
bool map_encode(Context *context, const BackgroundJob *job, int background, MapData *out);

#endif
