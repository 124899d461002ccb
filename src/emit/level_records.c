#include "emit/level_records.h"

#include <string.h>

#include "base/limits.h"

static const RecordType CHAR = {"char", .number_bytes = 1}, U8 = {"uint8_t", .number_bytes = 1},
                        U16 = {"uint16_t", .number_bytes = 2}, I16 = {"int16_t", .number_bytes = 2},
                        I32 = {"int32_t", .number_bytes = 4};

typedef struct {
    Arena *arena;
    const LevelSchema *schema;
    LevelRecords *records;
    const RecordType *place; /* of a coordinate */
    RecordType *point, *grid, *level, *classes;
    InternTable contents; /* of each table, so that equal ones are stored once */
    LIST(int) table_of_content;
} Builder;

/* A struct's members and values in the order that suits the code which makes them. */
typedef struct {
    Builder *builder;
    RecordType *type;
    LIST(RecordMember) members;
    LIST(RecordValue) values;
} Row;

int record_member_bytes(const RecordMember *member, int pointer_bytes) {
    return member->is_pointer ? pointer_bytes : member->type->number_bytes;
}

int record_type_bytes(const RecordType *type, int pointer_bytes, bool is_padded) {
    int bytes = type->number_bytes, widest = 1;
    for (int i = 0; i < type->members.count; i++) {
        int own = record_member_bytes(&type->members.items[i], pointer_bytes);
        bytes += own;
        widest = max_int(widest, own);
    }
    return is_padded ? round_up(bytes, widest) : bytes;
}

static void put(Row *row, const char *name, const RecordType *type, bool is_pointer,
                RecordValue value) {
    LIST_PUSH(row->builder->arena, &row->members, (RecordMember){name, type, is_pointer});
    LIST_PUSH(row->builder->arena, &row->values, value);
}

static void put_number(Row *row, const char *name, const RecordType *type, int64_t number) {
    put(row, name, type, false, (RecordValue){.number = (int32_t)number});
}

static void put_pointer(Row *row, const char *name, const RecordType *type, int table) {
    put(row, name, type, true, (RecordValue){.table = table});
}

/* GNU C defines `linux` and `unix`, and C++ refuses a member that has the name of a type. */
static bool is_unusable(const Builder *builder, const char *name) {
    return symbol_is_reserved_in_c(name) || symbol_is_library_macro(name) ||
           text_equal(name, "linux") || text_equal(name, "unix") ||
           intern_find(&builder->records->scope.symbols->table, text_bytes(name)) >= 0;
}

/* Moves the row to `out`, from its widest member down. A pointer takes 2 or 4 bytes, and so comes
 * between. The first row of a type also gives the type its members. */
static void finish_row(Row *row, Buffer *out) {
    Builder *builder = row->builder;
    bool defines = row->type->members.count == 0;
    for (int bytes = 4; bytes > 0; bytes--) {
        for (int i = 0; i < row->members.count; i++) {
            RecordMember member = row->members.items[i];
            if (record_member_bytes(&member, 3) != bytes) {
                continue;
            }
            buffer_add(out, &row->values.items[i], sizeof(RecordValue));
            if (defines) {
                if (is_unusable(builder, member.name)) {
                    member.name = text_format(builder->arena, "%s_", member.name);
                }
                LIST_PUSH(builder->arena, &row->type->members, member);
            }
        }
    }
    if (defines) {
        LIST_PUSH(builder->arena, &builder->records->types, row->type);
    }
    row->members.count = row->values.count = 0;
}

static RecordTable make_table(const RecordType *type, Bytes content) {
    RecordTable table = {.type = type, .is_text = type == &CHAR};
    if (type->number_bytes) {
        table.numbers = content;
        table.count = (int)content.size / type->number_bytes;
    } else {
        table.values = (const RecordValue *)(const void *)content.data;
        table.count = (int)(content.size / sizeof(RecordValue)) / type->members.count;
    }
    return table;
}

/* Returns its number plus one, or 0 if it is empty. */
static int add_table(Builder *builder, const RecordType *type, Buffer *content) {
    size_t size = content->size;
    if (!size) {
        return 0;
    }
    buffer_format(content, "%s %zu", type->name, size);
    LevelRecords *records = builder->records;
    int number = intern_add(&builder->contents, buffer_bytes(content));
    if (number == builder->table_of_content.count) {
        RecordTable table = make_table(type, (Bytes){content->data, size});
        table.name =
            text_format(builder->arena, "gbaspr_data_%s_level%d", records->scope.prefix, number);
        LIST_PUSH(builder->arena, &records->tables, table);
        LIST_PUSH(builder->arena, &builder->table_of_content, records->tables.count);
    }
    return builder->table_of_content.items[number];
}

static int add_text(Builder *builder, const char *text) {
    Buffer content = {.arena = builder->arena};
    buffer_add(&content, text, strlen(text) + 1);
    return add_table(builder, &CHAR, &content);
}

