/* Each grid that fits the picture gets a score, and the highest wins. The evidence is at the seams
 * between cells: little art should run across one, and the picture should repeat at their pitch.
 * Custom settles the rest: frames tend to be squarish and to have round sides. */
#include "init/grid.h"

#include "base/limits.h"
#include "hw/target.h"
#include "init/profile.h"

/* The weights are a logistic fit to sheets with known grids, rounded, but for the last. */
enum {
    SEAM_BETWEEN_ART = 180,
    SEAM_BESIDE_NOTHING = -240, /* a whole row or column of cells is empty */
    SEAM_TOUCHED = -160,
    SEAM_FULLY_BONDED = -320,
    SEAM_SHARPEST = 260,
    SEAM_AT_THE_PERIOD = 190,
    AXIS_PARTED = -85,

    SIDE_IN_TILES = 45,
    SIDE_POWER_OF_TWO = 130,
    SIDE_UNDER_A_TILE = -350,
    FRAME_SQUARE = 40,
    FRAME_TWICE_AS_LONG = -235,
    FRAME_FURTHER_DOUBLING = -85,
    GUTTERS = -250,
    GUTTER_PIXEL = -35,
    REMAINDER = -350,
};

enum {
    ONE = 256, /* in fixed point */
    SMALLEST_CELL = 4,
    LARGEST_OBJ = 64,
    NO_SEAMS = -4 * GRID_CLEAR_LEAD,
    MOST_MISSING = 2, /* pixels of the last cell, where a tool has trimmed the picture */
    WIDEST_GUTTER = 16,
    GUTTER_PIXELS_COUNTED = 8,
    LONGEST_SHIFT = (LIMIT_FRAME_SIDE + WIDEST_GUTTER) * 3 / 2,
};

/* One way to part one axis. */
typedef struct {
    int side, count, score;
    int remainder; /* after the last cell; negative if that is cut short */
    bool repeats;
} Parting;

typedef LIST(Parting) Partings;

typedef struct {
    CellGrid grid;
    int score, evidence; /* `evidence` is the lesser of the two axes' */
    bool repeats;
} Candidate;

typedef LIST(Candidate) Candidates;

static int fixed_square_root(int value) {
    int root = 0;
    for (int bit = 1 << 16; bit; bit >>= 1) {
        root += (int64_t)(root + bit) * (root + bit) <= (int64_t)value * ONE * ONE ? bit : 0;
    }
    return root;
}

/* Straight between the powers of two, which is near enough. */
static int fixed_log2(int value) {
    int whole = 31 - __builtin_clz((unsigned)value);
    return whole * ONE + (value * ONE >> whole) - ONE;
}

static int strongest_bond(const Profile *profile, int first, int side) {
    int strongest = 1;
    for (int seam = first + 1; seam < min_int(first + side, profile->length); seam++) {
        strongest = max_int(strongest, profile->bonds[seam]);
    }
    return strongest;
}

/* For the seam between the cells that start at lines `before` and `after`. */
static int score_seam(const Profile *profile, int before, int after, int side) {
    if (!profile_ink(profile, before, side) ||
        !profile_ink(profile, after, min_int(side, profile->length - after))) {
        return SEAM_BESIDE_NOTHING;
    }
    if (!profile->bonds[after]) {
        return SEAM_BETWEEN_ART;
    }
    int inside =
        min_int(strongest_bond(profile, before, side), strongest_bond(profile, after, side));
    int64_t bond = min_int(profile->bonds[after], inside);
    /* Frames that touch, or have no clear pixel at all, still change abruptly at the seam. */
    int jump = profile->jumps[after];
    int beside = max_int(profile->jumps[after - 1], profile->jumps[after + 1]);
    int64_t sharpness = max_int(jump - beside, 0);
    return SEAM_BETWEEN_ART + SEAM_TOUCHED + (int)(SEAM_FULLY_BONDED * bond / inside) +
           (int)(SEAM_SHARPEST * sharpness / max_int(jump + beside, 1));
}

/* Whether the picture is more like itself at this shift than at any other near it. */
static bool is_period(const Profile *profile, int pitch) {
    for (int shift = pitch / 2; shift <= pitch * 3 / 2 && shift < profile->shift_count; shift++) {
        if (shift != pitch && profile->unlikeness[shift] <= profile->unlikeness[pitch]) {
            return false;
        }
    }
    return true;
}

/* A figure that sways repeats a pixel early or late. */
static bool is_near_period(const Profile *profile, int pitch) {
    return pitch + 1 < profile->shift_count &&
           (is_period(profile, pitch) || is_period(profile, pitch - 1) ||
            is_period(profile, pitch + 1));
}

