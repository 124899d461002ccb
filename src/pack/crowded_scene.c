#include "pack/crowded_scene.h"

#include <stdlib.h>

#include "model/scenes.h"
#include "pack/no_room.h"

enum { SPRITES_LISTED = 5, NAMES_LISTED = 12, REMOVALS_TRIED = 3 };

/* What one of the scene's sprites takes of that which is lacking. */
typedef struct {
    int member; /* in the scene's list */
    long amount;
} Share;

typedef struct {
    Context quiet; /* for trials */
    Diags *diags;
    const FitJob *job;
    const Fit *fit;
    int scene_number;
    const SceneSpec *scene;
    bool lacks_objs;
    Share *shares; /* the largest first */
} Complaint;

static int compare_shares(const void *left, const void *right) {
    const Share *a = left;
    const Share *b = right;
    if (a->amount != b->amount) {
        return a->amount > b->amount ? -1 : 1;
    }
    return a->member - b->member;
}

static void list_shares(Complaint *complaint) {
    int count = complaint->scene->sprites.count;
    complaint->shares = ARENA_NEW(complaint->quiet.arena, Share, count);
    for (int i = 0; i < count; i++) {
        const SceneSprite *held = &complaint->scene->sprites.items[i];
        const Option *option = &complaint->fit->chosen[held->sprite];
        long tiles = (long)option->tiles * (option->streamed ? held->slots : 1);
        complaint->shares[i] =
            (Share){i, complaint->lacks_objs ? (long)option->objs * held->count : tiles};
    }
    qsort(complaint->shares, (size_t)count, sizeof(Share), compare_shares);
}

static const SceneSprite *held_at(const Complaint *complaint, int rank) {
    return &complaint->scene->sprites.items[complaint->shares[rank].member];
}

static const char *name_of(const Complaint *complaint, int sprite) {
    return complaint->job->sheet->sprites[sprite].name.text;
}

/* The scene with the most tiles among those that hold the sprite. */
static int fullest_scene_of(Arena *arena, const Fit *fit, int sprite) {
    const Appearances *appearances = &sheet_appearances(arena, fit->sheet)[sprite];
    int fullest = appearances->items[0].scene;
    for (int i = 1; i < appearances->count; i++) {
        int scene = appearances->items[i].scene;
        fullest =
            fit->demand.scene_tiles[scene] > fit->demand.scene_tiles[fullest] ? scene : fullest;
    }
    return fullest;
}

static void add_headline(const Complaint *complaint) {
    const SceneSpec *scene = complaint->scene;
    const Fit *fit = complaint->fit;
    Diags *diags = complaint->diags;
    const char *name = scene->name.text;
    int room = tile_map_free_tiles(&fit->taken[complaint->scene_number]);
    long tiles = fit->demand.scene_tiles[complaint->scene_number];
    long objs = fit_scene_objs(fit, complaint->scene_number);
    const char *limit = scene->oam_entries < fit->sheet->target->oam_entries
                            ? "its `oam_entries` is"
                            : "the console has";
    switch (fit->status) {
    case FIT_LACKS_OBJS:
        diag_add_error(diags, scene->name.at, "scene `%s` needs %ld OBJs, but %s %d", name, objs,
                       limit, scene->oam_entries);
        return;
    case FIT_LACKS_OBJS_FOR_TILES:
        diag_add_error(diags, scene->name.at,
                       "scene `%s` needs %ld OBJs for its tiles to fit in %d, but %s %d", name,
                       objs, room, limit, scene->oam_entries);
        break;
    case FIT_LACKS_TILES:
        diag_add_error(diags, scene->name.at,
                       "scene `%s` needs %ld tile%s of VRAM, but has room for %d", name, tiles,
                       plural(tiles), room);
        break;
    default:
        diag_add_error(diags, scene->name.at,
                       "scene `%s` needs %ld of %d tiles, but there is no place for `%s`", name,
                       tiles, room, name_of(complaint, fit->demand.stuck_sprite));
        diag_add_note(diags, "a sprite has the same tiles in all its scenes, so it needs some that "
                             "are free in every one");
        if (fit->sheet->mapping == MAPPING_2D) {
            diag_add_note(diags, "`mapping: 1d` leaves fewer gaps");
        }
    }
    note_tile_bounds(diags, fit, complaint->scene_number);
}

static void note_shares(const Complaint *complaint) {
    long others = 0;
    for (int i = 0; i < complaint->scene->sprites.count; i++) {
        const SceneSprite *held = held_at(complaint, i);
        const Option *option = &complaint->fit->chosen[held->sprite];
        const char *name = name_of(complaint, held->sprite);
        long amount = complaint->shares[i].amount;
        if (i >= SPRITES_LISTED || !amount) {
            others += amount;
        } else if (complaint->lacks_objs) {
            diag_add_note(complaint->diags, "%d of `%s` take%s %ld, at %d each", held->count, name,
                          held->count == 1 ? "s" : "", amount, option->objs);
        } else {
            int count = option->streamed ? held->slots : option->cut.frame_count;
            diag_add_note(complaint->diags, "`%s` takes %ld tile%s for %d %s%s, of up to %d OBJ%s",
                          name, amount, plural(amount), count,
                          option->streamed ? "streamed slot" : "resident frame", plural(count),
                          option->objs, plural(option->objs));
        }
    }
    if (others) {
        diag_add_note(complaint->diags, "the other sprites take %ld", others);
    }
}

