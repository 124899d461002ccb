/* Frames can share OBJs at any offset, so no count of pixels bounds the tiles. But all the frames
 * take no fewer than their first few, so those are cut on trial, with every OBJ that they may have.
 * The margin covers what the search might do better on another day. */
#include "pack/oversize.h"

#include "cut/cut.h"

enum {
    MARGIN = 2,
    FIRST_TRIAL = 3, /* its frames' area, in VRAMs */
    GROWTH = 4,
    SMALLEST_SHARE = 8, /* a trial has at most one frame in so many */
};

static int tiles_of_first(Context *context, const Sheet *sheet, const Colored *colored, int sprite,
                          int frame_count) {
    SpriteSpec spec = sheet->sprites[sprite];
    spec.cut = CUT_TIGHT;
    spec.max_objs = spec.given[KEY_MAX_OBJS] ? spec.max_objs : sheet->target->oam_entries;
    Reduced reduced = colored->reduced[sprite];
    reduced.frame_count = frame_count;
    Context trial = *context;
    trial.arena = arena_child(context->arena);
    trial.diags = &(Diags){.arena = trial.arena};
    Cut cut;
    bool ok = cut_sprite(&trial, sheet, &spec, &reduced, &colored->banks[sprite], &cut);
    int tiles = 0;
    for (int i = 0; ok && i < cut.chunk_count; i++) {
        tiles += target_obj_tiles(sheet->target, cut.chunks[i].size, spec.style.bpp);
    }
    arena_free(trial.arena);
    return tiles;
}

static bool check_sprite(Context *context, const Sheet *sheet, const Colored *colored, int sprite) {
    const SpriteSpec *spec = &sheet->sprites[sprite];
    const Reduced *reduced = &colored->reduced[sprite];
    int vram = sheet->target->tile_count;
    Size padded = {round_up(reduced->size.width, TILE_SIDE),
                   round_up(reduced->size.height, TILE_SIDE)};
    int frame_tiles = target_obj_tiles(sheet->target, padded, spec->style.bpp);
    for (int count = divide_up(FIRST_TRIAL * vram, frame_tiles);
         count * SMALLEST_SHARE <= reduced->frame_count; count *= GROWTH) {
        int tiles = tiles_of_first(context, sheet, colored, sprite, count);
        if (tiles > MARGIN * vram) {
            diag_add_error(context->diags, spec->name.at,
                           "sprite `%s` cannot be resident: the first %d of its %d frames take %d "
                           "tiles of VRAM, and `%s` has %d",
                           spec->name.text, count, reduced->frame_count, tiles, sheet->target->name,
                           vram);
            return diag_note(context->diags,
                             "with `storage: streamed`, one frame at a time is in VRAM");
        }
    }
    return true;
}

bool oversize_check(Context *context, const Sheet *sheet, const Colored *colored) {
    bool ok = true;
    for (int i = 0; i < sheet->sprite_count; i++) {
        const SpriteSpec *spec = &sheet->sprites[i];
        /* Whole frames are cut in no time. */
        if (!spec->streamed && !spec->storage_is_chosen && spec->cut != CUT_NONE) {
            ok = check_sprite(context, sheet, colored, i) && ok;
        }
    }
    return ok;
}
