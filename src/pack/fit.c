/* Each sprite starts with the option that it wants most, and most sheets end there. Otherwise the
 * sprites of the overfull scenes work out more of their curves, as far as could still pay, and the
 * knapsack solver chooses among them.
 *
 * The solver only adds up tiles. Layout has the last word, because sprites share tiles, and because
 * a sprite has one place in all its scenes. When it refuses a choice, that becomes a tighter or a
 * further limit and the solver goes again. When it accepts one, sprites take back what room is
 * left.
 */
#include "pack/fit.h"

#include <limits.h>

#include "model/scenes.h"
#include "pack/knapsack.h"

enum {
    MOST_REFUSALS = 24,
    MOST_TAKE_BACKS = 48,
    PATIENT_ROUNDS = 7, /* of extending curves, after which they must look like closing the gap */
    ROUNDS_TO_CLOSE = 6,
};

typedef struct {
    int sprite;
    int count, slots;
} Member;

/* Sprites whose tiles and OBJs must keep within limits: a scene's, or those that were in the way of
 * one that found no place. */
typedef struct {
    LIST(Member) members;
    long tiles, objs;
} Limit;

typedef struct {
    Context *context;
    Arena *scratch;
    const FitJob *job;
    int sprite_count, scene_count;
    const Appearances *appearances;
    Curve *curves;
    LIST(Limit) limits; /* the scenes' come first */
    int *chosen;
    Ints growing; /* the sprites whose curves are being extended */
    Fit fit;
} Fitting;

static const Option *option_of(const Fitting *fitting, int sprite, int number) {
    return &fitting->curves[sprite].options.items[number];
}

static Weight weight_of(const Option *option, const Member *member) {
    return (Weight){option->tiles * (option->streamed ? member->slots : 1),
                    option->objs * member->count};
}

/* A cut that is not ours to choose is not improved on by chance, at the price of streaming. */
static Cost cost_of(const Fitting *fitting, int sprite, int number) {
    const Option *option = option_of(fitting, sprite, number);
    const Option *floor =
        fitting->curves[sprite].freedom == CUT_IS_CHOSEN ? option : option_of(fitting, sprite, 0);
    int64_t copies = 0;
    int64_t slots = 1;
    for (int i = 0; i < fitting->appearances[sprite].count; i++) {
        const Appearance *appearance = &fitting->appearances[sprite].items[i];
        copies += appearance->count;
        slots = option->streamed && appearance->slots > slots ? appearance->slots : slots;
    }
    return (Cost){{copies * max_int(option->line, floor->line),
                   copies * max_int(option->objs, floor->objs),
                   option->streamed ? copies * option->tiles : 0, slots * option->tiles}};
}

typedef struct {
    long tiles, objs;
} Load;

/* With no `chosen`, of the first options. */
static Load load_of(const Fitting *fitting, const Limit *limit, const int *chosen) {
    Load load = {0, 0};
    for (const Member *at = limit->members.items; at < limit->members.items + limit->members.count;
         at++) {
        Weight weight =
            weight_of(option_of(fitting, at->sprite, chosen ? chosen[at->sprite] : 0), at);
        load.tiles += weight.tiles;
        load.objs += weight.objs;
    }
    return load;
}

/* The fewest tiles and the fewest OBJs, each by itself. With `guesses`, of options to come too. */
static Load least_load(const Fitting *fitting, const Limit *limit, bool guesses) {
    Load load = {0, 0};
    for (int i = 0; i < limit->members.count; i++) {
        const Member *member = &limit->members.items[i];
        const Curve *curve = &fitting->curves[member->sprite];
        Weight least = {INT_MAX, INT_MAX};
        for (int n = 0; n < curve->options.count; n++) {
            Option option = curve->options.items[n];
            option.tiles = guesses ? curve_tile_floor(curve, &option) : option.tiles;
            Weight weight = weight_of(&option, member);
            least = (Weight){min_int(least.tiles, weight.tiles), min_int(least.objs, weight.objs)};
        }
        load.tiles += least.tiles;
        load.objs += least.objs;
    }
    return load;
}

static long room_of(const Fitting *fitting, int scene) {
    return tile_map_free_tiles(&fitting->fit.taken[scene]);
}

static bool start_curve(Context *task, int index, void *data) {
    const Fitting *fitting = data;
    return curve_start(task, &fitting->curves[index]);
}

