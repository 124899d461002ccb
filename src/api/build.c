#include "api/build.h"

#include "api/background_summary.h"
#include "api/item_summary.h"
#include "api/stored.h"
#include "api/summary.h"
#include "emit/engine.h"
#include "pack/items.h"
#include "pack/pack.h"

/* The colour stage may have run for other formats already, and its warnings stand once. */
static bool pack_for_butano(Context *context, const Loaded *loaded, Items *out) {
    Diags diags = {.arena = context->arena};
    Context own = *context;
    own.diags = &diags;
    bool ok = engine_check_target(&own, &loaded->sheet, "butano", false) &&
              pack_items(&own, &loaded->sheet, loaded->art, loaded->background_art, out);
    for (int i = 0, earlier = context->diags->list.count; i < diags.list.count; i++) {
        Diag *diag = &diags.list.items[i];
        int same = 0;
        while (same < earlier &&
               !text_equal(context->diags->list.items[same].message, diag->message)) {
            same++;
        }
        if (same == earlier) {
            bool is_error = diag->severity == SEVERITY_ERROR;
            diags_append(context->diags, &(Diags){.list = {diag, 1, 1}, is_error, !is_error});
        }
    }
    return ok;
}

static const char *summarize(Arena *arena, const Loaded *loaded, const Packed *packed,
                             const Items *items) {
    Buffer out = {.arena = arena};
    if (packed) {
        buffer_add_text(&out, summary_of(arena, packed));
    } else {
        buffer_add_text(&out, summary_of_verification(arena, &loaded->sheet, loaded->art));
    }
    if (items && !packed) {
        item_summary_add_table(&out, items);
    }
    summary_add_idle_keys(&out, &loaded->sheet);
    if (items) {
        item_summary_add_remarks(&out, items);
    } else {
        item_summary_add_idle_key(&out, &loaded->sheet);
    }
    return buffer_text(&out);
}

/* Butano's items take no fixed place, so they leave a later sheet all that this one was given. */
static SheetEnd end_of(const Sheet *sheet, const Packed *packed) {
    return packed ? sheet_end_of(sheet, packed->layout, packed->colored, &packed->backgrounds)
                  : (SheetEnd){.tile = sheet->tile_base, .bank = sheet->palette_base};
}

static Evidence evidence_of(const Loaded *loaded, const Packed *packed) {
    return packed ? (Evidence){packed->sheet, loaded->art, packed->colored->reduced,
                               .backgrounds = packed->backgrounds.items}
                  : (Evidence){&loaded->sheet, .art = loaded->art};
}

Status build_sheet(Context *context, const Loaded *loaded, Formats formats, SheetEnd *end,
                   Build *out) {
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Packed *packed = formats_need(formats, false) ? ARENA_NEW(scratch.arena, Packed, 1) : NULL;
    Items *items = formats_need(formats, true) ? ARENA_NEW(scratch.arena, Items, 1) : NULL;
    Status status = STATUS_FAILED;
    if ((!packed ||
         pack_sheet(&scratch, &loaded->sheet, loaded->art, loaded->background_art, packed)) &&
        (!items || pack_for_butano(&scratch, loaded, items))) {
        *end = end_of(&loaded->sheet, packed);
        Evidence evidence = evidence_of(loaded, packed);
        status = formats_write(context, formats, packed, items, &evidence, &out->outputs);
    }
    if (status == STATUS_OK) {
        out->name = text_format(context->arena, "%s", loaded->sheet.name);
        out->summary = summarize(context->arena, loaded, packed, items);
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
    Evidence evidence = evidence_of(loaded, NULL);
    evidence.folder = folder;
    Stored stored = stored_find(context->arena, &evidence);
    Packed *packed = stored.needs_packed ? ARENA_NEW(context->arena, Packed, 1) : NULL;
    Items *items = stored.needs_items ? ARENA_NEW(context->arena, Items, 1) : NULL;
    if ((packed &&
         !pack_sheet(&quiet, &loaded->sheet, loaded->art, loaded->background_art, packed)) ||
        (items &&
         !pack_items(&quiet, &loaded->sheet, loaded->art, loaded->background_art, items))) {
        diags_append(context->diags, quiet.diags);
        return STATUS_FAILED;
    }
    *end = end_of(&loaded->sheet, packed);
    evidence = evidence_of(loaded, packed);
    evidence.folder = folder;
    Status status = stored_verify(context, &stored, packed, items, &evidence);
    if (status == STATUS_OK) {
        out->summary = summary_of_verification(context->arena, &loaded->sheet, loaded->art);
    }
    return status;
}
