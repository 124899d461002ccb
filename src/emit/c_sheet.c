#include "emit/c_sheet.h"

#include <string.h>

#include "emit/c_sheet_data.h"
#include "emit/level_source.h"
#include "emit/symbols.h"

static Buffer start_file(Arena *arena, const Sheet *sheet) {
    Buffer out = {.arena = arena};
    buffer_format(&out, "/* " GENERATED_MARK " for the sheet `%s`. Do not edit. */\n",
                  comment_text(arena, sheet->name));
    return out;
}

/* A header's name has no escapes, and some characters are undefined in it. */
static bool can_be_included(const char *name) {
    for (; *name; name++) {
        if (*name < ' ' || *name > '~' || strchr("\"'\\?*", *name)) {
            return false;
        }
    }
    return true;
}

typedef struct {
    const Packed *packed;
    Syntax syntax;
} Subject;

static bool emit_sheet(Naming *naming, const void *subject, OutputFiles *out) {
    Context *context = naming->context;
    const Packed *packed = ((const Subject *)subject)->packed;
    Syntax syntax = ((const Subject *)subject)->syntax;
    Arena *arena = context->arena;
    const char *name = packed->sheet->name;
    Buffer header = start_file(arena, packed->sheet), source = start_file(arena, packed->sheet);
    size_t first_line = header.size;
    SheetSymbols symbols;
    if (!c_sheet_write_header(naming, packed, &symbols, &header)) {
        return false;
    }
    if (syntax == SYNTAX_C && can_be_included(name)) {
        buffer_format(&source, "#include \"%s.h\"\n", name);
    } else if (syntax == SYNTAX_C) {
        buffer_add(&source, header.data + first_line, header.size - first_line);
    }
    DataWriter writer = {.out = &source, .syntax = syntax};
    if (!c_sheet_write_data(context, packed, &symbols, &writer)) {
        return false;
    }
    if (syntax == SYNTAX_C) {
        level_source_c(&symbols.levels, false, &source);
    } else {
        level_source_gnu_as(&symbols.levels, &source);
    }
    emit_file(context, packed, syntax == SYNTAX_C ? ".c" : ".s", buffer_bytes(&source), out);
    emit_file(context, packed, ".h", buffer_bytes(&header), out);
    return true;
}

bool emit_c(Context *context, const Packed *packed, OutputFiles *out) {
    return naming_settle(context, emit_sheet, &(Subject){packed, SYNTAX_C}, out);
}

bool emit_asm(Context *context, const Packed *packed, OutputFiles *out) {
    return naming_settle(context, emit_sheet, &(Subject){packed, SYNTAX_GNU_AS}, out);
}

size_t c_sheet_rom_bytes(Arena *arena, const Packed *packed) {
    Arena *scratch = arena_child(arena);
    /* Names that collide are an error only if C is asked for, and take no more room. */
    Context quiet = {scratch, &(Diags){.arena = scratch}, .threads = 1};
    SheetSymbols symbols;
    DataWriter writer = {.syntax = SYNTAX_NONE,
                         .has_short_pointers = packed->sheet->target->family == FAMILY_GAME_BOY};
    (void)c_sheet_write_header(&(Naming){&quiet, .distinct.arena = scratch}, packed, &symbols,
                               NULL);
    (void)c_sheet_write_data(&quiet, packed, &symbols, &writer);
    writer.bytes += level_source_bytes(&symbols.levels, writer.has_short_pointers ? 2 : 4);
    arena_free(scratch);
    return writer.bytes;
}
