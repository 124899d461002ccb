#include "pack/curve.h"

#include "cut/cut.h"
#include "layout/slot.h"

enum {
    SINGLE_STEPS = 5,     /* the allowance rises by one OBJ so often, and then by a third */
    MOST_IDLE_LEVELS = 2, /* that gain nothing, after those */
    LINE_LEVELS = 4,      /* where lines are limited: how many limits are tried */
};

/* What a trial changes in the sprite's keys. */
typedef struct {
    bool streamed;
    int allowance; /* for a tight cut; 0 leaves the cut as the sheet has it */
    bool strict;   /* a frame that needs more than the allowance is an error */
    int line_limit;
} Trial;

static bool limits_lines(const Curve *curve) {
    return curve->sheet->target->objs_per_line > 0;
}

static int line_limit(const Curve *curve) {
    int given = curve->spec->max_line_objs;
    return given ? given : curve->sheet->target->objs_per_line;
}

static int busiest_line(const Cut *cut, Span frame) {
    const Piece *pieces = cut->pieces + frame.first;
    int most = 0;
    for (int i = 0; i < frame.count; i++) {
        int objs = 0;
        for (int n = 0; n < frame.count; n++) {
            int below_top = pieces[i].y - pieces[n].y;
            objs += below_top >= 0 && below_top < cut->chunks[pieces[n].chunk].size.height;
        }
        most = max_int(most, objs);
    }
    return most;
}

static void measure(const Curve *curve, const SpriteSpec *spec, Option *option) {
    const Cut *cut = &option->cut;
    for (int i = 0; i < cut->frame_count; i++) {
        option->objs = max_int(option->objs, cut->frames[i].count);
        if (limits_lines(curve)) {
            option->line = max_int(option->line, busiest_line(cut, cut->frames[i]));
        }
    }
    if (option->streamed) {
        Arena *scratch = arena_child(curve->arena);
        int *offsets = ARENA_NEW(scratch, int, cut->piece_count);
        option->tiles =
            size_area(plan_slot(scratch, curve->sheet, spec, cut, &(TileMap){{0}}, offsets));
        arena_free(scratch);
        return;
    }
    for (int i = 0; i < cut->chunk_count; i++) {
        option->tiles +=
            target_obj_tiles(curve->sheet->target, cut->chunks[i].size, spec->style.bpp);
    }
}

static bool is_no_worse(const Option *a, const Option *b) {
    return a->streamed == b->streamed && a->objs <= b->objs && a->line <= b->line &&
           a->tiles <= b->tiles;
}

/* Cuts the sprite, and keeps the option if it is better in some way. Reports to `diags`, if any. */
static bool try_cut(const Context *context, Diags *diags, Curve *curve, Trial trial, Option *out) {
    SpriteSpec spec = *curve->spec;
    spec.streamed = trial.streamed;
    if (trial.allowance) {
        spec.cut = CUT_TIGHT;
        spec.max_objs = trial.allowance;
        spec.given[KEY_MAX_OBJS] = trial.strict;
        spec.max_line_objs = trial.line_limit ? trial.line_limit : spec.max_line_objs;
    }
    Context own = *context;
    own.arena = arena_child(curve->arena);
    own.diags = diags ? diags : &(Diags){.arena = own.arena};
    *out = (Option){.streamed = trial.streamed};
    bool ok = cut_sprite(&own, curve->sheet, &spec, curve->reduced, curve->banks, &out->cut);
    bool is_new = ok;
    if (ok) {
        measure(curve, &spec, out);
    }
    for (int i = 0; i < curve->options.count && is_new; i++) {
        is_new = !is_no_worse(&curve->options.items[i], out);
    }
    if (is_new) {
        LIST_PUSH(curve->arena, &curve->options, *out);
    } else {
        arena_free(own.arena);
    }
    return ok;
}

/* An allowance of one tells how many OBJs the neediest frame takes. The other frames may then have
 * as many, to save tiles. Where OBJs are all alike, a strict limit may get below that count. */
static bool try_fewest_objs(const Context *context, Diags *diags, Curve *curve, Trial trial) {
    Option found;
    trial.allowance = 1;
    if (!try_cut(context, diags, curve, trial, &found)) {
        return false;
    }
    trial.allowance = found.objs;
    trial.strict = limits_lines(curve);
    while (trial.allowance > 1 && try_cut(context, NULL, curve, trial, &found) && trial.strict) {
        trial.allowance = found.objs - 1;
    }
    return true;
}

static bool try_best_cuts(const Context *context, Diags *diags, Curve *curve, bool streamed) {
    Trial trial = {.streamed = streamed};
    Option found;
    if (curve->freedom != CUT_IS_CHOSEN) {
        return try_cut(context, diags, curve, trial, &found);
    }
    /* Whole frames win a tie, because their tiles have a stride. */
    if (cut_keeps_frames_whole(curve->sheet->target, curve->spec, curve->reduced->size)) {
        try_cut(context, NULL, curve, trial, &found);
    }
    for (trial.line_limit = 1; trial.line_limit < line_limit(curve); trial.line_limit++) {
        if (try_fewest_objs(context, NULL, curve, trial)) {
            return true;
        }
    }
    trial.line_limit = 0;
    return try_fewest_objs(context, diags, curve, trial);
}

