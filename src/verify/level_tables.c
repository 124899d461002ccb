#include "verify/level_tables.h"

#include <string.h>

#include "model/level_schema.h"
#include "verify/source/c_source.h"

typedef struct {
    const Prefix *sheet;
    Program *program;
    Arena *arena;
    const LevelSchema *schema;
} Checker;

static bool has_failed(const Checker *checker) {
    return checker->program->reading->failed;
}

/* A name that the language reserves has `_` after it. */
static const char *spelled(const Checker *checker, Table record, const char *identifier) {
    return record_has(record, identifier) ? identifier
                                          : text_format(checker->arena, "%s_", identifier);
}

static const char *count_name(const Checker *checker, const LevelMember *member) {
    return text_format(checker->arena, "%s_count", member->identifier);
}

static void check_texts(Table texts, const PropertyValue *values, int count) {
    Bytes rest = table_bytes(texts);
    for (int i = 0; i < count; i++) {
        const char *text = values[i].text ? values[i].text : "";
        size_t size = strlen(text) + 1;
        if (rest.size < size || memcmp(rest.data, text, size) != 0) {
            table_fail(texts, "should hold the text `%s`", text);
            return;
        }
        rest = (Bytes){rest.data + size, rest.size - size};
    }
}

static Prefix enum_constant(const Checker *checker, const LevelEnum *own, int value) {
    return prefix_with(
        checker->sheet,
        text_upper(checker->arena, text_format(checker->arena, "LEVEL_%s_%s", own->identifier,
                                               own->identifiers.items[value])));
}

static int64_t wanted_number(const Checker *checker, const LevelMember *member, PropertyType type,
                             const PropertyValue *value) {
    if (type == PROPERTY_ENUM) {
        const Strings *values = &checker->schema->enums.items[member->number].values;
        int number = values->count;
        while (number > 0 && !text_equal(values->items[number - 1], value->text)) {
            number--;
        }
        return number;
    }
    bool was_whole = member->type == PROPERTY_FIXED && type != PROPERTY_FIXED;
    return was_whole ? value->number * PROPERTY_FIXED_ONE : value->number;
}

static void check_property(const Checker *checker, Table record, const LevelMember *member,
                           const Properties *properties) {
    const Property *property = level_member_property(member, properties);
    const char *name = spelled(checker, record, member->identifier);
    const PropertyValue absent = {0}, *values = property ? property->values.items : &absent;
    int count = property ? property->values.count : !member->is_list;
    PropertyType type = property ? property->type : PROPERTY_INT;
    if (member->is_list) {
        record_expect(record, spelled(checker, record, count_name(checker, member)), count);
    }
    if (member->type == PROPERTY_TEXT) {
        check_texts(record_follow(record, name, count ? ANY_COUNT : 0), values, count);
    } else if (member->type == PROPERTY_POINT) {
        Table points = record_follow(record, name, count);
        for (int i = 0; i < count && !has_failed(checker); i++) {
            record_expect(table_item(points, i), "x", values[i].point.x);
            record_expect(table_item(points, i), "y", values[i].point.y);
        }
    } else if (member->is_list) {
        Table numbers = record_follow(record, name, count);
        for (int i = 0; i < count && !has_failed(checker); i++) {
            int wanted = (int)wanted_number(checker, member, type, &values[i]);
            (void)table_int(numbers, i, wanted, wanted);
        }
    } else {
        record_expect(record, name, wanted_number(checker, member, type, values));
    }
}

static void check_object(const Checker *checker, Table record, const LevelClass *own,
                         const LevelObject *object) {
    record_expect(record, "x", object->area.x);
    record_expect(record, "y", object->area.y);
    record_expect(record, "width", object->area.width);
    record_expect(record, "height", object->area.height);
    record_expect(record, "id", object->id);
    check_texts(record_follow(record, "name", ANY_COUNT), &(PropertyValue){.text = object->name},
                1);
    for (int m = 0; m < own->members.count; m++) {
        if (own->members.items[m].role == ROLE_PROPERTY) {
            check_property(checker, record, &own->members.items[m], &object->properties);
        }
    }
}