static bool start_curves(Fitting *fitting) {
    const Sheet *sheet = fitting->job->sheet;
    for (int scene = 0; scene < fitting->scene_count; scene++) {
        long objs = sheet->scene_count ? sheet->scenes[scene].oam_entries : LONG_MAX;
        LIST_PUSH(fitting->scratch, &fitting->limits, (Limit){.objs = objs});
    }
    for (int i = 0; i < fitting->sprite_count; i++) {
        Curve *curve = &fitting->curves[i];
        *curve = (Curve){.arena = arena_child(fitting->context->arena),
                         .sheet = sheet,
                         .spec = &sheet->sprites[i],
                         .reduced = &fitting->job->colored->reduced[i],
                         .banks = &fitting->job->colored->banks[i],
                         .is_font = fitting->job->art[i].advances != NULL,
                         .most_objs = sheet->target->oam_entries /
                                      (sheet->scene_count ? 1 : sheet->sprites[i].instances)};
        for (int n = 0; n < fitting->appearances[i].count; n++) {
            Appearance at = fitting->appearances[i].items[n];
            LIST_PUSH(fitting->scratch, &fitting->limits.items[at.scene].members,
                      (Member){i, at.count, at.slots});
        }
    }
    return parallel_for(fitting->context, "cutting", fitting->sprite_count, start_curve, fitting);
}

/* The first scene whose OBJs the present choice overfills, or -1. */
static int scene_over_oam(const Fitting *fitting) {
    for (int scene = 0; scene < fitting->scene_count; scene++) {
        const Limit *limit = &fitting->limits.items[scene];
        if (load_of(fitting, limit, fitting->chosen).objs > limit->objs) {
            return scene;
        }
    }
    return -1;
}

/* Makes the present choice the result, and lays it out if there is an `out`. */
static bool lay_out(Fitting *fitting, Layout *out) {
    Fit *fit = &fitting->fit;
    for (int i = 0; i < fitting->sprite_count; i++) {
        fit->chosen[i] = *option_of(fitting, i, fitting->chosen[i]);
        const Option *first = option_of(fitting, i, 0);
        bool has_grown =
            fitting->curves[i].freedom == CUT_MAY_GROW &&
            (fit->chosen[i].objs > first->objs || fit->chosen[i].cut.tight != first->cut.tight);
        fit->usual_objs[i] = has_grown ? first->objs : 0;
        fit->cuts[i] = fit->chosen[i].cut;
        SpriteSpec *spec = &fit->sheet->sprites[i];
        spec->streamed = fit->chosen[i].streamed;
        spec->instances = spec->streamed ? fitting->job->sheet->sprites[i].instances : 1;
    }
    LayoutJob job = {fit->sheet, fit->cuts, fitting->fit.taken};
    return layout_sheet(fitting->context->arena, &job, &fit->demand, out);
}

static bool solve(Fitting *fitting, bool minds_oam) {
    Arena *arena = arena_child(fitting->scratch);
    KnapsackItem *items = ARENA_NEW(arena, KnapsackItem, fitting->sprite_count);
    for (int i = 0; i < fitting->sprite_count; i++) {
        int count = fitting->curves[i].options.count;
        Cost *costs = ARENA_NEW(arena, Cost, count);
        for (int n = 0; n < count; n++) {
            costs[n] = cost_of(fitting, i, n);
        }
        items[i] = (KnapsackItem){costs, count};
    }
    Knapsack *knapsacks = ARENA_NEW(arena, Knapsack, fitting->limits.count);
    for (int at = 0; at < fitting->limits.count; at++) {
        const Limit *limit = &fitting->limits.items[at];
        knapsacks[at] =
            (Knapsack){.tiles = limit->tiles, .objs = minds_oam ? limit->objs : LONG_MAX};
        for (int i = 0; i < limit->members.count; i++) {
            const Member *member = &limit->members.items[i];
            int count = items[member->sprite].option_count;
            Weight *weights = ARENA_NEW(arena, Weight, count);
            for (int n = 0; n < count; n++) {
                weights[n] = weight_of(option_of(fitting, member->sprite, n), member);
            }
            LIST_PUSH(arena, &knapsacks[at].members, (KnapsackMember){member->sprite, weights});
        }
    }
    KnapsackProblem problem = {items, fitting->sprite_count, knapsacks, fitting->limits.count};
    bool solved = knapsack_solve(arena, &problem, fitting->chosen);
    arena_free(arena);
    return solved;
}

