#include "level/contents.h"

#include <limits.h>

#include "base/limits.h"

/* What a property takes in memory, counted in the cells of a layer. */
enum { PROPERTY_CELLS = 16, VALUE_CELLS = 2 };

Property *contents_property(Import *import, Properties *properties, const char *name,
                            PropertyType type) {
    int at = 0;
    while (at < properties->count && !text_equal(properties->items[at].name, name)) {
        at++;
    }
    if (at == LIMIT_NAMED_ITEMS) {
        import_fail(import, place_in_file(import->level->file), "write `tables: false`",
                    "something in the map has more properties than the limit of %d",
                    LIMIT_NAMED_ITEMS);
        at = 0;
    } else if (at == properties->count) {
        LIST_PUSH(import->lasting, properties, (Property){0});
    }
    import_spend(import, SPENT_CELLS, PROPERTY_CELLS);
    import_spend(import, SPENT_WORK, at);
    properties->items[at] = (Property){.name = import_keep(import, name), .type = type};
    return &properties->items[at];
}

void contents_add_value(Import *import, Property *property, PropertyValue value) {
    import_spend(import, SPENT_CELLS, VALUE_CELLS);
    LIST_PUSH(import->lasting, &property->values, value);
}

void contents_set_number(Import *import, Properties *properties, const char *name,
                         PropertyType type, int64_t number) {
    contents_add_value(import, contents_property(import, properties, name, type),
                       (PropertyValue){.number = number});
}

static int64_t read_fixed(Field field) {
    double value = field_number(field, INT_MIN, INT_MAX, 0);
    if (value < -INT16_MAX || value > INT16_MAX) {
        field_fail(field, "make it an integer, or write `tables: false`",
                   "a float in a table lies from %d to %d", -INT16_MAX, INT16_MAX);
    }
    return round_to_whole(value * PROPERTY_FIXED_ONE);
}

PropertyValue contents_value(Field value, PropertyType type) {
    switch (type) {
    case PROPERTY_BOOL:
        return (PropertyValue){.number = field_bool(value, false)};
    case PROPERTY_INT:
    case PROPERTY_OBJECT:
        return (PropertyValue){.number = field_int(value, INT_MIN, INT_MAX, 0)};
    case PROPERTY_FIXED:
        return (PropertyValue){.number = read_fixed(value)};
    case PROPERTY_COLOR:
        return (PropertyValue){.number = rgb555_from_rgba(field_color(value, (Rgba){0}))};
    case PROPERTY_TEXT:
    case PROPERTY_ENUM:
        return (PropertyValue){.text = import_keep(value.import, field_text(value, ""))};
    case PROPERTY_POINT:
        break;
    }
    return (PropertyValue){0};
}

uint16_t *contents_add_grid(Import *import, LevelGrid grid) {
    if (!import_spend(import, SPENT_CELLS, (int64_t)grid.columns * grid.rows)) {
        return NULL;
    }
    grid.name = import_keep(import, grid.name);
    grid.values = ARENA_NEW(import->lasting, uint16_t, grid.columns * grid.rows);
    LIST_PUSH(import->lasting, &import->level->grids, grid);
    return grid.values;
}
