/* A set cover by local search with weights. Whenever every pixel is covered, the cover is kept and
 * one kind of chunk is taken away. Each step then covers one bare pixel with the best window over
 * it, and gives up the kind that is least missed. Pixels that stay bare grow heavier, which drives
 * the search out of dead ends. The limits on OBJs hold at every step: a new OBJ evicts an old one.
 */
#include "cut/share/exchange.h"

#include "base/random.h"
#include "cut/share/spots.h"

enum {
    MOST_REPEATS = 48, /* spots of one kind that a step looks at */
    REST_STEPS = 8,    /* before a kind or an OBJ that went may come back */
    STRESS_STEPS = 8,
    /* A unit of work is about one pixel visited. The search ends when it has found nothing for so
     * much work times the square of the OBJs. */
    PATIENCE = 8000,
    WORK_PER_SPRITE = 80000000,
};

typedef struct {
    int spot, gain;
} Offer;

typedef struct {
    Board board;
    LIST(Offer) offers;
    Random random;
    int *most_objs; /* of each pose */
    int per_line;
    int most_kinds;
    Ints best; /* spots */
    int best_kinds;
} Exchange;

static int pose_at(const Board *board, int spot) {
    return board_field(board, spot)->pose;
}

/* Whether `a` is the better OBJ to give up: it is missed less, or as little and is older. */
static bool is_cheaper(int loss, int since, int best_loss, int best_since) {
    return loss != best_loss ? loss < best_loss : since < best_since;
}

/* The least missed OBJ of a pose that meets `line`, or any line if that is NULL. */
static int cheapest_obj(const Board *board, int pose, const int *line) {
    const Ints *objs = &board->stages[pose].objs;
    int chosen = NONE;
    for (int i = 0; i < objs->count; i++) {
        const Placed *placed = &board->placed.items[objs->items[i]];
        if (line) {
            int top = board_window(board, placed->spot).rect.y;
            if (*line < top || *line >= top + board->obj.height) {
                continue;
            }
        }
        int loss = placed->since == board->step ? INT32_MAX : placed->loss;
        const Placed *rival = &board->placed.items[max_int(chosen, 0)];
        int rival_loss = rival->since == board->step ? INT32_MAX : rival->loss;
        if (chosen == NONE || is_cheaper(loss, placed->since, rival_loss, rival->since)) {
            chosen = objs->items[i];
        }
    }
    return chosen;
}

/* Drops the pose's needless OBJs, and then others until the limits hold near the new one. */
static void make_room(Exchange *exchange, int spot) {
    Board *board = &exchange->board;
    int pose = pose_at(board, spot);
    const Stage *stage = &board->stages[pose];
    for (int i = stage->objs.count - 1; i >= 0; i--) {
        if (!board->placed.items[stage->objs.items[i]].loss) {
            board_lift(board, stage->objs.items[i]);
        }
    }
    int top = board_window(board, spot).rect.y;
    for (int line = top; exchange->per_line && line < top + board->obj.height; line++) {
        while (stage->line_objs[MAX_OBJ_SIDE + line] > exchange->per_line) {
            board_lift(board, cheapest_obj(board, pose, &line));
        }
    }
    while (stage->objs.count > exchange->most_objs[pose]) {
        board_lift(board, cheapest_obj(board, pose, NULL));
    }
    board->work += stage->objs.count;
}

static int cheapest_kind(const Board *board) {
    int chosen = NONE;
    for (int i = 0; i < board->active.count; i++) {
        const Kind *kind = &board->kinds[board->active.items[i]];
        if (kind->changed == board->step && board->active.count > 1) {
            continue;
        }
        if (chosen == NONE || is_cheaper(kind->loss, kind->changed, board->kinds[chosen].loss,
                                         board->kinds[chosen].changed)) {
            chosen = board->active.items[i];
        }
    }
    return chosen == NONE && board->active.count ? board->active.items[0] : chosen;
}

