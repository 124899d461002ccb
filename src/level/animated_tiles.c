#include "level/animated_tiles.h"

#include <string.h>

#include "base/limits.h"
#include "image/canvas.h"

enum { CELL_PIXELS = TILE_SIDE * TILE_SIDE, CELL_BYTES = CELL_PIXELS * sizeof(Rgba) };

/* The millisecond at which each step ends. */
typedef struct {
    int count;
    int ends[LIMIT_TILE_STEPS];
} Timing;

/* One stamp on a cell's chain. Links count from 1, so that 0 ends a chain. */
typedef struct {
    int stamp, next;
} Link;

typedef struct {
    const Collage *collage;
    Import *import;
    Size cells;
    bool *is_touched;
    int *chains; /* each cell's stamps, from the back */
    LIST(Link) links;
    const Timing **piece_timings;
    InternTable timings;     /* one for each of the level's animations */
    LIST(InternTable) tiles; /* likewise */
} Finder;

static Rect cells_under(const Collage *collage, const Stamp *stamp, int piece) {
    Rect area = rect_clip(stamp_area(stamp, &collage->pieces.items[piece]), collage->size);
    if (!area.width || !area.height) {
        return (Rect){0};
    }
    Point first = {area.x / TILE_SIDE, area.y / TILE_SIDE};
    return (Rect){first.x, first.y, divide_up(area.x + area.width, TILE_SIDE) - first.x,
                  divide_up(area.y + area.height, TILE_SIDE) - first.y};
}

static void touch_cell(Finder *finder, int cell, int stamp) {
    (void)stamp;
    finder->is_touched[cell] = true;
}

static void link_cell(Finder *finder, int cell, int stamp) {
    int *chain = &finder->chains[cell];
    bool is_linked =
        finder->links.count && *chain && finder->links.items[*chain - 1].stamp == stamp;
    if (finder->is_touched[cell] && !is_linked && import_spend(finder->import, SPENT_CELLS, 1)) {
        LIST_PUSH(finder->import->context->arena, &finder->links, (Link){stamp, *chain});
        *chain = finder->links.count;
    }
}

/* Visits the cells under any of a stamp's frames. */
static void visit_cells(Finder *finder, int number, void (*visit)(Finder *, int cell, int stamp)) {
    const Stamp *stamp = &finder->collage->stamps.items[number];
    const Piece *piece = &finder->collage->pieces.items[stamp->piece];
    for (int i = 0; i < max_int(piece->frames.count, 1); i++) {
        Rect cells =
            cells_under(finder->collage, stamp,
                        piece->frames.count ? piece->frames.items[i].piece : (int)stamp->piece);
        if (!import_spend(finder->import, SPENT_WORK, 1 + cells.width * cells.height)) {
            return;
        }
        for (int y = cells.y; y < cells.y + cells.height; y++) {
            for (int x = cells.x; x < cells.x + cells.width; x++) {
                visit(finder, y * finder->cells.width + x, number);
            }
        }
    }
}

static const Timing *time_piece(Arena *arena, const Piece *piece) {
    Timing *timing = ARENA_NEW(arena, Timing, 1);
    for (int end = 0; timing->count < piece->frames.count; timing->ends[timing->count++] = end) {
        end += max_int(1, piece->frames.items[timing->count].milliseconds);
    }
    return timing;
}

/* Rounds the time at which each step ends, not its length, so that errors do not add up. */
static const int *timing_ticks(Arena *arena, const Timing *timing) {
    const int64_t divisor = (int64_t)CYCLES_PER_TICK * 1000;
    int *ticks = ARENA_NEW(arena, int, timing->count);
    for (int i = 0, start = 0; i < timing->count; start += ticks[i++]) {
        int64_t end = ((int64_t)timing->ends[i] * CYCLES_PER_SECOND + divisor / 2) / divisor;
        ticks[i] = max_int(1, (int)end - start);
    }
    return ticks;
}

