#include "api/build.h"

#include "api/summary.h"
#include "color/color.h"
#include "pack/pack.h"
#include "verify/verify.h"

static Status pack_and_write(Context *context, Context *scratch, const Loaded *loaded,
                             Formats formats, Build *out) {
    Packed packed;
    if (!pack_sheet(scratch, &loaded->sheet, loaded->art, &packed)) {
        return STATUS_FAILED;
    }
    Evidence evidence = {&loaded->sheet, loaded->art, .reduced = packed.colored->reduced};
    Status status = formats_write(context, formats, &packed, &evidence, &out->outputs);
    if (status == STATUS_OK) {
        out->summary = summary_of(context->arena, &packed);
    }
    return status;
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
    Evidence evidence = {&loaded.sheet, loaded.art, colored->reduced, .folder = folder};
    Verdict verdict = verify_output(context, &evidence, OUTPUT_BIN, NULL);
    if (verdict == VERDICT_LACKS_FILE) {
        diag_add_note(context->diags,
                      "pack with `bin` and `json` among `--emit`, and give the same `-o`");
        out->status = STATUS_FAILED;
    } else if (verdict == VERDICT_DIFFERS) {
        diag_add_note(context->diags, "the files are stale or damaged; pack again");
        out->status = STATUS_DIFFERS;
    } else {
        out->summary = summary_of_verification(context->arena, &loaded.sheet, loaded.art);
    }
}
