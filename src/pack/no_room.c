#include "pack/no_room.h"

#include <stdlib.h>

#include "layout/slot.h"
#include "model/scenes.h"
#include "pack/unused.h"

enum { SPRITES_LISTED = 5 };

typedef struct {
    int sprite;
    long tiles;
} Usage;

static int compare_usage(const void *left, const void *right) {
    const Usage *a = left;
    const Usage *b = right;
    if (a->tiles != b->tiles) {
        return a->tiles > b->tiles ? -1 : 1;
    }
    return a->sprite - b->sprite;
}

static void note_usage(Diags *diags, const Sheet *sheet, const Cut *cuts, const Usage *usage) {
    long others = 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        const SpriteSpec *spec = &sheet->sprites[usage[i].sprite];
        long tiles = usage[i].tiles;
        int frames = cuts[usage[i].sprite].frame_count;
        if (i >= SPRITES_LISTED) {
            others += tiles;
        } else if (tiles && spec->streamed) {
            diag_add_note(diags, "`%s` takes %ld tile%s for %d streamed instance%s",
                          spec->name.text, tiles, plural(tiles), spec->instances,
                          plural(spec->instances));
        } else if (tiles) {
            diag_add_note(diags, "`%s` takes %ld tile%s for %d resident frame%s", spec->name.text,
                          tiles, plural(tiles), frames, plural(frames));
        }
    }
    if (others) {
        diag_add_note(diags, "the other sprites take %ld tile%s", others, plural(others));
    }
}

/* The best remedy for one sprite, or NULL. */
static const char *remedy_for(Arena *arena, const FitJob *job, const Fit *fit, Usage usage) {
    const Sheet *sheet = fit->sheet;
    const Cut *cut = &fit->cuts[usage.sprite];
    const SpriteSpec *spec = &sheet->sprites[usage.sprite];
    const char *name = spec->name.text;
    if (!spec->streamed) {
        int *offsets = ARENA_NEW(arena, int, cut->piece_count);
        long freed =
            usage.tiles - size_area(plan_slot(arena, sheet, spec, cut, fit->taken, offsets));
        if (freed > 0 && !job->art[usage.sprite].advances) {
            return text_format(arena, "`storage: streamed` on `%s` would free %ld tile%s", name,
                               freed, plural(freed));
        }
    } else if (spec->instances > 1) {
        long freed = usage.tiles / spec->instances;
        return text_format(arena, "each of the `instances` of `%s` takes %ld tile%s", name, freed,
                           plural(freed));
    }
    if (spec->style.bpp > sheet->target->bpp) {
        return text_format(arena, "`bpp: %d` on `%s` would free %ld tile%s", sheet->target->bpp,
                           name, usage.tiles / 2, plural(usage.tiles / 2));
    }
    return NULL;
}

static void note_cutting(Diags *diags, const Sheet *sheet, const Cut *cut, const SpriteSpec *spec) {
    if (spec->dedup == DEDUP_NONE && cut->piece_count > 1) {
        diag_add_note(diags, "without `dedup: none`, `%s` would store repeated OBJs once",
                      spec->name.text);
    }
    /* Without these keys, other cuts have been tried. */
    if (!cut->tight && (spec->cut == CUT_NONE || spec->given[KEY_MAX_OBJS])) {
        diag_add_note(diags, "`cut: tight` on `%s` would leave out its empty tiles",
                      spec->name.text);
    } else if (spec->given[KEY_MAX_OBJS] && spec->max_objs < sheet->target->oam_entries &&
               spec->style.affine == AFFINE_OFF) {
        diag_add_note(diags, "a higher `max_objs` on `%s` may cut it into fewer tiles",
                      spec->name.text);
    }
}

