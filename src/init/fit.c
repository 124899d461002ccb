#include "init/fit.h"

#include "art/art.h"
#include "base/limits.h"
#include "emit/c_sheet.h"
#include "init/trial.h"
#include "init/vetting.h"
#include "pack/pack.h"

enum { COLORS_AT_4BPP = 15, COLORS_AT_8BPP = 255, MOST_LAYERS = 4, FRAMES_SAMPLED = 48 };

typedef struct {
    Context *context;
    SheetDraft *draft;
    Art *art; /* one a sprite, as are the next two */
    int *colors;
    SpriteCost *costs;
    BackgroundArt *background_art;
    Trial trial; /* the latest */
    Packed packed;
} Fitting;

static void set_depth(Arena *arena, SpriteDraft *sprite, int colors, bool may_be_deep) {
    bool deep = may_be_deep && colors > COLORS_AT_4BPP;
    int room = deep ? COLORS_AT_8BPP : COLORS_AT_4BPP;
    const char *loss = colors > room ? text_format(arena, ", reduced to %d", room) : "";
    const char *choice = deep ? "; 4 keeps 15, in half the VRAM" : "";
    draft_set(sprite, SETTING_BPP, deep ? "8" : "4",
              text_format(arena, "%d colour%s%s%s", colors, plural(colors), loss, choice));
}

/* A few colours past one bank cost less as another layer of OBJs than as twice the bits. */
static void choose_depth(Context *context, SpriteDraft *sprite, const Art *art, int colors) {
    Arena *arena = context->arena;
    set_depth(arena, sprite, colors, true);
    int banks = divide_up(colors, COLORS_AT_4BPP);
    if (banks < 2 || banks > MOST_LAYERS) {
        return;
    }
    SpriteDraft deep = *sprite;
    draft_set(&deep, SETTING_CUT, "tight", "so that a layer takes only the tiles that it needs");
    SpriteDraft layered = deep;
    draft_set(&layered, SETTING_BPP, "4", text_format(arena, "%d colours", colors));
    draft_set(&layered, SETTING_BANKS, text_format(arena, "%d", banks),
              "all are kept, in less VRAM than at `bpp: 8`");
    SpriteCost whole = trial_measure(context, &deep, art, FRAMES_SAMPLED);
    SpriteCost parts = trial_measure(context, &layered, art, FRAMES_SAMPLED);
    if (parts.fits && parts.is_exact &&
        (!whole.fits || (parts.all_tiles < whole.all_tiles && parts.objs <= 2 * whole.objs + 2))) {
        *sprite = layered;
    }
}

static void set_streamed(SpriteDraft *sprite) {
    draft_set(sprite, SETTING_STORAGE, "streamed", "one frame at a time, to fit VRAM");
}

/* Weighing the cuts of thousands of frames takes long, and the first few may settle the matter. */
static bool is_plainly_too_large(Context *context, const SpriteDraft *sprite, const Art *art) {
    enum { SAMPLE = 8, SMALLEST_SHARE = 4, MARGIN = 2 };
    int room = target_get(CONSOLE_GBA, 0)->tile_count;
    int count = divide_up(SAMPLE * room * TILE_SIDE * TILE_SIDE, frames_area(&art->frames));
    return count * SMALLEST_SHARE <= art->frames.count &&
           trial_measure(context, sprite, art, count).all_tiles > MARGIN * room;
}

