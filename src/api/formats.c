#include "api/formats.h"

#include <string.h>

#include "base/intern.h"
#include "emit/butano.h"
#include "emit/c_sheet.h"
#include "emit/gbdk.h"
#include "emit/index.h"
#include "emit/rgbds.h"
#include "report/image_files.h"
#include "report/page.h"
#include "report/preview.h"
#include "report/report.h"
#include "verify/verify.h"

typedef struct {
    const char *name;
    Emitter *emit; /* writes from the packer's tables, and is read back as `kind` */
    OutputKind kind;
    bool takes_items;   /* or from Butano's items */
    Reporter *report;   /* or draws what was read back from the blobs and the index */
    const char *ending; /* or is those of them whose names end so */
} Format;

static const Format all_formats[] = {
    {"c", .emit = emit_c, .kind = OUTPUT_C},
    {"asm", .emit = emit_asm, .kind = OUTPUT_ASM},
    {"gbdk", .emit = emit_gbdk, .kind = OUTPUT_GBDK},
    {"rgbds", .emit = emit_rgbds, .kind = OUTPUT_RGBDS},
    {"butano", .takes_items = true, .kind = OUTPUT_BUTANO},
    {"bin", .ending = ".bin"},
    {"json", .ending = ".json"},
    {"preview", .report = report_preview},
    {"html", .report = report_html},
    {"apng", .report = report_apng},
    {"indexed", .report = report_indexed},
};

enum { FORMAT_COUNT = COUNT_OF(all_formats) };

static bool choose(Context *context, const char *word, Formats *formats) {
    const char *names[FORMAT_COUNT];
    for (int i = 0; i < FORMAT_COUNT; i++) {
        names[i] = all_formats[i].name;
        if (text_equal_any_case(word, names[i])) {
            formats->chosen |= 1U << i;
            return true;
        }
    }
    diag_error(context->diags, place_in_file(NULL), "there is no output format `%s`", word);
    const char *similar = text_closest(word, names, FORMAT_COUNT);
    if (similar) {
        return diag_note(context->diags, "did you mean `%s`?", similar);
    }
    return diag_note(context->diags, "`--emit` takes a list of %s",
                     text_join(context->arena, names, FORMAT_COUNT, "and"));
}

bool formats_parse(Context *context, const char *list, Formats *formats) {
    do {
        list += strspn(list, " ");
        size_t length = strcspn(list, ", ");
        if (!choose(context, text_copy(context->arena, list, length), formats)) {
            return false;
        }
        list += length + strspn(list + length, " ");
        list += *list == ',';
    } while (*list);
    return true;
}

/* Two formats may write one file alike, as `c` and `asm` do their header. */
static bool merge_files(Context *context, const Sheet *sheet, const OutputFiles *written,
                        OutputFiles *out) {
    InternTable names = {.arena = context->arena};
    for (int i = 0; i < FORMAT_COUNT; i++) {
        for (int n = 0; n < written[i].count; n++) {
            const OutputFile *file = &written[i].items[n];
            int number = intern_add(&names, text_bytes(file->path));
            if (number == out->count) {
                LIST_PUSH(context->arena, out, *file);
            } else if (!bytes_equal(out->items[number].content, file->content)) {
                diag_error(context->diags, place_in_file(sheet->path),
                           "`--emit %s` writes %s, and so does another of the formats",
                           all_formats[i].name, file->path);
                return diag_note(context->diags, "choose one, or pack twice into two folders");
            }
        }
    }
    return true;
}

static void add_blob(Arena *arena, const Packed *packed, const char *suffix, Bytes content,
                     OutputFiles *out) {
    const char *name = text_format(arena, "%s%s", packed->sheet->name, suffix);
    LIST_PUSH(arena, out, (OutputFile){name, content});
}

OutputFiles formats_list_blobs(Arena *arena, const Packed *packed) {
    OutputFiles files = {0};
    add_blob(arena, packed, ".tiles.bin", packed->tiles, &files);
    add_blob(arena, packed, ".pal.bin", packed->palette, &files);
    add_blob(arena, packed, ".oam.bin", packed->oam, &files);
    if (packed->backgrounds.count) {
        add_blob(arena, packed, ".bg.bin", packed->backgrounds.blob, &files);
    }
    add_blob(arena, packed, ".gbaspr.json", emit_index(arena, packed), &files);
    return files;
}

