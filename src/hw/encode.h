/* Tiles, palettes and OAM entries as the consoles store them. Verification must not use these. */
#ifndef GBASPR_HW_ENCODE_H
#define GBASPR_HW_ENCODE_H

#include "base/buffer.h"
#include "hw/obj.h"
#include "hw/target.h"

void encode_obj(const Target *target, const ObjStyle *style, const Obj *obj, Buffer *out);

/* Writes the `8 * bpp` bytes of the tile whose rows of slots start `stride` apart. */
void encode_tile(const Target *target, int bpp, const uint8_t *slots, int stride, uint8_t *out);

/* Adds `bank_count` whole banks. On a screen of shades each colour must be a `shade_color`. */
void encode_banks(const Target *target, const Rgb555 *colors, int bank_count, Buffer *out);

#endif
