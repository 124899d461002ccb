#include "verify/compare.h"

#include <string.h>

#include "verify/backgrounds/judge.h"
#include "verify/pictures.h"
#include "verify/room.h"
#include "verify/scenes.h"
#include "verify/tables.h"

/* A task is worth a thread from about this many pixels on. Each frame also counts for its tables.
 */
enum { TASK_PIXELS = 1 << 18, FRAME_OVERHEAD_PIXELS = 64 };

/* A run of one sprite's frames. */
typedef struct {
    int sprite, first, end;
    const char *fault;
} Batch;

typedef struct {
    const Linked *linked;
    LIST(Batch) batches;
    Ints task_starts; /* each task's first batch, and then the count */
} Workload;

static Workload share_out(Arena *arena, const Linked *linked) {
    Workload work = {.linked = linked};
    int room = 0;
    for (int sprite = 0; sprite < linked->sprite_count; sprite++) {
        const Frames *frames = &linked->sprites[sprite].art->frames;
        int cost = frames_area(frames) + FRAME_OVERHEAD_PIXELS;
        for (int first = 0, count; first < frames->count; first += count) {
            if (room <= 0) {
                LIST_PUSH(arena, &work.task_starts, work.batches.count);
                room = TASK_PIXELS;
            }
            count = min_int(frames->count - first, divide_up(room, cost));
            room -= count * cost;
            LIST_PUSH(arena, &work.batches, (Batch){sprite, first, first + count, NULL});
        }
    }
    LIST_PUSH(arena, &work.task_starts, work.batches.count);
    return work;
}

static bool run_task(Context *task, int number, void *data) {
    Workload *work = data;
    Arena *scratch = arena_child(task->arena);
    Painter *painter = painter_new(scratch, work->linked);
    for (int i = work->task_starts.items[number]; i < work->task_starts.items[number + 1]; i++) {
        Batch *batch = &work->batches.items[i];
        const char *fault = check_pictures(painter, &work->linked->sprites[batch->sprite],
                                           batch->first, batch->end);
        batch->fault = fault ? text_copy(task->arena, fault, strlen(fault)) : NULL;
    }
    arena_free(scratch);
    return true;
}

static const char *check_beyond_pictures(Arena *arena, const Linked *linked, TileClaims *claims,
                                         const LinkedSprite *sprite) {
    const char *fault = NULL;
    if (linked->mode.console == RASTER_DMG && !sprite->reduced->lossy) {
        fault = check_shades(arena, sprite);
    }
    fault = fault ? fault : check_tables(arena, linked, sprite);
    fault = fault ? fault : check_banks(arena, linked, sprite);
    return fault ? fault : check_room(claims, sprite);
}

static void check_sprites(Context *context, const Linked *linked) {
    Workload work = share_out(context->arena, linked);
    (void)parallel_for(context, "verifying", work.task_starts.count - 1, run_task, &work);
    TileClaims *claims = claims_new(context->arena, linked);
    int next = 0;
    for (int number = 0; number < linked->sprite_count; number++) {
        const LinkedSprite *sprite = &linked->sprites[number];
        const char *fault = NULL;
        for (; next < work.batches.count && work.batches.items[next].sprite == number; next++) {
            fault = fault ? fault : work.batches.items[next].fault;
        }
        fault = fault ? fault : check_beyond_pictures(context->arena, linked, claims, sprite);
        if (fault) {
            diag_error(context->diags, sprite->spec->name.at, "%s", fault);
            diag_add_note(context->diags, "as read back from %s%s", linked->path,
                          linked->scene ? text_format(context->arena, ", in scene `%s`",
                                                      linked->scene->name.text)
                                        : "");
        }
    }
}

static bool compare_loaded(Context *context, const Linked *linked) {
    int earlier_errors = context->diags->errors;
    if (linked->vram_fault) {
        diag_error(context->diags, place_in_file(linked->path), "%s", linked->vram_fault);
    }
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    check_sprites(&scratch, linked);
    const char *fault = check_tile_end(scratch.arena, linked);
    if (fault && context->diags->errors == earlier_errors) {
        diag_error(context->diags, place_in_file(linked->path), "%s", fault);
    }
    arena_free(scratch.arena);
    return context->diags->errors == earlier_errors;
}

static bool compare_scene(Context *task, int number, void *data) {
    const Linked *linked = data;
    const Linked *scene = &linked->scenes[number];
    if (!compare_loaded(task, scene)) {
        return false;
    }
    const char *fault = check_scene_objs(task->arena, linked, scene);
    fault = fault ? fault : check_survival(task->arena, linked, scene);
    return !fault || diag_error(task->diags, place_in_file(linked->path), "%s", fault);
}

bool compare_with_art(Context *context, const Linked *linked) {
    Linked sheet = *linked;
    bool sprites_pass = linked->scenes ? parallel_for(context, "verifying scenes",
                                                      linked->scene_count, compare_scene, &sheet)
                                       : compare_loaded(context, linked);
    return judge_backgrounds(context, linked, sprites_pass) && sprites_pass;
}
