#include "pack/backgrounds/places.h"

#include "layout/stretches.h"

static bool report_scattered(Context *context, const char *what, const SharedTiles *tileset) {
    diag_error(context->diags, tileset->spec->common.name.at,
               "%s finds no place for its %s that is free in all its scenes",
               tileset_describe(context->arena, tileset), what);
    return diag_note(
        context->diags,
        "a background has one place; list it twice, under two names, and it may have two");
}

static bool place_banks(Context *context, BackgroundJob *job) {
    int count = job->tilesets.count;
    Stretch *stretches = ARENA_NEW(context->arena, Stretch, count);
    for (int i = 0; i < count; i++) {
        const SharedTiles *tileset = &job->tilesets.items[i];
        bool is_absolute = tileset_bpp(tileset) == 8 &&
                           (tileset->rules.closed || tileset->spec->common.pins.count);
        stretches[i] = (Stretch){job->sheet->target->shade_count ? 0 : tileset->bank_count, 1,
                                 .place = is_absolute ? STRETCH_AT_BOTTOM : STRETCH_LOW,
                                 .scenes = &tileset->scenes};
    }
    int stuck = stretches_place(context->arena, stretches, count, job->scene_count, 0,
                                job->layers->bank_count);
    for (int i = 0; i < count; i++) {
        job->tilesets.items[i].first_bank = stretches[i].start;
    }
    if (stuck != ALL_PLACED && stretches[stuck].place == STRETCH_AT_BOTTOM) {
        const SharedTiles *tileset = &job->tilesets.items[stuck];
        diag_error(context->diags, tileset->spec->common.name.at,
                   "%s needs the first banks, and so does another background beside it",
                   tileset_describe(context->arena, tileset));
        return diag_note(context->diags, "at 8 bits a pixel `palette` and `pin` count from colour "
                                         "0; give the two one `tileset`");
    }
    return stuck == ALL_PLACED || report_scattered(context, "banks", &job->tilesets.items[stuck]);
}

/* What a scene's backgrounds take of VRAM, where maps may not count. */
static int scene_bytes(const BackgroundJob *job, int scene) {
    SharedTiles *tilesets[MAX_BACKGROUND_LAYERS];
    int bytes = 0;
    for (int i = job_list_tilesets(job, scene, tilesets) - 1; i >= 0; i--) {
        bytes += tilesets[i]->tile_count * tileset_tile_bytes(tilesets[i]);
    }
    for (int i = 0; i < job->scenes[scene].count && !job->layers->shares_obj_tiles; i++) {
        bytes += job_map_bytes(job, job->scenes[scene].items[i]);
    }
    return bytes;
}

static bool check_scene_fits(Context *context, const BackgroundJob *job, int scene) {
    const Layers *layers = job->layers;
    int room = layers->shares_obj_tiles ? layers->tile_count * job->sheet->target->tile_bytes
                                        : BACKGROUND_VRAM_BYTES;
    int bytes = scene_bytes(job, scene);
    if (bytes <= room) {
        return true;
    }
    SharedTiles *tilesets[MAX_BACKGROUND_LAYERS];
    int count = job_list_tilesets(job, scene, tilesets);
    const SharedTiles *largest = tilesets[0];
    for (int i = 1; i < count; i++) {
        bool larger = tilesets[i]->tile_count * tileset_tile_bytes(tilesets[i]) >
                      largest->tile_count * tileset_tile_bytes(largest);
        largest = larger ? tilesets[i] : largest;
    }
    diag_error(context->diags, largest->spec->common.name.at,
               "the backgrounds of %s take %d bytes of VRAM, but the console has %d",
               job_describe_scene(context->arena, job, scene), bytes, room);
    for (int i = 0; i < count; i++) {
        diag_note(context->diags, "%s has %d tiles of %d bytes",
                  tileset_describe(context->arena, tilesets[i]), tilesets[i]->tile_count,
                  tileset_tile_bytes(tilesets[i]));
    }
    int left = largest->tile_count - divide_up(bytes - room, tileset_tile_bytes(largest));
    if (left >= tiling_fewest_tiles(&largest->patterns)) {
        diag_note(context->diags, "`merge_tiles: %d` on %s would make room", left,
                  tileset_describe(context->arena, largest));
    }
    return count > 1 && diag_note(context->diags,
                                  "backgrounds with one `tileset` store their common tiles once");
}

/* Tiles fill VRAM from the bottom and maps from the top. A layer's tiles need not start its
 * character block: the map's numbers start higher instead. */