/* False if there is art between the cells. */
static bool score_parting(const Profile *profile, int margin, int spacing, Parting *parting) {
    int pitch = parting->side + spacing, seams = parting->count - 1;
    if (seams == 0) {
        return true;
    }
    parting->repeats = is_period(profile, pitch);
    int64_t total = parting->repeats ? SEAM_AT_THE_PERIOD * seams : 0;
    for (int seam = 0, cell = margin; seam < seams; seam++, cell += pitch) {
        if (profile_ink(profile, cell + parting->side, spacing)) {
            return false;
        }
        total += score_seam(profile, cell, cell + pitch, parting->side);
    }
    /* Frames are alike, so their seams are not independent witnesses: a plain sum would halve
     * every frame that has a waist. */
    parting->score = AXIS_PARTED + (int)(total * ONE / fixed_square_root(seams));
    return true;
}

/* Whether that many cells fill the picture with no art across their seams. */
static bool parts_evenly(const Profile *profile, int count) {
    int side = profile->length / count;
    bool is_even = profile->length % count == 0 && side <= LIMIT_FRAME_SIDE;
    for (int seam = side; is_even && seam < profile->length; seam += side) {
        is_even = !profile->bonds[seam] && profile_ink(profile, seam, side);
    }
    return is_even;
}

/* A canvas may be larger than its frames, or a pixel too small. Almost any side would fit so, and
 * therefore only one at which the picture repeats is tried. */
static void add_uneven_parting(Arena *arena, const Profile *profile, int side, int spacing,
                               Partings *out) {
    int pitch = side + spacing;
    Parting parting = {.side = side, .count = (profile->length + spacing + MOST_MISSING) / pitch};
    if (side < TILE_SIDE || parting.count < 2) {
        return;
    }
    parting.remainder = profile->length + spacing - parting.count * pitch;
    bool is_clear = parting.remainder < 0 ||
                    !profile_ink(profile, profile->length - parting.remainder, parting.remainder);
    if (is_clear && is_near_period(profile, pitch) && !parts_evenly(profile, parting.count) &&
        score_parting(profile, 0, spacing, &parting) && parting.score > SEAM_BETWEEN_ART) {
        parting.score += REMAINDER;
        LIST_PUSH(arena, out, parting);
    }
}

static Partings list_partings(Arena *arena, const Profile *profile, int margin, int spacing) {
    Partings partings = {0};
    int inner = profile->length - 2 * margin;
    if (inner <= 0 || profile_ink(profile, 0, margin) ||
        profile_ink(profile, margin + inner, margin)) {
        return partings;
    }
    for (int side = min_int(inner, SMALLEST_CELL); side <= LIMIT_FRAME_SIDE; side++) {
        Parting parting = {.side = side, .count = (inner + spacing) / (side + spacing)};
        if ((inner + spacing) % (side + spacing)) {
            if (!margin) {
                add_uneven_parting(arena, profile, side, spacing, &partings);
            }
        } else if (score_parting(profile, margin, spacing, &parting)) {
            LIST_PUSH(arena, &partings, parting);
        }
    }
    return partings;
}

static int score_side(int side) {
    if (side < TILE_SIDE) {
        return SIDE_UNDER_A_TILE;
    }
    return (side % TILE_SIDE ? 0 : SIDE_IN_TILES) + (side & (side - 1) ? 0 : SIDE_POWER_OF_TWO);
}

static int score_custom(const CellGrid *grid) {
    int width = grid->frame.width, height = grid->frame.height;
    int doublings = fixed_log2(max_int(width, height)) - fixed_log2(min_int(width, height));
    int gutters = min_int(grid->margin + grid->spacing, GUTTER_PIXELS_COUNTED);
    return score_side(width) + score_side(height) + (width == height ? FRAME_SQUARE : 0) +
           FRAME_TWICE_AS_LONG * doublings / ONE +
           FRAME_FURTHER_DOUBLING * max_int(doublings - ONE, 0) / ONE +
           (gutters ? GUTTERS + GUTTER_PIXEL * gutters : 0);
}

