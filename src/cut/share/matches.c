/* Each chunk, each way round, is entered in a table under its most varied run of eight pixels. One
 * pass over the poses looks up every run, so the work does not grow with chunks times poses. */
#include "cut/share/matches.h"

#include <stdlib.h>
#include <string.h>

enum {
    RUN = sizeof(uint64_t),
    MOST_UNDER_ONE_RUN = 16,
    TRIES_PER_PIXEL = 2,
    MOST_MATCHES = 256, /* of a pose */
};

typedef struct {
    uint64_t run;
    Point at; /* of the run in `shown` */
    Chunk shown;
    int chunk, flips, pixels;
    int next; /* in its bucket, plus one */
} Anchor;

typedef struct {
    Anchor *anchors;
    int anchor_count;
    int *buckets; /* an anchor, plus one */
    int bucket_bits;
} AnchorTable;

static int *bucket_of(const AnchorTable *table, uint64_t run) {
    return &table->buckets[run * 0x9E3779B97F4A7C15U >> (64 - table->bucket_bits)];
}

/* Finds the run with the most changes of slot, and counts the opaque pixels. */
static Anchor study_chunk(Chunk chunk) {
    Anchor anchor = {0};
    int most = -1;
    for (int y = 0; y < chunk.size.height; y++) {
        const uint8_t *row = chunk.slots + y * chunk.size.width;
        int changes = 0;
        for (int x = 0; x < chunk.size.width; x++) {
            anchor.pixels += row[x] != 0;
            changes += x > 0 && row[x] != row[x - 1];
            changes -= x >= RUN && row[x - RUN + 1] != row[x - RUN];
            if (x >= RUN - 1 && changes > most && load_run(row + x - RUN + 1)) {
                most = changes;
                anchor.at = (Point){x - RUN + 1, y};
            }
        }
    }
    return anchor;
}

static void enter(AnchorTable *table, Anchor anchor) {
    int *bucket = bucket_of(table, anchor.run);
    int length = 0;
    for (int at = *bucket; at; at = table->anchors[at - 1].next) {
        length++;
    }
    if (length < MOST_UNDER_ONE_RUN) {
        anchor.next = *bucket;
        table->anchors[table->anchor_count++] = anchor;
        *bucket = table->anchor_count;
    }
}

static void enter_chunk(Arena *arena, AnchorTable *table, const ChunkStore *store, int number) {
    Chunk chunk = store->chunks.items[number];
    Size size = chunk.size;
    Anchor upright = study_chunk(chunk);
    for (int flips = 0; flips < flip_sets_of(store->dedup); flips++) {
        uint8_t *slots = ARENA_NEW(arena, uint8_t, size_area(size));
        copy_flipped(chunk.slots, size.width, size, flips, slots);
        Point at = {flips & FLIP_X ? size.width - RUN - upright.at.x : upright.at.x,
                    flips & FLIP_Y ? size.height - 1 - upright.at.y : upright.at.y};
        enter(table, (Anchor){load_run(slots + at.y * size.width + at.x), at, (Chunk){size, slots},
                              number, flips, upright.pixels, 0});
    }
}

/* A part's slots, with a clear margin wide enough for any OBJ that overhangs. */
typedef struct {
    Chunk slots;
    Point corner; /* in the pose */
} Padded;

static bool agrees(const Padded *part, Chunk shown, Point at) {
    for (int y = 0; y < shown.size.height; y++) {
        const uint8_t *own = shown.slots + y * shown.size.width;
        const uint8_t *under = part->slots.slots + (at.y + y) * part->slots.size.width + at.x;
        for (int x = 0; x < shown.size.width; x += RUN) {
            uint64_t run = load_run(own + x);
            if (nonzero_bytes(run) & nonzero_bytes(run ^ load_run(under + x))) {
                return false;
            }
        }
    }
    return true;
}