/* Fits a changed sheet. It counts as mended if another scene is then the one that lacks room. */
static bool is_mended(Complaint *complaint, const Sheet *changed, Fit *out) {
    FitJob job = *complaint->job;
    job.sheet = changed;
    *out = fit_sheet(&complaint->quiet, &job);
    return out->status == FIT_FOUND ||
           (out->status != FIT_CANNOT_CUT && out->status != FIT_LACKS_PLACES &&
            out->scene > complaint->scene_number && out->status >= complaint->fit->status);
}

/* Hands one kind of choice to the planner. Returns whether the sprite's keys change. */
typedef bool Release(SpriteSpec *spec, const Target *target, int most_slots);

static bool release_storage(SpriteSpec *spec, const Target *target, int most_slots) {
    (void)target;
    if (spec->storage_is_chosen) {
        return false;
    }
    spec->storage_is_chosen = true;
    spec->streamed = false;
    spec->instances = most_slots;
    return true;
}

static bool release_cut(SpriteSpec *spec, const Target *target, int most_slots) {
    (void)most_slots;
    bool was_given = spec->given[KEY_MAX_OBJS] || spec->cut != CUT_DEFAULT;
    spec->given[KEY_MAX_OBJS] = false;
    spec->max_objs = target->default_max_objs;
    spec->cut = CUT_DEFAULT;
    return was_given;
}

static const char *list_names(Arena *arena, Strings *names) {
    if (names->count > NAMES_LISTED) {
        return text_format(arena, "the %d sprites that have them", names->count);
    }
    return text_join(arena, names->items, names->count, "and");
}

/* Releases the choice for each large sprite of the scene alone, and then for all sprites. Returns
 * the sprites with which that mends the scene, or NULL. */
static const char *try_release(Complaint *complaint, Release *release) {
    Arena *arena = complaint->quiet.arena;
    const Sheet *sheet = complaint->job->sheet;
    const Appearances *appearances = sheet_appearances(arena, sheet);
    int alone = min_int(complaint->scene->sprites.count, REMOVALS_TRIED - 1);
    for (int rank = 0; rank <= alone; rank++) {
        Sheet *changed = sheet_copy(arena, sheet);
        Strings names = {0};
        for (int i = 0; i < sheet->sprite_count; i++) {
            int slots = 1;
            for (int n = 0; n < appearances[i].count; n++) {
                slots = max_int(slots, appearances[i].items[n].slots);
            }
            if ((rank == alone || i == held_at(complaint, rank)->sprite) &&
                release(&changed->sprites[i], sheet->target, slots)) {
                LIST_PUSH(arena, &names, text_format(arena, "`%s`", name_of(complaint, i)));
            }
        }
        Fit fit;
        if (names.count && is_mended(complaint, changed, &fit)) {
            return names.count == sheet->sprite_count && names.count > 1
                       ? "every sprite"
                       : list_names(arena, &names);
        }
    }
    return NULL;
}

/* One whose sprites and scenes can be changed. */
static Sheet *changeable_sheet(const Complaint *complaint) {
    Sheet *changed = sheet_copy(complaint->quiet.arena, complaint->job->sheet);
    SceneSpec *scenes = ARENA_NEW(complaint->quiet.arena, SceneSpec, changed->scene_count);
    for (int i = 0; i < changed->scene_count; i++) {
        scenes[i] = changed->scenes[i];
    }
    changed->scenes = scenes;
    return changed;
}

/* The scene with only `count` of one of its sprites. */
static bool is_mended_by_count(Complaint *complaint, int member, int count) {
    Arena *arena = complaint->quiet.arena;
    Sheet *changed = changeable_sheet(complaint);
    SceneSpec *scene = &changed->scenes[complaint->scene_number];
    SceneSprite held = scene->sprites.items[member];
    scene->sprites.items = NULL;
    scene->sprites.count = scene->sprites.capacity = 0;
    for (int i = 0; i < complaint->scene->sprites.count; i++) {
        SceneSprite other = complaint->scene->sprites.items[i];
        if (i == member) {
            other.slots = other.slots > other.count ? other.slots : count;
            other.count = count;
        }
        LIST_PUSH(arena, &scene->sprites, other);
    }
    SpriteSpec *spec = &changed->sprites[held.sprite];
    const Appearances *appearances = &sheet_appearances(arena, changed)[held.sprite];
    spec->instances = 1;
    for (int n = 0; (spec->streamed || spec->storage_is_chosen) && n < appearances->count; n++) {
        spec->instances = max_int(spec->instances, appearances->items[n].slots);
    }
    Fit fit;
    return is_mended(complaint, changed, &fit);
}