static void add_candidates(Arena *arena, const Profile *profiles, int margin, int spacing,
                           Candidates *out) {
    Partings columns = list_partings(arena, &profiles[AXIS_X], margin, spacing);
    Partings rows = list_partings(arena, &profiles[AXIS_Y], margin, spacing);
    for (int i = 0; i < columns.count; i++) {
        for (int j = 0; j < rows.count; j++) {
            Parting x = columns.items[i], y = rows.items[j];
            int cells = x.count * y.count;
            if (cells <= LIMIT_FRAMES && (cells > 1 || margin + spacing == 0)) {
                CellGrid grid = {{x.side, y.side},
                                 {x.count, y.count},
                                 margin,
                                 spacing,
                                 x.remainder || y.remainder,
                                 x.remainder < 0 || y.remainder < 0};
                int score = x.score + y.score + score_custom(&grid);
                LIST_PUSH(
                    arena, out,
                    (Candidate){grid, score, min_int(x.score, y.score), x.repeats || y.repeats});
            }
        }
    }
}

/* A clear gutter may as well count as part of the frames: the same art lies in the same cells. */
static bool parts_alike(const CellGrid *a, const CellGrid *b) {
    for (Axis axis = AXIS_X; axis < AXIS_COUNT; axis++) {
        int count = size_along(a->cells, axis);
        bool same_pitch =
            size_along(a->frame, axis) + a->spacing == size_along(b->frame, axis) + b->spacing;
        if (count != size_along(b->cells, axis) || (count > 1 && !same_pitch)) {
            return false;
        }
    }
    return true;
}

/* The first with the highest score, leaving out any that parts the picture as `unlike` does. */
static const Candidate *best_candidate(const Candidates *candidates, const Candidate *unlike) {
    const Candidate *best = NULL;
    for (int i = 0; i < candidates->count; i++) {
        const Candidate *candidate = &candidates->items[i];
        if ((!best || candidate->score > best->score) &&
            (!unlike || !parts_alike(&candidate->grid, &unlike->grid))) {
            best = candidate;
        }
    }
    return best;
}

/* A large picture that shows no seam is cut most cheaply into the largest OBJs. */
static const Candidate *in_largest_objs(const Candidates *candidates, const Candidate *best) {
    for (int i = 0; best->grid.frame.width > LARGEST_OBJ && i < candidates->count; i++) {
        if (size_equal(candidates->items[i].grid.frame, (Size){LARGEST_OBJ, LARGEST_OBJ})) {
            return &candidates->items[i];
        }
    }
    return best;
}

/* With so many grids to choose from, one may part the poses by chance, unless it also has their
 * pitch. */
static void keep_those_that_part(const Poses *poses, Candidates *candidates) {
    int kept = 0;
    for (int i = 0; i < candidates->count; i++) {
        if (candidates->items[i].repeats && poses_fit_grid(poses, &candidates->items[i].grid)) {
            candidates->items[kept++] = candidates->items[i];
        }
    }
    candidates->count = kept;
}

bool grid_guess(Arena *arena, const Pixmap *pixmap, const Poses *poses, GridGuess *out) {
    Arena *scratch = arena_child(arena);
    const Profile profiles[AXIS_COUNT] = {profile_measure(scratch, pixmap, AXIS_X, LONGEST_SHIFT),
                                          profile_measure(scratch, pixmap, AXIS_Y, LONGEST_SHIFT)};
    Candidates candidates = {0};
    for (int margin = 0; margin <= WIDEST_GUTTER; margin++) {
        for (int spacing = 0; spacing <= WIDEST_GUTTER; spacing++) {
            add_candidates(scratch, profiles, margin, spacing, &candidates);
        }
    }
    if (poses) {
        keep_those_that_part(poses, &candidates);
    }
    const Candidate *best = best_candidate(&candidates, NULL);
    best = best && best->evidence < NO_SEAMS ? in_largest_objs(&candidates, best) : best;
    if (best) {
        const Candidate *rival = best_candidate(&candidates, best);
        *out = (GridGuess){best->grid, best->score, .cuts_art = best->evidence < -GRID_CLEAR_LEAD,
                           .repeats = best->repeats};
        if (rival && best->score - rival->score < GRID_CLEAR_LEAD) {
            out->has_rival = true;
            out->rival = rival->grid;
        }
    }
    for (int i = 0; i < candidates.count; i++) {
        const Candidate *candidate = &candidates.items[i];
        if (!candidate->grid.margin && !candidate->grid.spacing && !candidate->grid.has_remainder) {
            LIST_PUSH(arena, &out->options,
                      (FrameOption){candidate->grid.frame, candidate->score,
                                    candidate->evidence < -GRID_CLEAR_LEAD});
        }
    }
    arena_free(scratch);
    return best != NULL;
}

const FrameOption *grid_option(const GridGuess *guess, Size frame) {
    for (int i = 0; i < guess->options.count; i++) {
        if (size_equal(guess->options.items[i].frame, frame)) {
            return &guess->options.items[i];
        }
    }
    return NULL;
}
