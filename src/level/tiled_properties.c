#include "level/tiled_properties.h"

#include <string.h>

#include "base/limits.h"
#include "base/path.h"
#include "level/contents.h"

static const struct {
    const char *name;
    PropertyType type;
} TYPES[] = {{"string", PROPERTY_TEXT},  {"file", PROPERTY_TEXT},   {"bool", PROPERTY_BOOL},
             {"int", PROPERTY_INT},      {"float", PROPERTY_FIXED}, {"color", PROPERTY_COLOR},
             {"object", PROPERTY_OBJECT}};

const char *tiled_class_of(Field owner, bool is_layer) {
    /* Only Tiled 1.9 wrote `class` for a tile or an object. */
    Field name = field_member(owner, "class");
    return field_text(name.json || is_layer ? name : field_member(owner, "type"), "");
}

static const char *project_in(Arena *arena, const char *folder) {
    Strings names = {0};
    (void)folder_list(arena, folder[0] ? folder : ".", &names);
    for (int i = 0; i < names.count; i++) {
        if (text_equal(path_extension(names.items[i]), ".tiled-project")) {
            return path_join(arena, folder, names.items[i]);
        }
    }
    return NULL;
}

static void seek_project(TiledProject *project, Import *import) {
    Arena *arena = import->context->arena;
    const char *top = import->request->folder;
    *project = (TiledProject){.was_sought = true, .types.import = import};
    const char *path = NULL;
    for (const char *folder = import->level->file; top && !path;) {
        const char *above = path_folder(arena, folder);
        if (text_equal(above, folder)) {
            return;
        }
        folder = above;
        path = project_in(arena, folder);
        if (strlen(folder) <= strlen(top)) {
            break;
        }
    }
    Bytes bytes;
    if (path && import_file(import, path, import->request->file.at, &bytes)) {
        project->types = field_member(import_parse(import, path, bytes), "propertyTypes");
    }
}

static Field named_item(Field list, const char *name) {
    int count = field_count(list);
    import_spend(list.import, SPENT_WORK, count * 16);
    for (int i = 0; i < count; i++) {
        Field item = field_item(list, i);
        if (text_equal(field_text(field_member(item, "name"), ""), name)) {
            return item;
        }
    }
    return (Field){.import = list.import};
}

static Field custom_type(TiledProject *project, Import *import, const char *name) {
    if (!name[0]) {
        return (Field){.import = import};
    }
    if (!project->was_sought) {
        seek_project(project, import);
    }
    return named_item(project->types, name);
}

/* A property's definition, with the value that it has here. */
typedef struct {
    Field definition, value;
    const char *name;
    int depth;
} Setting;

static void add_setting(TiledProject *project, Setting setting, Properties *out);

static const char *member_name(Arena *arena, const char *prefix, const char *name) {
    return prefix ? text_format(arena, "%s_%s", prefix, name) : name;
}

static void add_list(TiledProject *project, Field list, const char *prefix, int depth,
                     Properties *out) {
    for (int i = 0; i < field_count(list); i++) {
        Field item = field_item(list, i);
        const char *name = field_text(field_required(item, "name"), "");
        add_setting(project,
                    (Setting){item, field_member(item, "value"),
                              member_name(list.import->context->arena, prefix, name), depth},
                    out);
    }
}

/* A map writes `propertytype`, and a project `propertyType`. */
static const char *custom_type_name(Field definition) {
    Field name = field_member(definition, "propertytype");
    return field_text(name.json ? name : field_member(definition, "propertyType"), "");
}

/* JSON gives the members of a class no type, so without the project it is guessed. */
static const char *type_name(Setting setting) {
    const Json *value = setting.value.json;
    int whole;
    if (setting.definition.json || !value || value->kind == JSON_STRING) {
        return field_text(field_member(setting.definition, "type"), "string");
    }
    if (value->kind == JSON_NUMBER) {
        return json_int(value, -INT32_MAX, INT32_MAX, &whole) ? "int" : "float";
    }
    return value->kind == JSON_BOOL ? "bool" : value->kind == JSON_OBJECT ? "class" : "list";
}

static void add_members(TiledProject *project, Setting setting, Properties *out) {
    Import *import = setting.value.import;
    Field type = custom_type(project, import, custom_type_name(setting.definition));
    Field members = field_member(type, "members");
    int depth = setting.depth + 1;
    if (depth > LIMIT_NESTING) {
        field_damaged(setting.definition, "classes nest deeper than the limit of %d",
                      LIMIT_NESTING);
    }
    add_list(project, members, setting.name, depth, out);
    add_list(project, field_member(setting.definition, "properties"), setting.name, depth, out);
    const Json *given = setting.value.json;
    for (int i = 0; given && given->kind == JSON_OBJECT && i < given->count; i++) {
        const char *key = given->items[i].key;
        add_setting(project,
                    (Setting){named_item(members, key), field_member(setting.value, key),
                              member_name(import->context->arena, setting.name, key), depth},
                    out);
    }
}

static void add_setting(TiledProject *project, Setting setting, Properties *out) {
    Import *import = setting.value.import;
    const char *name = type_name(setting);
    if (!import_spend(import, SPENT_FILE_BYTES, 16 + (int64_t)strlen(setting.name))) {
        return;
    }
    if (text_equal(name, "class")) {
        add_members(project, setting, out);
        return;
    }
    for (int i = 0; i < COUNT_OF(TYPES); i++) {
        if (text_equal(TYPES[i].name, name)) {
            const char *custom = custom_type_name(setting.definition);
            bool is_enum = custom[0] && text_equal(name, "string");
            PropertyType type = is_enum ? PROPERTY_ENUM : TYPES[i].type;
            Property *property = contents_property(import, out, setting.name, type);
            property->enum_name = is_enum ? import_keep(import, custom) : NULL;
            contents_add_value(import, property, contents_value(setting.value, type));
            return;
        }
    }
    field_fail(setting.definition.json ? setting.definition : setting.value,
               "give it another type, or write `tables: false`",
               "property `%s` is of type %s, which gbaspr does not read", setting.name, name);
}

void tiled_add_defaults(TiledProject *project, Field at, const char *class_name, Properties *out) {
    add_list(project, field_member(custom_type(project, at.import, class_name), "members"), NULL, 0,
             out);
}

void tiled_add_properties(TiledProject *project, Field owner, Properties *out) {
    add_list(project, field_member(owner, "properties"), NULL, 0, out);
}

void tiled_add_tile_properties(TiledProject *project, Field tile, Properties *out) {
    tiled_add_defaults(project, tile, tiled_class_of(tile, false), out);
    tiled_add_properties(project, tile, out);
}
