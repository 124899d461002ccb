#include "model/level_schema.h"

#include "base/intern.h"
#include "base/limits.h"

typedef struct {
    Arena *arena;
    LevelSchema *schema;
    InternTable class_names, enum_names, enum_values;
    int64_t cells;
} Survey;

static bool is_capital(char c) {
    return c >= 'A' && c <= 'Z';
}

/* `lockedWith` and `Locked with` both give `locked_with`. */
static const char *lower_words(Arena *arena, const char *name) {
    Buffer out = {.arena = arena};
    bool breaks = false;
    char before = 0;
    for (const char *at = text_identifier(arena, name); *at; before = *at++) {
        breaks |= *at == '_' || (is_capital(*at) && !is_capital(before));
        if (*at != '_') {
            buffer_add_text(&out, out.size ? breaks ? "_" : "" : *at <= '9' ? "_" : "");
            buffer_add_u8(&out, (unsigned)(is_capital(*at) ? *at - 'A' + 'a' : *at));
            breaks = false;
        }
    }
    return out.size ? buffer_text(&out) : "unnamed";
}

static bool is_taken(const InternTable *taken, const char *identifier) {
    return intern_find(taken, text_bytes(identifier)) >= 0;
}

/* A second thing with the same identifier gets `_2`, and so on. */
static const char *take_identifier(InternTable *taken, const char *name, bool has_count) {
    const char *plain = lower_words(taken->arena, name), *identifier = plain;
    const char *count = text_format(taken->arena, "%s_count", identifier);
    for (int n = 2; is_taken(taken, identifier) || (has_count && is_taken(taken, count)); n++) {
        identifier = text_format(taken->arena, "%s_%d", plain, n);
        count = text_format(taken->arena, "%s_count", identifier);
    }
    intern_add(taken, text_bytes(identifier));
    if (has_count) {
        intern_add(taken, text_bytes(count));
    }
    return identifier;
}

/* From the narrowest: a property that is a whole number here and a fraction there is a fraction. */
static bool is_quantity(PropertyType type) {
    return type == PROPERTY_BOOL || type == PROPERTY_INT || type == PROPERTY_FIXED;
}

static bool is_narrow(int64_t number) {
    return number >= INT16_MIN && number <= INT16_MAX;
}

/* `name` is the property's, so only its kind is in question. */
static bool holds(const LevelMember *member, const Property *property) {
    bool is_too_large = false;
    for (int i = 0; member->type == PROPERTY_FIXED && property->type == PROPERTY_INT &&
                    i < property->values.count;
         i++) {
        is_too_large |= !is_narrow(property->values.items[i].number);
    }
    is_too_large |= member->is_wide && property->type == PROPERTY_FIXED;
    return member->is_list == property->is_list && !is_too_large &&
           (member->type == property->type ||
            (is_quantity(member->type) && is_quantity(property->type)));
}

const Property *level_member_property(const LevelMember *member, const Properties *properties) {
    for (int i = 0; i < properties->count; i++) {
        if (text_equal(member->name, properties->items[i].name)) {
            return holds(member, &properties->items[i]) ? &properties->items[i] : NULL;
        }
    }
    return NULL;
}

const LevelGrid *level_member_grid(const LevelMember *member, const Level *level) {
    for (int i = 0, seen = 0; i < level->grids.count; i++) {
        if (text_equal(member->name, level->grids.items[i].name) && seen++ == member->number) {
            return &level->grids.items[i];
        }
    }
    return NULL;
}

static LevelMember *add_member(Survey *survey, LevelClass *owner, LevelMember member) {
    survey->schema->is_too_large |= owner->members.count == LIMIT_NAMED_ITEMS;
    LIST_PUSH(survey->arena, &owner->members, member);
    return &owner->members.items[owner->members.count - 1];
}

static int enum_number(Survey *survey, const char *name) {
    int number = intern_add(&survey->enum_names, text_bytes(name));
    if (number == survey->schema->enums.count) {
        LIST_PUSH(survey->arena, &survey->schema->enums, (LevelEnum){.name = name});
        survey->schema->is_too_large |= number == LIMIT_NAMED_ITEMS;
    }
    return number;
}

static void survey_value(Survey *survey, LevelMember *member, PropertyType type,
                         const PropertyValue *value) {
    LevelSchema *schema = survey->schema;
    member->is_wide |= type != PROPERTY_FIXED && !is_narrow(value->number);
    schema->has_wide_places |= !is_narrow(value->point.x) || !is_narrow(value->point.y);
    if (type == PROPERTY_ENUM && value->text[0]) {
        const char *key = text_format(survey->arena, "%d %s", member->number, value->text);
        Strings *values = &schema->enums.items[member->number].values;
        if (!is_taken(&survey->enum_values, key)) {
            intern_add(&survey->enum_values, text_bytes(key));
            LIST_PUSH(survey->arena, values, value->text);
            schema->is_too_large |= values->count > LIMIT_NAMED_ITEMS;
        }
    }
}

