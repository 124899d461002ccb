/* Tiled's custom properties, and the defaults that a project's classes give them. */
#ifndef GBASPR_LEVEL_TILED_PROPERTIES_H
#define GBASPR_LEVEL_TILED_PROPERTIES_H

#include "level/import.h"

/* A map leaves out the members that keep their class's default; only the project has those. */
typedef struct {
    bool was_sought;
    Field types;
} TiledProject;

/* Of a map, a layer, a tile or an object; empty if it has none. */
const char *tiled_class_of(Field owner, bool is_layer);

/* Each adds to `out`, replacing any property of the same name. The members of a property that is
 * itself of a class become `property_member`. */
void tiled_add_defaults(TiledProject *project, Field at, const char *class_name, Properties *out);
void tiled_add_properties(TiledProject *project, Field owner, Properties *out);

/* What a tile has, from its class and of its own. */
void tiled_add_tile_properties(TiledProject *project, Field tile, Properties *out);

#endif