static void drop_kind(Board *board, int kind) {
    for (int number = 0; board->kinds[kind].objs; number++) {
        int spot = board->placed.items[number].spot;
        if (spot != NONE && board->spots.items[spot].kind == kind) {
            board_lift(board, number);
        }
    }
    board->work += board->placed.count;
}

/* What a kind would cover: at `spot`, and at its best window in each other part. Flat colour
 * has many equal windows in one part, which would count the same pixels over and over. */
static int kind_gain(Board *board, int spot) {
    int total = 0;
    int field = board->spots.items[spot].field;
    int best = board_gain(board, spot);
    int repeats = 0;
    for (int at = board->spots.items[spot].next_alike; at != spot && repeats < MOST_REPEATS;
         at = board->spots.items[at].next_alike, repeats++) {
        if (board->spots.items[at].field != field) {
            field = board->spots.items[at].field;
            total += best;
            best = 0;
        }
        best = max_int(best, board_gain(board, at));
    }
    board->work += (repeats + 1) * board->obj.height / 2;
    return total + best;
}

static bool is_crowded(const Exchange *exchange, int pose) {
    return exchange->board.stages[pose].objs.count >= exchange->most_objs[pose];
}

/* Lists the spots that would cover a pixel, and returns the most that one of them gains. */
static int list_offers(Exchange *exchange, int pixel) {
    Board *board = &exchange->board;
    const Spot *spots = board->spots.items;
    int stride = board_field(board, pixel)->area.width;
    int most = 0;
    exchange->offers.count = 0;
    for (int at = 0; at < size_area(board->obj); at++) {
        int x = at % TILE_SIDE;
        int y = at / TILE_SIDE;
        for (int spot = pixel - y * stride - x; spot != NONE; spot = spots[spot].sibling) {
            const uint8_t *left_out = spots[spot].left_out;
            if (spots[spot].kind != NONE && !(left_out && left_out[y] >> x & 1)) {
                int gain = board_gain(board, spot);
                LIST_PUSH(board->arena, &exchange->offers, (Offer){spot, gain});
                most = max_int(most, gain);
            }
        }
    }
    board->work += exchange->offers.count * board->obj.height / 2;
    return most;
}

/* The spot over a bare pixel that gains most, less what it would push out. */
static int best_spot(Exchange *exchange, int pixel) {
    Board *board = &exchange->board;
    int most = list_offers(exchange, pixel);
    int pose = pose_at(board, pixel);
    int kind_price = 0;
    int obj_price = 0;
    if (board->active.count && board->active.count >= exchange->most_kinds) {
        kind_price = board->kinds[cheapest_kind(board)].loss;
    }
    if (is_crowded(exchange, pose)) {
        obj_price = board->placed.items[cheapest_obj(board, pose, NULL)].loss;
    }
    Offer best = {NONE, 0};
    for (int i = 0; i < exchange->offers.count; i++) {
        Offer offer = exchange->offers.items[i];
        const Kind *kind = board_kind(board, offer.spot);
        int went = kind->objs ? board->spots.items[offer.spot].lifted : kind->changed;
        if (went && board->step - went <= REST_STEPS) {
            offer.gain = INT32_MIN / 2;
        } else if (offer.gain >= most - most / (kind->objs ? 2 : 4)) {
            /* Repeats are costly to weigh, and seldom make up for a poor fit here. */
            offer.gain = kind_gain(board, offer.spot);
        }
        offer.gain -= kind->objs ? obj_price : kind_price;
        if (best.spot == NONE || is_cheaper(-offer.gain, kind->changed, -best.gain,
                                            board_kind(board, best.spot)->changed)) {
            best = offer;
        }
    }
    return best.spot;
}

