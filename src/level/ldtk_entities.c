#include "level/ldtk_entities.h"

#include <string.h>

#include "level/contents.h"

/* A tile field is the corner of its tile in the tileset. */
static const struct {
    const char *name;
    PropertyType type;
} TYPES[] = {{"Int", PROPERTY_INT},         {"Float", PROPERTY_FIXED},
             {"Bool", PROPERTY_BOOL},       {"String", PROPERTY_TEXT},
             {"Multilines", PROPERTY_TEXT}, {"FilePath", PROPERTY_TEXT},
             {"Color", PROPERTY_COLOR},     {"Point", PROPERTY_POINT},
             {"Tile", PROPERTY_POINT},      {"EntityRef", PROPERTY_OBJECT}};

typedef struct {
    const InternTable *entities; /* by their `iid`; an entity's id is its number plus one */
    const LdtkLayer *layer;      /* whose grid points are on */
} Scope;

static PropertyValue read_value(Scope scope, Field value, PropertyType type) {
    if (type == PROPERTY_OBJECT) {
        const char *iid = field_text(field_member(value, "entityIid"), "");
        return (PropertyValue){.number =
                                   iid[0] ? intern_find(scope.entities, text_bytes(iid)) + 1 : 0};
    }
    if (type != PROPERTY_POINT || !value.json) {
        return contents_value(value, type);
    }
    if (!field_member(value, "cx").json) {
        return (PropertyValue){.point = {(int)field_coordinate(field_member(value, "x")),
                                         (int)field_coordinate(field_member(value, "y"))}};
    }
    int side = scope.layer ? scope.layer->cell_side : 1, most = LARGEST_COORDINATE / side;
    Point offset = scope.layer ? scope.layer->offset : (Point){0};
    return (PropertyValue){
        .point = {offset.x + side * field_int(field_member(value, "cx"), -most, most, 0),
                  offset.y + side * field_int(field_member(value, "cy"), -most, most, 0)}};
}

static void read_field(Scope scope, Field about, Properties *out) {
    static const char list_start[] = "Array<";
    Import *import = about.import;
    const char *name = field_text(field_required(about, "__identifier"), "");
    const char *type = field_text(field_required(about, "__type"), "");
    bool is_list = text_starts_with(type, list_start);
    if (is_list) {
        type += strlen(list_start);
        type = text_copy(import->context->arena, type, strcspn(type, ">"));
    }
    int known = 0;
    while (known < COUNT_OF(TYPES) && !text_equal(TYPES[known].name, type)) {
        known++;
    }
    /* An enum is LocalEnum.NAME or ExternEnum.NAME. */
    const char *enum_name = strchr(type, '.');
    if (known == COUNT_OF(TYPES) && !enum_name) {
        field_fail(about, "give it another type, or write `tables: false`",
                   "field `%s` is of type %s, which gbaspr does not read", name, type);
        return;
    }
    Property *property =
        contents_property(import, out, name, enum_name ? PROPERTY_ENUM : TYPES[known].type);
    property->enum_name = enum_name ? import_keep(import, enum_name + 1) : NULL;
    property->is_list = is_list;
    Field value = field_member(about, "__value");
    for (int i = 0; i < (is_list ? field_count(value) : 1); i++) {
        contents_add_value(
            import, property,
            read_value(scope, is_list ? field_item(value, i) : value, property->type));
    }
}

static void read_fields(Scope scope, Field owner, Properties *out) {
    Field fields = field_member(owner, "fieldInstances");
    for (int i = 0; i < field_count(fields); i++) {
        read_field(scope, field_item(fields, i), out);
    }
}

/* An entity's position is that of its pivot. */
static int entity_edge(Field entity, int axis, int side) {
    double pivot = field_number(field_item(field_member(entity, "__pivot"), axis), -16, 16, 0);
    double at = field_coordinate(field_item(field_required(entity, "px"), axis));
    return (int)round_to_whole(at - pivot * side);
}

static void add_entity(Scope scope, Field entity) {
    Import *import = entity.import;
    LevelObject object = {
        .class_name = import_keep(import, field_text(field_required(entity, "__identifier"), "")),
        .name = "",
        .id = import->level->objects.count + 1,
        .area.width = field_int(field_member(entity, "width"), 0, LARGEST_COORDINATE, 0),
        .area.height = field_int(field_member(entity, "height"), 0, LARGEST_COORDINATE, 0)};
    object.area.x = scope.layer->offset.x + entity_edge(entity, 0, object.area.width);
    object.area.y = scope.layer->offset.y + entity_edge(entity, 1, object.area.height);
    read_fields(scope, entity, &object.properties);
    LIST_PUSH(import->lasting, &import->level->objects, object);
}

static Field entities_of(const LdtkLayer *layer) {
    return layer->state.is_barred ? (Field){.import = layer->about.import}
                                  : field_member(layer->about, "entityInstances");
}

void ldtk_entities_read(Field level, const LdtkLayers *layers) {
    Arena *arena = level.import->context->arena;
    InternTable iids = {.arena = arena};
    for (int l = 0; l < layers->count; l++) {
        Field entities = entities_of(&layers->items[l]);
        for (int i = 0; i < field_count(entities); i++) {
            const char *iid = field_text(field_member(field_item(entities, i), "iid"), "");
            bool is_new = iid[0] && intern_find(&iids, text_bytes(iid)) < 0;
            intern_add(&iids,
                       text_bytes(is_new ? iid : text_format(arena, "\n%d", iids.entries.count)));
        }
    }
    for (int l = 0; l < layers->count; l++) {
        Field entities = entities_of(&layers->items[l]);
        for (int i = 0; i < field_count(entities); i++) {
            add_entity((Scope){&iids, &layers->items[l]}, field_item(entities, i));
        }
    }
    read_fields((Scope){&iids, NULL}, level, &level.import->level->properties);
}