static void add_number(Buffer *out, const RecordType *type, int64_t number) {
    for (int i = 0; i < type->number_bytes; i++) {
        buffer_add_u8(out, (uint32_t)number >> 8 * i & 0xFF);
    }
}

static const RecordType *number_type(const LevelMember *member) {
    switch (member->type) {
    case PROPERTY_BOOL:
        return &U8;
    case PROPERTY_FIXED:
        return &I32;
    case PROPERTY_COLOR:
    case PROPERTY_ENUM:
        return &U16;
    default:
        return member->is_wide ? &I32 : &I16;
    }
}

static int64_t number_of(const Builder *builder, const LevelMember *member, PropertyType own_type,
                         const PropertyValue *value) {
    if (member->type == PROPERTY_ENUM && value->text) {
        const Strings *values = &builder->schema->enums.items[member->number].values;
        for (int i = 0; i < values->count; i++) {
            if (text_equal(values->items[i], value->text)) {
                return i + 1;
            }
        }
    }
    bool is_widened = member->type == PROPERTY_FIXED && own_type != PROPERTY_FIXED;
    return value->number * (is_widened ? PROPERTY_FIXED_ONE : 1);
}

/* A single point is a list of one. A list of texts is their characters in a row, each text ending
 * in a zero. */
static int add_values(Builder *builder, const LevelMember *member, const Property *property,
                      const RecordType *type) {
    Buffer content = {.arena = builder->arena};
    Row row = {builder, builder->point, {0}, {0}};
    for (int i = 0; i < property->values.count; i++) {
        const PropertyValue *value = &property->values.items[i];
        if (member->type == PROPERTY_POINT) {
            put_number(&row, "x", builder->place, value->point.x);
            put_number(&row, "y", builder->place, value->point.y);
            finish_row(&row, &content);
        } else if (member->type == PROPERTY_TEXT) {
            const char *text = value->text ? value->text : "";
            buffer_add(&content, text, strlen(text) + 1);
        } else {
            add_number(&content, type, number_of(builder, member, property->type, value));
        }
    }
    return add_table(builder, type, &content);
}

static void put_count(Row *row, const LevelMember *member, int count) {
    put_number(row, text_format(row->builder->arena, "%s_count", member->identifier),
               row->builder->place, count);
}

static void put_property(Row *row, const LevelMember *member, const Properties *properties) {
    Builder *builder = row->builder;
    PropertyValue zero = {0};
    const Property *found = level_member_property(member, properties);
    Property property = found ? *found : (Property){.values = {&zero, !member->is_list, 1}};
    const RecordType *type = member->type == PROPERTY_POINT  ? builder->point
                             : member->type == PROPERTY_TEXT ? &CHAR
                                                             : number_type(member);
    if (member->is_list || type == builder->point || type == &CHAR) {
        put_pointer(row, member->identifier, type, add_values(builder, member, &property, type));
    } else {
        put_number(row, member->identifier, type,
                   number_of(builder, member, property.type, property.values.items));
    }
    if (member->is_list) {
        put_count(row, member, property.values.count);
    }
}

static int add_objects(Builder *builder, const Level *level, int class_number, int *count) {
    const LevelClass *own = &builder->schema->classes.items[class_number];
    Buffer content = {.arena = builder->arena};
    Row row = {builder, &builder->classes[class_number], {0}, {0}};
    for (int i = 0; i < level->objects.count; i++) {
        const LevelObject *object = &level->objects.items[i];
        if (!text_equal(object->class_name, own->name)) {
            continue;
        }
        const int area[] = {object->area.x, object->area.y, object->area.width,
                            object->area.height};
        for (int m = 0; m < own->members.count; m++) {
            const LevelMember *member = &own->members.items[m];
            if (member->role == ROLE_PROPERTY) {
                put_property(&row, member, &object->properties);
            } else if (member->role == ROLE_NAME) {
                put_pointer(&row, member->identifier, &CHAR, add_text(builder, object->name));
            } else if (member->role == ROLE_ID) {
                put_number(&row, member->identifier, member->is_wide ? &I32 : &I16, object->id);
            } else {
                put_number(&row, member->identifier, builder->place, area[member->role]);
            }
        }
        finish_row(&row, &content);
        ++*count;
    }
    return add_table(builder, row.type, &content);
}

static int add_grid(Builder *builder, const LevelGrid *grid) {
    if (!grid) {
        return 0;
    }
    const RecordType *type = builder->schema->has_wide_grids ? &U16 : &U8;
    Buffer values = {.arena = builder->arena}, content = {.arena = builder->arena};
    for (int i = 0; i < grid->columns * grid->rows; i++) {
        add_number(&values, type, grid->values[i]);
    }
    Row row = {builder, builder->grid, {0}, {0}};
    put_pointer(&row, "values", type, add_table(builder, type, &values));
    put_number(&row, "columns", builder->place, grid->columns);
    put_number(&row, "rows", builder->place, grid->rows);
    put_number(&row, "cell_width", builder->place, grid->cell.width);
    put_number(&row, "cell_height", builder->place, grid->cell.height);
    put_number(&row, "x", builder->place, grid->corner.x);
    put_number(&row, "y", builder->place, grid->corner.y);
    finish_row(&row, &content);
    return add_table(builder, builder->grid, &content);
}

