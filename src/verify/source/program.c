#include "verify/source/program.h"

static const DataType NUMBER_TYPES[] = {
    {.name = "void", .bytes = 1, .alignment = 1},
    {.name = "char", .bytes = 1, .alignment = 1},
    {.name = "uint8_t", .bytes = 1, .alignment = 1},
    {.name = "uint16_t", .bytes = 2, .alignment = 2},
    {.name = "uint32_t", .bytes = 4, .alignment = 4},
    {.name = "int8_t", .bytes = 1, .alignment = 1, .is_signed = true},
    {.name = "int16_t", .bytes = 2, .alignment = 2, .is_signed = true},
    {.name = "int32_t", .bytes = 4, .alignment = 4, .is_signed = true},
    {.name = "int", .bytes = 4, .alignment = 4, .is_signed = true},
};

Program *program_new(Reading *reading, int pointer_bytes) {
    Arena *arena = reading->context->arena;
    Program *program = ARENA_NEW(arena, Program, 1);
    *program = (Program){reading, arena, pointer_bytes, .numbers = {.arena = arena}};
    for (int i = 0; i < COUNT_OF(NUMBER_TYPES); i++) {
        program_name(program, text_bytes(NUMBER_TYPES[i].name))->names_type = &NUMBER_TYPES[i];
    }
    return program;
}

Name *program_find(const Program *program, Bytes text) {
    int number = intern_find(&program->numbers, text);
    Name *name = number < 0 ? NULL : program->names.items[number];
    return name && name->alias_of ? name->alias_of : name;
}

Name *program_name(Program *program, Bytes text) {
    int number = intern_find(&program->numbers, text);
    if (number >= 0 && number < program->names.count) {
        return program->names.items[number];
    }
    Name *name = ARENA_NEW(program->arena, Name, 1);
    name->text = text_copy(program->arena, (const char *)text.data, text.size);
    name->bytes.arena = program->arena;
    intern_add(&program->numbers, (Bytes){(const uint8_t *)name->text, text.size});
    LIST_PUSH(program->arena, &program->names, name);
    return name;
}

const DataType *program_pointer_to(Program *program, const DataType *type) {
    DataType *pointer = ARENA_NEW(program->arena, DataType, 1);
    *pointer =
        (DataType){"pointer", program->pointer_bytes, program->pointer_bytes, .pointee = type};
    return pointer;
}

void program_define(Program *program, Name *name, SourcePlace place) {
    if (name->is_defined) {
        program_fail(program, place, "`%s` is defined twice", name->text);
    }
    name->is_defined = true;
    name->place = place;
}

bool program_store(Name *symbol, size_t at, int bytes, int64_t value) {
    for (int i = 0; i < bytes; i++) {
        symbol->bytes.data[at + (size_t)i] = (uint8_t)((uint64_t)value >> 8 * i);
    }
    int64_t range = (int64_t)1 << 8 * bytes;
    return value >= -range / 2 && value < range;
}

void program_point(Program *program, Name *symbol, Pointer pointer) {
    LIST_PUSH(program->arena, &symbol->pointers, pointer);
}

void program_excuse_names(Program *program) {
    for (int i = 0; i < program->names.count; i++) {
        program->names.items[i]->is_read = true;
    }
}

static const char *name_fault(const Name *name) {
    if (name->is_declared && !(name->is_defined && name->is_public)) {
        return "is declared, but a game cannot link it";
    }
    if (name->is_declared && name->declared_count != ANY_COUNT &&
        (int64_t)name->bytes.size != name->declared_count * name->type->bytes) {
        return "is not as long as the header declares";
    }
    /* Names with this start are the runtime's, which no sheet's may have. */
    bool is_sheets = !text_starts_with(name->text, "GBASPR_");
    if (is_sheets && !name->is_read && (name->is_constant || name->is_public)) {
        return "stands for nothing in the sheet";
    }
    return NULL;
}

void program_finish(Program *program) {
    for (int i = 0; i < program->names.count && !program->reading->failed; i++) {
        const Name *name = program->names.items[i];
        const char *fault = name_fault(name);
        if (fault) {
            program_fail(program, name->place, "`%s` %s", name->text, fault);
        }
    }
}

void program_fail(Program *program, SourcePlace place, const char *format, ...) {
    Reading *reading = program->reading;
    if (reading->failed) {
        return;
    }
    Place at = {place.path ? place.path : reading->linked->path, .line = place.path != NULL};
    at.column = at.line;
    for (const char *c = place.start; c != place.at; c++) {
        at.line += *c == '\n';
        at.column = *c == '\n' ? 1 : at.column + 1;
    }
    Buffer text = {.arena = reading->scratch};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    reading_fail_at(reading, at, "%s", buffer_text(&text));
}