static bool extend_curve(Context *task, int index, void *data) {
    const Fitting *fitting = data;
    curve_extend(task, &fitting->curves[fitting->growing.items[index]]);
    return true;
}

/* What the present choice pays in OBJs, over the first options. One more on a line outweighs all.
 */
static int64_t objs_paid(const Fitting *fitting) {
    Cost paid = {{0}};
    for (int i = 0; i < fitting->sprite_count; i++) {
        Cost now = cost_of(fitting, i, fitting->chosen[i]);
        Cost first = cost_of(fitting, i, 0);
        paid.by[0] += now.by[0] - first.by[0];
        paid.by[1] += now.by[1] - first.by[1];
    }
    return paid.by[0] > 0 ? INT64_MAX : paid.by[1];
}

/* Extends the curves in overfull limits whose next options would cost at most `budget` OBJs.
 * Returns whether there were any. */
static bool extend_curves(Fitting *fitting, int64_t budget) {
    bool *listed = ARENA_NEW(fitting->scratch, bool, fitting->sprite_count);
    fitting->growing.count = 0;
    for (int at = 0; at < fitting->limits.count; at++) {
        const Limit *limit = &fitting->limits.items[at];
        Load load = load_of(fitting, limit, NULL);
        for (int i = 0;
             (load.tiles > limit->tiles || load.objs > limit->objs) && i < limit->members.count;
             i++) {
            int sprite = limit->members.items[i].sprite;
            int64_t objs = curve_next_objs(&fitting->curves[sprite]);
            int64_t copies = 0;
            for (int n = 0; !listed[sprite] && n < fitting->appearances[sprite].count; n++) {
                copies += fitting->appearances[sprite].items[n].count;
            }
            if (!listed[sprite] && objs >= 0 && objs * copies <= budget) {
                LIST_PUSH(fitting->scratch, &fitting->growing, sprite);
            }
            listed[sprite] = true;
        }
    }
    if (fitting->growing.count) {
        parallel_for(fitting->context, "cutting to fit", fitting->growing.count, extend_curve,
                     fitting);
    }
    return fitting->growing.count > 0;
}

/* The tiles by which limits are overfull at best. */
static long least_excess(const Fitting *fitting, bool guesses) {
    long excess = 0;
    for (int at = 0; at < fitting->limits.count; at++) {
        const Limit *limit = &fitting->limits.items[at];
        long over = least_load(fitting, limit, guesses).tiles - limit->tiles;
        excess += over > 0 ? over : 0;
    }
    return excess;
}

/* The first scene that has too many OBJs however its sprites are cut, or -1. */
static int scene_without_objs(const Fitting *fitting) {
    for (int scene = 0; scene < fitting->scene_count; scene++) {
        const Limit *limit = &fitting->limits.items[scene];
        if (least_load(fitting, limit, false).objs > limit->objs) {
            return scene;
        }
    }
    return -1;
}

/* The cheapest choice within the limits, with as much of the curves as that takes. */
static bool choose(Fitting *fitting) {
    if (least_excess(fitting, true)) {
        return false;
    }
    extend_curves(fitting, 0);
    bool lines_come_first = fitting->job->sheet->target->objs_per_line > 0;
    long excess = 0;
    for (int round = 0;; round++) {
        bool solved = solve(fitting, true);
        if (!solved) {
            long before = excess;
            excess = least_excess(fitting, false);
            if ((!round && least_excess(fitting, true)) ||
                (!lines_come_first && scene_without_objs(fitting) >= 0) ||
                (round >= PATIENT_ROUNDS && excess > ROUNDS_TO_CLOSE * (before - excess))) {
                return false;
            }
        }
        if (!extend_curves(fitting, solved ? objs_paid(fitting) : INT64_MAX)) {
            return solved;
        }
    }
}

/* The solver counts a shared tile for each sprite, so a scene's limit is its room and what sharing
 * saved in the latest layout. False if that layout had every scene within its room. */
static bool limit_scenes(Fitting *fitting, bool all) {
    bool overfull = false;
    for (int scene = 0; scene < fitting->scene_count; scene++) {
        Limit *limit = &fitting->limits.items[scene];
        long over = fitting->fit.demand.scene_tiles[scene] - room_of(fitting, scene);
        if (all || over > 0) {
            limit->tiles = load_of(fitting, limit, fitting->chosen).tiles - over;
        }
        overfull |= over > 0;
    }
    return overfull;
}