static bool describe_art(Context *task, int index, void *data) {
    Fitting *fitting = data;
    SpriteDraft *sprite = &fitting->draft->sprites.items[index];
    const Art *art = &fitting->art[index];
    fitting->colors[index] = frames_count_colors(&art->frames);
    if (!sprite->settings[SETTING_BPP].value) {
        choose_depth(task, sprite, art, fitting->colors[index]);
    }
    if (!sprite->settings[SETTING_STORAGE].value && is_plainly_too_large(task, sprite, art)) {
        set_streamed(sprite);
    }
    if (!sprite->settings[SETTING_TRANSPARENT].value) {
        draft_set(sprite, SETTING_TRANSPARENT, "auto", art->transparency);
    }
    if (sprite->has_own_frames) {
        sprite->image_comment =
            text_format(task->arena, "%d frame%s of %dx%d, %d animation%s", art->frames.count,
                        plural(art->frames.count), art->frames.size.width, art->frames.size.height,
                        art->animations.count, plural(art->animations.count));
    }
    if (sprite->has_own_frames && art->frames.count > 1 && !art->animations.count &&
        !art->chars.count) {
        LIST_PUSH(task->arena, &sprite->animations,
                  (AnimationDraft){"play", .keys = {NULL, "all frames, as it has no tags"}});
    }
    return true;
}

/* Leaves open the storage that no sidecar has given, and writes down what the packer chooses. */
static bool try_packing(Fitting *fitting) {
    SheetDraft *draft = fitting->draft;
    Trial *trial = &fitting->trial;
    if (!trial_start(trial, fitting->context, draft)) {
        return false;
    }
    for (int i = 0; i < draft->sprites.count; i++) {
        trial->sheet.sprites[i].storage_is_chosen = !trial->sheet.sprites[i].given[KEY_STORAGE];
    }
    if (!pack_sheet(&trial->context, &trial->sheet, fitting->art, fitting->background_art,
                    &fitting->packed)) {
        return false;
    }
    for (int i = 0; i < draft->sprites.count; i++) {
        if (trial->sheet.sprites[i].storage_is_chosen &&
            fitting->packed.sheet->sprites[i].streamed) {
            set_streamed(&draft->sprites.items[i]);
        }
    }
    return true;
}

/* No scene can help a sprite that does not fit alone. */
static bool fit_alone(Context *task, int index, void *data) {
    Fitting *fitting = data;
    SpriteDraft *sprite = &fitting->draft->sprites.items[index];
    SpriteCost *cost = &fitting->costs[index];
    *cost = trial_measure(task, sprite, &fitting->art[index], LIMIT_FRAMES);
    bool is_rich = sprite->settings[SETTING_BANKS].value ||
                   text_equal(sprite->settings[SETTING_BPP].value, "8");
    if (!cost->fits && (is_rich || sprite->settings[SETTING_PALETTE].value)) {
        set_depth(task->arena, sprite, fitting->colors[index], false);
        draft_set(sprite, SETTING_BANKS, NULL, NULL);
        draft_set(sprite, SETTING_PALETTE, NULL, NULL);
        Strings doubts = {0}; /* a list grows in one arena only */
        for (int i = 0; i < sprite->doubts.count; i++) {
            LIST_PUSH(task->arena, &doubts, sprite->doubts.items[i]);
        }
        sprite->doubts = doubts;
        ADD_DOUBT(task->arena, sprite,
                  is_rich ? "there is no room for all its colours"
                          : "its palette does not fit as it is, so the indices may change");
        *cost = trial_measure(task, sprite, &fitting->art[index], LIMIT_FRAMES);
    }
    return true;
}

static void leave_out_misfits(Fitting *fitting) {
    SheetDraft *draft = fitting->draft;
    int kept = 0;
    for (int i = 0; i < draft->sprites.count; i++) {
        bool is_last = !kept && i + 1 == draft->sprites.count && !draft->backgrounds.count;
        if (!fitting->costs[i].fits && draft->may_leave_out && !is_last) {
            ADD_DOUBT(fitting->context->arena, draft,
                      "%s is left out, as a frame of it does not fit the console",
                      draft->sprites.items[i].file);
            continue;
        }
        fitting->art[kept] = fitting->art[i];
        fitting->costs[kept] = fitting->costs[i];
        draft->sprites.items[kept++] = draft->sprites.items[i];
    }
    draft->sprites.count = kept;
}

/* Fills each scene in turn, up to that share of the console. Sprites of one folder are likely to
 * meet, and they come together. Each background is a level of its own. */