static int step_at(const Timing *timing, int64_t time) {
    int step = 0;
    for (time %= timing->ends[timing->count - 1]; timing->ends[step] <= time; step++) {
    }
    return step;
}

static int64_t next_change(const Timing *timing, int64_t time) {
    return time - time % timing->ends[timing->count - 1] + timing->ends[step_at(timing, time)];
}

/* Makes `timing` change wherever either does, until both start again together. */
static bool merge_timing(Timing *timing, const Timing *other) {
    Timing own = *timing;
    int period = own.ends[own.count - 1], other_period = other->ends[other->count - 1];
    int64_t time = 0;
    timing->count = 0;
    do {
        int64_t a = next_change(&own, time), b = next_change(other, time);
        time = a < b ? a : b;
        if (timing->count == LIMIT_TILE_STEPS) {
            return false;
        }
        timing->ends[timing->count++] = (int)time;
    } while (time % period != 0 || time % other_period != 0);
    return true;
}

static Bytes timing_bytes(const Timing *timing) {
    return (Bytes){(const uint8_t *)timing->ends, (size_t)timing->count * sizeof(int)};
}

static bool time_cell(Finder *finder, int cell, Timing *out) {
    out->count = 0;
    for (int at = finder->chains[cell]; at; at = finder->links.items[at - 1].next) {
        const Stamp *stamp = &finder->collage->stamps.items[finder->links.items[at - 1].stamp];
        const Timing *timing = finder->piece_timings[stamp->piece];
        if (!timing || bytes_equal(timing_bytes(timing), timing_bytes(out))) {
            continue;
        }
        if (!out->count) {
            *out = *timing;
        } else if (!merge_timing(out, timing)) {
            return import_fail(
                finder->import, place_in_file(finder->import->level->file),
                "give them durations that divide each other, or write `animate: false`",
                "the animated tiles that overlap at (%d, %d) take more than the limit of %d steps "
                "to start again together",
                cell % finder->cells.width * TILE_SIDE, cell / finder->cells.width * TILE_SIDE,
                LIMIT_TILE_STEPS);
        }
    }
    return true;
}

static void draw_cell(Finder *finder, int cell, int time, Rgba *pixels) {
    const Collage *collage = finder->collage;
    Rect window = {cell % finder->cells.width * TILE_SIDE, cell / finder->cells.width * TILE_SIDE,
                   TILE_SIDE, TILE_SIDE};
    memset(pixels, 0, CELL_BYTES);
    for (int at = finder->chains[cell]; at && import_spend(finder->import, SPENT_WORK, CELL_PIXELS);
         at = finder->links.items[at - 1].next) {
        const Stamp *stamp = &collage->stamps.items[finder->links.items[at - 1].stamp];
        const Piece *piece = &collage->pieces.items[stamp->piece];
        const Timing *timing = finder->piece_timings[stamp->piece];
        if (timing) {
            piece = &collage->pieces.items[piece->frames.items[step_at(timing, time)].piece];
        }
        stamp_draw(stamp, piece, window, pixels);
    }
    Rect inside = rect_clip(window, collage->size);
    for (int i = 0; (inside.width < TILE_SIDE || inside.height < TILE_SIDE) && i < CELL_PIXELS;
         i++) {
        if (i % TILE_SIDE >= inside.width || i / TILE_SIDE >= inside.height) {
            pixels[i] = (Rgba){0};
        }
    }
}

static int intern_copy(InternTable *table, Bytes key) {
    int number = intern_find(table, key);
    if (number >= 0) {
        return number;
    }
    key.data = memcpy(ARENA_NEW(table->arena, uint8_t, key.size), key.data, key.size);
    return intern_add(table, key);
}

