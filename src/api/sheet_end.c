#include "api/sheet_end.h"

SheetEnd sheet_end_of(const Sheet *sheet, const Layout *layout, const Colored *colored,
                      const PackedBackgrounds *backgrounds) {
    SheetEnd end = {.tile = layout->tile_end, .bank = colored->bank_end};
    int size = sheet->target->tiles_per_vram_bank;
    for (int bank = 0; bank < MAX_VRAM_BANKS; bank++) {
        int fewest = backgrounds->count ? size : 0;
        for (int scene = 0; backgrounds->count && scene < backgrounds->display_count; scene++) {
            int taken = backgrounds->displays[scene].obj_tiles_taken[bank];
            fewest = min_int(fewest, taken);
            end.background_tiles[bank] = max_int(end.background_tiles[bank], taken);
        }
        int last = min_int(layout->tile_end, (bank + 1) * size - fewest);
        end.objs_end[bank] = last > max_int(sheet->tile_base, bank * size) ? last : 0;
    }
    return end;
}

static bool refuse_backgrounds(Context *context, const Sheet *sheet, int overlap) {
    diag_error(context->diags, sheet->after.at,
               "the backgrounds would overwrite %d tile%s of the sprites that %s loads", overlap,
               plural(overlap), sheet->after.text);
    return diag_note(context->diags,
                     "save that many with `merge_tiles`, or make the two one sheet");
}

static bool refuse_sprites(Context *context, const Sheet *sheet, int first_taken) {
    diag_error(context->diags, sheet->after.at,
               "the sprites would overwrite the backgrounds that %s loads, from tile %d on",
               sheet->after.text, first_taken);
    return diag_note(context->diags,
                     "make the two one sheet, so that the sprites are fitted around them");
}

bool sheet_end_join(Context *context, const Sheet *sheet, const SheetEnd *earlier, SheetEnd *end) {
    for (int bank = 0; bank < MAX_VRAM_BANKS; bank++) {
        if (!sheet->background_count) {
            end->background_tiles[bank] = earlier->background_tiles[bank];
        }
        int first_taken =
            (bank + 1) * sheet->target->tiles_per_vram_bank - end->background_tiles[bank];
        if (sheet->background_count && earlier->objs_end[bank] > first_taken) {
            return refuse_backgrounds(context, sheet, earlier->objs_end[bank] - first_taken);
        }
        if (!sheet->background_count && end->objs_end[bank] > first_taken) {
            return refuse_sprites(context, sheet, first_taken);
        }
        end->objs_end[bank] = max_int(end->objs_end[bank], earlier->objs_end[bank]);
    }
    return true;
}
