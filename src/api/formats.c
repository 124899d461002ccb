#include "api/formats.h"

#include <string.h>

#include "base/intern.h"
#include "emit/butano.h"
#include "emit/c_sheet.h"
#include "emit/engine.h"
#include "emit/gbdk.h"
#include "emit/rgbds.h"
#include "pack/fixed_cuts.h"

typedef struct {
    const char *name;
    Emitter *emit;    /* writes from the packer's tables */
    Reporter *report; /* or from the verified files */
    bool draws;
} Format;

static void add_copy(Context *context, const OutputFile *file, OutputFiles *out) {
    Buffer copy = {.arena = context->arena};
    buffer_add(&copy, file->content.data, file->content.size);
    LIST_PUSH(context->arena, out,
              (OutputFile){text_format(context->arena, "%s", file->path), buffer_bytes(&copy)});
}

static bool copy_blobs(Context *context, const Evidence *evidence, OutputFiles *out) {
    add_copy(context, &evidence->tiles, out);
    add_copy(context, &evidence->palette, out);
    add_copy(context, &evidence->oam, out);
    return true;
}

static bool copy_index(Context *context, const Evidence *evidence, OutputFiles *out) {
    add_copy(context, &evidence->index, out);
    return true;
}

static bool cut_for_butano(Context *context, const Packed *packed, OutputFiles *out) {
    if (!engine_check_target(context, packed->sheet, "butano", false)) {
        return false;
    }
    Arena *scratch = arena_child(context->arena);
    bool ok = emit_butano(context, packed, pack_fixed_cuts(scratch, packed), out);
    arena_free(scratch);
    return ok;
}

static const Format all_formats[] = {
    {"c", .emit = emit_c},
    {"asm", .emit = emit_asm},
    {"gbdk", .emit = emit_gbdk},
    {"rgbds", .emit = emit_rgbds},
    {"butano", .emit = cut_for_butano},
    {"bin", .report = copy_blobs},
    {"json", .report = copy_index},
    {"preview", .report = report_preview, .draws = true},
    {"html", .report = report_html, .draws = true},
    {"apng", .report = report_apng, .draws = true},
    {"indexed", .report = report_indexed, .draws = true},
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

static bool write_format(Context *context, Formats formats, int number, const Packed *packed,
                         const Evidence *evidence, OutputFiles *out) {
    const Format *format = &all_formats[number];
    if (!(formats.chosen >> number & 1)) {
        return true;
    }
    progress_report(context, format->draws ? "drawing" : "writing tables", 0, 1);
    Reporter *report =
        format->report == report_html && formats.live_html ? report_live_html : format->report;
    return report ? report(context, evidence, out) : format->emit(context, packed, out);
}

bool formats_write(Context *context, Formats formats, const Packed *packed,
                   const Evidence *evidence, OutputFiles *out) {
    OutputFiles written[FORMAT_COUNT] = {0};
    /* Drawing takes much memory and gives it back, so it comes before the text that stays. */
    for (int draws = 1; draws >= 0; draws--) {
        for (int i = 0; i < FORMAT_COUNT; i++) {
            if (all_formats[i].draws == draws &&
                !write_format(context, formats, i, packed, evidence, &written[i])) {
                return false;
            }
        }
    }
    return merge_files(context, packed->sheet, written, out);
}
