#include "verify/verify.h"

#include <string.h>

#include "verify/checks.h"

/* A task is worth a thread from about this many pixels on. Each frame also counts for its tables.
 */
enum { TASK_PIXELS = 1 << 18, FRAME_OVERHEAD_PIXELS = 64 };

/* A run of one sprite's frames. */
typedef struct {
    int sprite, first, end;
    const char *fault;
} Batch;

typedef struct {
    const Index *index;
    LIST(Batch) batches;
    Ints task_starts; /* each task's first batch, and then the count */
} Plan;

static Plan plan_tasks(Arena *arena, const Index *index) {
    Plan plan = {.index = index};
    int room = 0;
    for (int sprite = 0; sprite < index->sprite_count; sprite++) {
        const Frames *frames = &index->sprites[sprite].art->frames;
        int cost = frames_area(frames) + FRAME_OVERHEAD_PIXELS;
        for (int first = 0, count; first < frames->count; first += count) {
            if (room <= 0) {
                LIST_PUSH(arena, &plan.task_starts, plan.batches.count);
                room = TASK_PIXELS;
            }
            count = min_int(frames->count - first, divide_up(room, cost));
            room -= count * cost;
            LIST_PUSH(arena, &plan.batches, (Batch){sprite, first, first + count, NULL});
        }
    }
    LIST_PUSH(arena, &plan.task_starts, plan.batches.count);
    return plan;
}

static bool run_task(Context *task, int number, void *data) {
    Plan *plan = data;
    Arena *scratch = arena_child(task->arena);
    Painter *painter = painter_new(scratch, plan->index);
    for (int i = plan->task_starts.items[number]; i < plan->task_starts.items[number + 1]; i++) {
        Batch *batch = &plan->batches.items[i];
        const char *fault =
            check_pictures(painter, &plan->index->sprites[batch->sprite], batch->first, batch->end);
        batch->fault = fault ? text_copy(task->arena, fault, strlen(fault)) : NULL;
    }
    arena_free(scratch);
    return true;
}

static const char *check_beyond_pictures(Arena *arena, const Index *index, TileClaims *claims,
                                         const IndexSprite *sprite) {
    const char *fault = NULL;
    if (index->mode.console == RASTER_DMG && !sprite->reduced->lossy) {
        fault = check_shades(arena, sprite);
    }
    fault = fault ? fault : check_tables(arena, index, sprite);
    fault = fault ? fault : check_banks(arena, index, sprite);
    return fault ? fault : check_room(claims, sprite);
}

static void check_sprites(Context *context, const Index *index) {
    Plan plan = plan_tasks(context->arena, index);
    (void)parallel_for(context, "verifying", plan.task_starts.count - 1, run_task, &plan);
    TileClaims *claims = claims_new(context->arena, index);
    int next = 0;
    for (int number = 0; number < index->sprite_count; number++) {
        const IndexSprite *sprite = &index->sprites[number];
        const char *fault = NULL;
        for (; next < plan.batches.count && plan.batches.items[next].sprite == number; next++) {
            fault = fault ? fault : plan.batches.items[next].fault;
        }
        fault = fault ? fault : check_beyond_pictures(context->arena, index, claims, sprite);
        if (fault) {
            diag_error(context->diags, sprite->spec->name.at, "%s", fault);
        }
    }
}

static void check_files(Diags *diags, const Index *index) {
    const Evidence *evidence = index->evidence;
    if (index->vram_fault) {
        diag_error(diags, place_in_file(evidence->index.path), "%s", index->vram_fault);
    }
    int banks = index->palette_end - evidence->sheet->palette_base;
    if (evidence->palette.content.size != (size_t)(banks * index->facts->bank_bytes)) {
        diag_error(diags, place_in_file(evidence->palette.path),
                   "the file has %zu bytes, but the sheet's banks take %d",
                   evidence->palette.content.size, banks * index->facts->bank_bytes);
    }
}

bool verify_evidence(Context *context, const Evidence *evidence) {
    int earlier_errors = context->diags->errors;
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Index index;
    if (index_read(&scratch, evidence, &index)) {
        check_files(context->diags, &index);
        check_sprites(&scratch, &index);
    }
    arena_free(scratch.arena);
    if (context->diags->errors > earlier_errors) {
        return diag_note(context->diags,
                         "pack again if the files are stale or damaged; if `gbaspr pack` itself "
                         "says this, it is a bug in gbaspr");
    }
    return true;
}