static Freedom freedom_of(const Sheet *sheet, const SpriteSpec *spec) {
    /* An affine OBJ's size decides what is clipped as it turns. */
    if (spec->given[KEY_MAX_OBJS] || spec->cut == CUT_NONE || spec->style.affine != AFFINE_OFF) {
        return CUT_IS_GIVEN;
    }
    return sheet->scene_count && spec->cut == CUT_DEFAULT ? CUT_IS_CHOSEN : CUT_MAY_GROW;
}

/* A font shows all its frames at once. */
static bool may_stream(const Curve *curve) {
    return curve->spec->storage_is_chosen && curve->reduced->frame_count > 1 && !curve->is_font;
}

static bool is_wanted_more(const Option *a, const Option *b) {
    if (a->line != b->line) {
        return a->line < b->line;
    }
    return a->objs != b->objs ? a->objs < b->objs : a->tiles < b->tiles;
}

bool curve_start(Context *context, Curve *curve) {
    curve->freedom = freedom_of(curve->sheet, curve->spec);
    curve->owes_streaming = may_stream(curve);
    if (!try_best_cuts(context, context->diags, curve, curve->spec->streamed)) {
        return false;
    }
    Option *options = curve->options.items;
    for (int i = 1; i < curve->options.count; i++) {
        if (is_wanted_more(&options[i], &options[0])) {
            Option first = options[i];
            options[i] = options[0];
            options[0] = first;
        }
    }
    curve->allowance = options[0].objs;
    if (curve->freedom == CUT_MAY_GROW) {
        curve->allowance = options[0].cut.tight ? max_int(options[0].objs, curve->spec->max_objs)
                                                : options[0].objs - 1;
    }
    return true;
}

static int next_allowance(const Curve *curve) {
    return curve->allowance + (curve->level <= SINGLE_STEPS ? 1 : curve->allowance / 3);
}

int curve_next_objs(const Curve *curve) {
    const Option *first = &curve->options.items[0];
    if (curve->owes_streaming) {
        return 0;
    }
    if (curve->freedom == CUT_IS_GIVEN || !first->objs) {
        return -1;
    }
    if (limits_lines(curve)) {
        int levels = curve->freedom == CUT_IS_CHOSEN ? LINE_LEVELS : !first->cut.tight;
        return curve->level < levels ? 1 : -1;
    }
    Size size = curve->reduced->size;
    int single_tiles = divide_up(size.width, TILE_SIDE) * divide_up(size.height, TILE_SIDE) *
                       max_int(curve->banks->bank_count, 1);
    bool is_spent = curve->level > SINGLE_STEPS && curve->idle_levels >= MOST_IDLE_LEVELS;
    int allowance = next_allowance(curve);
    return is_spent || allowance > min_int(curve->most_objs, single_tiles)
               ? -1
               : allowance - first->objs;
}

/* The line limit rises by one a level, and the last level has none of its own. */
static void try_line_level(const Context *context, Curve *curve, bool streamed) {
    Trial trial = {.streamed = streamed, .allowance = curve->sheet->target->oam_entries};
    Option found;
    if (curve->freedom == CUT_IS_CHOSEN) {
        int limit = curve->options.items[0].line + curve->level;
        if (limit > line_limit(curve)) {
            return;
        }
        trial.line_limit = curve->level < LINE_LEVELS - 1 ? limit : 0;
        if (curve->level > 0) {
            try_fewest_objs(context, NULL, curve, trial);
        }
    }
    try_cut(context, NULL, curve, trial, &found);
}

void curve_extend(Context *context, Curve *curve) {
    if (curve->owes_streaming) {
        curve->owes_streaming = false;
        try_best_cuts(context, NULL, curve, true);
        return;
    }
    int known = curve->options.count;
    curve->allowance = next_allowance(curve);
    for (int n = 0; n <= may_stream(curve); n++) {
        Trial trial = {.streamed = n || curve->spec->streamed, .allowance = curve->allowance};
        Option found;
        if (limits_lines(curve)) {
            try_line_level(context, curve, trial.streamed);
        } else {
            try_cut(context, NULL, curve, trial, &found);
        }
    }
    curve->level++;
    curve->idle_levels = curve->options.count > known ? 0 : curve->idle_levels + 1;
}

/* More OBJs leave out clear pixels, and let frames share more; half is granted for the latter. */
int curve_tile_floor(const Curve *curve, const Option *option) {
    if (curve->owes_streaming || curve_next_objs(curve) < 0) {
        return curve->owes_streaming ? 0 : option->tiles;
    }
    int64_t drawn = 0;
    int64_t pixels = 1;
    for (int i = 0; i < option->cut.chunk_count; i++) {
        const Chunk *chunk = &option->cut.chunks[i];
        for (int at = 0; at < size_area(chunk->size); at++) {
            drawn += chunk->slots[at] != 0;
        }
        pixels += size_area(chunk->size);
    }
    return (int)(option->tiles * drawn / pixels / 2);
}
