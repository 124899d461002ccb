/* The readers of every output format. The sheets in sheets/ are packed once. An input is a byte
 * that chooses one of their files, and then edits to it, so no input goes stale when a format
 * grows. An edit is a place of two bytes, a count of bytes to delete, and a count of bytes to
 * insert: those that follow, or with COPIES set, those at another place of the file. */
#include "api/formats.h"
#include "fuzz/support/fuzz.h"
#include "pack/items.h"
#include "pack/pack.h"
#include "verify/verify.h"

enum { EDIT_BYTES = 4, COPIES = 0x80 };

static const struct {
    const char *sheet, *formats;
    OutputKind kind;
} OUTPUTS[] = {
    {"gba", "c", OUTPUT_C},          {"gba", "asm", OUTPUT_ASM},   {"gba", "butano", OUTPUT_BUTANO},
    {"gba", "bin,json", OUTPUT_BIN}, {"gb", "c", OUTPUT_C},        {"gb", "gbdk", OUTPUT_GBDK},
    {"gb", "rgbds", OUTPUT_RGBDS},   {"gbc", "gbdk", OUTPUT_GBDK}, {"gbc", "rgbds", OUTPUT_RGBDS},
    {"gbc", "bin,json", OUTPUT_BIN},
};

typedef struct {
    Evidence evidence;
    OutputKind kind;
    int file;
} Subject;

typedef LIST(Subject) Subjects;

static Evidence pack(Context *context, const char *sheet, const char *list) {
    Arena *arena = context->arena;
    Loaded *loaded = ARENA_NEW(arena, Loaded, 1);
    Packed *packed = ARENA_NEW(arena, Packed, 1);
    Word path = {.text = text_format(arena, "%s/%s.yaml", GBASPR_FUZZ_SHEETS, sheet)};
    Formats formats = {0};
    FUZZ_REQUIRE(load_sheet(context, path, &(Strings){0}, &loaded->sheet) == STATUS_OK);
    FUZZ_REQUIRE(load_art(context, loaded) && formats_parse(context, list, &formats));
    FUZZ_REQUIRE(pack_sheet(context, &loaded->sheet, loaded->art, loaded->background_art, packed));
    Evidence evidence = {packed->sheet, loaded->art, packed->colored->reduced,
                         .backgrounds = packed->backgrounds.items};
    OutputFiles files = {0};
    Items items;
    if (formats_need(formats, true)) {
        FUZZ_REQUIRE(
            pack_items(context, &loaded->sheet, loaded->art, loaded->background_art, &items));
        evidence = formats_item_evidence(&items, loaded->art);
    }
    FUZZ_REQUIRE(formats_write(context, formats, packed, &items, &evidence, &files) == STATUS_OK);
    evidence.files = files;
    return evidence;
}

static const Subjects *subjects(void) {
    static Arena *arena;
    static Subjects all;
    if (!arena) {
        arena = arena_new();
        Context context = {.arena = arena, .diags = &(Diags){.arena = arena}};
        for (int i = 0; i < COUNT_OF(OUTPUTS); i++) {
            Evidence evidence = pack(&context, OUTPUTS[i].sheet, OUTPUTS[i].formats);
            for (int file = 0; file < evidence.files.count; file++) {
                LIST_PUSH(arena, &all, (Subject){evidence, OUTPUTS[i].kind, file});
            }
        }
    }
    return &all;
}

static Bytes part(Bytes bytes, size_t start, size_t size) {
    start = start < bytes.size ? start : bytes.size;
    size = size < bytes.size - start ? size : bytes.size - start;
    return (Bytes){size ? bytes.data + start : NULL, size};
}

static Bytes edit(Arena *arena, Bytes file, Bytes *edits) {
    size_t at = load_le16(edits->data) % (file.size + 1), deleted = edits->data[2];
    unsigned inserted = edits->data[3];
    Bytes given = part(*edits, EDIT_BYTES, inserted & COPIES ? 2 : inserted);
    *edits = part(*edits, EDIT_BYTES + given.size, SIZE_MAX);
    if (inserted & COPIES && given.size == 2) {
        given = part(file, load_le16(given.data) % (file.size + 1), inserted - COPIES);
    }
    Bytes parts[] = {part(file, 0, at), given, part(file, at + deleted, SIZE_MAX)};
    Buffer out = {.arena = arena};
    for (int i = 0; i < COUNT_OF(parts); i++) {
        buffer_add(&out, parts[i].data, parts[i].size);
    }
    return buffer_bytes(&out);
}

bool fuzz_one(Context *context, Bytes input) {
    enum { MOST_EDITS = 16 };
    if (input.size == 0 || subjects()->count == 0) {
        return true;
    }
    const Subject *subject = &subjects()->items[input.data[0] % subjects()->count];
    Evidence evidence = subject->evidence;
    evidence.files = (OutputFiles){0};
    for (int i = 0; i < subject->evidence.files.count; i++) {
        OutputFile file = subject->evidence.files.items[i];
        Bytes edits = part(input, 1, i == subject->file ? SIZE_MAX : 0);
        for (int n = 0; n < MOST_EDITS && edits.size >= EDIT_BYTES; n++) {
            file.content = edit(context->arena, file.content, &edits);
        }
        LIST_PUSH(context->arena, &evidence.files, file);
    }
    return verify_output(context, &evidence, subject->kind, NULL) == VERDICT_SAME;
}