static void deal_scenes(Fitting *fitting, int percent) {
    const Target *target = target_get(CONSOLE_GBA, 0);
    SheetDraft *draft = fitting->draft;
    SpriteCost used = {0};
    draft->scene_count = 1;
    for (int i = 0; i < draft->sprites.count; i++) {
        SpriteCost own = fitting->costs[i];
        bool is_full = (used.slot_tiles + own.slot_tiles) * 100 > target->tile_count * percent ||
                       (used.banks + own.banks) * 100 > target->bank_count * percent ||
                       (used.objs + own.objs) * 100 > target->oam_entries * percent;
        if (i && is_full) {
            draft->scene_count++;
            used = (SpriteCost){0};
        }
        used.slot_tiles += own.slot_tiles;
        used.banks += own.banks;
        used.objs += own.objs;
        draft->sprites.items[i].scene = draft->scene_count - 1;
    }
    for (int i = 0; draft->scene_count == 1 && i < draft->sprites.count; i++) {
        draft->sprites.items[i].scene = EVERY_SCENE;
    }
    for (int i = 0; i < draft->backgrounds.count; i++) {
        draft->backgrounds.items[i].scene = i;
    }
    draft->scene_count = max_int(draft->scene_count, draft->backgrounds.count);
}

static bool fit_in_scenes(Fitting *fitting) {
    static const int shares[] = {100, 75, 50, 0};
    SheetDraft *draft = fitting->draft;
    parallel_for(fitting->context, "measuring", draft->sprites.count, fit_alone, fitting);
    leave_out_misfits(fitting);
    for (int i = 0; i < COUNT_OF(shares); i++) {
        deal_scenes(fitting, shares[i]);
        draft->scene_count = draft->scene_count > 1 ? draft->scene_count : 0;
        if (try_packing(fitting)) {
            if (draft->scene_count) {
                ADD_DOUBT(fitting->context->arena, draft,
                          "%s, so `scenes` is a guess at what is on screen together",
                          draft->backgrounds.count > 1
                              ? "there are several backgrounds"
                              : "the art does not fit the console at once");
            }
            return true;
        }
    }
    return false;
}

static bool try_emitting(Fitting *fitting) {
    OutputFiles files = {0};
    return emit_c(&fitting->trial.context, &fitting->packed, &files);
}

/* A file's name can make a symbol that another sprite or the sheet also needs. */
static bool fit_names(Fitting *fitting) {
    if (try_emitting(fitting)) {
        return true;
    }
    for (int i = 0; i < fitting->draft->sprites.count; i++) {
        SpriteDraft *sprite = &fitting->draft->sprites.items[i];
        sprite->name = text_format(fitting->context->arena, "%s_sprite", sprite->name);
    }
    return try_packing(fitting) && try_emitting(fitting);
}

bool draft_fit(Context *context, SheetDraft *sheet) {
    int count = sheet->sprites.count;
    Fitting fitting = {context, sheet, ARENA_NEW(context->arena, Art, count),
                       ARENA_NEW(context->arena, int, count),
                       .costs = ARENA_NEW(context->arena, SpriteCost, count)};
    fitting.background_art = ARENA_NEW(context->arena, BackgroundArt, sheet->backgrounds.count);
    if (!vet_backgrounds(context, sheet, fitting.background_art)) {
        return false;
    }
    if (!count && !sheet->backgrounds.count) {
        return diag_error(context->diags, place_in_file(NULL), "nothing here can be packed: %s",
                          sheet->doubts.items[0]);
    }
    Trial loading = {0};
    if (!trial_start(&loading, context, sheet) ||
        !art_load_sheet(&loading.context, &loading.sheet, fitting.art)) {
        return trial_pass_errors_on(&loading, context->diags);
    }
    parallel_for(context, "measuring", count, describe_art, &fitting);
    return (((sheet->backgrounds.count < 2 && try_packing(&fitting)) || fit_in_scenes(&fitting)) &&
            fit_names(&fitting)) ||
           trial_pass_errors_on(&fitting.trial, context->diags);
}
