/* An Aseprite file's structure, between reading its chunks and drawing its frames. */
#ifndef GBASPR_IMAGE_ASEPRITE_H
#define GBASPR_IMAGE_ASEPRITE_H

#include "image/blend.h"
#include "image/reader.h"

typedef struct {
    uint32_t id;
    Size tile;
    int tile_count;
    bool zero_is_empty, is_external, is_used;
    Bytes packed;
} Tileset;

typedef struct {
    int parent; /* or -1 */
    int end;    /* the first layer after it that it does not hold */
    bool is_group, is_tilemap, is_background;
    bool is_visible; /* in the file */
    bool is_drawn;   /* after its groups and the user's choice */
    BlendMode mode;
    int opacity;
    uint32_t tileset_id;
    int tileset; /* its place among the file's, once a cel needs it */
} Layer;

typedef struct {
    uint32_t number, flip_x, flip_y, transpose;
} TileMasks;

typedef struct {
    Size size; /* in tiles on a tilemap layer */
    bool is_packed;
    int unit_bytes; /* of a pixel or a tile */
    TileMasks masks;
    Bytes data;
} CelContent;

typedef struct {
    int layer;
    Point at;
    int opacity, z_index;
    const CelContent *content; /* shared by linked cels */
} Cel;

typedef struct {
    int first_cel, cel_count; /* by ascending layer */
    const Rgba *palette;      /* clear from its end on */
} AseFrame;

typedef struct {
    LIST(Layer) layers;
    LIST(Cel) cels;
    LIST(Tileset) tilesets;
    AseFrame *frames;
    int clear_index;
    bool composes_groups; /* each on a canvas of its own, with its own opacity and mode */
    bool palette_changes;
} Aseprite;

#endif
