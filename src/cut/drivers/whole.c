#include "cut/drivers/whole.h"

#include <string.h>

typedef struct {
    const CutJob *job;
    Size obj;
    int columns, cells;
    int only_bank;     /* of all the inks, or -1 */
    bool inks_are_obj; /* a frame's inks can serve as its chunk as they are */
    int *fixed_layers; /* of each cell, where every frame must have the same OBJs; else NULL */
    uint8_t slots[MAX_OBJ_SIDE * MAX_OBJ_SIDE];
} Grid;

static bool check_size(Context *context, const CutJob *job) {
    const Target *target = job->target;
    Size size = job->reduced->size;
    if (has_one_size(job) || target_has_obj_size(target, size)) {
        return true;
    }
    diag_add_error(context->diags, job->spec->at[KEY_CUT],
                   "sprite `%s` has `cut: none`, but its %dx%d frame is not an OBJ size",
                   job->spec->name.text, size.width, size.height);
    Size padded = target_smallest_obj(target, size);
    if (!padded.width) {
        return diag_note(context->diags, "an OBJ is at most %dx%d, so use `cut: tight`",
                         MAX_OBJ_SIDE, MAX_OBJ_SIDE);
    }
    return diag_note(context->diags,
                     "pad the frames to %dx%d, or use `cut: tight`, with `max_objs: 1` for one OBJ",
                     padded.width, padded.height);
}

static bool check_lines(Context *context, const CutJob *job, const Ints *lines, int step, int side,
                        char axis) {
    for (int i = 0; i < lines->count; i++) {
        int line = lines->items[i];
        if (line % step && line < round_up(side, step)) {
            diag_add_error(context->diags, job->spec->at[KEY_SPLIT],
                           "sprite `%s` has `cut: none`, so an OBJ would cross the split at %c=%d",
                           job->spec->name.text, axis, line);
            return diag_note(context->diags, "use `cut: tight`");
        }
    }
    return true;
}

static void study_inks(Grid *grid) {
    const CutJob *job = grid->job;
    int slot_mask = (1 << job->slot_bits) - 1;
    grid->only_bank = job->index_of_ink[1] >> job->slot_bits;
    grid->inks_are_obj = size_equal(grid->obj, job->reduced->size);
    for (int ink = 1; ink < job->reduced->ink_count; ink++) {
        if (job->index_of_ink[ink] >> job->slot_bits != grid->only_bank) {
            grid->only_bank = -1;
        }
        grid->inks_are_obj &= grid->only_bank >= 0 && (job->index_of_ink[ink] & slot_mask) == ink;
    }
}

/* The part of a frame that a cell shows. */
typedef struct {
    const uint8_t *inks;
    int stride;
    Rect rect;
} Cell;

static Cell cell_of(const Grid *grid, int frame, int number) {
    const Reduced *reduced = grid->job->reduced;
    Size size = reduced->size;
    int x = number % grid->columns * grid->obj.width;
    int y = number / grid->columns * grid->obj.height;
    return (Cell){reduced->inks + frame * size_area(size) + y * size.width + x,
                  size.width,
                  {x, y, min_int(grid->obj.width, size.width - x),
                   min_int(grid->obj.height, size.height - y)}};
}

/* A bit for each bank that the cell draws from. */
static unsigned banks_in(const Grid *grid, Cell cell) {
    static const uint8_t clear_row[MAX_OBJ_SIDE];
    unsigned banks = 0;
    for (int y = 0; y < cell.rect.height; y++) {
        const uint8_t *row = cell.inks + y * cell.stride;
        if (memcmp(row, clear_row, (size_t)cell.rect.width) == 0) {
            continue;
        }
        if (grid->only_bank >= 0) {
            return 1U << grid->only_bank;
        }
        for (int x = 0; x < cell.rect.width; x++) {
            banks |= row[x] ? 1U << (grid->job->index_of_ink[row[x]] >> grid->job->slot_bits) : 0;
        }
    }
    return banks;
}

static int *count_fixed_layers(const Grid *grid, Arena *arena) {
    int *layers = ARENA_NEW(arena, int, grid->cells);
    for (int cell = 0; cell < grid->cells; cell++) {
        layers[cell] = 1;
        for (int frame = 0; grid->only_bank < 0 && frame < grid->job->reduced->frame_count;
             frame++) {
            unsigned banks = banks_in(grid, cell_of(grid, frame, cell));
            layers[cell] = max_int(layers[cell], __builtin_popcount(banks));
        }
    }
    return layers;
}

