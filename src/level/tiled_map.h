/* A Tiled map while it is read: what its layers, objects and grids all need. */
#ifndef GBASPR_LEVEL_TILED_MAP_H
#define GBASPR_LEVEL_TILED_MAP_H

#include "level/tiled_cells.h"
#include "level/tiled_properties.h"
#include "level/tiled_tiles.h"

typedef enum { LAYER_OF_TILES, LAYER_OF_OBJECTS, LAYER_OF_IMAGE, LAYER_OF_LAYERS } TiledLayerKind;

/* Its groups' offsets, tints and opacities are counted in. */
typedef struct {
    Field about;
    TiledLayerKind kind;
    const char *name;
    LayerState state;
    double offset_x, offset_y, opacity;
    Rgba tint;
    Chunks chunks;
} TiledLayer;

typedef struct {
    Import *import;
    Collage *collage;
    Field about;
    Size cell;
    Rect bounds;  /* in cells */
    Point margin; /* where the first cell lies in the picture */
    TiledTilesets tilesets;
    TiledProject project;
    LIST(TiledLayer) layers; /* from the back, without the groups */
} TiledMap;

/* Where the layer's first cell within `bounds` lies in the picture. */
static inline Point tiled_layer_corner(const TiledMap *map, const TiledLayer *layer) {
    return (Point){map->margin.x + (int)round_to_whole(layer->offset_x),
                   map->margin.y + (int)round_to_whole(layer->offset_y)};
}

/* Where the point (0, 0) of the layer lies in the picture. */
static inline Point tiled_layer_origin(const TiledMap *map, const TiledLayer *layer) {
    Point corner = tiled_layer_corner(map, layer);
    return (Point){corner.x - map->bounds.x * map->cell.width,
                   corner.y - map->bounds.y * map->cell.height};
}

#endif
