/* Packs runs or rectangles of tiles into VRAM. An item has one place in all its scenes, and two
 * items may overlap if they have no scene in common. */
#ifndef GBASPR_LAYOUT_PACKER_H
#define GBASPR_LAYOUT_PACKER_H

#include "layout/tile_map.h"
#include "model/sheet.h"

enum { ALL_FIT = -1 };

typedef struct {
    const TileMap *taken; /* one a scene */
    int scene_count;
    bool is_grid; /* items are rectangles; otherwise they are runs, one row high */
} Space;

typedef struct {
    Size size;          /* in tile numbers */
    int alignment;      /* of its first tile: 1 or 2 */
    int boundary;       /* a run crosses no multiple of this */
    const Ints *scenes; /* NULL for the first alone */
    int priority;       /* the highest goes first */
    int tile;           /* the result */
} PackItem;

/* Each of these gives ALL_FIT, or else an item that found no room. */

/* First fit, by priority and then by number. */
int pack_by_priority(Arena *arena, const Space *space, PackItem *items, int count);

/* Tries a few orders by size, and then up to `retries` amended ones. */
int pack_by_search(Arena *arena, const Space *space, PackItem *items, int count, int retries);

#endif
