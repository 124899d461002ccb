/* Frames can share OBJs at any offset, so no count of pixels bounds the tiles. But all the frames
 * take no fewer than their first few, so those are cut on trial, in one bank and with every OBJ
 * that they may have. The margin covers what the search might do better on another day. */
#include "pack/oversize.h"

#include "color/color.h"
#include "cut/cut.h"

enum {
    MARGIN = 2,
    FIRST_TRIAL = 3, /* its frames' area, in VRAMs */
    GROWTH = 4,
    SMALLEST_SHARE = 8, /* a trial has at most one frame in so many */
};

/* The sprite with the keys under which it takes the fewest tiles, at its depth. */
static SpriteSpec at_its_smallest(const Target *target, SpriteSpec spec) {
    spec.palette.kind = PALETTE_PACK;
    spec.quantize = QUANTIZE_SPRITE;
    spec.dither = DITHER_NONE;
    spec.banks = 1;
    spec.pins.count = spec.shades.count = spec.variants.count = 0;
    spec.cut = CUT_TIGHT;
    spec.max_objs = spec.given[KEY_MAX_OBJS] ? spec.max_objs : target->oam_entries;
    return spec;
}

/* 0 if they cannot be cut, which the real cut will explain. */
static int tiles_of_first(Context *context, const Sheet *sheet, const Art *art, int sprite,
                          int frame_count) {
    SpriteSpec spec = at_its_smallest(sheet->target, sheet->sprites[sprite]);
    Sheet alone = *sheet;
    alone.sprites = &spec;
    alone.sprite_count = 1;
    alone.scene_count = 0;
    Art first = art[sprite];
    first.frames.count = frame_count;
    Context trial = *context;
    trial.arena = arena_child(context->arena);
    trial.diags = &(Diags){.arena = trial.arena};
    Colored colored;
    Cut cut;
    bool ok = color_sheet(&trial, &alone, &first, &colored) &&
              cut_sprite(&trial, &alone, &spec, colored.reduced, colored.banks, &cut);
    int tiles = 0;
    for (int i = 0; ok && i < cut.chunk_count; i++) {
        tiles += target_obj_tiles(sheet->target, cut.chunks[i].size, spec.style.bpp);
    }
    arena_free(trial.arena);
    return tiles;
}

static bool check_sprite(Context *context, const Sheet *sheet, const Art *art, int sprite) {
    const SpriteSpec *spec = &sheet->sprites[sprite];
    const Frames *frames = &art[sprite].frames;
    int vram = sheet->target->tile_count;
    Size padded = {round_up(frames->size.width, TILE_SIDE),
                   round_up(frames->size.height, TILE_SIDE)};
    int frame_tiles = target_obj_tiles(sheet->target, padded, spec->style.bpp);
    for (int count = divide_up(FIRST_TRIAL * vram, frame_tiles);
         count * SMALLEST_SHARE <= frames->count; count *= GROWTH) {
        int tiles = tiles_of_first(context, sheet, art, sprite, count);
        if (tiles > MARGIN * vram) {
            diag_add_error(
                context->diags, spec->name.at,
                "sprite `%s` cannot be resident: the first %d of its %d frames take at least %d "
                "tiles of VRAM, and `%s` has %d",
                spec->name.text, count, frames->count, tiles, sheet->target->name, vram);
            return diag_note(context->diags,
                             "with `storage: streamed`, one frame at a time is in VRAM");
        }
    }
    return true;
}

bool oversize_check(Context *context, const Sheet *sheet, const Art *art) {
    bool ok = true;
    for (int i = 0; i < sheet->sprite_count; i++) {
        const SpriteSpec *spec = &sheet->sprites[i];
        /* Whole frames are cut in no time. */
        if (!spec->streamed && !spec->storage_is_chosen &&
            !cut_keeps_frames_whole(sheet->target, spec, art[i].frames.size)) {
            ok = check_sprite(context, sheet, art, i) && ok;
        }
    }
    return ok;
}
