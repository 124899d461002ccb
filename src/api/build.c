#include "api/build.h"

#include "api/stored.h"
#include "api/summary.h"
#include "pack/pack.h"

Status build_sheet(Context *context, const Loaded *loaded, Formats formats, SheetEnd *end,
                   Build *out) {
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Packed packed;
    Status status = STATUS_FAILED;
    if (pack_sheet(&scratch, &loaded->sheet, loaded->art, loaded->background_art, &packed)) {
        *end = (SheetEnd){packed.layout->tile_end, packed.colored->bank_end};
        Evidence evidence = {packed.sheet, loaded->art, packed.colored->reduced,
                             .backgrounds = packed.backgrounds.items};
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
    if (!pack_sheet(&quiet, &loaded->sheet, loaded->art, loaded->background_art, &packed)) {
        diags_append(context->diags, quiet.diags);
        return STATUS_FAILED;
    }
    *end = (SheetEnd){packed.layout->tile_end, packed.colored->bank_end};
    Evidence evidence = {packed.sheet, loaded->art, packed.colored->reduced,
                         .backgrounds = packed.backgrounds.items, .folder = folder};
    Status status = stored_verify(context, &packed, &evidence);
    if (status == STATUS_OK) {
        out->summary = summary_of_verification(context->arena, &loaded->sheet, loaded->art);
    }
    return status;
}
