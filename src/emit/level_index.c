#include "emit/level_index.h"

#include "base/json.h"

static void add_value(Buffer *out, PropertyType type, const PropertyValue *value) {
    if (type == PROPERTY_TEXT || type == PROPERTY_ENUM) {
        json_add_string(out, value->text);
    } else if (type == PROPERTY_POINT) {
        buffer_format(out, "[%d, %d]", value->point.x, value->point.y);
    } else {
        buffer_add_int(out, value->number);
    }
}

static void add_properties(Buffer *out, const Properties *properties) {
    buffer_add_text(out, "\"properties\": [");
    for (int i = 0; i < properties->count; i++) {
        const Property *property = &properties->items[i];
        buffer_add_text(out, i ? ", {\"name\": " : "{\"name\": ");
        json_add_string(out, property->name);
        buffer_format(out, ", \"type\": \"%s\", \"value\": %s", PROPERTY_TYPE_NAMES[property->type],
                      property->is_list ? "[" : "");
        for (int v = 0; v < property->values.count; v++) {
            buffer_add_text(out, v ? ", " : "");
            add_value(out, property->type, &property->values.items[v]);
        }
        buffer_add_text(out, property->is_list ? "]}" : "}");
    }
    buffer_add_u8(out, ']');
}

static void add_object(Buffer *out, const LevelObject *object) {
    buffer_add_text(out, "{\"class\": ");
    json_add_string(out, object->class_name);
    buffer_add_text(out, ", \"name\": ");
    json_add_string(out, object->name);
    buffer_format(out, ", \"id\": %d, \"area\": [%d, %d, %d, %d], ", object->id, object->area.x,
                  object->area.y, object->area.width, object->area.height);
    add_properties(out, &object->properties);
    buffer_add_u8(out, '}');
}

static void add_grid(Buffer *out, const LevelGrid *grid) {
    buffer_add_text(out, "{\"name\": ");
    json_add_string(out, grid->name);
    buffer_format(out,
                  ", \"corner\": [%d, %d], \"cell\": [%d, %d], \"columns\": %d, \"rows\": %d, "
                  "\"values\": [",
                  grid->corner.x, grid->corner.y, grid->cell.width, grid->cell.height,
                  grid->columns, grid->rows);
    for (int i = 0; i < grid->columns * grid->rows; i++) {
        buffer_add_text(out, i ? "," : "");
        buffer_add_text(out, i % grid->columns ? "" : "\n          ");
        buffer_add_int(out, grid->values[i]);
    }
    buffer_add_text(out, "]}");
}

void level_index_add(Buffer *out, const Level *level) {
    buffer_add_text(out, "{\"name\": ");
    json_add_string(out, level->name);
    buffer_add_text(out, ", ");
    add_properties(out, &level->properties);
    buffer_add_text(out, ",\n      \"objects\": [");
    for (int i = 0; i < level->objects.count; i++) {
        buffer_add_text(out, i ? ",\n        " : "\n        ");
        add_object(out, &level->objects.items[i]);
    }
    buffer_add_text(out, "],\n      \"grids\": [");
    for (int i = 0; i < level->grids.count; i++) {
        buffer_add_text(out, i ? ",\n        " : "\n        ");
        add_grid(out, &level->grids.items[i]);
    }
    buffer_add_text(out, "]}");
}
