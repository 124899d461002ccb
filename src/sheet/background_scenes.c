#include "sheet/background_scenes.h"

#include "base/intern.h"
#include "hw/layers.h"
#include "model/background.h"

static bool find_backgrounds(Context *context, const Sheet *sheet, const InternTable *table,
                             const char *const *names, SceneSpec *scene) {
    for (int i = 0; i < scene->background_names.count; i++) {
        Word name = scene->background_names.items[i];
        int number = intern_find(table, text_bytes(name.text));
        if (number < 0) {
            const char *similar = text_closest(name.text, names, sheet->background_count);
            diag_error(context->diags, name.at, "the sheet has no background `%s`", name.text);
            return similar ? diag_note(context->diags, "did you mean `%s`?", similar)
                           : diag_note(context->diags, "add it to `backgrounds` at the top level");
        }
        for (int earlier = 0; earlier < i; earlier++) {
            if (scene->backgrounds.items[earlier] == number) {
                diag_error(context->diags, name.at, "scene `%s` lists background `%s` twice",
                           scene->name.text, name.text);
                return diag_note(context->diags,
                                 "for two layers, give it two names and one `tileset`");
            }
        }
        LIST_PUSH(context->arena, &scene->backgrounds, number);
    }
    return true;
}

static bool resolve_names(Context *context, Sheet *sheet) {
    InternTable table = {.arena = context->arena};
    const char **names = ARENA_NEW(context->arena, const char *, sheet->background_count);
    bool *shown = ARENA_NEW(context->arena, bool, sheet->background_count);
    for (int i = 0; i < sheet->background_count; i++) {
        names[i] = sheet->backgrounds[i].common.name.text;
        intern_add(&table, text_bytes(names[i]));
    }
    for (SceneSpec *scene = sheet->scenes; scene < sheet->scenes + sheet->scene_count; scene++) {
        if (!find_backgrounds(context, sheet, &table, names, scene)) {
            return false;
        }
        for (int i = 0; i < scene->backgrounds.count; i++) {
            shown[scene->backgrounds.items[i]] = true;
        }
    }
    for (int i = 0; i < sheet->background_count; i++) {
        if (!shown[i]) {
            diag_error(context->diags, sheet->backgrounds[i].common.name.at,
                       "background `%s` is in no scene", names[i]);
            return diag_note(context->diags,
                             "add it to the `backgrounds` of a scene, or remove it");
        }
    }
    return true;
}

typedef struct {
    const char *owner; /* "scene `castle`" */
    Place at, mode_at;
    int counts[BACKGROUND_BITMAP + 1];
    int bitmap_bpp;
} Showing;

static bool mode_shows(const VideoMode *mode, const Showing *showing) {
    const int *counts = showing->counts;
    return counts[BACKGROUND_REGULAR] <= mode->regular &&
           counts[BACKGROUND_AFFINE] <= mode->affine &&
           counts[BACKGROUND_BITMAP] <= (mode->bitmap_bpp == showing->bitmap_bpp);
}

static const char *describe_kinds(Arena *arena, const Showing *showing) {
    const char *parts[COUNT_OF(showing->counts)];
    int count = 0, total = 0;
    for (int kind = 0; kind < COUNT_OF(showing->counts); kind++) {
        if (showing->counts[kind]) {
            parts[count++] =
                text_format(arena, "%d %s", showing->counts[kind], BACKGROUND_KIND_NAMES[kind]);
        }
        total += showing->counts[kind];
    }
    return text_format(arena, "%s background%s", text_join(arena, parts, count, "and"),
                       plural(total));
}