static void check_objects(const Checker *checker, Table record, const LevelMember *member,
                          const Level *level) {
    int count = 0;
    for (int i = 0; i < level->objects.count; i++) {
        count += text_equal(level->objects.items[i].class_name, member->name);
    }
    record_expect(record, spelled(checker, record, count_name(checker, member)), count);
    Table objects = record_follow(record, spelled(checker, record, member->identifier), count);
    for (int i = 0, seen = 0; i < level->objects.count && !has_failed(checker); i++) {
        if (text_equal(level->objects.items[i].class_name, member->name)) {
            check_object(checker, table_item(objects, seen++),
                         &checker->schema->classes.items[member->number], &level->objects.items[i]);
        }
    }
}

static void check_grid(const Checker *checker, Table level, const LevelMember *member,
                       const LevelGrid *grid) {
    Table record = record_follow(level, spelled(checker, level, member->identifier), grid != NULL);
    if (!grid) {
        if (record.symbol) {
            table_fail(level, "should have no `%s`", member->identifier);
        }
        return;
    }
    record_expect(record, "columns", grid->columns);
    record_expect(record, "rows", grid->rows);
    record_expect(record, "cell_width", grid->cell.width);
    record_expect(record, "cell_height", grid->cell.height);
    record_expect(record, "x", grid->corner.x);
    record_expect(record, "y", grid->corner.y);
    Table values = record_follow(record, "values", grid->columns * grid->rows);
    for (int i = 0; i < values.count; i++) {
        (void)table_int(values, i, grid->values[i], grid->values[i]);
    }
}

/* ---- Structs that are given as offsets. The types of their members are those that specs/maps.md
 * promises. */

typedef struct {
    const Checker *checker;
    Prefix prefix;
    DataType *type;
} Layout;

static const DataType *type_called(const Checker *checker, const char *name) {
    return program_name(checker->program, text_bytes(name))->names_type;
}

static Layout layout_start(const Checker *checker, const char *suffix) {
    Program *program = checker->program;
    Layout layout = {checker,
                     prefix_with(checker->sheet, text_format(checker->arena, "%s_", suffix)),
                     ARENA_NEW(program->arena, DataType, 1)};
    Name *name = program_name(program, text_bytes(suffix));
    *layout.type = (DataType){.name = name->text,
                              .alignment = 1,
                              .bytes = prefix_constant(&layout.prefix, "SIZEOF", 1, UINT16_MAX)};
    name->names_type = layout.type;
    return layout;
}

static void layout_add(Layout *layout, const char *name, const DataType *type, bool is_pointer) {
    const Checker *checker = layout->checker;
    type = is_pointer ? program_pointer_to(checker->program, type) : type;
    const char *constant = text_upper(checker->arena, name);
    Name *found = prefix_find_constant(&layout->prefix, constant);
    if (!found || found->is_read) {
        constant = text_format(checker->arena, "%s_", constant);
    }
    int offset = prefix_constant(&layout->prefix, constant, 0, layout->type->bytes - type->bytes);
    LIST_PUSH(checker->program->arena, &layout->type->members, (Member){name, type, offset, 0});
}

static const DataType *whole_type(const Checker *checker, bool is_wide) {
    return type_called(checker, is_wide ? "int32_t" : "int16_t");
}

static const DataType *member_type(const Checker *checker, const LevelMember *member) {
    static const char *const fixed_types[PROPERTY_ENUM + 1] = {
        [PROPERTY_BOOL] = "uint8_t",   [PROPERTY_FIXED] = "int32_t",
        [PROPERTY_COLOR] = "uint16_t", [PROPERTY_POINT] = "level_point",
        [PROPERTY_TEXT] = "char",      [PROPERTY_ENUM] = "uint16_t"};
    switch (member->role) {
    case ROLE_NAME:
        return type_called(checker, "char");
    case ROLE_GRID:
        return type_called(checker, "level_grid");
    case ROLE_OBJECTS:
        return type_called(checker,
                           text_format(checker->arena, "%s_object",
                                       checker->schema->classes.items[member->number].identifier));
    case ROLE_ID:
        return whole_type(checker, member->is_wide);
    case ROLE_PROPERTY:
        return fixed_types[member->type] ? type_called(checker, fixed_types[member->type])
                                         : whole_type(checker, member->is_wide);
    default:
        return whole_type(checker, checker->schema->has_wide_places);
    }
}

