/* Streamed sprites: the slot that any one frame fits. */
#include "base/intern.h"
#include "layout/blocks.h"
#include "layout/packer.h"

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

/* Frames whose chunks have the same sizes share one arrangement. */
typedef struct {
    GridItem *items;
    int count;
} Arrangement;

typedef LIST(Arrangement) Arrangements;

/* The least height at which every arrangement fits `width`; above GRID_SIDE if none does. */
static int arrange(Arena *arena, const Arrangements *all, int width) {
    TileGrid grid = tile_grid((Size){width, GRID_SIDE}, 0, width * GRID_SIDE);
    Arena *scratch = arena_child(arena);
    int height = 1;
    for (int i = 0; i < all->count && height <= GRID_SIDE; i++) {
        Arrangement one = all->items[i];
        if (!pack_grid(scratch, &grid, one.items, one.count, 0)) {
            height = GRID_SIDE + 1;
        }
        for (int item = 0; item < one.count; item++) {
            height = max_int(height, one.items[item].at.y + one.items[item].size.height);
        }
    }
    arena_free(scratch);
    return height;
}

static bool instances_fit(const Sheet *sheet, const SpriteSpec *spec, Size slot) {
    return sheet->target->grid_columns / slot.width * (whole_rows(sheet) / slot.height) >=
           spec->instances;
}

/* The smallest of which the grid holds every instance. Of equal areas the widest wins, because it
 * has the fewest rows to copy. */
static Size best_rectangle(Arena *arena, const Sheet *sheet, const SpriteSpec *spec,
                           const Arrangements *all) {
    int step = spec->style.bpp / sheet->target->bpp;
    int columns = sheet->target->grid_columns;
    int rows = divide_up(sheet->tile_limit, columns) - sheet->tile_base / columns;
    Size best = {columns, arrange(arena, all, columns)};
    for (int width = columns - step; width > 0; width -= step) {
        Size slot = {width, arrange(arena, all, width)};
        if (slot.height > rows) {
            break;
        }
        bool fits = instances_fit(sheet, spec, slot);
        if (fits != instances_fit(sheet, spec, best) ? fits : size_area(slot) < size_area(best)) {
            best = slot;
        }
    }
    arrange(arena, all, best.width);
    return best;
}

static Size plan_rectangle(Arena *arena, const Sheet *sheet, const SpriteSpec *spec, const Cut *cut,
                           int *offsets) {
    int bpp = spec->style.bpp;
    InternTable seen = {.arena = arena};
    Arrangements all = {0};
    int *arrangement_of = ARENA_NEW(arena, int, cut->frame_count);
    FrameChunks shown = {0};
    for (int frame = 0; frame < cut->frame_count; frame++) {
        find_chunks(cut, frame, &shown);
        Size *sizes = ARENA_NEW(arena, Size, shown.count);
        for (int i = 0; i < shown.count; i++) {
            sizes[i] = chunk_extent(sheet, cut->chunks[shown.chunks[i]].size, bpp);
        }
        Bytes key = {(const uint8_t *)sizes, (size_t)shown.count * sizeof(Size)};
        arrangement_of[frame] = intern_add(&seen, key);
        if (arrangement_of[frame] == all.count) {
            GridItem *items = ARENA_NEW(arena, GridItem, shown.count);
            for (int i = 0; i < shown.count; i++) {
                items[i] = (GridItem){.size = sizes[i], .alignment = bpp / sheet->target->bpp};
            }
            LIST_PUSH(arena, &all, (Arrangement){items, shown.count});
        }
    }
    Size slot = best_rectangle(arena, sheet, spec, &all);
    for (int frame = 0; frame < cut->frame_count && all.items; frame++) {
        find_chunks(cut, frame, &shown);
        for (int i = 0; i < cut->frames[frame].count; i++) {
            Point at = all.items[arrangement_of[frame]].items[shown.chunk_of_piece[i]].at;
            offsets[cut->frames[frame].first + i] = at.y * sheet->target->grid_columns + at.x;
        }
    }
    return slot;
}

Block plan_slot(Arena *arena, const Sheet *sheet, int sprite, const Cut *cut, int *offsets) {
    const SpriteSpec *spec = &sheet->sprites[sprite];
    int bpp = spec->style.bpp;
    Size size = {0, 1};
    if (cut->piece_count) {
        size = sheet->mapping == MAPPING_2D ? plan_rectangle(arena, sheet, spec, cut, offsets)
                                            : plan_line(sheet, bpp, cut, offsets);
    }
    return (Block){.sprite = sprite,
                   .size = size,
                   .tiles = size_area(size),
                   .deep = bpp > sheet->target->bpp,
                   .slot = true};
}
