#include "api/build.h"

#include "api/summary.h"
#include "base/path.h"
#include "color/color.h"
#include "emit/index.h"
#include "pack/pack.h"

static Evidence name_evidence(Arena *arena, const Loaded *loaded, const char *folder) {
    const char *stem = path_join(arena, folder, loaded->sheet.name);
    return (Evidence){.tiles.path = text_format(arena, "%s.tiles.bin", stem),
                      .palette.path = text_format(arena, "%s.pal.bin", stem),
                      .oam.path = text_format(arena, "%s.oam.bin", stem),
                      .index.path = text_format(arena, "%s.gbaspr.json", stem),
                      .sheet = &loaded->sheet,
                      .art = loaded->art};
}

static Status pack_and_write(Context *context, Context *scratch, const Loaded *loaded,
                             Formats formats, Build *out) {
    Packed packed;
    if (!pack_sheet(scratch, &loaded->sheet, loaded->art, &packed)) {
        return STATUS_FAILED;
    }
    Evidence evidence = name_evidence(scratch->arena, loaded, "");
    evidence.tiles.content = packed.tiles;
    evidence.palette.content = packed.palette;
    evidence.oam.content = packed.oam;
    evidence.index.content = emit_index(scratch->arena, &packed);
    evidence.reduced = packed.colored->reduced;
    if (!verify_evidence(scratch, &evidence)) {
        diag_note(context->diags, "this is a fault in gbaspr, not in the art; please report it");
        return STATUS_DIFFERS;
    }
    if (!formats_write(context, formats, &packed, &evidence, &out->outputs)) {
        return STATUS_FAILED;
    }
    out->summary = summary_of(context->arena, &packed);
    return STATUS_OK;
}

void build_sheet(Context *context, const char *path, const Strings *settings, Formats formats,
                 Build *out) {
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Loaded loaded;
    *out = (Build){.status = load_sheet(&scratch, path, settings, &loaded), .summary = ""};
    for (int i = 0; i < loaded.inputs.count; i++) {
        LIST_PUSH(context->arena, &out->inputs,
                  text_format(context->arena, "%s", loaded.inputs.items[i]));
    }
    if (out->status == STATUS_OK) {
        out->status = pack_and_write(context, &scratch, &loaded, formats, out);
    }
    arena_free(scratch.arena);
}

static bool read_evidence(Context *context, Evidence *evidence) {
    OutputFile *files[] = {&evidence->index, &evidence->tiles, &evidence->palette, &evidence->oam};
    for (int i = 0; i < COUNT_OF(files); i++) {
        if (!file_exists(files[i]->path)) {
            diag_error(context->diags, place_in_file(evidence->sheet->path),
                       "there is no %s to verify", files[i]->path);
            return diag_note(context->diags,
                             "pack with `bin` and `json` among `--emit`, and give the same `-o`");
        }
        if (!file_read(context, files[i]->path, place_in_file(NULL), &files[i]->content)) {
            return false;
        }
    }
    return true;
}

void verify_folder(Context *context, const char *path, const Strings *settings, const char *folder,
                   Build *out) {
    /* Lossy art is judged against its reduction, which is made again; `pack` gave the warnings. */
    Context quiet = *context;
    quiet.diags = &(Diags){.arena = context->arena};
    Loaded loaded;
    Colored *colored = ARENA_NEW(context->arena, Colored, 1);
    *out = (Build){.status = load_sheet(&quiet, path, settings, &loaded), .summary = ""};
    if (out->status == STATUS_OK && !color_sheet(&quiet, &loaded.sheet, loaded.art, colored)) {
        out->status = STATUS_FAILED;
    }
    if (out->status != STATUS_OK) {
        diags_append(context->diags, quiet.diags);
        return;
    }
    Evidence evidence = name_evidence(context->arena, &loaded, folder);
    evidence.reduced = colored->reduced;
    if (!read_evidence(context, &evidence)) {
        out->status = STATUS_FAILED;
    } else if (!verify_evidence(context, &evidence)) {
        out->status = STATUS_DIFFERS;
    } else {
        out->summary = summary_of_verification(context->arena, &loaded.sheet, loaded.art);
    }
}
