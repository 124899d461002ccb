/* Pixels that touch form a blob. The large blobs are the figures, and each small one, such as a
 * spark or a dropped hat, goes with the nearest of those. */
#include "init/poses.h"

#include <stdlib.h>

#include "base/limits.h"

enum { MOST_RUNS = 1 << 18, MOST_BLOBS = 2048, SMALLEST_SIDE = 6, SMALL_SHARE = 4 };

typedef struct {
    int left, top, right, bottom; /* the last two lie just outside */
    int ink;
} Blob;

typedef LIST(Blob) Blobs;

/* Opaque pixels side by side. The root of a tree of runs holds their whole blob. */
typedef struct {
    int start, end, parent;
    Blob blob;
} Run;

static Blob blob_join(Blob a, Blob b) {
    return (Blob){min_int(a.left, b.left), min_int(a.top, b.top), max_int(a.right, b.right),
                  max_int(a.bottom, b.bottom), a.ink + b.ink};
}

/* Negative if their boxes overlap. */
static int blob_gap(Blob a, Blob b) {
    return max_int(max_int(a.left - b.right, b.left - a.right),
                   max_int(a.top - b.bottom, b.top - a.bottom));
}

static int root_of(Run *runs, int run) {
    while (runs[run].parent != run) {
        run = runs[run].parent = runs[runs[run].parent].parent;
    }
    return run;
}

static void join_runs(Run *runs, int first, int second) {
    int a = root_of(runs, first), b = root_of(runs, second);
    if (a != b) {
        runs[a].blob = blob_join(runs[a].blob, runs[b].blob);
        runs[b].parent = a;
    }
}

static Blobs find_blobs(Arena *arena, const Pixmap *pixmap) {
    LIST(Run) runs = {0};
    int width = pixmap->size.width;
    for (int y = 0, above = 0; y < pixmap->size.height && runs.count <= MOST_RUNS; y++) {
        const uint32_t *row = pixmap->pixels + y * width;
        int row_start = runs.count;
        for (int x = 0; x < width; x++) {
            int start = x, own = runs.count;
            while (x < width && row[x]) {
                x++;
            }
            if (x == start) {
                continue;
            }
            LIST_PUSH(arena, &runs, (Run){start, x, own, {start, y, x, y + 1, x - start}});
            while (above < row_start && runs.items[above].end < start) {
                above++;
            }
            for (int i = above; i < row_start && runs.items[i].start <= x; i++) {
                join_runs(runs.items, i, own);
            }
        }
        above = row_start;
    }
    Blobs blobs = {0};
    for (int i = 0; runs.count <= MOST_RUNS && i < runs.count; i++) {
        if (runs.items[i].parent == i) {
            LIST_PUSH(arena, &blobs, runs.items[i].blob);
        }
    }
    return blobs.count <= MOST_BLOBS ? blobs : (Blobs){0};
}

static int compare_by_top(const void *first, const void *second) {
    const Blob *a = first, *b = second;
    return a->top != b->top ? a->top - b->top : a->left - b->left;
}

static int compare_by_left(const void *first, const void *second) {
    const Blob *a = first, *b = second;
    return a->left != b->left ? a->left - b->left : a->top - b->top;
}

static Rect blob_rect(Blob blob) {
    return (Rect){blob.left, blob.top, blob.right - blob.left, blob.bottom - blob.top};
}

