/* What the preview and the report page both say about a sheet, read from its verified files. */
#ifndef GBASPR_REPORT_SURVEY_H
#define GBASPR_REPORT_SURVEY_H

#include "model/packed.h"
#include "verify/painter.h"

enum { MAX_SURVEY_TILES = 1024, TILE_PIXELS = 64, METER_COUNT = 4 };

typedef struct {
    const LinkedSprite *owner; /* the first sprite to use it; NULL for a free tile */
    uint8_t bank;
    bool shown;       /* VRAM holds a picture here; not so in a streamed sprite's spare room */
    bool second_half; /* of an 8bpp tile */
} TileUse;

/* A resource against what the sheet may use of it. */
typedef struct {
    const char *label, *unit;
    int used, available;
} Meter;

typedef struct {
    const Linked *linked;       /* of one scene, if the sheet has any */
    int first_tile, tile_limit; /* that it may use */
    TileUse tiles[MAX_SURVEY_TILES];
    uint8_t *vram; /* each streamed sprite's first slot holds its largest frame */
    Meter meters[METER_COUNT];
} Survey;

/* The meters are the summary's figures. A sheet without scenes is scene 0. */
const Survey *survey_new(Arena *arena, const Linked *linked, const Packed *packed, int scene);

/* A box, or without a size a point, placed in the frame. */
typedef struct {
    const char *name;
    bool is_set;
    Rect rect;
} Mark;

/* The boxes come first. */
int mark_count(const LinkedSprite *sprite);
Mark mark_in_frame(const LinkedSprite *sprite, int number, int frame);

/* Row by row. An 8bpp tile is stretched over the two tile numbers that it takes. */
void survey_draw_tile(const Survey *survey, int tile, RasterPixel out[TILE_PIXELS]);

/* Where an OBJ's own pixels lie, which at double size is the middle of its box. */
static inline Rect obj_texture_rect(const RasterObj *obj) {
    return (Rect){obj->x + (obj->box.width - obj->size.width) / 2,
                  obj->y + (obj->box.height - obj->size.height) / 2, obj->size.width,
                  obj->size.height};
}

/* "Game Boy Advance, 1D mapping, 3 sprites" */
char *describe_sheet(Arena *arena, const Linked *linked);

/* "24x32, 10 frames, 64 tiles, bank 0" */
char *describe_sprite(Arena *arena, const Linked *linked, const LinkedSprite *sprite);

/* "256x256, regular, 4bpp, 247 tiles, 28 colours" */
char *describe_background(Arena *arena, const Linked *linked, const PackedBackground *item);

/* The colour that marks a sprite's tiles in maps of VRAM. */
Rgb555 sprite_accent(const Linked *linked, const LinkedSprite *sprite);

#endif
