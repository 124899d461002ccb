#include "cut/share/reuse.h"

#include "cut/cover/exact.h"
#include "cut/share/matches.h"

enum { ROUNDS = 3, MOVES_PER_OBJ = 8 };

typedef struct {
    const CutJob *job;
    Candidate *candidate;
    Ints uses; /* of each chunk, by pieces */
    const Pose *pose;
    Pieces *pieces; /* of that pose */
    int most_objs;
} Reuser;

typedef struct {
    Match match;
    bool dropped[MAX_OAM_ENTRIES];
    SmallCover added;
    int saving;
} Move;

static Chunk chunk_of(const Reuser *reuser, Piece piece) {
    return reuser->candidate->store.chunks.items[piece.chunk];
}

static Rect rect_of(const Reuser *reuser, Piece piece) {
    Size size = chunk_of(reuser, piece).size;
    return (Rect){piece.x, piece.y, size.width, size.height};
}

static bool belongs_to(const Reuser *reuser, Piece piece, const Part *part) {
    return piece.bank == part->bank && rect_holds(part->fence, rect_of(reuser, piece));
}

static void erase_piece(const Reuser *reuser, Piece piece, Mask *mask) {
    Chunk chunk = chunk_of(reuser, piece);
    Rect area = rect_overlap(rect_of(reuser, piece), mask->box);
    for (int y = area.y; y < rect_bottom(area); y++) {
        int row = piece.flip_y ? chunk.size.height - 1 - (y - piece.y) : y - piece.y;
        const uint8_t *slots = chunk.slots + row * chunk.size.width;
        uint64_t *bits = mask_row(mask, y);
        for (int x = area.x; x < rect_right(area); x++) {
            int column = piece.flip_x ? chunk.size.width - 1 - (x - piece.x) : x - piece.x;
            bits[x / WORD_BITS] &= ~((uint64_t)(slots[column] != 0) << x % WORD_BITS);
        }
    }
}

/* Drops up to EXACT_OBJS of the part's pieces, those most under the match first. In a part of many
 * pieces only those that it touches are worth cutting again. */
static int choose_dropped(const Reuser *reuser, bool shared_too, Move *move) {
    const Part *part = &reuser->pose->parts[move->match.part];
    Rect rect = rect_of(reuser, move->match.piece);
    int least_overlap = reuser->pieces->count > EXACT_OBJS + 2;
    int count = 0;
    for (; count < EXACT_OBJS; count++) {
        int chosen = -1;
        int most = least_overlap - 1;
        for (int i = 0; i < reuser->pieces->count; i++) {
            Piece piece = reuser->pieces->items[i];
            int overlap = size_area(rect_size(rect_overlap(rect, rect_of(reuser, piece))));
            bool droppable = reuser->uses.items[piece.chunk] == 1 || (shared_too && overlap);
            if (overlap > most && droppable && !move->dropped[i] &&
                piece.chunk != move->match.piece.chunk && belongs_to(reuser, piece, part)) {
                chosen = i;
                most = overlap;
            }
        }
        if (chosen < 0) {
            break;
        }
        move->dropped[chosen] = true;
    }
    return count;
}

/* Sets `saving` only if the move saves more than `to_beat`. Returns how many pieces it drops. */
static int weigh_move(const Reuser *reuser, bool shared_too, int tried_before, int to_beat,
                      Move *move) {
    const Pieces *pieces = reuser->pieces;
    const Part *part = &reuser->pose->parts[move->match.part];
    int dropped = choose_dropped(reuser, shared_too, move);
    int freed = 0;
    for (int i = 0; i < pieces->count; i++) {
        if (move->dropped[i] && reuser->uses.items[pieces->items[i].chunk] == 1) {
            freed += size_tiles(chunk_of(reuser, pieces->items[i]).size);
        }
    }
    if (freed <= to_beat || dropped == tried_before) {
        return dropped;
    }
    MaskRoom room;
    Mask left = mask_without(&part->mask, (Rect){0}, &room);
    erase_piece(reuser, move->match.piece, &left);
    for (int i = 0; i < pieces->count; i++) {
        if (!move->dropped[i] && belongs_to(reuser, pieces->items[i], part)) {
            erase_piece(reuser, pieces->items[i], &left);
        }
    }
    mask_shrink(&left);
    int objs = min_int(reuser->most_objs - (pieces->count - dropped + 1), EXACT_OBJS - 1);
    SmallCover best[EXACT_OBJS + 1];
    cover_exactly(&left, &part->shapes, objs, freed - to_beat, best);
    if (best[objs].tiles != NO_COVER) {
        move->added = best[objs];
        move->saving = freed - best[objs].tiles;
    }
    return dropped;
}

