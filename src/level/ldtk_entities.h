/* An LDtk level's entities and fields. */
#ifndef GBASPR_LEVEL_LDTK_ENTITIES_H
#define GBASPR_LEVEL_LDTK_ENTITIES_H

#include "level/import.h"

typedef struct {
    Field about;
    const char *name;
    LayerState state;
    int cell_side;
    Point offset;
} LdtkLayer;

typedef LIST(LdtkLayer) LdtkLayers;

void ldtk_entities_read(Field level, const LdtkLayers *layers);

#endif