static bool place_in_blocks(Context *context, BackgroundJob *job) {
    int tilesets = job->tilesets.count, count = tilesets + job->sheet->background_count;
    Stretch *stretches = ARENA_NEW(context->arena, Stretch, count);
    for (int i = 0; i < tilesets; i++) {
        const SharedTiles *tileset = &job->tilesets.items[i];
        int numbers = job_nameable_tiles(job, tileset);
        stretches[i] = (Stretch){tileset->tile_count * tileset_tile_bytes(tileset),
                                 tileset_tile_bytes(tileset), CHARACTER_BLOCK_BYTES,
                                 numbers * tileset_tile_bytes(tileset), .scenes = &tileset->scenes};
    }
    for (int i = tilesets; i < count; i++) {
        stretches[i] = (Stretch){job_map_bytes(job, i - tilesets), SCREEN_BLOCK_BYTES,
                                 .place = STRETCH_HIGH, .scenes = &job->scenes_of[i - tilesets]};
    }
    int stuck = stretches_place(context->arena, stretches, count, job->scene_count, 0,
                                BACKGROUND_VRAM_BYTES);
    if (stuck != ALL_PLACED) {
        return report_scattered(
            context, stuck < tilesets ? "tiles" : "map",
            &job->tilesets.items[stuck < tilesets ? stuck : job->tileset_of[stuck - tilesets]]);
    }
    for (int i = 0; i < tilesets; i++) {
        SharedTiles *tileset = &job->tilesets.items[i];
        int start = stretches[i].start;
        tileset->runs[0] =
            (TileRun){.count = tileset->tile_count,
                      .first = start % CHARACTER_BLOCK_BYTES / tileset_tile_bytes(tileset),
                      .address = start};
    }
    for (int i = tilesets; i < count; i++) {
        PackedBackground *item = &job->items[i - tilesets];
        item->map_address = stretches[i].size ? stretches[i].start : 0;
        item->screen_block = item->map_address / SCREEN_BLOCK_BYTES;
        item->character_block =
            stretches[job->tileset_of[i - tilesets]].start / CHARACTER_BLOCK_BYTES;
    }
    return true;
}

/* A scene first fills the halves of both VRAM banks that OBJs cannot reach, and then the second
 * bank's other half, which OBJs need last. Animated tiles stay together in the first bank. */
static int count_in_first_bank(const BackgroundJob *job, const SharedTiles *tileset) {
    int total = 1, animated = 0;
    for (int i = 0; i < tileset->scenes.count; i++) {
        total = max_int(total,
                        scene_bytes(job, tileset->scenes.items[i]) / tileset_tile_bytes(tileset));
    }
    for (int i = 0; i < tileset->animated.count; i++) {
        animated += tileset->animated.items[i].tile_count;
    }
    if (job->layers->vram_banks == 1 || total <= SHARED_TILES) {
        return tileset->tile_count;
    }
    int in_first = max_int(SHARED_TILES, total - SIGNED_TILES);
    return max_int((tileset->tile_count * in_first + total / 2) / total, animated);
}

/* If all can do without the tiles that OBJs reach, they start at number 0. Otherwise they hang from
 * the top, and so take the fewest of those. */
static bool place_signed_tiles(Context *context, BackgroundJob *job, int vram_bank) {
    int count = job->tilesets.count;
    Stretch *stretches = ARENA_NEW(context->arena, Stretch, count);
    for (int i = 0; i < count; i++) {
        const SharedTiles *tileset = &job->tilesets.items[i];
        int first = count_in_first_bank(job, tileset);
        stretches[i] = (Stretch){vram_bank ? tileset->tile_count - first : first, 1,
                                 .scenes = &tileset->scenes};
    }
    int stuck = stretches_place(context->arena, stretches, count, job->scene_count, SHARED_TILES,
                                SIGNED_TILES);
    if (stuck != ALL_PLACED) {
        for (int i = 0; i < count; i++) {
            stretches[i].place = STRETCH_HIGH;
        }
        stuck =
            stretches_place(context->arena, stretches, count, job->scene_count, 0, SIGNED_TILES);
    }
    for (int i = 0; i < count; i++) {
        SharedTiles *tileset = &job->tilesets.items[i];
        if (stretches[i].size) {
            tileset->runs[vram_bank] = (TileRun){
                .count = stretches[i].size,
                .first = (stretches[i].start + SHARED_TILES) % SIGNED_TILES,
                .address = SIGNED_TILES_ADDRESS + stretches[i].start * tileset_tile_bytes(tileset)};
        }
    }
    return stuck == ALL_PLACED || report_scattered(context, "tiles", &job->tilesets.items[stuck]);
}

/* A background that is ever a window prefers the second map. */
static bool place_game_boy_maps(Context *context, BackgroundJob *job) {
    int count = job->sheet->background_count;
    Stretch *stretches = ARENA_NEW(context->arena, Stretch, count);
    for (int i = 0; i < count; i++) {
        stretches[i] = (Stretch){1, 1, .scenes = &job->scenes_of[i]};
    }
    for (int scene = 0; scene < job->scene_count; scene++) {
        if (job->scenes[scene].count > 1) {
            stretches[job->scenes[scene].items[0]].place = STRETCH_HIGH;
        }
    }
    int stuck =
        stretches_place(context->arena, stretches, count, job->scene_count, 0, GAME_BOY_MAPS);
    for (int i = 0; i < count; i++) {
        PackedBackground *item = &job->items[i];
        item->screen_block = stretches[i].start;
        item->map_address = GAME_BOY_MAPS_ADDRESS + item->screen_block * size_area(item->screen);
    }
    return stuck == ALL_PLACED ||
           report_scattered(context, "map", &job->tilesets.items[job->tileset_of[stuck]]);
}

bool places_assign(Context *context, BackgroundJob *job) {
    bool ok = true;
    for (int scene = 0; ok && scene < job->scene_count; scene++) {
        ok = check_scene_fits(context, job, scene);
    }
    if (job->is_unplaced) {
        for (int i = 0; i < job->tilesets.count; i++) {
            job->tilesets.items[i].runs[0] = (TileRun){.count = job->tilesets.items[i].tile_count};
        }
        return ok;
    }
    if (!ok || !place_banks(context, job)) {
        return false;
    }
    if (!job->layers->shares_obj_tiles) {
        return place_in_blocks(context, job);
    }
    for (int vram_bank = 0; ok && vram_bank < job->layers->vram_banks; vram_bank++) {
        ok = place_signed_tiles(context, job, vram_bank);
    }
    return ok && place_game_boy_maps(context, job);
}