static void add_cell(Finder *finder, int cell, const Timing *timing, const Rgba *pixels) {
    Import *import = finder->import;
    Arena *scratch = import->context->arena;
    int number = intern_copy(&finder->timings, timing_bytes(timing));
    if (number == finder->tiles.count) {
        const int *ticks = timing_ticks(import->lasting, timing);
        LIST_PUSH(import->lasting, &import->level->animations,
                  (LevelAnimation){.step_count = timing->count, .ticks = ticks});
        LIST_PUSH(scratch, &finder->tiles, (InternTable){.arena = scratch});
    }
    LevelAnimation *animation = &import->level->animations.items[number];
    int tile = intern_copy(&finder->tiles.items[number],
                           (Bytes){(const uint8_t *)pixels, (size_t)timing->count * CELL_BYTES});
    if (tile == animation->tile_count) {
        animation->tile_count++;
        import_spend(import, SPENT_PIXELS, timing->count * CELL_PIXELS);
    }
    LIST_PUSH(import->lasting, &animation->cells,
              (LevelCell){cell % finder->cells.width, cell / finder->cells.width, tile});
}

static void keep_pixels(Finder *finder) {
    Import *import = finder->import;
    for (int i = 0; i < finder->tiles.count && !import->failed; i++) {
        LevelAnimation *animation = &import->level->animations.items[i];
        int count = animation->step_count * CELL_PIXELS;
        Rgba *pixels = ARENA_NEW(import->lasting, Rgba, animation->tile_count * count);
        for (int tile = 0; tile < animation->tile_count; tile++) {
            Bytes steps = finder->tiles.items[i].entries.items[tile].key;
            memcpy(pixels + tile * count, steps.data, steps.size);
        }
        animation->pixels = pixels;
    }
}

static bool time_pieces(Finder *finder) {
    const Collage *collage = finder->collage;
    bool any = false;
    for (int i = 0; i < collage->pieces.count; i++) {
        const Piece *piece = &collage->pieces.items[i];
        if (piece->frames.count && import_spend(finder->import, SPENT_CELLS, LIMIT_TILE_STEPS)) {
            finder->piece_timings[i] = time_piece(finder->import->context->arena, piece);
            any = true;
        }
    }
    return any;
}

bool animated_tiles_find(const Collage *collage) {
    Import *import = collage->import;
    Arena *arena = import->context->arena;
    Finder finder = {collage, import,
                     .cells = {divide_up(collage->size.width, TILE_SIDE),
                               divide_up(collage->size.height, TILE_SIDE)},
                     .piece_timings = ARENA_NEW(arena, const Timing *, collage->pieces.count),
                     .timings.arena = arena};
    if (!time_pieces(&finder)) {
        return !import->failed;
    }
    finder.is_touched = ARENA_NEW(arena, bool, size_area(finder.cells));
    finder.chains = ARENA_NEW(arena, int, size_area(finder.cells));
    for (int i = 0; i < collage->stamps.count; i++) {
        if (finder.piece_timings[collage->stamps.items[i].piece]) {
            visit_cells(&finder, i, touch_cell);
        }
    }
    for (int i = collage->stamps.count - 1; i >= 0; i--) {
        visit_cells(&finder, i, link_cell);
    }
    Rgba *pixels = ARENA_NEW(arena, Rgba, LIMIT_TILE_STEPS * CELL_PIXELS);
    Timing timing;
    for (int cell = 0; finder.links.items && cell < size_area(finder.cells) && !import->failed;
         cell++) {
        if (!finder.chains[cell] || !time_cell(&finder, cell, &timing) || !timing.count) {
            continue;
        }
        for (int step = 0; step < timing.count; step++) {
            draw_cell(&finder, cell, step ? timing.ends[step - 1] : 0, pixels + step * CELL_PIXELS);
        }
        if (memcmp(pixels, pixels + CELL_PIXELS, (size_t)(timing.count - 1) * CELL_BYTES) != 0) {
            add_cell(&finder, cell, &timing, pixels);
        }
    }
    keep_pixels(&finder);
    return !import->failed;
}
