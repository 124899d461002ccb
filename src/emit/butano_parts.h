/* Redraws a packed sprite as Butano stores one: every frame whole, at one OBJ size, in one bank. */
#ifndef GBASPR_EMIT_BUTANO_PARTS_H
#define GBASPR_EMIT_BUTANO_PARTS_H

#include "model/packed.h"

/* One `bn::sprite_item`. */
typedef struct {
    Rect place;  /* of its OBJ in the frame, which it may overhang */
    int bank;    /* 0 at 8bpp */
    Bytes tiles; /* of every frame in turn */
} ButanoPart;

typedef LIST(ButanoPart) ButanoParts;

/* OBJ VRAM once the sheet is loaded. */
uint8_t *butano_load_vram(Arena *arena, const Packed *packed);

/* At least one. A streamed sprite's frames pass through their slot in `vram`. */
ButanoParts butano_parts(Arena *arena, const Packed *packed, const PackedSprite *sprite,
                         uint8_t *vram);

#endif
