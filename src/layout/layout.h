/* Gives every chunk its place in VRAM. A sheet without scenes counts as one scene. */
#ifndef GBASPR_LAYOUT_LAYOUT_H
#define GBASPR_LAYOUT_LAYOUT_H

#include "layout/tile_map.h"
#include "model/layout.h"

typedef struct {
    const Sheet *sheet;
    const Cut *cuts;      /* one a sprite */
    const TileMap *taken; /* one a scene */
} LayoutJob;

/* What a layout asked of VRAM, whether or not it fitted. Shared tiles count once. */
typedef struct {
    long *scene_tiles, *sprite_tiles;
    /* If every scene has tiles enough and still there is no layout: a sprite that found no room.
     * Otherwise -1. */
    int stuck_sprite;
} Demand;

/* With no `out` it only tells whether there is a layout. */
bool layout_sheet(Arena *arena, const LayoutJob *job, Demand *demand, Layout *out);

#endif