static void take_step(Exchange *exchange) {
    Board *board = &exchange->board;
    board->step++;
    int pixel = board->open.items[random_below(&exchange->random, board->open.count)];
    int spot = best_spot(exchange, pixel);
    /* A kind that is paid for usually comes free, and then no pixel has shown itself stubborn. */
    bool costs = !board_kind(board, spot)->objs || is_crowded(exchange, pose_at(board, spot));
    for (int at = spot, repeats = 0; repeats <= MOST_REPEATS && (!repeats || at != spot);
         repeats++) {
        if (board_gain(board, at)) {
            board_place(board, at);
            make_room(exchange, at);
        }
        at = board->spots.items[at].next_alike;
    }
    while (board->active.count > exchange->most_kinds) {
        drop_kind(board, cheapest_kind(board));
    }
    if (costs || board->step % STRESS_STEPS == 0) {
        board_stress_open(board);
    }
}

static void keep_cover(Exchange *exchange) {
    Board *board = &exchange->board;
    exchange->best.count = 0;
    for (int i = 0; i < board->placed.count; i++) {
        if (board->placed.items[i].spot != NONE) {
            LIST_PUSH(board->arena, &exchange->best, board->placed.items[i].spot);
        }
    }
    exchange->best_kinds = board->active.count;
}

static void search(Exchange *exchange, int obj_count, int effort) {
    Board *board = &exchange->board;
    int64_t patience = (int64_t)obj_count * obj_count * PATIENCE;
    for (int64_t last_found = 0; board->work < effort && board->work - last_found < patience;) {
        if (board->open.count) {
            take_step(exchange);
            continue;
        }
        keep_cover(exchange);
        if (exchange->best_kinds == 1) {
            return;
        }
        last_found = board->work;
        exchange->most_kinds = exchange->best_kinds - 1;
        drop_kind(board, cheapest_kind(board));
    }
}

/* Where there are other sizes to compete with, a search that ignores `max_objs` keeps a higher one
 * from ever doing worse. */
ExchangeRules exchange_rules(const CutJob *job, int share, int shares) {
    return (ExchangeRules){job->spec->dedup,
                           has_one_size(job) ? hard_obj_limit(job) : job->target->oam_entries,
                           (int)((int64_t)WORK_PER_SPRITE * share / shares)};
}

int exchange_positions(const CutJob *job, const Pose *pose) {
    int positions = 0;
    for (int i = 0; i < pose->part_count; i++) {
        positions += size_area(rect_size(field_area(smallest_obj(job), pose->parts[i].mask.box)));
    }
    return positions;
}

void exchange_windows(Arena *arena, const CutJob *job, const Pose *poses, int count,
                      ExchangeRules rules, Windows *windows) {
    Arena *scratch = arena_child(arena);
    Exchange exchange = {.board = board_new(scratch, job, poses, count),
                         .most_objs = ARENA_NEW(scratch, int, count),
                         .per_line = job_line_limit(job),
                         .most_kinds = INT32_MAX};
    board_find_spots(&exchange.board, rules.dedup, poses, count, windows);
    Board *board = &exchange.board;
    int obj_count = 0;
    for (int pose = 0; pose < count; pose++) {
        int given = windows[pose].count;
        /* OAM is scarcer than tiles, so a saving may cost only a few more OBJs. */
        exchange.most_objs[pose] = min_int(rules.most_objs, given + given / 4 + 1);
        obj_count += given;
        for (int i = 0; i < given; i++) {
            int spot = board_cell(board, pose, windows[pose].items[i]);
            board_place(board, spot);
            make_room(&exchange, spot);
        }
    }
    search(&exchange, obj_count, rules.effort);
    for (int pose = 0; pose < count && exchange.best.count; pose++) {
        windows[pose] = (Windows){0};
    }
    for (int i = 0; i < exchange.best.count; i++) {
        int spot = exchange.best.items[i];
        LIST_PUSH(arena, &windows[pose_at(board, spot)], board_window(board, spot));
    }
    arena_free(scratch);
}