/* Every sprite that meets `sprite`, with the most slots that it has when it does. */
static Limit rivals_of(const Fitting *fitting, int sprite) {
    int *slots = ARENA_NEW(fitting->scratch, int, fitting->sprite_count);
    for (int n = 0; n < fitting->appearances[sprite].count; n++) {
        const Limit *scene = &fitting->limits.items[fitting->appearances[sprite].items[n].scene];
        for (int i = 0; i < scene->members.count; i++) {
            const Member *member = &scene->members.items[i];
            slots[member->sprite] = max_int(slots[member->sprite], member->slots);
        }
    }
    Limit rivals = {.objs = LONG_MAX};
    for (int i = 0; i < fitting->sprite_count; i++) {
        if (slots[i]) {
            LIST_PUSH(fitting->scratch, &rivals.members, (Member){i, 0, slots[i]});
        }
    }
    return rivals;
}

/* Chooses again, with fewer tiles among the rivals of the sprite that found no place. */
static bool make_way(Fitting *fitting, int refusals) {
    Limit rivals = rivals_of(fitting, fitting->fit.demand.stuck_sprite);
    long tiles = load_of(fitting, &rivals, fitting->chosen).tiles;
    LIST_PUSH(fitting->scratch, &fitting->limits, rivals);
    for (long step = 1L << refusals / 2; step > 0; step /= 4) {
        fitting->limits.items[fitting->limits.count - 1].tiles = tiles - step;
        if (choose(fitting)) {
            return true;
        }
    }
    fitting->limits.count--;
    return false;
}

/* For the fewest tiles, or the fewest OBJs, in the scene where each sprite has most slots. */
static void choose_least(Fitting *fitting, bool objs) {
    for (int i = 0; i < fitting->sprite_count; i++) {
        Member member = {i, 1, fitting->job->sheet->sprites[i].instances};
        int best = 0;
        for (int n = 1; n < fitting->curves[i].options.count; n++) {
            Weight weight = weight_of(option_of(fitting, i, n), &member);
            Weight least = weight_of(option_of(fitting, i, best), &member);
            best = (objs ? weight.objs < least.objs : weight.tiles < least.tiles) ? n : best;
        }
        fitting->chosen[i] = best;
    }
}

static bool find_choice(Fitting *fitting) {
    limit_scenes(fitting, true);
    bool has_choice = choose(fitting);
    for (int refusals = 0; has_choice && refusals < MOST_REFUSALS; refusals++) {
        if (lay_out(fitting, NULL)) {
            return true;
        }
        has_choice = limit_scenes(fitting, false) ? choose(fitting) : make_way(fitting, refusals);
    }
    choose_least(fitting, false);
    return scene_over_oam(fitting) < 0 && lay_out(fitting, NULL);
}

static bool has_room_for(const Fitting *fitting, const long *scene_tiles, int sprite, int number) {
    for (int n = 0; n < fitting->appearances[sprite].count; n++) {
        Appearance at = fitting->appearances[sprite].items[n];
        Member member = {sprite, at.count, at.slots};
        int more = weight_of(option_of(fitting, sprite, number), &member).tiles -
                   weight_of(option_of(fitting, sprite, fitting->chosen[sprite]), &member).tiles;
        if (scene_tiles[at.scene] + more > room_of(fitting, at.scene)) {
            return false;
        }
    }
    return true;
}

static void take_back_room(Fitting *fitting) {
    const long *scene_tiles = fitting->fit.demand.scene_tiles;
    int tries = 0;
    for (int i = 0; i < fitting->sprite_count; i++) {
        for (int n = 0; n < fitting->curves[i].options.count && tries < MOST_TAKE_BACKS; n++) {
            int before = fitting->chosen[i];
            if (!cost_less(cost_of(fitting, i, n), cost_of(fitting, i, before)) ||
                !has_room_for(fitting, scene_tiles, i, n)) {
                continue;
            }
            tries++;
            fitting->chosen[i] = n;
            if (scene_over_oam(fitting) < 0 && lay_out(fitting, NULL)) {
                scene_tiles = fitting->fit.demand.scene_tiles;
            } else {
                fitting->chosen[i] = before;
            }
        }
    }
}