static void scan_part(Arena *arena, const AnchorTable *table, const Pose *pose, int number,
                      const Padded *padded, Matches *out) {
    const Part *part = &pose->parts[number];
    Rect box = part->mask.box;
    int tries = TRIES_PER_PIXEL * size_area(rect_size(box)) + MOST_MATCHES;
    for (int y = MAX_OBJ_SIDE; y < MAX_OBJ_SIDE + box.height; y++) {
        const uint8_t *row = padded->slots.slots + y * padded->slots.size.width;
        for (int x = MAX_OBJ_SIDE - RUN + 1; x < MAX_OBJ_SIDE + box.width; x++) {
            uint64_t run = load_run(row + x);
            for (int next = run ? *bucket_of(table, run) : 0; next;) {
                const Anchor *anchor = &table->anchors[next - 1];
                next = anchor->next;
                Point at = {x - anchor->at.x, y - anchor->at.y};
                Rect rect = {at.x + padded->corner.x, at.y + padded->corner.y,
                             anchor->shown.size.width, anchor->shown.size.height};
                if (anchor->run != run || !rect_holds(part->fence, rect) ||
                    !rect_holds(pose->room, rect)) {
                    continue;
                }
                if (!tries-- || out->count == MOST_MATCHES) {
                    return;
                }
                if (agrees(padded, anchor->shown, at)) {
                    Piece piece = {rect.x, rect.y, anchor->chunk, .bank = part->bank};
                    piece_set_flips(&piece, anchor->flips);
                    LIST_PUSH(arena, out, (Match){piece, number, anchor->pixels});
                }
            }
        }
    }
}

static int compare_matches(const void *left, const void *right) {
    const Match *a = left;
    const Match *b = right;
    const int order[] = {b->pixels - a->pixels,   a->piece.chunk - b->piece.chunk,
                         a->part - b->part,       a->piece.y - b->piece.y,
                         a->piece.x - b->piece.x, piece_flips(&a->piece) - piece_flips(&b->piece)};
    return first_nonzero(order, COUNT_OF(order));
}

Matches *find_matches(Arena *arena, const CutJob *job, const Poses *poses, const ChunkStore *store,
                      const int *wanted) {
    Arena *scratch = arena_child(arena);
    AnchorTable table = {.bucket_bits = 8};
    while (1 << table.bucket_bits < store->chunks.count * FLIP_SETS * 8 && table.bucket_bits < 20) {
        table.bucket_bits++;
    }
    table.anchors = ARENA_NEW(scratch, Anchor, store->chunks.count * FLIP_SETS);
    table.buckets = ARENA_NEW(scratch, int, 1 << table.bucket_bits);
    for (int chunk = 0; chunk < store->chunks.count; chunk++) {
        if (wanted[chunk]) {
            enter_chunk(scratch, &table, store, chunk);
        }
    }
    Size frame = job->reduced->size;
    uint8_t *slots = ARENA_NEW(
        scratch, uint8_t, (frame.width + 2 * MAX_OBJ_SIDE) * (frame.height + 2 * MAX_OBJ_SIDE));
    Matches *matches = ARENA_NEW(arena, Matches, poses->count);
    for (int i = 0; i < poses->count && table.anchor_count; i++) {
        const Pose *pose = &poses->items[i];
        for (int part = 0; part < pose->part_count; part++) {
            Rect box = pose->parts[part].mask.box;
            Rect area = {box.x - MAX_OBJ_SIDE, box.y - MAX_OBJ_SIDE, box.width + 2 * MAX_OBJ_SIDE,
                         box.height + 2 * MAX_OBJ_SIDE};
            Padded padded = {window_chunk(job, pose, (Window){.rect = area, .part = part}, slots),
                             {area.x, area.y}};
            scan_part(arena, &table, pose, part, &padded, &matches[i]);
        }
        if (matches[i].count) {
            qsort(matches[i].items, (size_t)matches[i].count, sizeof(Match), compare_matches);
        }
    }
    arena_free(scratch);
    return matches;
}
