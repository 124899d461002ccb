/* The structs that a sheet's levels share: one for each class of object, with every property that
 * any object of the class has, and one for a level. So one piece of a game's code plays them all.
 */
#ifndef GBASPR_MODEL_LEVEL_SCHEMA_H
#define GBASPR_MODEL_LEVEL_SCHEMA_H

#include "model/level.h"
#include "model/packed_background.h"

typedef enum {
    ROLE_X,
    ROLE_Y,
    ROLE_WIDTH,
    ROLE_HEIGHT,
    ROLE_ID,
    ROLE_NAME,
    ROLE_PROPERTY,
    ROLE_OBJECTS, /* of a level, as is the next */
    ROLE_GRID,
} MemberRole;

/* Objects, and a property that is a list, also have a member IDENTIFIER_count. */
typedef struct {
    MemberRole role;
    const char *name;       /* of the property, the class or the grid */
    const char *identifier; /* an output adds `_` to one that its language reserves */
    PropertyType type;
    bool is_list;
    bool is_wide; /* a whole number takes 32 bits rather than 16 */
    int number;   /* of the class or the enum; for a grid, how many of its name come before it */
} LevelMember;

typedef struct {
    const char *name, *identifier;
    LIST(LevelMember) members;
} LevelClass;

/* The values that the levels use, in natural order. They count from 1, and none is 0. */
typedef struct {
    const char *name, *identifier;
    Strings values, identifiers;
} LevelEnum;

typedef struct {
    const PackedBackground *backgrounds;
    int background_count;
    LevelClass level; /* without members if no level holds anything */
    LIST(LevelClass) classes;
    LIST(LevelEnum) enums;
    bool has_points, has_grids;
    bool has_wide_places; /* positions and sizes take 32 bits rather than 16 */
    bool has_wide_grids;  /* cells take 16 bits rather than 8 */
    bool is_too_large;    /* beyond LIMIT_NAMED_ITEMS or LIMIT_MAP_CELLS, and so left unfinished */
} LevelSchema;

LevelSchema level_schema(Arena *arena, const PackedBackground *backgrounds, int count);

/* The property or the grid that the member holds; NULL if this object or level has none. */
const Property *level_member_property(const LevelMember *member, const Properties *properties);
const LevelGrid *level_member_grid(const LevelMember *member, const Level *level);

#endif