/* Leaves the choice that shows the lack, unless that turns out to fit. */
static FitStatus find_lack(Fitting *fitting, int *scene) {
    const Sheet *sheet = fitting->job->sheet;
    fitting->limits.count = fitting->scene_count;
    *scene = scene_without_objs(fitting);
    if (*scene >= 0) {
        choose_least(fitting, true);
        lay_out(fitting, NULL);
        return FIT_LACKS_OBJS;
    }
    if (solve(fitting, false) && scene_over_oam(fitting) >= 0) {
        *scene = scene_over_oam(fitting);
        lay_out(fitting, NULL);
        return FIT_LACKS_OBJS_FOR_TILES;
    }
    choose_least(fitting, false);
    for (int i = 0; !sheet->scene_count && i < fitting->sprite_count; i++) {
        /* The usual cuts are what the user knows, and what the remedies are counted from. */
        fitting->chosen[i] = sheet->sprites[i].storage_is_chosen ? fitting->chosen[i] : 0;
    }
    if (lay_out(fitting, NULL)) {
        *scene = scene_over_oam(fitting);
        return *scene < 0 ? FIT_FOUND : FIT_LACKS_OBJS_FOR_TILES;
    }
    for (*scene = 0; *scene < fitting->scene_count; ++*scene) {
        if (fitting->fit.demand.scene_tiles[*scene] > room_of(fitting, *scene)) {
            return FIT_LACKS_TILES;
        }
    }
    *scene = 0;
    return FIT_LACKS_PLACES;
}

static FitStatus settle(Fitting *fitting) {
    Fit *fit = &fitting->fit;
    if (!start_curves(fitting)) {
        return FIT_CANNOT_CUT;
    }
    if (lay_out(fitting, &fit->layout) && scene_over_oam(fitting) < 0) {
        return FIT_FOUND;
    }
    FitStatus status = find_choice(fitting) ? FIT_FOUND : find_lack(fitting, &fit->scene);
    if (status != FIT_FOUND) {
        return status;
    }
    take_back_room(fitting);
    lay_out(fitting, &fit->layout);
    return FIT_FOUND;
}

/* One map a scene, of the tiles that its OBJs may not use. */
static const TileMap *taken_tiles(Arena *arena, const Sheet *sheet,
                                  const PackedBackgrounds *backgrounds) {
    TileMap *taken = ARENA_NEW(arena, TileMap, scenes_or_one(sheet));
    for (int scene = 0; scene < scenes_or_one(sheet); scene++) {
        int first = 0;
        int end = 0;
        scene_tile_bounds(sheet, scene, &first, &end);
        taken[scene] = tile_map_outside(first, end);
        for (int bank = 0; backgrounds->count && bank < MAX_VRAM_BANKS; bank++) {
            int top = (bank + 1) * sheet->target->tiles_per_vram_bank;
            tile_map_take_run(&taken[scene],
                              top - backgrounds->displays[scene].obj_tiles_taken[bank], top);
        }
    }
    return taken;
}

Fit fit_sheet(Context *context, const FitJob *job) {
    Arena *arena = context->arena;
    Arena *scratch = arena_child(arena);
    int count = job->sheet->sprite_count;
    Fitting fitting = {.context = context,
                       .scratch = scratch,
                       .job = job,
                       .sprite_count = count,
                       .scene_count = scenes_or_one(job->sheet),
                       .appearances = sheet_appearances(scratch, job->sheet),
                       .curves = ARENA_NEW(scratch, Curve, count),
                       .chosen = ARENA_NEW(scratch, int, count),
                       .fit = {.sheet = sheet_copy(arena, job->sheet),
                               .taken = taken_tiles(arena, job->sheet, job->backgrounds),
                               .cuts = ARENA_NEW(arena, Cut, count),
                               .chosen = ARENA_NEW(arena, Option, count),
                               .usual_objs = ARENA_NEW(arena, int, count)}};
    fitting.fit.status = settle(&fitting);
    arena_free(scratch);
    return fitting.fit;
}

long fit_scene_objs(const Fit *fit, int scene) {
    const SceneSpec *spec = &fit->sheet->scenes[scene];
    long objs = 0;
    for (int i = 0; i < spec->sprites.count; i++) {
        objs +=
            (long)spec->sprites.items[i].count * fit->chosen[spec->sprites.items[i].sprite].objs;
    }
    return objs;
}