static bool choose_mode(Context *context, const Sheet *sheet, const Showing *showing, int *mode) {
    const Layers *layers = layers_of(sheet->target);
    int first = 0;
    while (first < layers->mode_count && !mode_shows(&layers->modes[first], showing)) {
        first++;
    }
    const char *kinds = describe_kinds(context->arena, showing);
    if (first == layers->mode_count) {
        diag_error(context->diags, showing->at, "%s has %s, which the console cannot show together",
                   showing->owner, kinds);
        diag_note(context->diags,
                  layers->mode_count > 1
                      ? "it shows 4 regular ones; 2 regular and 1 affine; 2 affine; or 1 bitmap"
                      : "it shows a background, and a window in front of that");
        return !sheet->scene_count &&
               diag_note(context->diags, "with `scenes`, only each scene's have to fit");
    }
    *mode = showing->mode_at.line ? *mode : first;
    /* A mode that the target lacks is reported with the sheet's other keys. */
    if (*mode < layers->mode_count && !mode_shows(&layers->modes[*mode], showing)) {
        diag_error(context->diags, showing->mode_at, "%s has %s%s, which video mode %d cannot show",
                   showing->owner, kinds,
                   showing->bitmap_bpp
                       ? text_format(context->arena, " of %d bits a pixel", showing->bitmap_bpp)
                       : "",
                   *mode);
        return diag_note(context->diags, "remove `video_mode`, and it is %d", first);
    }
    return true;
}

/* A bitmap's rows are as long as the mode's, so it has one mode in all its scenes. */
static bool check_bitmap_mode(Context *context, const Sheet *sheet, const SceneSpec *scene,
                              int *modes) {
    for (int i = 0; i < scene->backgrounds.count; i++) {
        const BackgroundSpec *spec = &sheet->backgrounds[scene->backgrounds.items[i]];
        int *mode = &modes[scene->backgrounds.items[i]];
        if (spec->kind == BACKGROUND_BITMAP && *mode && *mode != scene->video_mode) {
            diag_error(context->diags, scene->name.at,
                       "bitmap `%s` is shown in video modes %d and %d", spec->common.name.text,
                       *mode, scene->video_mode);
            return diag_note(context->diags,
                             "give its scenes one `video_mode`, or list it twice, under two names");
        }
        *mode = scene->video_mode;
    }
    return true;
}

static bool check_backdrop(Context *context, const Sheet *sheet, const SceneSpec *scene) {
    if (!scene->has_backdrop ||
        (sheet->background_count && !layers_of(sheet->target)->draws_slot_0)) {
        return true;
    }
    diag_error(context->diags, scene->name.at, "scene `%s` cannot have a `backdrop`: %s",
               scene->name.text,
               sheet->background_count ? "a Game Boy's backgrounds hide it"
                                       : "it is loaded with backgrounds, and the sheet has none");
    return diag_note(context->diags, "remove it");
}

static Showing count_kinds(Arena *arena, const Sheet *sheet, int scene) {
    Showing showing = {"the sheet", sheet->at[KEY_BACKGROUNDS],
                       .mode_at = sheet->at[KEY_VIDEO_MODE]};
    Ints backgrounds = sheet_backgrounds_in(arena, sheet, scene);
    for (int i = 0; i < backgrounds.count; i++) {
        const BackgroundSpec *spec = &sheet->backgrounds[backgrounds.items[i]];
        showing.counts[spec->kind]++;
        showing.bitmap_bpp =
            spec->kind == BACKGROUND_BITMAP ? spec->common.style.bpp : showing.bitmap_bpp;
    }
    return showing;
}

bool settle_background_scenes(Context *context, Sheet *sheet) {
    if (!sheet->scene_count) {
        Showing showing = count_kinds(context->arena, sheet, 0);
        Context own = *context;
        own.diags = ARENA_NEW(context->arena, Diags, 1);
        own.diags->arena = context->arena;
        if (sheet->background_count && !choose_mode(&own, sheet, &showing, &sheet->video_mode)) {
            sheet->unshowable = own.diags;
        }
        return true;
    }
    bool ok = resolve_names(context, sheet);
    int *modes = ARENA_NEW(context->arena, int, sheet->background_count);
    for (int i = 0; ok && i < sheet->scene_count; i++) {
        SceneSpec *scene = &sheet->scenes[i];
        Showing showing = count_kinds(context->arena, sheet, i);
        showing.owner = text_format(context->arena, "scene `%s`", scene->name.text);
        showing.at = scene->name.at;
        showing.mode_at = scene->video_mode_at;
        ok = (!scene->backgrounds.count ||
              choose_mode(context, sheet, &showing, &scene->video_mode)) &&
             check_bitmap_mode(context, sheet, scene, modes) &&
             check_backdrop(context, sheet, scene);
    }
    return ok;
}
