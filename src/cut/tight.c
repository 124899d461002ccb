/* `cut: tight`, as a grid of the largest OBJs, each shrunk to the pixels that it holds. */
#include <string.h>

#include "cut/job.h"

static void cut_cell(const CutJob *job, const uint8_t *inks, Rect cell, int bank, ChunkStore *store,
                     Pieces *pieces) {
    int width = job->reduced->size.width;
    int left = width, top = job->reduced->size.height, right = 0, bottom = 0;
    for (int y = cell.y; y < cell.y + cell.height; y++) {
        for (int x = cell.x; x < cell.x + cell.width; x++) {
            int index = job->index_of_ink[inks[y * width + x]];
            if (index && index >> job->slot_bits == bank) {
                left = min_int(left, x), top = min_int(top, y);
                right = max_int(right, x + 1), bottom = max_int(bottom, y + 1);
            }
        }
    }
    if (!right) {
        return;
    }
    if (job->target->obj_size_count == 1) {
        left = cell.x, top = cell.y;
    }
    Size size = smallest_obj_for(job->target, (Size){right - left, bottom - top});
    uint8_t slots[MAX_OBJ_SIDE * MAX_OBJ_SIDE];
    memset(slots, 0, (size_t)size_area(size));
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            int index = job->index_of_ink[inks[y * width + x]];
            if (index >> job->slot_bits == bank) {
                slots[(y - top) * size.width + x - left] =
                    (uint8_t)(index - (bank << job->slot_bits));
            }
        }
    }
    Piece piece = {.x = left, .y = top, .bank = bank};
    chunks_add(store, (Chunk){size, slots}, &piece);
    LIST_PUSH(store->arena, pieces, piece);
}

bool cut_tight(Context *context, const CutJob *job, Cut *out) {
    if (job->spec->split_x.count + job->spec->split_y.count) {
        return diag_error(context->diags, job->spec->at[KEY_SPLIT], "`split` is not built yet");
    }
    const Reduced *reduced = job->reduced;
    Size size = reduced->size;
    Size step = job->target->obj_size_count == 1 ? job->target->obj_sizes[0]
                                                 : (Size){MAX_OBJ_SIDE, MAX_OBJ_SIDE};
    unsigned banks = 0;
    for (int ink = 1; ink < reduced->ink_count; ink++) {
        banks |= 1U << (job->index_of_ink[ink] >> job->slot_bits);
    }
    ChunkStore store = {.arena = context->arena, .dedup = job->spec->dedup};
    Pieces pieces = {0};
    Span *frames = ARENA_NEW(context->arena, Span, reduced->frame_count);
    for (int frame = 0; frame < reduced->frame_count; frame++) {
        int first = pieces.count;
        for (int y = 0; y < size.height; y += step.height) {
            for (int x = 0; x < size.width; x += step.width) {
                Rect cell = {x, y, min_int(step.width, size.width - x),
                             min_int(step.height, size.height - y)};
                for (unsigned rest = banks; rest; rest &= rest - 1) {
                    cut_cell(job, reduced->inks + frame * size_area(size), cell,
                             __builtin_ctz(rest), &store, &pieces);
                }
            }
        }
        int count = pieces.count - first;
        frames[frame] = (Span){first, count};
        if (count > hard_obj_limit(job)) {
            return refuse_obj_count(context, job, frame, count);
        }
        if (count && !lines_fit(job, pieces.items + first, count, store.chunks.items)) {
            return refuse_line(context, job, frame,
                               busiest_line(pieces.items + first, count, store.chunks.items));
        }
    }
    *out = (Cut){store.chunks.items,   store.chunks.count, pieces.items, pieces.count, frames,
                 reduced->frame_count, .tight = true};
    return true;
}
