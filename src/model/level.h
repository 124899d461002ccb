/* What a map editor's level holds beside its picture. Positions are pixels of that picture. */
#ifndef GBASPR_MODEL_LEVEL_H
#define GBASPR_MODEL_LEVEL_H

#include "base/diag.h"
#include "base/numbers.h"

typedef enum {
    PROPERTY_BOOL,
    PROPERTY_INT,
    PROPERTY_FIXED,  /* in 65536ths */
    PROPERTY_COLOR,  /* an Rgb555 */
    PROPERTY_OBJECT, /* another object's `id`, or 0 */
    PROPERTY_POINT,
    PROPERTY_TEXT,
    PROPERTY_ENUM, /* text, out of a set that the editor defines */
} PropertyType;

enum { PROPERTY_FIXED_ONE = 1 << 16 };

/* As the index spells them. */
extern const char *const PROPERTY_TYPE_NAMES[PROPERTY_ENUM + 1];

typedef struct {
    int64_t number;
    Point point;
    const char *text;
} PropertyValue;

typedef struct {
    const char *name;
    PropertyType type;
    const char *enum_name;
    bool is_list; /* otherwise it has one value */
    LIST(PropertyValue) values;
} Property;

typedef LIST(Property) Properties;

typedef struct {
    const char *class_name; /* its layer's name, where the editor gave it no class */
    const char *name;       /* may be empty */
    int id;                 /* from 1 */
    Rect area;              /* a point has no size */
    Properties properties;  /* among them a path's `points`, a `rotation` and a `tile` */
} LevelObject;

/* A number for each cell, such as what blocks the way there. */
typedef struct {
    const char *name;
    Point corner;
    Size cell;
    int columns, rows;
    uint16_t *values; /* row by row; 0 is an empty cell */
} LevelGrid;

/* An 8x8 cell of the picture that shows one of an animation's tiles. */
typedef struct {
    int column, row, tile;
} LevelCell;

/* The 8x8 tiles that change in step, for ever. The picture shows step 0. */
typedef struct {
    int step_count;
    const int *ticks;   /* of each step */
    int tile_count;     /* they are distinct */
    const Rgba *pixels; /* tile by tile; for each, 64 pixels of every step in turn */
    LIST(LevelCell) cells;
} LevelAnimation;

typedef struct Level {
    const char *file, *name; /* `name` is empty where a file holds one level */
    Properties properties;
    LIST(LevelObject) objects;
    LIST(LevelGrid) grids;
    LIST(LevelAnimation) animations;
} Level;

#endif
