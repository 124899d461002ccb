/* Scenes in the GBDK output. */
#ifndef GBASPR_EMIT_GBDK_SCENES_H
#define GBASPR_EMIT_GBDK_SCENES_H

#include "emit/gbdk_writer.h"

/* Their types, safe to repeat; empty for a sheet without scenes. */
const char *gbdk_scene_types(const Packed *packed);

/* The resident tiles, each run once, and every scene's tables and constants. */
void gbdk_add_scenes(GbdkWriter *writer, const Scope *sheet);

#endif
