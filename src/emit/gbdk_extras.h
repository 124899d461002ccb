/* What a GBDK game gets beyond png2asset's tables. */
#ifndef GBASPR_EMIT_GBDK_EXTRAS_H
#define GBASPR_EMIT_GBDK_EXTRAS_H

#include "emit/gbdk_writer.h"

/* The types of a sprite's extras, safe to repeat; empty if the sheet needs none. */
const char *gbdk_extra_types(const Packed *packed);
const char *gbdk_point_type(const Packed *packed);

/* Animations, variants, boxes, pins and font tables. */
bool gbdk_add_extras(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite);

#endif
