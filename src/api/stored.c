#include "api/stored.h"

#include <string.h>

#include "base/os.h"
#include "emit/emit.h"
#include "verify/backgrounds/from_butano.h"
#include "verify/read_butano.h"

/* How each source format's first line starts. Any other file of that name is the user's. */
static const struct {
    OutputKind kind;
    const char *suffix, *start;
} SOURCES[] = {
    {OUTPUT_C, ".c", "/* " GENERATED_MARK " for the sheet `"},
    {OUTPUT_ASM, ".s", "/* " GENERATED_MARK " for the sheet `"},
    {OUTPUT_GBDK, ".c", "/* " GENERATED_MARK ". Do not edit."},
    {OUTPUT_RGBDS, ".inc", "; " GENERATED_MARK ". Do not edit."},
};

static bool starts_with(Arena *arena, const Evidence *evidence, const char *name,
                        const char *start) {
    size_t size = strlen(start);
    char *found = ARENA_NEW(arena, char, size + 1);
    const char *path = evidence_path(arena, evidence, name);
    FileInfo info;
    return file_info(path, &info) && info.size >= size &&
           os_read_start(path, (uint8_t *)found, &size) == 0 && text_equal(found, start);
}

static bool has_butano_header(Arena *arena, const Evidence *evidence, const char *start) {
    const Sheet *sheet = evidence->sheet;
    for (int i = 0; i < sheet->sprite_count && sheet->target->family == FAMILY_GBA; i++) {
        const char *name = butano_header_name(arena, evidence, butano_kind(&sheet->sprites[i]),
                                              sheet->sprites[i].name.text);
        if (starts_with(arena, evidence, name, start)) {
            return true;
        }
    }
    for (int i = 0; i < sheet->background_count && sheet->target->family == FAMILY_GBA; i++) {
        if (starts_with(arena, evidence,
                        butano_background_header(arena, evidence, &sheet->backgrounds[i]), start)) {
            return true;
        }
    }
    return false;
}

/* Blobs bear no mark. Beside the index any of them is ours, and without it only the whole set. */
static bool find_blobs(Arena *arena, const Packed *packed, Evidence *evidence) {
    OutputFiles fresh = formats_list_blobs(arena, packed);
    int blobs = fresh.count - 1, found = 0;
    for (int i = 0; i < blobs; i++) {
        found += evidence_has(arena, evidence, fresh.items[i].path);
    }
    if (evidence_has(arena, evidence, fresh.items[blobs].path)) {
        return found > 0;
    }
    LIST_PUSH(arena, &evidence->files, fresh.items[blobs]);
    return found == blobs;
}

Stored stored_find(Arena *arena, const Evidence *evidence) {
    const Sheet *sheet = evidence->sheet;
    Stored found = {0};
    for (int i = 0; i < COUNT_OF(SOURCES); i++) {
        const char *name = text_format(arena, "%s%s", sheet->name, SOURCES[i].suffix);
        if (starts_with(arena, evidence, name, SOURCES[i].start)) {
            LIST_PUSH(arena, &found.sources, SOURCES[i].kind);
        }
    }
    if (has_butano_header(arena, evidence, "// " GENERATED_MARK)) {
        LIST_PUSH(arena, &found.sources, OUTPUT_BUTANO);
        /* Release 1.0 named no sheet, and took its items' colours from the packed one. */
        found.needs_items =
            !has_butano_header(arena, evidence, "// " GENERATED_MARK ". Do not edit.\n#") &&
            !has_butano_header(arena, evidence, "// " GENERATED_MARK ". Do not edit.\r\n#");
    }
    found.needs_packed =
        !found.needs_items || found.sources.count > 1 ||
        evidence_has(arena, evidence, text_format(arena, "%s.pal.bin", sheet->name)) ||
        evidence_has(arena, evidence, text_format(arena, "%s.tiles.bin", sheet->name));
    return found;
}

Status stored_verify(Context *context, const Stored *found, const Packed *packed,
                     const Items *items, const Evidence *evidence) {
    Arena *arena = context->arena;
    const Sheet *sheet = evidence->sheet;
    Evidence stored = *evidence;
    bool has_blobs = packed && find_blobs(arena, packed, &stored);
    int count = found->sources.count + has_blobs;
    Verdict worst = VERDICT_SAME;
    for (int i = 0; i < count; i++) {
        OutputKind kind = i < found->sources.count ? found->sources.items[i] : OUTPUT_BIN;
        Evidence own =
            kind == OUTPUT_BUTANO && items ? formats_item_evidence(items, evidence->art) : stored;
        own.folder = evidence->folder;
        Verdict verdict = verify_output(context, &own, kind, NULL);
        worst = verdict > worst ? verdict : worst;
    }
    if (worst == VERDICT_DIFFERS) {
        diag_add_note(context->diags, "the files are stale or damaged; pack again");
        return STATUS_DIFFERS;
    }
    if (count == 0) {
        diag_add_error(context->diags, place_in_file(sheet->path),
                       "%s holds no output of this sheet to verify", evidence->folder);
    }
    if (count == 0 || worst == VERDICT_LACKS_FILE) {
        diag_add_note(context->diags, "pack with `c`, `asm`, `bin`, `gbdk`, `rgbds` or `butano` "
                                      "among `--emit`, and give the same `-o`");
        return STATUS_FAILED;
    }
    return STATUS_OK;
}
