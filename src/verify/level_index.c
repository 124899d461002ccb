#include "verify/level_index.h"

static void expect_name(JsonFields *fields, const Json *object, const Json *value, const char *key,
                        const char *wanted) {
    if (!json_text(value) || !json_names_match(value->text, wanted)) {
        fields_fail(fields, value ? value : object, key, "as in the map");
    }
}

static void expect_member_name(JsonFields *fields, const Json *object, const char *key,
                               const char *wanted) {
    expect_name(fields, object, json_member(object, key), key, wanted);
}

static void expect_numbers(JsonFields *fields, const Json *list, const char *key, const int *wanted,
                           int count) {
    if (list->kind != JSON_ARRAY || list->count != count) {
        fields_fail(fields, list, key, "as in the map");
    }
    for (int i = 0; i < count && !fields->reading->failed; i++) {
        (void)fields_item(fields, list, i, key, wanted[i], wanted[i]);
    }
}

static void expect_list(JsonFields *fields, const Json *object, const char *key, const int *wanted,
                        int count) {
    expect_numbers(fields, fields_list(fields, object, key, count), key, wanted, count);
}

static void check_value(JsonFields *fields, const Json *parent, const Json *value,
                        PropertyType type, const PropertyValue *wanted) {
    if (type == PROPERTY_TEXT || type == PROPERTY_ENUM) {
        expect_name(fields, parent, value, "value", wanted->text);
    } else if (type == PROPERTY_POINT && value) {
        expect_numbers(fields, value, "value", (int[]){wanted->point.x, wanted->point.y}, 2);
    } else if (!value || value->kind != JSON_NUMBER || value->number != (double)wanted->number) {
        fields_fail(fields, value ? value : parent, "value", "as in the map");
    }
}

static void check_properties(JsonFields *fields, const Json *owner, const Properties *properties) {
    const Json *list = fields_list(fields, owner, "properties", properties->count);
    for (int i = 0; i < list->count && !fields->reading->failed; i++) {
        const Json *item = &list->items[i];
        const Property *property = &properties->items[i];
        expect_member_name(fields, item, "name", property->name);
        fields_expect_text(fields, item, "type", PROPERTY_TYPE_NAMES[property->type]);
        if (!property->is_list) {
            check_value(fields, item, json_member(item, "value"), property->type,
                        property->values.items);
            continue;
        }
        const Json *values = fields_list(fields, item, "value", property->values.count);
        for (int v = 0; v < values->count; v++) {
            check_value(fields, item, &values->items[v], property->type,
                        &property->values.items[v]);
        }
    }
}

static void check_object(JsonFields *fields, const Json *item, const LevelObject *object) {
    Rect area = object->area;
    expect_member_name(fields, item, "class", object->class_name);
    expect_member_name(fields, item, "name", object->name);
    fields_expect_int(fields, item, "id", object->id);
    expect_list(fields, item, "area", (int[]){area.x, area.y, area.width, area.height}, 4);
    check_properties(fields, item, &object->properties);
}

static void check_grid(JsonFields *fields, const Json *item, const LevelGrid *grid) {
    expect_member_name(fields, item, "name", grid->name);
    expect_list(fields, item, "corner", (int[]){grid->corner.x, grid->corner.y}, 2);
    expect_list(fields, item, "cell", (int[]){grid->cell.width, grid->cell.height}, 2);
    fields_expect_int(fields, item, "columns", grid->columns);
    fields_expect_int(fields, item, "rows", grid->rows);
    const Json *values = fields_list(fields, item, "values", grid->columns * grid->rows);
    for (int i = 0; i < values->count; i++) {
        (void)fields_item(fields, values, i, "values", grid->values[i], grid->values[i]);
    }
}

void level_index_check(JsonFields *fields, const Json *background, const Level *level) {
    const Json *about = json_member(background, "level");
    if (!about != !level) {
        fields_fail(fields, background, "level", level ? "the map's tables" : "absent");
    }
    if (!about || !level) {
        return;
    }
    expect_member_name(fields, about, "name", level->name);
    check_properties(fields, about, &level->properties);
    const Json *objects = fields_list(fields, about, "objects", level->objects.count);
    for (int i = 0; i < objects->count; i++) {
        check_object(fields, &objects->items[i], &level->objects.items[i]);
    }
    const Json *grids = fields_list(fields, about, "grids", level->grids.count);
    for (int i = 0; i < grids->count; i++) {
        check_grid(fields, &grids->items[i], &level->grids.items[i]);
    }
}
