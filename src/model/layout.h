/* Where every piece's tiles lie in VRAM, and the copies that put them there. */
#ifndef GBASPR_MODEL_LAYOUT_H
#define GBASPR_MODEL_LAYOUT_H

#include "model/cut.h"

/* Tile data in hardware format, bound for VRAM from `tile` on. */
typedef struct {
    Bytes data;
    int tile;
} Transfer;

typedef LIST(Transfer) Transfers;

typedef struct {
    const int *piece_tiles; /* parallel to the cut's pieces; of the first instance */
    Transfers transfers;    /* of a streamed sprite's frames; in 1D at most one a frame */
    const Span *frames;     /* of `transfers`; NULL for a resident sprite */
    Span resident;          /* in a relocatable sheet, its own among the sheet's transfers */
    int first_tile;
    /* Tile numbers that it takes: one slot's if it is streamed. They run from `first_tile` without
     * a gap in a streamed 1D slot and in a relocatable sheet. */
    int tile_count;
    const int *instance_tiles; /* each slot's first tile; NULL for a resident sprite */
    /* Each OBJ of resident frame n is as in frame 0, `n * frame_stride` tiles further on; else 0.
     */
    int frame_stride;
} SpriteLayout;

typedef struct {
    Ints transfers; /* that it needs, among the sheet's; not kept for a relocatable sheet */
    int tiles_used, tile_room;
} SceneLayout;

typedef struct {
    Transfers transfers; /* of the resident tiles; none crosses from one VRAM bank to the next */
    const SpriteLayout *sprites;
    const SceneLayout *scenes; /* one a scene, or one for a sheet without scenes */
    int tiles_used;            /* by the fullest scene */
    int tile_end;              /* the sheet touches nothing from here on */
} Layout;

#endif
