/* Rectangles of raw pixels, and the ways in which both converters rearrange them. */
#ifndef GBASPR_COMPAT_PLANE_H
#define GBASPR_COMPAT_PLANE_H

#include "base/buffer.h"
#include "base/numbers.h"

/* Row by row, without gaps. */
typedef struct {
    Size size;
    int pixel_bytes; /* 1 for indices, 2 for little-endian RGB555, 4 for Rgba */
    uint8_t *data;
} Plane;

static inline int plane_pixels(Plane plane) {
    return plane.size.width * plane.size.height;
}

static inline Bytes plane_bytes(Plane plane) {
    return (Bytes){plane.data, (size_t)plane_pixels(plane) * (size_t)plane.pixel_bytes};
}

/* Of zeros. */
Plane plane_new(Arena *arena, Size size, int pixel_bytes);

/* Whatever of `area` lies outside the plane is zero. The whole plane is returned, not copied. */
Plane plane_crop(Arena *arena, Plane plane, Rect area);

/* A strip one tile wide: block after block, and within each tile after tile. The sizes divide. */
Plane plane_cut(Arena *arena, Plane plane, Size block, Size tile, bool columns_first);

/* The low `depth` bits of each index, the leftmost pixel lowest, padded to `multiple` bytes. */
Bytes pack_indices(Arena *arena, Bytes indices, int depth, size_t multiple);

void plane_swap_with_zero(Plane indices, int index);

bool plane_exceeds_depth(Plane indices, int depth);

/* Looks for a tile with pixels that differ in the bits which `depth` drops, leaving out those that
 * become zero. `*out` is the first pixel that disagrees with its tile's first. */
bool plane_find_mixed_banks(Plane indices, Size tile, int depth, Point *out);

#endif
