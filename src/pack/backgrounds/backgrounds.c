#include "pack/backgrounds/backgrounds.h"

#include "pack/backgrounds/budget.h"
#include "pack/backgrounds/colors.h"
#include "pack/backgrounds/display.h"
#include "pack/backgrounds/gather.h"
#include "pack/backgrounds/map.h"
#include "pack/backgrounds/misfits.h"
#include "pack/backgrounds/places.h"
#include "pack/backgrounds/reduced.h"
#include "pack/backgrounds/store.h"
#include "tiles/slots.h"

static bool has_banks(const SharedTiles *tileset) {
    return tileset_bpp(tileset) <= 8;
}

static bool keeps_indices(const SharedTiles *tileset) {
    return tileset->spec->common.palette.kind == PALETTE_KEEP;
}

static bool try_exactly(Context *task, int index, void *data) {
    const BackgroundJob *job = data;
    SharedTiles *tileset = &job->tilesets.items[index];
    if (!has_banks(tileset)) {
        return true;
    }
    gather_patterns(task->arena, job, tileset);
    if (!colors_start_rules(task, job, tileset)) {
        return false;
    }
    if (keeps_indices(tileset)) {
        tileset->fit = (ExactFit){.fits = true, .coloring.bank_count = 1};
    } else {
        exact_fit(task->arena, &tileset->patterns, &tileset->rules, &tileset->fit);
    }
    return true;
}

static bool check_tile_count(Context *context, const BackgroundJob *job,
                             const SharedTiles *tileset) {
    const BackgroundSpec *spec = tileset->spec;
    int room = job_nameable_tiles(job, tileset);
    bool own_limit = spec->max_tiles && spec->max_tiles <= room;
    room = own_limit ? spec->max_tiles : room;
    if (tileset->tile_count <= room &&
        (!spec->merge_tiles || tileset->tile_count <= spec->merge_tiles)) {
        return true;
    }
    const char *name = tileset_describe(context->arena, tileset);
    if (tileset->tile_count <= room) {
        diag_error(context->diags, spec->at[BACKGROUND_KEY_MERGE_TILES],
                   "%s needs %d tiles, because animated ones are never merged", name,
                   tileset->tile_count);
        return diag_note(context->diags, "raise `merge_tiles` to that, or animate fewer tiles");
    }
    diag_error(context->diags,
               own_limit ? spec->at[BACKGROUND_KEY_MAX_TILES] : spec->common.at[KEY_IMAGE],
               "%s needs %d tiles, but %s %d", name, tileset->tile_count,
               own_limit                         ? "`max_tiles` is"
               : spec->kind == BACKGROUND_AFFINE ? "an affine map can name"
                                                 : "a map can name",
               room);
    if (spec->common.dedup != DEDUP_FLIPS) {
        diag_note(context->diags, "without `dedup`, repeated and mirrored tiles are stored once");
    }
    if (!job->layers->shares_obj_tiles) {
        int map_bytes = job_map_bytes(job, tileset->members.items[0]);
        room = min_int(room, (BACKGROUND_VRAM_BYTES - map_bytes) / tileset_tile_bytes(tileset));
    }
    if (tiling_fewest_tiles(&tileset->patterns) > room) {
        return diag_note(context->diags,
                         "animated tiles are never merged: animate fewer, or write "
                         "`animate: false` and `merge_tiles: %d`",
                         room);
    }
    return diag_note(context->diags, "`merge_tiles: %d` merges the most alike ones", room);
}

static bool make_tiles(Context *task, int index, void *data) {
    const BackgroundJob *job = data;
    SharedTiles *tileset = &job->tilesets.items[index];
    if (!has_banks(tileset)) {
        return true;
    }
    if (tileset->bank_count < tileset->allowed_banks) {
        bool still_fits =
            tileset->fit.fits && tileset->bank_count >= colors_count_exact_banks(job, tileset);
        colors_allow_banks(job, tileset, tileset->bank_count);
        if (!still_fits) {
            exact_fit(task->arena, &tileset->patterns, &tileset->rules, &tileset->fit);
        }
    }
    if (!tileset->fit.fits && !misfits_report(task, job, tileset)) {
        return false;
    }
    if (!keeps_indices(tileset)) {
        tiling_make(task->arena, &tileset->patterns, &tileset->rules, &tileset->fit,
                    &tileset->tiling);
    } else if (!colors_keep_indices(task, job, tileset)) {
        return false;
    }
    TileRules hardware_banks = {.bank_size = job->sheet->target->bank_size};
    tileset->bank_count = max_int(slots_count_banks(&hardware_banks, &tileset->tiling.palette),
                                  tileset->tiling.bank_count);
    if (tileset->spec->kind == BACKGROUND_BITMAP) {
        return true;
    }
    tileset->tile_count = tiling_count_tiles(&tileset->patterns, &tileset->tiling);
    return check_tile_count(task, job, tileset);
}

/* The results go to `results`, and everything else to the context's arena. */
static bool pack_all(Context *context, Arena *results, BackgroundJob *job, PackedBackgrounds *out) {
    int count = job->sheet->background_count;
    bool ok = true;
    for (int i = 0; i < count; i++) {
        ok = map_measure(context, job, i) && ok;
    }
    if (!ok ||
        !parallel_for(context, "fitting backgrounds", job->tilesets.count, try_exactly, job) ||
        !budget_banks(context, job) ||
        !parallel_for(context, "making tiles", job->tilesets.count, make_tiles, job) ||
        !places_assign(context, job)) {
        return false;
    }
    Buffer blob = {.arena = results};
    for (int i = 0; ok && i < count; i++) {
        ok = store_background(context, job, i, &blob);
        reduced_describe(results, job, i);
    }
    for (int i = 0; i < job->tilesets.count; i++) {
        misfits_mark(results, job, &job->tilesets.items[i]);
    }
    int display_count = job->is_unplaced ? 0 : job->scene_count;
    Display *displays = ARENA_NEW(results, Display, display_count);
    for (int scene = 0; ok && scene < display_count; scene++) {
        ok = display_arrange(context, job, scene, &displays[scene]);
    }
    *out = (PackedBackgrounds){job->items, count, displays, display_count, buffer_bytes(&blob)};
    return ok;
}

static bool pack(Context *context, const Sheet *sheet, const BackgroundArt *arts, bool is_unplaced,
                 PackedBackgrounds *out) {
    *out = (PackedBackgrounds){0};
    if (!sheet->background_count) {
        return true;
    }
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    BackgroundJob job =
        background_job_start(scratch.arena, sheet, arts,
                             ARENA_NEW(context->arena, PackedBackground, sheet->background_count));
    job.is_unplaced = is_unplaced;
    bool ok = pack_all(&scratch, context->arena, &job, out);
    arena_free(scratch.arena);
    return ok;
}

bool backgrounds_pack(Context *context, const Sheet *sheet, const BackgroundArt *arts,
                      PackedBackgrounds *out) {
    return pack(context, sheet, arts, false, out);
}

bool backgrounds_pack_unplaced(Context *context, const Sheet *sheet, const BackgroundArt *arts,
                               PackedBackgrounds *out) {
    return pack(context, sheet, arts, true, out);
}