static void define_class(const Checker *checker, const char *suffix, const LevelClass *own) {
    Layout layout = layout_start(checker, suffix);
    for (int m = 0; m < own->members.count; m++) {
        const LevelMember *member = &own->members.items[m];
        const DataType *type = member_type(checker, member);
        layout_add(&layout, member->identifier, type,
                   member->is_list || type->members.count || text_equal(type->name, "char"));
        if (member->is_list) {
            layout_add(&layout, count_name(checker, member),
                       whole_type(checker, checker->schema->has_wide_places), false);
        }
    }
}

static void define_structs(const Checker *checker) {
    static const char *const places[] = {"x", "y", "columns", "rows", "cell_width", "cell_height"};
    const LevelSchema *schema = checker->schema;
    const DataType *place = whole_type(checker, schema->has_wide_places);
    if (schema->has_points) {
        Layout layout = layout_start(checker, "level_point");
        layout_add(&layout, "x", place, false);
        layout_add(&layout, "y", place, false);
    }
    if (schema->has_grids) {
        Layout layout = layout_start(checker, "level_grid");
        layout_add(&layout, "values",
                   type_called(checker, schema->has_wide_grids ? "uint16_t" : "uint8_t"), true);
        for (int i = 0; i < COUNT_OF(places); i++) {
            layout_add(&layout, places[i], place, false);
        }
    }
    for (int i = 0; i < schema->classes.count; i++) {
        const LevelClass *own = &schema->classes.items[i];
        define_class(checker, text_format(checker->arena, "%s_object", own->identifier), own);
    }
    define_class(checker, "level", &schema->level);
}

static void check_level(const Checker *checker, const PackedBackground *background) {
    const Level *level = background->art->level;
    Prefix prefix = prefix_within(checker->sheet, background->spec->common.name.text);
    const Name *symbol = prefix_find_symbol(&prefix, "level");
    Table record =
        prefix_table(&prefix, "level", symbol && symbol->type ? symbol->type->name : "level", 1);
    for (int m = 0; m < checker->schema->level.members.count && !has_failed(checker); m++) {
        const LevelMember *member = &checker->schema->level.members.items[m];
        if (member->role == ROLE_PROPERTY) {
            check_property(checker, record, member, &level->properties);
        } else if (member->role == ROLE_GRID) {
            check_grid(checker, record, member, level_member_grid(member, level));
        } else {
            check_objects(checker, record, member, level);
        }
    }
}

static const LevelSchema *schema_of(const Reading *reading) {
    LevelSchema *schema = ARENA_NEW(reading->scratch, LevelSchema, 1);
    *schema = level_schema(reading->scratch, reading->evidence->backgrounds,
                           reading->evidence->sheet->background_count);
    return schema;
}

void level_tables_check(const Prefix *sheet, bool has_offsets) {
    const Reading *reading = sheet->program->reading;
    const LevelSchema *schema = schema_of(reading);
    Checker checker = {sheet, sheet->program, reading->scratch, schema};
    if (!schema->level.members.count || schema->is_too_large) {
        return;
    }
    if (has_offsets) {
        define_structs(&checker);
    }
    for (int i = 0; i < schema->enums.count; i++) {
        for (int v = 0; v < schema->enums.items[i].values.count; v++) {
            Prefix constant = enum_constant(&checker, &schema->enums.items[i], v);
            prefix_expect(&constant, "", v + 1);
        }
    }
    for (int i = 0; i < schema->background_count; i++) {
        if (schema->backgrounds[i].art->level) {
            check_level(&checker, &schema->backgrounds[i]);
        }
    }
}

void level_tables_read_header(Reading *reading) {
    if (schema_of(reading)->level.members.count) {
        Program *program = program_new(reading, 4);
        c_source_parse(program, reading_sheet_file(reading, "_levels.h"), NULL);
        Prefix top = prefix_start(program, true);
        Prefix sheet = prefix_within(&top, reading->evidence->sheet->name);
        level_tables_check(&sheet, false);
        program_finish(program);
    }
}
