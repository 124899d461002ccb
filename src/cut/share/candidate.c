#include "cut/share/candidate.h"

#include <stdlib.h>

#include "base/intern.h"

static int compare_windows(const void *left, const void *right) {
    const Window *a = left;
    const Window *b = right;
    const int order[] = {a->rect.y - b->rect.y, a->rect.x - b->rect.x, a->part - b->part,
                         a->rect.width - b->rect.width, a->rect.height - b->rect.height};
    return first_nonzero(order, COUNT_OF(order));
}

Piece piece_of_window(ChunkStore *store, const CutJob *job, const Pose *pose, Window window) {
    uint8_t slots[MAX_OBJ_SIDE * MAX_OBJ_SIDE];
    Piece piece = {.x = window.rect.x, .y = window.rect.y, .bank = pose->parts[window.part].bank};
    chunks_add(store, window_chunk(job, pose, window, slots), &piece);
    return piece;
}

Candidate candidate_new(Arena *parent, const CutJob *job, const Poses *poses,
                        const Windows *windows) {
    Arena *arena = arena_child(parent);
    Candidate candidate = {
        arena, {.arena = arena, .dedup = job->spec->dedup}, ARENA_NEW(arena, Pieces, poses->count)};
    for (int pose = 0; pose < poses->count; pose++) {
        qsort(windows[pose].items, (size_t)windows[pose].count, sizeof(Window), compare_windows);
        for (int i = 0; i < windows[pose].count; i++) {
            LIST_PUSH(arena, &candidate.pieces[pose],
                      piece_of_window(&candidate.store, job, &poses->items[pose],
                                      windows[pose].items[i]));
        }
    }
    return candidate;
}

int windows_tiles(Arena *arena, const CutJob *job, const Pose *pose, const Windows *windows) {
    ChunkStore store = {.arena = arena, .dedup = job->spec->dedup};
    for (int i = 0; i < windows->count; i++) {
        piece_of_window(&store, job, pose, windows->items[i]);
    }
    int tiles = 0;
    for (int i = 0; i < store.chunks.count; i++) {
        tiles += size_tiles(store.chunks.items[i].size);
    }
    return tiles;
}

/* Resident chunks are stored once for the sprite. A streamed frame is stored whole, unless another
 * has the same chunks in the same order. */
CandidateCost candidate_cost(const CutJob *job, const Poses *poses, const Candidate *candidate) {
    const SpriteSpec *spec = job->spec;
    Arena *scratch = arena_child(candidate->arena);
    int *counted_in = ARENA_NEW(scratch, int, candidate->store.chunks.count); /* a pose, plus one */
    InternTable streamed = {.arena = scratch};
    CandidateCost cost = {0};
    for (int pose = 0; pose < poses->count; pose++) {
        const Pieces *pieces = &candidate->pieces[pose];
        int *added = ARENA_NEW(scratch, int, pieces->count);
        size_t count = 0;
        int tiles = 0;
        for (int i = 0; i < pieces->count; i++) {
            int chunk = pieces->items[i].chunk;
            if (spec->streamed ? counted_in[chunk] != pose + 1 : !counted_in[chunk]) {
                counted_in[chunk] = pose + 1;
                added[count++] = chunk;
                tiles += size_tiles(candidate->store.chunks.items[chunk].size);
            }
        }
        int earlier = streamed.entries.count;
        if (!spec->streamed || intern_add(&streamed, (Bytes){(const uint8_t *)added,
                                                             count * sizeof(int)}) == earlier) {
            cost.tiles += tiles * (spec->dedup == DEDUP_NONE ? poses->items[pose].frame_count : 1);
        }
        cost.most_tiles = spec->streamed ? max_int(cost.most_tiles, tiles) : 0;
        cost.objs += pieces->count;
    }
    arena_free(scratch);
    return cost;
}

bool candidate_cost_less(CandidateCost a, CandidateCost b) {
    if (a.tiles != b.tiles) {
        return a.tiles < b.tiles;
    }
    return a.most_tiles != b.most_tiles ? a.most_tiles < b.most_tiles : a.objs < b.objs;
}

static Piece shown_piece(Piece piece, Size size, const Pose *pose, Showing showing) {
    piece.x = showing.flips & FLIP_X ? pose->size.width - piece.x - size.width : piece.x;
    piece.y = showing.flips & FLIP_Y ? pose->size.height - piece.y - size.height : piece.y;
    piece.x += showing.corner.x;
    piece.y += showing.corner.y;
    piece_set_flips(&piece, piece_flips(&piece) ^ showing.flips);
    return piece;
}

Cut candidate_to_cut(Arena *arena, const CutJob *job, const Poses *poses,
                     const Candidate *candidate) {
    /* Chunks are numbered as frames first show them, and stored the way round that they do. */
    struct {
        int number; /* plus one */
        int flips;
    } *copies =
        arena_alloc(candidate->arena, (size_t)candidate->store.chunks.count, sizeof *copies);
    LIST(Chunk) chunks = {0};
    Pieces pieces = {0};
    int frame_count = job->reduced->frame_count;
    Span *frames = ARENA_NEW(arena, Span, frame_count);
    for (int frame = 0; frame < frame_count; frame++) {
        Showing showing = poses->frames[frame];
        frames[frame] =
            (Span){pieces.count, showing.pose < 0 ? 0 : candidate->pieces[showing.pose].count};
        for (int i = 0; i < frames[frame].count; i++) {
            Piece piece = candidate->pieces[showing.pose].items[i];
            int stored = piece.chunk;
            Chunk chunk = candidate->store.chunks.items[stored];
            piece = shown_piece(piece, chunk.size, &poses->items[showing.pose], showing);
            if (!copies[stored].number || job->spec->dedup == DEDUP_NONE) {
                uint8_t *slots = ARENA_NEW(arena, uint8_t, size_area(chunk.size));
                copy_flipped(chunk.slots, chunk.size.width, chunk.size, piece_flips(&piece), slots);
                LIST_PUSH(arena, &chunks, (Chunk){chunk.size, slots});
                copies[stored].number = chunks.count;
                copies[stored].flips = piece_flips(&piece);
            }
            piece.chunk = copies[stored].number - 1;
            piece_set_flips(&piece, piece_flips(&piece) ^ copies[stored].flips);
            LIST_PUSH(arena, &pieces, piece);
        }
    }
    return (Cut){.chunks = chunks.items,
                 .chunk_count = chunks.count,
                 .pieces = pieces.items,
                 .piece_count = pieces.count,
                 .frames = frames,
                 .frame_count = frame_count,
                 .tight = true};
}
