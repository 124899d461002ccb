#include "pack/backgrounds/job.h"

static void add_once(Arena *arena, Ints *numbers, int number) {
    if (!numbers->count || numbers->items[numbers->count - 1] != number) {
        LIST_PUSH(arena, numbers, number);
    }
}

BackgroundJob background_job_start(Arena *arena, const Sheet *sheet, const BackgroundArt *arts,
                                   PackedBackground *items) {
    int count = sheet->background_count;
    BackgroundJob job = {sheet, layers_of(sheet->target), arts, items,
                         .scene_count = max_int(sheet->scene_count, 1)};
    job.scenes = ARENA_NEW(arena, Ints, job.scene_count);
    job.scenes_of = ARENA_NEW(arena, Ints, count);
    job.tilesets.items = ARENA_NEW(arena, SharedTiles, count);
    job.tileset_of = ARENA_NEW(arena, int, count);
    for (int i = 0; i < count; i++) {
        const BackgroundSpec *spec = &sheet->backgrounds[i];
        if (spec->tileset_owner == i) {
            job.tileset_of[i] = job.tilesets.count;
            job.tilesets.items[job.tilesets.count++] =
                (SharedTiles){spec, .clear_pattern = NO_PATTERN};
        }
        job.tileset_of[i] = job.tileset_of[spec->tileset_owner];
        LIST_PUSH(arena, &job.tilesets.items[job.tileset_of[i]].members, i);
        items[i] = (PackedBackground){spec, .art = &arts[i]};
    }
    for (int scene = 0; scene < job.scene_count; scene++) {
        job.scenes[scene] = sheet_backgrounds_in(arena, sheet, scene);
        for (int i = 0; i < job.scenes[scene].count; i++) {
            int background = job.scenes[scene].items[i];
            add_once(arena, &job.scenes_of[background], scene);
            add_once(arena, &job.tilesets.items[job.tileset_of[background]].scenes, scene);
        }
    }
    return job;
}

int job_list_tilesets(const BackgroundJob *job, int scene, SharedTiles **out) {
    int count = 0;
    for (int i = 0; i < job->scenes[scene].count; i++) {
        SharedTiles *tileset = &job->tilesets.items[job->tileset_of[job->scenes[scene].items[i]]];
        int at = 0;
        while (at < count && out[at] != tileset) {
            at++;
        }
        out[at] = tileset;
        count += at == count;
    }
    return count;
}

const char *job_describe_scene(Arena *arena, const BackgroundJob *job, int scene) {
    return job->sheet->scene_count
               ? text_format(arena, "scene `%s`", job->sheet->scenes[scene].name.text)
               : "the sheet";
}

const char *tileset_describe(Arena *arena, const SharedTiles *tileset) {
    return tileset->members.count > 1
               ? text_format(arena, "tileset `%s`", tileset->spec->tileset.text)
               : text_format(arena, "background `%s`", tileset->spec->common.name.text);
}

const PatternMap *job_pattern_map(const BackgroundJob *job, int background) {
    const SharedTiles *tileset = &job->tilesets.items[job->tileset_of[background]];
    int member = 0;
    while (tileset->members.items[member] != background) {
        member++;
    }
    return &tileset->patterns.pictures.items[member];
}

int job_nameable_tiles(const BackgroundJob *job, const SharedTiles *tileset) {
    return tileset->spec->kind == BACKGROUND_AFFINE ? AFFINE_TILES : job->layers->tile_count;
}

int job_map_bytes(const BackgroundJob *job, int background) {
    const PackedBackground *item = &job->items[background];
    return round_up(size_area(item->screen) * item->entry_bytes, SCREEN_BLOCK_BYTES);
}