static Blobs gather_figures(Arena *arena, const Blobs *blobs, Rects *bodies) {
    int most_ink = 0;
    for (int i = 0; i < blobs->count; i++) {
        most_ink = max_int(most_ink, blobs->items[i].ink);
    }
    Blobs figures = {0};
    for (int is_small = 0; is_small < 2; is_small++) {
        for (int i = 0; i < figures.count; i++) {
            LIST_PUSH(arena, bodies, blob_rect(figures.items[i]));
        }
        for (int i = 0; i < blobs->count; i++) {
            Blob blob = blobs->items[i], *nearest = NULL;
            if ((blob.ink * SMALL_SHARE < most_ink) != is_small) {
                continue;
            }
            for (int j = 0; j < figures.count; j++) {
                bool is_nearer =
                    !nearest || blob_gap(blob, figures.items[j]) < blob_gap(blob, *nearest);
                nearest = is_nearer ? &figures.items[j] : nearest;
            }
            if (nearest && (is_small || blob_gap(blob, *nearest) < 0)) {
                *nearest = blob_join(*nearest, blob);
            } else {
                LIST_PUSH(arena, &figures, blob);
            }
        }
    }
    return figures;
}

/* The letters of a word, and the parts of one figure, stand closer than poses do. The puffs of
 * an explosion differ more in size. */
static bool stand_apart(const Blobs *figures) {
    int64_t gaps = 0, sides = 0;
    int least = INT16_MAX, most = 0;
    for (int i = 0; i < figures->count; i++) {
        Blob blob = figures->items[i];
        int width = blob.right - blob.left, height = blob.bottom - blob.top, gap = INT16_MAX;
        for (int j = 0; j < figures->count; j++) {
            gap = j == i ? gap : min_int(gap, blob_gap(blob, figures->items[j]));
        }
        if (gap < 0 || max_int(width, height) < SMALLEST_SIDE ||
            max_int(width, height) > LIMIT_FRAME_SIDE) {
            return false;
        }
        least = min_int(least, max_int(width, height));
        most = max_int(most, max_int(width, height));
        gaps += gap;
        sides += min_int(width, height);
    }
    return figures->count > 1 && most <= 2 * least && gaps >= 2 * (int64_t)figures->count &&
           gaps * 10 >= sides;
}

Poses poses_find(Arena *arena, const Pixmap *pixmap) {
    Arena *scratch = arena_child(arena);
    Blobs blobs = find_blobs(scratch, pixmap);
    Poses poses = {0};
    Blobs figures = gather_figures(arena, &blobs, &poses.bodies);
    int count = stand_apart(&figures) ? figures.count : 0;
    if (count) {
        qsort(figures.items, (size_t)count, sizeof(Blob), compare_by_top);
    }
    for (int first = 0, end = 0; first < count; first = end) {
        Blob *row = figures.items + first;
        while (end < count && figures.items[end].top < row->bottom) {
            end++;
        }
        qsort(row, (size_t)(end - first), sizeof(Blob), compare_by_left);
        LIST_PUSH(arena, &poses.row_lengths, end - first);
        for (const Blob *blob = row; blob < figures.items + end; blob++) {
            LIST_PUSH(arena, &poses.rects, blob_rect(*blob));
        }
    }
    arena_free(scratch);
    return poses;
}

/* -1 if it lies in no one cell. */
static int cell_of(const CellGrid *grid, Rect rect) {
    int column = (rect.x - grid->margin) / (grid->frame.width + grid->spacing);
    int row = (rect.y - grid->margin) / (grid->frame.height + grid->spacing);
    Point corner = grid_corner(grid, column, row);
    bool is_inside = rect.x + rect.width <= corner.x + grid->frame.width &&
                     rect.y + rect.height <= corner.y + grid->frame.height;
    return is_inside ? row * grid->cells.width + column : -1;
}

bool poses_fit_grid(const Poses *poses, const CellGrid *grid) {
    enum { NEIGHBOURS = 64 }; /* two in one cell are not far apart in the list */
    for (int i = 0; i < poses->bodies.count; i++) {
        int cell = cell_of(grid, poses->bodies.items[i]);
        for (int j = max_int(i - NEIGHBOURS, 0); j < i && cell >= 0; j++) {
            cell = cell == cell_of(grid, poses->bodies.items[j]) ? -1 : cell;
        }
        if (cell < 0) {
            return false;
        }
    }
    return true;
}
