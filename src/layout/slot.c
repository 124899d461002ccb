#include "layout/slot.h"

#include "base/intern.h"
#include "layout/packer.h"
#include "layout/vram_image.h"

/* The chunks that a frame shows, each once, in the order of its pieces. */
typedef struct {
    int count;
    int chunks[MAX_OAM_ENTRIES];
    int chunk_of_piece[MAX_OAM_ENTRIES]; /* a place in `chunks` */
} FrameChunks;

static void find_chunks(const Cut *cut, int frame, FrameChunks *out) {
    Span span = cut->frames[frame];
    out->count = 0;
    for (int i = 0; i < span.count; i++) {
        int chunk = cut->pieces[span.first + i].chunk;
        int at = 0;
        while (at < out->count && out->chunks[at] != chunk) {
            at++;
        }
        out->chunks[at] = chunk;
        out->count = max_int(out->count, at + 1);
        out->chunk_of_piece[i] = at;
    }
}

static Size plan_line(const Sheet *sheet, int bpp, const Cut *cut, int *offsets) {
    int longest = 0;
    FrameChunks shown = {0};
    int starts[MAX_OAM_ENTRIES] = {0};
    for (int frame = 0; frame < cut->frame_count; frame++) {
        find_chunks(cut, frame, &shown);
        int length = 0;
        for (int i = 0; i < shown.count; i++) {
            starts[i] = length;
            length += chunk_extent(sheet, cut->chunks[shown.chunks[i]].size, bpp).width;
        }
        for (int i = 0; i < cut->frames[frame].count; i++) {
            offsets[cut->frames[frame].first + i] = starts[shown.chunk_of_piece[i]];
        }
        longest = max_int(longest, length);
    }
    return (Size){longest, 1};
}

/* Frames whose chunks have the same sizes share one stacking. */
typedef struct {
    PackItem *items;
    int count;
} Stacking;

typedef LIST(Stacking) Stackings;

/* The least height at which every stacking fits `width`; above GRID_SIDE if none does. */
static int stack(Arena *arena, const Stackings *all, int width) {
    TileMap beside = {0};
    tile_map_take_rect(&beside, width, (Size){GRID_SIDE - width, GRID_SIDE});
    Space space = {&beside, 1, true};
    Arena *scratch = arena_child(arena);
    int height = 1;
    for (int i = 0; i < all->count && height <= GRID_SIDE; i++) {
        Stacking one = all->items[i];
        if (pack_by_search(scratch, &space, one.items, one.count, 0) != ALL_FIT) {
            height = GRID_SIDE + 1;
        }
        for (int item = 0; item < one.count; item++) {
            height =
                max_int(height, one.items[item].tile / GRID_SIDE + one.items[item].size.height);
        }
    }
    arena_free(scratch);
    return height;
}

static bool instances_fit(const TileMap *taken, const SpriteSpec *spec, Size slot) {
    return GRID_SIDE / slot.width * (tile_map_free_rows(taken, GRID_SIDE) / slot.height) >=
           spec->instances;
}

/* The smallest of which the grid holds every instance. Of equal areas the widest wins, because it
 * has the fewest rows to copy. */
static Size best_rectangle(Arena *arena, const Sheet *sheet, const SpriteSpec *spec,
                           const TileMap *taken, const Stackings *all) {
    int step = spec->style.bpp / sheet->target->bpp;
    int columns = sheet->target->grid_columns;
    int rows = tile_map_free_rows(taken, 1);
    Size best = {columns, stack(arena, all, columns)};
    for (int width = columns - step; width > 0; width -= step) {
        Size slot = {width, stack(arena, all, width)};
        if (slot.height > rows) {
            break;
        }
        bool fits = instances_fit(taken, spec, slot);
        if (fits != instances_fit(taken, spec, best) ? fits : size_area(slot) < size_area(best)) {
            best = slot;
        }
    }
    stack(arena, all, best.width);
    return best;
}

static Size plan_rectangle(Arena *arena, const Sheet *sheet, const SpriteSpec *spec, const Cut *cut,
                           const TileMap *taken, int *offsets) {
    int bpp = spec->style.bpp;
    InternTable seen = {.arena = arena};
    Stackings all = {0};
    int *stacking_of = ARENA_NEW(arena, int, cut->frame_count);
    FrameChunks shown = {0};
    for (int frame = 0; frame < cut->frame_count; frame++) {
        find_chunks(cut, frame, &shown);
        Size *sizes = ARENA_NEW(arena, Size, shown.count);
        for (int i = 0; i < shown.count; i++) {
            sizes[i] = chunk_extent(sheet, cut->chunks[shown.chunks[i]].size, bpp);
        }
        Bytes key = {(const uint8_t *)sizes, (size_t)shown.count * sizeof(Size)};
        stacking_of[frame] = intern_add(&seen, key);
        if (stacking_of[frame] == all.count) {
            PackItem *items = ARENA_NEW(arena, PackItem, shown.count);
            for (int i = 0; i < shown.count; i++) {
                items[i] = (PackItem){.size = sizes[i], .alignment = bpp / sheet->target->bpp};
            }
            LIST_PUSH(arena, &all, (Stacking){items, shown.count});
        }
    }
    Size slot = best_rectangle(arena, sheet, spec, taken, &all);
    for (int frame = 0; frame < cut->frame_count && all.items; frame++) {
        find_chunks(cut, frame, &shown);
        for (int i = 0; i < cut->frames[frame].count; i++) {
            offsets[cut->frames[frame].first + i] =
                all.items[stacking_of[frame]].items[shown.chunk_of_piece[i]].tile;
        }
    }
    return slot;
}

Size plan_slot(Arena *arena, const Sheet *sheet, const SpriteSpec *spec, const Cut *cut,
               const TileMap *taken, int *offsets) {
    if (!cut->piece_count) {
        return (Size){0, 1};
    }
    return sheet->mapping == MAPPING_2D ? plan_rectangle(arena, sheet, spec, cut, taken, offsets)
                                        : plan_line(sheet, spec->style.bpp, cut, offsets);
}
