/* The parts of verification. Each returns NULL, or the first fault as a whole message. */
#ifndef GBASPR_VERIFY_CHECKS_H
#define GBASPR_VERIFY_CHECKS_H

#include "verify/painter.h"

/* Draws frames [first, end) in every variant, and compares them and their OAM entries with the art
 * and the sheet. The message lies in the painter's arena. */
const char *check_pictures(Painter *painter, const IndexSprite *sprite, int first, int end);

/* The frame that the painter has just loaded: offsets, attributes and OBJs on a line. */
const char *check_entries(const Painter *painter, const IndexSprite *sprite, int frame);

/* On a screen of shades a lossless sprite's colours and shades must pair off. */
const char *check_shades(Arena *arena, const IndexSprite *sprite);

/* What the index says beside the pictures: size, origin, animations, boxes, glyphs and pins. */
const char *check_tables(Arena *arena, const Index *index, const IndexSprite *sprite);

/* Banks that a sprite has to itself lie within the sheet's, and no other sprite's own banks or
 * resident variant overlap them. That nothing else draws from them is a part of the pictures. */
const char *check_banks(Arena *arena, const Index *index, const IndexSprite *sprite);

/* Who holds each tile of VRAM. */
typedef struct TileClaims TileClaims;

TileClaims *claims_new(Arena *arena, const Index *index);

/* Claims the sprite's streamed slots, or its own tiles in a relocatable sheet. Its pictures must
 * have passed. */
const char *check_room(TileClaims *claims, const IndexSprite *sprite);

/* "sprite `hero`, frame 2: " and the rest. */
PRINTF_LIKE(4)
char *frame_fault(Arena *arena, const IndexSprite *sprite, int frame, const char *format, ...);

#endif