static void add_piece(Reuser *reuser, Piece piece) {
    while (reuser->uses.count <= piece.chunk) {
        LIST_PUSH(reuser->candidate->arena, &reuser->uses, 0);
    }
    reuser->uses.items[piece.chunk]++;
    LIST_PUSH(reuser->candidate->arena, reuser->pieces, piece);
}

static void make_move(Reuser *reuser, const Move *move) {
    Pieces *pieces = reuser->pieces;
    int kept = 0;
    for (int i = 0; i < pieces->count; i++) {
        if (move->dropped[i]) {
            reuser->uses.items[pieces->items[i].chunk]--;
        } else {
            pieces->items[kept++] = pieces->items[i];
        }
    }
    pieces->count = kept;
    add_piece(reuser, move->match.piece);
    for (int i = 0; i < move->added.count; i++) {
        Window window = window_in_bounds(reuser->pose, move->match.part, move->added.rects[i]);
        add_piece(reuser,
                  piece_of_window(&reuser->candidate->store, reuser->job, reuser->pose, window));
    }
}

static bool is_drawn(const Pieces *pieces, Piece piece) {
    for (int i = 0; i < pieces->count; i++) {
        Piece other = pieces->items[i];
        if (other.chunk == piece.chunk && other.x == piece.x && other.y == piece.y &&
            other.bank == piece.bank) {
            return true;
        }
    }
    return false;
}

/* Small frames take the best move each time, and large ones the first that saves anything. */
static bool improve_pose(Reuser *reuser, const Matches *matches) {
    bool improved = false;
    int moves_left = MOVES_PER_OBJ * reuser->most_objs;
    for (int from = 0; moves_left > 0;) {
        bool greedy = reuser->pieces->count > EXACT_OBJS + 2;
        Move best = {0};
        for (int i = from; i < matches->count && moves_left > 0 && !(greedy && best.saving); i++) {
            Match match = matches->items[i];
            from = greedy ? i + 1 : 0;
            if (!reuser->uses.items[match.piece.chunk] || is_drawn(reuser->pieces, match.piece)) {
                continue;
            }
            moves_left--;
            for (int shared_too = 0, dropped = 0; shared_too < 2; shared_too++) {
                Move move = {.match = match};
                dropped = weigh_move(reuser, shared_too, dropped, best.saving, &move);
                best = move.saving ? move : best;
            }
        }
        if (!best.saving) {
            break;
        }
        make_move(reuser, &best);
        improved = true;
    }
    return improved;
}

void reuse_chunks(const CutJob *job, const Poses *poses, int objs, Candidate *candidate) {
    Reuser reuser = {.job = job, .candidate = candidate};
    int chunk_count = candidate->store.chunks.count;
    reuser.uses = (Ints){ARENA_NEW(candidate->arena, int, chunk_count), chunk_count, chunk_count};
    for (int pose = 0; pose < poses->count; pose++) {
        for (int i = 0; i < candidate->pieces[pose].count; i++) {
            reuser.uses.items[candidate->pieces[pose].items[i].chunk]++;
        }
    }
    bool improved = true;
    for (int round = 0; round < ROUNDS && improved; round++) {
        Arena *scratch = arena_child(candidate->arena);
        const Matches *matches =
            find_matches(scratch, job, poses, &candidate->store, reuser.uses.items);
        improved = false;
        for (int pose = 0; pose < poses->count; pose++) {
            reuser.pose = &poses->items[pose];
            reuser.pieces = &candidate->pieces[pose];
            reuser.most_objs = max_int(objs, reuser.pieces->count);
            improved |= improve_pose(&reuser, &matches[pose]);
        }
        arena_free(scratch);
    }
}
