#include "init/trial.h"

#include <string.h>

#include "init/print.h"
#include "pack/pack.h"
#include "sheet/sheet.h"

static const char TRIAL_PATH[] = "sheet.yaml";

void trial_end(Trial *trial) {
    if (trial->context.arena) {
        arena_free(trial->context.arena);
    }
    trial->context.arena = NULL;
}

bool trial_start(Trial *trial, const Context *outer, const SheetDraft *draft) {
    trial_end(trial);
    trial->context = *outer;
    trial->context.arena = arena_child(outer->arena);
    trial->context.diags = &trial->diags;
    trial->diags = (Diags){.arena = trial->context.arena};
    Buffer text = {.arena = trial->context.arena};
    draft_print(draft, &text);
    return sheet_parse(&trial->context, TRIAL_PATH, buffer_bytes(&text), &trial->sheet);
}

/* Warnings can wait for `pack`, and places in a sheet that nobody has seen would only confuse. So
 * would advice to run this very command. */
bool trial_pass_errors_on(const Trial *trial, Diags *to) {
    for (int i = 0; i < trial->diags.list.count; i++) {
        const Diag *diag = &trial->diags.list.items[i];
        if (diag->severity != SEVERITY_ERROR) {
            continue;
        }
        bool in_draft = diag->place.file && text_equal(diag->place.file, TRIAL_PATH);
        diag_add_error(to, in_draft ? place_in_file(NULL) : diag->place, "%s", diag->message);
        for (int j = 0; j < diag->notes.count; j++) {
            bool is_circular = strstr(diag->notes.items[j], "gbaspr init");
            diag_add_note(to, "%s",
                          is_circular ? "crop the art, or split it into several files"
                                      : diag->notes.items[j]);
        }
    }
    return false;
}

SpriteCost trial_measure(const Context *outer, const SpriteDraft *sprite, const Art *art,
                         int most_frames) {
    SpriteDraft alone = *sprite;
    draft_set(&alone, SETTING_STORAGE, "streamed", NULL);
    Art sample = *art;
    sample.frames.count = min_int(art->frames.count, most_frames);
    Trial trial = {0};
    Arrangement found;
    SpriteCost cost = {.fits =
                           trial_start(&trial, outer, &(SheetDraft){.sprites = {&alone, 1, 1}}) &&
                           pack_arrange(&trial.context, &trial.sheet, &sample, NULL, &found)};
    if (cost.fits) {
        cost.is_exact = !found.colored->reduced->lossy;
        cost.slot_tiles = found.layout->tile_end;
        cost.banks = found.colored->bank_end;
        for (int i = 0; i < found.cuts->chunk_count; i++) {
            cost.all_tiles += target_obj_tiles(trial.sheet.target, found.cuts->chunks[i].size,
                                               trial.sheet.sprites->style.bpp);
        }
        for (int i = 0; i < found.cuts->frame_count; i++) {
            cost.objs = max_int(cost.objs, found.cuts->frames[i].count);
        }
    }
    trial_end(&trial);
    return cost;
}