/* Says how many of its most numerous sprites the scene can have. */
static bool note_counts(Complaint *complaint) {
    const Fit *fit = complaint->fit;
    int scene = complaint->scene_number;
    long excess = complaint->lacks_objs
                      ? fit_scene_objs(fit, scene) - complaint->scene->oam_entries
                      : fit->demand.scene_tiles[scene] - tile_map_free_tiles(&fit->taken[scene]);
    for (int i = 0; i < min_int(complaint->scene->sprites.count, REMOVALS_TRIED); i++) {
        const SceneSprite *held = held_at(complaint, i);
        const Option *option = &fit->chosen[held->sprite];
        int each = complaint->lacks_objs ? option->objs : option->streamed * option->tiles;
        long count = each && excess > 0 ? held->count - (excess + each - 1) / each : 0;
        if (count > 0 && is_mended_by_count(complaint, complaint->shares[i].member, (int)count)) {
            diag_add_note(complaint->diags, "it fits with %ld of `%s`", count,
                          name_of(complaint, held->sprite));
            return true;
        }
    }
    return false;
}

static bool note_oam_entries(Complaint *complaint) {
    Sheet *changed = changeable_sheet(complaint);
    long objs = fit_scene_objs(complaint->fit, complaint->scene_number);
    if (!complaint->lacks_objs || objs > changed->target->oam_entries) {
        return false;
    }
    changed->scenes[complaint->scene_number].oam_entries = (int)objs;
    Fit fit;
    if (!is_mended(complaint, changed, &fit)) {
        return false;
    }
    diag_add_note(complaint->diags, "it fits with `oam_entries: %ld`", objs);
    return true;
}

/* Tries as many more tiles as the scene lacks, and failing that, all of VRAM. */
static bool note_max_tiles(Complaint *complaint) {
    const Fit *lack = complaint->fit;
    Sheet *changed = changeable_sheet(complaint);
    int scene = complaint->scene_number;
    int all = changed->target->tile_count;
    if (lack->status == FIT_LACKS_OBJS || changed->tile_limit == all) {
        return false;
    }
    long excess = lack->demand.scene_tiles[scene] - tile_map_free_tiles(&lack->taken[scene]);
    Fit fit;
    if (excess > 0 && changed->tile_limit + excess < all) {
        changed->tile_limit += (int)excess;
        if (is_mended(complaint, changed, &fit)) {
            diag_add_note(complaint->diags, "it fits with `max_tiles: %d`",
                          changed->tile_limit - changed->tile_base);
            return true;
        }
    }
    changed->tile_limit = all;
    if (!is_mended(complaint, changed, &fit)) {
        return false;
    }
    diag_add_note(complaint->diags, "it fits without `max_tiles`");
    return true;
}

static void note_remedies(Complaint *complaint) {
    Diags *diags = complaint->diags;
    bool found = false;
    const char *names = try_release(complaint, release_cut);
    if (names) {
        diag_add_note(diags, "it fits without `cut` and `max_objs` on %s", names);
        found = true;
    }
    names =
        complaint->fit->status == FIT_LACKS_OBJS ? NULL : try_release(complaint, release_storage);
    if (names) {
        diag_add_note(diags, "it fits with `storage: auto` on %s", names);
        found = true;
    }
    found |= note_counts(complaint);
    found |= note_oam_entries(complaint);
    if (note_max_tiles(complaint) || found) {
        return;
    }
    const SpriteSpec *largest = &complaint->job->sheet->sprites[held_at(complaint, 0)->sprite];
    if (!complaint->lacks_objs && largest->style.bpp > complaint->job->sheet->target->bpp) {
        diag_add_note(diags, "`bpp: 4` on `%s` would halve its tiles", largest->name.text);
    }
    diag_add_note(diags, "sprites that are never on screen together can be in scenes of their own");
}

void refuse_scene(Context *context, const FitJob *job, const Fit *fit) {
    Arena *scratch = arena_child(context->arena);
    Complaint complaint = {
        .quiet = {scratch, &(Diags){.arena = scratch}, context->threads, context->progress},
        .diags = context->diags,
        .job = job,
        .fit = fit,
        .scene_number = fit->status == FIT_LACKS_PLACES
                            ? fullest_scene_of(scratch, fit, fit->demand.stuck_sprite)
                            : fit->scene,
        .lacks_objs = fit->status == FIT_LACKS_OBJS || fit->status == FIT_LACKS_OBJS_FOR_TILES};
    complaint.scene = &job->sheet->scenes[complaint.scene_number];
    list_shares(&complaint);
    add_headline(&complaint);
    note_shares(&complaint);
    int listed = complaint.lacks_objs ? 0 : min_int(complaint.scene->sprites.count, SPRITES_LISTED);
    for (int i = 0; i < listed; i++) {
        note_unused_frames(context, job, fit, held_at(&complaint, i)->sprite);
    }
    note_remedies(&complaint);
    arena_free(scratch);
}