static void copy_files(Arena *arena, const OutputFiles *files, const char *ending,
                       OutputFiles *out) {
    for (const OutputFile *file = files->items; file < files->items + files->count; file++) {
        if (text_equal(strrchr(file->path, '.'), ending)) {
            Buffer copy = {.arena = arena};
            buffer_add(&copy, file->content.data, file->content.size);
            LIST_PUSH(arena, out,
                      (OutputFile){text_format(arena, "%s", file->path), buffer_bytes(&copy)});
        }
    }
}

static bool is_chosen(Formats formats, int number) {
    return formats.chosen >> number & 1;
}

bool formats_have_page(Formats formats) {
    bool has_page = false;
    for (int i = 0; i < FORMAT_COUNT; i++) {
        has_page |= is_chosen(formats, i) && all_formats[i].report == report_html;
    }
    return has_page;
}

static Status prove(Context *context, const Evidence *evidence, OutputKind kind,
                    const Linked **kept) {
    if (verify_output(context, evidence, kind, kept) == VERDICT_SAME) {
        return STATUS_OK;
    }
    diag_add_note(context->diags, "this is a fault in gbaspr, not in the art; please report it");
    return STATUS_DIFFERS;
}

/* The blobs, the index, and the pictures that are drawn from them. */
static Status write_blobs(Context *context, Formats formats, const Packed *packed,
                          Evidence evidence, OutputFiles *written) {
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    evidence.files = formats_list_blobs(scratch.arena, packed);
    const Linked *linked = NULL;
    Status status = prove(&scratch, &evidence, OUTPUT_BIN, &linked);
    for (int i = 0; i < FORMAT_COUNT && status == STATUS_OK; i++) {
        const Format *format = &all_formats[i];
        if (is_chosen(formats, i) && format->report) {
            progress_report(context, "drawing", 0, 1);
            status =
                format->report(context, linked, packed, &written[i]) ? STATUS_OK : STATUS_FAILED;
        } else if (is_chosen(formats, i) && format->ending) {
            copy_files(context->arena, &evidence.files, format->ending, &written[i]);
        }
    }
    arena_free(scratch.arena);
    return status;
}

static Status write_source(Context *context, const Format *format, const Packed *packed,
                           Evidence evidence, OutputFiles *out) {
    progress_report(context, "writing tables", 0, 1);
    if (!format->emit(context, packed, out)) {
        return STATUS_FAILED;
    }
    evidence.files = *out;
    return prove(context, &evidence, format->kind, NULL);
}

Evidence formats_item_evidence(const Items *items, const Art *art) {
    return (Evidence){items->sheet, art, items->reduced, items->backgrounds.items,
                      .palette_numbers = items->palette_numbers};
}

static Status write_items(Context *context, const Items *items, const Art *art, OutputFiles *out) {
    progress_report(context, "writing tables", 0, 1);
    if (!emit_butano(context, items, out)) {
        return STATUS_FAILED;
    }
    Evidence evidence = formats_item_evidence(items, art);
    evidence.files = *out;
    return prove(context, &evidence, OUTPUT_BUTANO, NULL);
}

bool formats_need(Formats formats, bool items) {
    bool needed = false;
    for (int i = 0; i < FORMAT_COUNT; i++) {
        needed |= is_chosen(formats, i) && all_formats[i].takes_items == items;
    }
    return needed;
}

Status formats_write(Context *context, Formats formats, const Packed *packed, const Items *items,
                     const Evidence *evidence, OutputFiles *out) {
    OutputFiles written[FORMAT_COUNT] = {0};
    bool needs_blobs = false;
    for (int i = 0; i < FORMAT_COUNT; i++) {
        needs_blobs |= is_chosen(formats, i) && !all_formats[i].emit && !all_formats[i].takes_items;
    }
    /* Drawing takes much memory and gives it back, so it comes before the text that stays. */
    Status status =
        needs_blobs ? write_blobs(context, formats, packed, *evidence, written) : STATUS_OK;
    for (int i = 0; i < FORMAT_COUNT && status == STATUS_OK; i++) {
        if (is_chosen(formats, i) && all_formats[i].emit) {
            status = write_source(context, &all_formats[i], packed, *evidence, &written[i]);
        } else if (is_chosen(formats, i) && all_formats[i].takes_items) {
            status = write_items(context, items, evidence->art, &written[i]);
        }
    }
    if (status == STATUS_OK && !merge_files(context, evidence->sheet, written, out)) {
        status = STATUS_FAILED;
    }
    return status;
}
