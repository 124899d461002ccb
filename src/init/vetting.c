#include "init/vetting.h"

#include "art/background.h"
#include "init/trial.h"
#include "pack/pack.h"

static void leave_out(Arena *arena, SheetDraft *sheet, const char *file, const Diags *diags) {
    for (int i = 0; i < diags->list.count; i++) {
        if (diags->list.items[i].severity == SEVERITY_ERROR) {
            ADD_DOUBT(arena, sheet, "%s is left out, as %s", file, diags->list.items[i].message);
            return;
        }
    }
}

/* The art lives as long as `loading` does. */
static bool fit_background(Context *context, BackgroundDraft *background, BackgroundArt *art,
                           Trial *loading, Trial *packing) {
    enum { MOST_TILES = 1000 }; /* of the 1024 that a map can name, which leaves room for the map */
    SheetDraft alone = {.backgrounds = {background, 1, 1}};
    if (!trial_start(loading, context, &alone) ||
        !art_load_backgrounds(&loading->context, &loading->sheet, art)) {
        return false;
    }
    Arrangement found;
    if (background->tile_count < 2 * MOST_TILES && trial_start(packing, context, &alone) &&
        pack_arrange(&packing->context, &packing->sheet, NULL, art, &found)) {
        return true;
    }
    /* Merging takes seconds and always ends at that many, so the trials take a picture's top. */
    if (!art->level) {
        Size *size = &art->picture.size;
        size->height = min_int(
            size->height, TILE_SIDE * max_int(MOST_TILES / divide_up(size->width, TILE_SIDE), 1));
    }
    background->merge_tiles = (Setting){text_format(context->arena, "%d", MOST_TILES), NULL};
    ADD_DOUBT(context->arena, background,
              "it has more tiles than the console holds, so the most alike are merged");
    return trial_start(packing, context, &alone) &&
           pack_arrange(&packing->context, &packing->sheet, NULL, art, &found);
}

bool vet_backgrounds(Context *context, SheetDraft *sheet, BackgroundArt *art) {
    int kept = 0;
    for (int i = 0; i < sheet->backgrounds.count; i++) {
        BackgroundDraft background = sheet->backgrounds.items[i];
        Trial loading = {0}, packing = {0};
        const Trial *failed = fit_background(context, &background, &art[kept], &loading, &packing)
                                  ? NULL
                              : loading.diags.errors ? &loading
                                                     : &packing;
        if (!failed) {
            sheet->backgrounds.items[kept++] = background;
        } else if (sheet->may_leave_out) {
            leave_out(context->arena, sheet, background.file, &failed->diags);
            trial_end(&loading);
        } else {
            return trial_pass_errors_on(failed, context->diags);
        }
        trial_end(&packing);
    }
    sheet->backgrounds.count = kept;
    return true;
}
