/* A frame that is right alone can still be wrong in a game, where every streamed slot is filled at
 * once, a relocatable sprite is loaded without its neighbours, and a variant overwrites banks. Each
 * check returns NULL, or the first fault. */
#ifndef GBASPR_VERIFY_ROOM_H
#define GBASPR_VERIFY_ROOM_H

#include "verify/linked.h"

/* Banks that a sprite has to itself lie within the sheet's, and no other sprite's own banks or
 * resident variant overlap them. That nothing else draws from them is a part of the pictures. */
const char *check_banks(Arena *arena, const Linked *linked, const LinkedSprite *sprite);

/* A game puts its own tiles from the sheet's end on, so that must not lie beyond the last tile. */
const char *check_tile_end(Arena *arena, const Linked *linked);

/* Who holds each tile of VRAM. */
typedef struct TileClaims TileClaims;

TileClaims *claims_new(Arena *arena, const Linked *linked);

/* Claims the sprite's streamed slots, or its own tiles in a relocatable sheet. Its pictures must
 * have passed. */
const char *check_room(TileClaims *claims, const LinkedSprite *sprite);

#endif
