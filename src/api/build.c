#include "api/build.h"

#include "api/summary.h"
#include "pack/pack.h"
#include "verify/verify.h"

Status build_sheet(Context *context, const Loaded *loaded, Formats formats, SheetEnd *end,
                   Build *out) {
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Packed packed;
    Status status = STATUS_FAILED;
    if (pack_sheet(&scratch, &loaded->sheet, loaded->art, &packed)) {
        *end = (SheetEnd){packed.layout->tile_end, packed.colored->bank_end};
        Evidence evidence = {packed.sheet, loaded->art, .reduced = packed.colored->reduced};
        status = formats_write(context, formats, &packed, &evidence, &out->outputs);
    }
    if (status == STATUS_OK) {
        out->summary = summary_of(context->arena, &packed);
    }
    arena_free(scratch.arena);
    return status;
}

Status verify_folder(Context *context, const Loaded *loaded, const char *folder, SheetEnd *end,
                     Build *out) {
    /* Lossy art is judged against its reduction, and `storage: auto` against what it comes to, so
     * the sheet is packed again; `pack` gave the warnings. */
    Context quiet = *context;
    quiet.diags = &(Diags){.arena = context->arena};
    Packed packed;
    if (!pack_sheet(&quiet, &loaded->sheet, loaded->art, &packed)) {
        diags_append(context->diags, quiet.diags);
        return STATUS_FAILED;
    }
    *end = (SheetEnd){packed.layout->tile_end, packed.colored->bank_end};
    Evidence evidence = {packed.sheet, loaded->art, packed.colored->reduced, .folder = folder};
    Verdict verdict = verify_output(context, &evidence, OUTPUT_BIN, NULL);
    if (verdict == VERDICT_LACKS_FILE) {
        diag_add_note(context->diags,
                      "pack with `bin` and `json` among `--emit`, and give the same `-o`");
        return STATUS_FAILED;
    }
    if (verdict == VERDICT_DIFFERS) {
        diag_add_note(context->diags, "the files are stale or damaged; pack again");
        return STATUS_DIFFERS;
    }
    out->summary = summary_of_verification(context->arena, &loaded->sheet, loaded->art);
    return STATUS_OK;
}