void note_tile_bounds(Diags *diags, const Fit *fit, int scene) {
    const Sheet *sheet = fit->sheet;
    int first = 0;
    int end = 0;
    scene_tile_bounds(sheet, scene, &first, &end);
    if (sheet->after.text && first == sheet->tile_base) {
        diag_add_note(diags, "the tiles below %d belong to %s, which this sheet comes `after`",
                      first, sheet->after.text);
    } else if (sheet->given[KEY_TILE_BASE] && first && first == sheet->tile_base) {
        diag_add_note(diags, "`tile_base` leaves out the tiles below %d", first);
    } else if (first) {
        diag_add_note(
            diags, "in `video_mode: %d` the bitmap takes the tiles below %d",
            first == sheet->tile_base ? sheet->video_mode : sheet->scenes[scene].video_mode, first);
    }
    if (end < sheet->target->tile_count) {
        diag_add_note(diags, "`max_tiles` leaves out the tiles from %d on", end);
    }
    int for_backgrounds = end - first - tile_map_free_tiles(&fit->taken[scene]);
    if (for_backgrounds > 0) {
        diag_add_note(diags, "the backgrounds take %d of the tiles that OBJs could use",
                      for_backgrounds);
    }
}

static void add_headline(Diags *diags, const Sheet *sheet, long needed, int room) {
    Place place = sheet->at[KEY_MAX_TILES];
    if (needed > room) {
        diag_add_error(diags, place, "the sheet needs %ld tile%s of VRAM, but has room for %d",
                       needed, plural(needed), room);
    } else if (sheet->mapping == MAPPING_2D) {
        diag_add_error(diags, sheet->at[KEY_MAPPING],
                       "the sheet needs %ld of %d tiles, but its OBJs do not pack into the 2D grid",
                       needed, room);
        diag_add_note(diags, "`mapping: 1d` leaves no gaps");
    } else {
        diag_add_error(diags, place, "the sheet needs %ld of %d tiles, but they cannot all be used",
                       needed, room);
        if (sheet->tile_base % sheet->target->tile_alignment) {
            diag_add_note(diags, "a tall OBJ must start at an even tile");
        }
        if (sheet->target->tiles_per_vram_bank < sheet->target->tile_count) {
            diag_add_note(diags, "a streamed slot must lie within one VRAM bank of %d tiles",
                          sheet->target->tiles_per_vram_bank);
        }
    }
}

void note_unused_frames(Context *context, const FitJob *job, const Fit *fit, int sprite) {
    const SpriteSpec *spec = &fit->sheet->sprites[sprite];
    Unused unused = unused_frames(context->arena, fit->sheet->target, spec, &job->art[sprite],
                                  &fit->cuts[sprite]);
    if (unused.tiles && !spec->streamed) {
        diag_add_note(
            context->diags,
            "`select: used` on `%s` would free %ld tile%s, of %d frame%s that no animation plays",
            spec->name.text, unused.tiles, plural(unused.tiles), unused.frames,
            plural(unused.frames));
    }
}

void refuse_sheet(Context *context, const FitJob *job, const Fit *fit) {
    const Sheet *sheet = fit->sheet;
    const Cut *cuts = fit->cuts;
    Arena *scratch = arena_child(context->arena);
    Usage *usage = ARENA_NEW(scratch, Usage, sheet->sprite_count);
    for (int i = 0; i < sheet->sprite_count; i++) {
        usage[i] = (Usage){i, fit->demand.sprite_tiles[i]};
    }
    qsort(usage, (size_t)sheet->sprite_count, sizeof(Usage), compare_usage);

    add_headline(context->diags, sheet, fit->demand.scene_tiles[0],
                 tile_map_free_tiles(fit->taken));
    note_tile_bounds(context->diags, fit, 0);
    note_usage(context->diags, sheet, cuts, usage);
    for (int i = 0; i < min_int(sheet->sprite_count, SPRITES_LISTED) && usage[i].tiles; i++) {
        note_unused_frames(context, job, fit, usage[i].sprite);
        const char *remedy = remedy_for(scratch, job, fit, usage[i]);
        if (remedy) {
            diag_add_note(context->diags, "%s", remedy);
        }
    }
    note_cutting(context->diags, sheet, &cuts[usage[0].sprite], &sheet->sprites[usage[0].sprite]);
    arena_free(scratch);
}
