/* The OBJ layer before it meets a background: which OBJ holds each pixel. Screens and unclipped
 * frames are both drawn through `raster_draw_row`. */
#ifndef GBASPR_RASTER_LAYER_H
#define GBASPR_RASTER_LAYER_H

#include "raster/obj.h"

enum {
    RASTER_STATE_PRIORITY = 3,
    RASTER_STATE_MOSAIC = 4,
    RASTER_STATE_BLEND = 8,
    RASTER_STATE_BEHIND_BG = 16,
    RASTER_STATE_WINDOW = 32,
    RASTER_LAYER_SLACK = 8, /* bytes after each plane, because pixels are drawn eight at a time */
};

/* Two planes of a byte a pixel, which start as zeros. */
typedef struct {
    uint8_t *indices; /* into OBJ palette RAM; 0 is clear */
    uint8_t *states;
} RasterLayer;

/* Draws columns [first, end) of one row of the OBJ's box. `layer` points at column `first`. */
void raster_draw_row(const RasterMode *mode, const uint8_t *vram, const RasterObj *obj, int row,
                     int first, int end, RasterLayer layer);

/* Draws a whole OBJ, with no wrapping, mosaic or line limit. `layer` shows `area`, which holds the
 * OBJ's box. */
void raster_draw_unclipped(const RasterMode *mode, const uint8_t *vram, const RasterObj *obj,
                           Rect area, RasterLayer layer);

/* Puts OBJs in the DMG's order of overlap: by X, and otherwise as they were. */
void raster_sort_by_x(RasterObj *objs, int count);

#endif
