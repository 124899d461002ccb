/* Streamed sprites: the slot that any one frame fits. */
#ifndef GBASPR_LAYOUT_SLOT_H
#define GBASPR_LAYOUT_SLOT_H

#include "layout/tile_map.h"
#include "model/cut.h"

/* The slot's size in tile numbers; sets each piece's offset in it. In 2D mapping its shape depends
 * on what is `taken`. */
Size plan_slot(Arena *arena, const Sheet *sheet, const SpriteSpec *spec, const Cut *cut,
               const TileMap *taken, int *offsets);

#endif