static void survey_properties(Survey *survey, LevelClass *owner, const Properties *properties) {
    for (int i = 0; i < properties->count && !survey->schema->is_too_large; i++) {
        const Property *property = &properties->items[i];
        LevelMember *member = NULL;
        for (int m = 0; m < owner->members.count && !member; m++) {
            LevelMember *known = &owner->members.items[m];
            bool fits = known->role == ROLE_PROPERTY && text_equal(known->name, property->name) &&
                        holds(known, property);
            member = fits ? known : NULL;
        }
        if (!member) {
            int number = property->enum_name ? enum_number(survey, property->enum_name) : 0;
            member = add_member(survey, owner,
                                (LevelMember){ROLE_PROPERTY, property->name, .type = property->type,
                                              .is_list = property->is_list, .number = number});
        }
        member->type = property->type > member->type ? property->type : member->type;
        survey->schema->has_points |= property->type == PROPERTY_POINT;
        for (int v = 0; v < property->values.count; v++) {
            survey_value(survey, member, property->type, &property->values.items[v]);
        }
    }
}

static void survey_area(LevelSchema *schema, Rect area) {
    schema->has_wide_places |= !is_narrow(area.x) || !is_narrow(area.y) || !is_narrow(area.width) ||
                               !is_narrow(area.height);
}

static void survey_object(Survey *survey, const LevelObject *object) {
    static const char *const own_names[] = {"x", "y", "width", "height", "id", "name"};
    LevelSchema *schema = survey->schema;
    int number = intern_add(&survey->class_names, text_bytes(object->class_name));
    if (number == schema->classes.count) {
        LevelClass added = {.name = object->class_name};
        for (int role = ROLE_X; role <= ROLE_NAME; role++) {
            add_member(survey, &added, (LevelMember){.role = (MemberRole)role, own_names[role]});
        }
        LIST_PUSH(survey->arena, &schema->classes, added);
        add_member(survey, &schema->level,
                   (LevelMember){ROLE_OBJECTS, added.name, .is_list = true, .number = number});
    }
    LevelClass *own = &schema->classes.items[number];
    own->members.items[ROLE_ID].is_wide |= !is_narrow(object->id);
    survey_area(schema, object->area);
    survey_properties(survey, own, &object->properties);
}

static void survey_grid(Survey *survey, const Level *level, const LevelGrid *grid) {
    LevelSchema *schema = survey->schema;
    schema->has_grids = true;
    survey_area(schema,
                (Rect){grid->corner.x, grid->corner.y, grid->cell.width, grid->cell.height});
    survey_area(schema, (Rect){0, 0, grid->columns, grid->rows});
    for (int i = 0; i < grid->columns * grid->rows; i++) {
        schema->has_wide_grids |= grid->values[i] > UINT8_MAX;
    }
    LevelMember wanted = {.role = ROLE_GRID, grid->name};
    for (const LevelGrid *earlier = level->grids.items; earlier != grid; earlier++) {
        wanted.number += text_equal(earlier->name, grid->name);
    }
    for (int m = 0; m < schema->level.members.count; m++) {
        const LevelMember *known = &schema->level.members.items[m];
        if (known->role == ROLE_GRID && text_equal(known->name, wanted.name) &&
            known->number == wanted.number) {
            return;
        }
    }
    add_member(survey, &schema->level, wanted);
}

static void name_members(Arena *arena, LevelClass *owner) {
    InternTable taken = {.arena = arena};
    for (int i = 0; i < owner->members.count; i++) {
        LevelMember *member = &owner->members.items[i];
        member->identifier = take_identifier(&taken, member->name, member->is_list);
    }
}

static void name_everything(Arena *arena, LevelSchema *schema) {
    InternTable classes = {.arena = arena}, enums = {.arena = arena};
    name_members(arena, &schema->level);
    for (int i = 0; i < schema->classes.count; i++) {
        LevelClass *own = &schema->classes.items[i];
        own->identifier = take_identifier(&classes, own->name, false);
        name_members(arena, own);
    }
    for (int i = 0; i < schema->enums.count; i++) {
        LevelEnum *own = &schema->enums.items[i];
        InternTable values = {.arena = arena};
        own->identifier = take_identifier(&enums, own->name, false);
        strings_sort_natural(&own->values);
        for (int v = 0; v < own->values.count; v++) {
            LIST_PUSH(arena, &own->identifiers,
                      take_identifier(&values, own->values.items[v], false));
        }
    }
}

/* Each object has every member of its class, so a few properties can make a great many cells. */
static void count_cells(Survey *survey, const Level *level) {
    for (int i = 0; i < level->objects.count; i++) {
        int number =
            intern_find(&survey->class_names, text_bytes(level->objects.items[i].class_name));
        survey->cells += survey->schema->classes.items[number].members.count;
    }
    survey->schema->is_too_large |= survey->cells > LIMIT_MAP_CELLS;
}

LevelSchema level_schema(Arena *arena, const PackedBackground *backgrounds, int count) {
    LevelSchema schema = {.backgrounds = backgrounds, .background_count = count};
    InternTable empty = {.arena = arena};
    Survey survey = {arena, &schema, empty, empty, empty, 0};
    for (int b = 0; b < count; b++) {
        const Level *level = backgrounds[b].art->level;
        for (int i = 0; level && i < level->grids.count && !schema.is_too_large; i++) {
            survey_grid(&survey, level, &level->grids.items[i]);
        }
        for (int i = 0; level && i < level->objects.count && !schema.is_too_large; i++) {
            survey_object(&survey, &level->objects.items[i]);
        }
        if (level) {
            survey_properties(&survey, &schema.level, &level->properties);
        }
    }
    for (int b = 0; b < count && !schema.is_too_large; b++) {
        if (backgrounds[b].art->level && schema.classes.count) {
            count_cells(&survey, backgrounds[b].art->level);
        }
    }
    if (!schema.is_too_large) {
        name_everything(arena, &schema);
    }
    return schema;
}