static void draw_layer(Grid *grid, Cell cell, int bank) {
    const CutJob *job = grid->job;
    uint8_t slot_of_ink[MAX_PALETTE_SIZE] = {0};
    for (int ink = 1; ink < job->reduced->ink_count; ink++) {
        int index = job->index_of_ink[ink];
        if (index >> job->slot_bits == bank) {
            slot_of_ink[ink] = (uint8_t)(index - (bank << job->slot_bits));
        }
    }
    memset(grid->slots, 0, (size_t)size_area(grid->obj));
    for (int y = 0; y < cell.rect.height; y++) {
        const uint8_t *from = cell.inks + y * cell.stride;
        uint8_t *to = grid->slots + y * grid->obj.width;
        for (int x = 0; x < cell.rect.width; x++) {
            to[x] = slot_of_ink[from[x]];
        }
    }
}

static void cut_cell(Grid *grid, int frame, int number, ChunkStore *store, Pieces *pieces) {
    Cell cell = cell_of(grid, frame, number);
    unsigned banks = banks_in(grid, cell);
    int layers = grid->fixed_layers ? grid->fixed_layers[number] : __builtin_popcount(banks);
    for (int layer = 0; layer < layers; layer++, banks &= banks - 1) {
        Piece piece = {.x = cell.rect.x, .y = cell.rect.y};
        piece.bank = banks ? __builtin_ctz(banks) : grid->job->first_bank;
        if (grid->inks_are_obj) {
            chunks_add_lasting(store, (Chunk){grid->obj, cell.inks}, &piece);
        } else {
            draw_layer(grid, cell, banks ? piece.bank : -1);
            chunks_add(store, (Chunk){grid->obj, grid->slots}, &piece);
        }
        LIST_PUSH(store->arena, pieces, piece);
    }
}

static bool check_limits(Context *context, const CutJob *job, const Cut *cut) {
    int per_line = job_line_limit(job);
    int fullest = 0;
    for (int frame = 0; frame < cut->frame_count; frame++) {
        Span span = cut->frames[frame];
        if (per_line && span.count > per_line) {
            LineLoad load = {0};
            for (int i = span.first; i < span.first + span.count; i++) {
                line_load_add(&load, cut->pieces[i].y, cut->chunks[0].size.height);
            }
            if (line_load_busiest(&load).objs > per_line) {
                return refuse_line(context, job, frame, line_load_busiest(&load));
            }
        }
        fullest = span.count > cut->frames[fullest].count ? frame : fullest;
    }
    int needed = cut->frames[fullest].count;
    return needed <= hard_obj_limit(job) || refuse_obj_count(context, job, fullest, needed);
}

bool cut_whole(Context *context, const CutJob *job, Cut *out) {
    const SpriteSpec *spec = job->spec;
    Size size = job->reduced->size;
    Grid grid = {.job = job};
    grid.obj = has_one_size(job) ? smallest_obj(job) : size;
    if (!check_size(context, job) ||
        !check_lines(context, job, &spec->split_x, grid.obj.width, size.width, 'x') ||
        !check_lines(context, job, &spec->split_y, grid.obj.height, size.height, 'y')) {
        return false;
    }
    grid.columns = divide_up(size.width, grid.obj.width);
    grid.cells = grid.columns * divide_up(size.height, grid.obj.height);
    study_inks(&grid);
    if (spec->dedup == DEDUP_NONE) {
        grid.fixed_layers = count_fixed_layers(&grid, context->arena);
    }

    ChunkStore store = {.arena = context->arena, .dedup = spec->dedup};
    Pieces pieces = {0};
    int frame_count = job->reduced->frame_count;
    Span *frames = ARENA_NEW(context->arena, Span, frame_count);
    for (int frame = 0; frame < frame_count; frame++) {
        int first = pieces.count;
        for (int cell = 0; cell < grid.cells; cell++) {
            cut_cell(&grid, frame, cell, &store, &pieces);
        }
        frames[frame] = (Span){first, pieces.count - first};
    }
    *out = (Cut){.chunks = store.chunks.items,
                 .chunk_count = store.chunks.count,
                 .pieces = pieces.items,
                 .piece_count = pieces.count,
                 .frames = frames,
                 .frame_count = frame_count};
    return check_limits(context, job, out);
}