static RecordTable make_level(Builder *builder, const Level *level) {
    Row row = {builder, builder->level, {0}, {0}};
    for (int m = 0; m < builder->schema->level.members.count; m++) {
        const LevelMember *member = &builder->schema->level.members.items[m];
        if (member->role == ROLE_PROPERTY) {
            put_property(&row, member, &level->properties);
        } else if (member->role == ROLE_GRID) {
            put_pointer(&row, member->identifier, builder->grid,
                        add_grid(builder, level_member_grid(member, level)));
        } else {
            int count = 0;
            put_pointer(&row, member->identifier, &builder->classes[member->number],
                        add_objects(builder, level, member->number, &count));
            put_count(&row, member, count);
        }
    }
    Buffer content = {.arena = builder->arena};
    finish_row(&row, &content);
    return make_table(row.type, buffer_bytes(&content));
}

static RecordType *new_type(Builder *builder, const char *suffix, bool is_used) {
    RecordType *type = ARENA_NEW(builder->arena, RecordType, 1);
    type->name = is_used ? scope_claim(&builder->records->scope, suffix) : NULL;
    return type;
}

static void start_types(Builder *builder) {
    const LevelSchema *schema = builder->schema;
    builder->point = new_type(builder, "level_point", schema->has_points);
    builder->grid = new_type(builder, "level_grid", schema->has_grids);
    builder->level = new_type(builder, "level", true);
    builder->classes = ARENA_NEW(builder->arena, RecordType, schema->classes.count);
    for (int i = 0; i < schema->classes.count; i++) {
        const char *suffix =
            text_format(builder->arena, "%s_object", schema->classes.items[i].identifier);
        builder->classes[i] = *new_type(builder, suffix, true);
    }
    /* Every list of points may be empty. */
    Row row = {builder, builder->point, {0}, {0}};
    if (schema->has_points) {
        put_number(&row, "x", builder->place, 0);
        put_number(&row, "y", builder->place, 0);
        finish_row(&row, &(Buffer){.arena = builder->arena});
    }
}

/* The first level can point to a class that only a later one has. */
static void put_level_type_last(Builder *builder) {
    LevelRecords *records = builder->records;
    for (int i = 0; i + 1 < records->types.count; i++) {
        if (records->types.items[i] == builder->level) {
            records->types.items[i] = records->types.items[i + 1];
            records->types.items[i + 1] = builder->level;
        }
    }
}

static void add_constants(Builder *builder, bool capital_prefix) {
    Arena *arena = builder->arena;
    const Scope *scope = &builder->records->scope;
    for (int i = 0; i < builder->schema->enums.count; i++) {
        const LevelEnum *own = &builder->schema->enums.items[i];
        for (int v = 0; v < own->values.count; v++) {
            const char *name = text_format(
                arena, "%s_LEVEL_%s_%s",
                capital_prefix ? text_upper(arena, scope->prefix) : scope->prefix,
                text_upper(arena, own->identifier), text_upper(arena, own->identifiers.items[v]));
            SymbolOwner owner = {.kind = "enum", .name = own->name, .at = scope->owner.at};
            LIST_PUSH(arena, &builder->records->constants,
                      (RecordConstant){symbols_add(scope->symbols, owner, name, name), v + 1});
        }
    }
}

bool level_records(const Sheet *sheet, const PackedBackgrounds *backgrounds, Symbols *symbols,
                   bool capital_prefix, LevelRecords *out) {
    Context *context = symbols->context;
    LevelSchema schema = level_schema(context->arena, backgrounds->items, backgrounds->count);
    *out = (LevelRecords){.scope = scope_of_sheet(symbols, sheet)};
    if (schema.is_too_large) {
        diag_error(context->diags, place_in_file(sheet->path),
                   "the levels pass the limit of %d classes, members of a struct or values of an "
                   "enum, or of %d values in all",
                   LIMIT_NAMED_ITEMS, LIMIT_MAP_CELLS);
        return diag_note(context->diags,
                         "name object layers in `hide_layers`, or write `tables: false`");
    }
    if (!schema.level.members.count) {
        return true;
    }
    Builder builder = {context->arena, &schema, out, schema.has_wide_places ? &I32 : &I16,
                       .contents.arena = context->arena};
    start_types(&builder);
    add_constants(&builder, capital_prefix);
    for (int i = 0; i < backgrounds->count; i++) {
        const PackedBackground *background = &backgrounds->items[i];
        if (background->art->level) {
            Word name = background->spec->common.name;
            Scope scope = scope_nest(
                &out->scope, (SymbolOwner){.kind = "background", .name = name.text, .at = name.at});
            RecordTable table = make_level(&builder, background->art->level);
            table.name = scope_claim(&scope, "level");
            table.is_level = true;
            LIST_PUSH(context->arena, &out->tables, table);
        }
    }
    put_level_type_last(&builder);
    return true;
}
