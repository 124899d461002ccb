/* A packed sheet: the bytes for the console, and all that the emitters say about them. */
#ifndef GBASPR_MODEL_PACKED_H
#define GBASPR_MODEL_PACKED_H

#include "model/colored.h"
#include "model/layout.h"
#include "model/packed_background.h"

typedef struct {
    int offset, bytes; /* in `Packed.tiles`; both are multiples of four */
    int tile, unpacked_bytes;
    Compression compression; /* never COMPRESSION_BEST */
} Upload;

typedef struct {
    Span objs;    /* of `Packed.objs`, and so of the OAM table */
    Span uploads; /* of `Packed.uploads` */
} PackedFrame;

typedef struct {
    int bytes;  /* written to VRAM */
    int cycles; /* an estimate, in the unit of the target's `vblank_cycles` */
} StreamCost;

/* A frame's busiest scanline. */
typedef struct {
    int frame, line; /* the line counts from the frame's top */
    int cost;        /* in cycles, or in OBJs where the target counts those */
} LineCost;

typedef struct {
    const SpriteSpec *spec;
    const Art *art;
    const Reduced *reduced;
    const SpriteBanks *banks;
    const Cut *cut;
    const SpriteLayout *layout; /* its `resident` span also indexes `Packed.uploads` */
    const PackedFrame *frames;
    int frame_count;
    int most_objs;
    int stored_tiles; /* before compression; tiles shared with another sprite count for both */
    LineCost worst_line;
    /* If it was cut otherwise than usual in order to fit: the most OBJs of the usual cut; or 0. */
    int usual_objs;
} PackedSprite;

typedef struct {
    Span uploads;         /* of `Packed.uploads` */
    Span palette;         /* bytes of `Packed.palette`: its banks from `palette_base` on */
    int tiles, tile_room; /* that its OBJs take, and could */
    int bank_count, objs;
    StreamCost streaming; /* if every streamed actor changes to its costliest frame at once */
} PackedScene;

typedef struct {
    const Sheet *sheet; /* with each sprite's storage settled */
    const Colored *colored;
    const Layout *layout;
    const PackedSprite *sprites; /* as many as the sheet's */
    const PackedScene *scenes;   /* one a scene, or one for a sheet without scenes */

    const Obj *objs;
    int obj_count;
    const Upload *uploads; /* the sheet's own come first; a sheet with scenes has none */
    int upload_count, resident_upload_count;

    Bytes tiles, palette, oam; /* the three blobs */

    PackedBackgrounds backgrounds;
} Packed;

#endif
