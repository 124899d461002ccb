#include "art/background.h"

#include "art/frames.h"
#include "art/layers.h"
#include "art/map.h"
#include "art/palette_input.h"
#include "art/partial_alpha.h"
#include "art/rebanked.h"
#include "art/recolor.h"
#include "art/transparency_review.h"
#include "base/limits.h"
#include "level/level.h"

typedef struct {
    Context *context; /* for what lasts */
    Library library;  /* one a background, so that only one file's pixels are held twice */
    const Target *target;
    const BackgroundSpec *spec;
    BackgroundArt *art;
    Strings inputs;
    Reel reel; /* of one cell */
    PaletteInput palette;
    Level *level; /* NULL for a plain picture */
} Loading;

static bool open_picture(Loading *loading, const Sheet *sheet) {
    const SpriteSpec *keys = &loading->spec->common;
    Library *library = &loading->library;
    Arena *scratch = library->context->arena;
    Word path = keys->images.items[0];
    LIST_PUSH(scratch, &loading->inputs, path.text);
    const Bytes *bytes = library_file(library, path);
    const Source *source = NULL;
    if (bytes && level_is_map(path.text, *bytes)) {
        loading->level = ARENA_NEW(loading->context->arena, Level, 1);
        source = map_open(loading->context, library, sheet, loading->spec, *bytes, loading->level,
                          &loading->inputs);
    } else if (bytes && map_keys_are_absent(library->context->diags, loading->spec)) {
        Layering layering = library_layering(library, keys);
        source = library_source(library, path, &layering);
    }
    if (!source) {
        return false;
    }
    Size size = source->image.size;
    LIST_PUSH(scratch, &loading->reel.sources, source);
    LIST_PUSH(scratch, &loading->reel.cells,
              (Cell){.area = {0, 0, size.width, size.height}, .size = size});
    loading->reel.size = size;
    SpriteSpec sprite = *keys;
    return loading->level ||
           layers_check(library, &(Sheet){.sprites = &sprite, .sprite_count = 1}, &loading->reel);
}

static void review_alpha(const Loading *loading, Keying keying) {
    const SpriteSpec *keys = &loading->spec->common;
    Context *context = loading->library.context;
    if (!loading->reel.sources.items[0]->has_partial || keys->given[KEY_ALPHA_THRESHOLD] ||
        !keying.least_alpha) {
        return;
    }
    Arena *scratch = arena_child(context->arena);
    Rgba *pixels = ARENA_NEW(scratch, Rgba, size_area(loading->reel.size));
    frames_draw_original(&loading->reel, 0, pixels);
    AlphaLoss loss = alpha_loss_measure(pixels, loading->reel.size, false);
    if (alpha_loss_shows(&loss)) {
        alpha_loss_warn(
            context->diags, keys->at[KEY_IMAGE], &loss,
            text_format(scratch, "background `%s`", keys->name.text),
            text_format(scratch, "(%d, %d) in %s", loss.first.x, loss.first.y, loading->art->file));
    }
    arena_free(scratch);
}

static bool choose_keying(Loading *loading, Keying *out) {
    const SpriteSpec *keys = &loading->spec->common;
    const Source **source = loading->reel.sources.items;
    if (keys->palette.cells) {
        *source = source_rebanked(loading->library.context, loading->target, keys, false, *source);
        *out = (Keying){.color = NO_KEY, .index = NO_KEY};
        loading->art->transparency = "none";
        return *source != NULL;
    }
    ClearRule rule = {keys->transparent, keys->alpha_threshold, .spares_index_0 = true,
                      keys->at[KEY_TRANSPARENT]};
    return transparency_apply(loading->context, rule, source, 1, out, &loading->art->transparency);
}

static bool draw_picture(Loading *loading) {
    Context *context = loading->context;
    const SpriteSpec *keys = &loading->spec->common;
    BackgroundArt *art = loading->art;
    const Source *source = loading->reel.sources.items[0];
    Keying keying;
    Colors colors = keys->palette.colors;
    if (!choose_keying(loading, &keying) ||
        !palette_input_finish(context, loading->palette, &colors)) {
        return false;
    }
    review_alpha(loading, keying);
    if (!loading->level) {
        transparency_review_picture(loading->library.context, keys, &loading->reel, keying);
    }
    art->picture = frames_draw(context->arena, &loading->reel, &keying);
    if (loading->level) {
        map_finish(context->arena, loading->spec, loading->level, keying, art);
    }
    if (source->image.frame_count > 1) {
        LIST_PUSH(context->arena, &art->remarks,
                  text_format(context->arena, "the first of %d frames is used",
                              source->image.frame_count));
    }
    if (!keys->palette.recolors) {
        art->palette = colors;
    } else if (!recolor_frames(context, keys, &loading->reel, &keying, &colors, &art->picture)) {
        return false;
    }
    art->painted = frames_with_alpha(context->arena, &loading->reel, &keying, &art->picture);
    return true;
}

static bool spend_pixels(const Loading *loading, int64_t *pixels) {
    *pixels += size_area(loading->reel.size);
    if (*pixels <= LIMIT_BACKGROUND_PIXELS) {
        return true;
    }
    diag_error(loading->context->diags, loading->spec->common.at[KEY_IMAGE],
               "the sheet's backgrounds have more pixels than the limit of %d",
               LIMIT_BACKGROUND_PIXELS);
    return diag_note(loading->context->diags, "split it into several sheets");
}

bool art_load_backgrounds(Context *context, const Sheet *sheet, BackgroundArt *out) {
    int64_t pixels = 0;
    bool ok = true;
    for (int i = 0; i < sheet->background_count && pixels <= LIMIT_BACKGROUND_PIXELS; i++) {
        const SpriteSpec *keys = &sheet->backgrounds[i].common;
        Context scratch = *context;
        scratch.arena = arena_child(context->arena);
        Loading loading = {context, library_start(&scratch), sheet->target, &sheet->backgrounds[i],
                           .art = &out[i]};
        out[i] = (BackgroundArt){.file = keys->images.items[0].text};
        bool opened = open_picture(&loading, sheet);
        if (keys->palette.file.text) {
            opened = palette_input_open(&loading.library, keys->palette.file, &loading.inputs,
                                        &loading.palette) &&
                     opened;
        }
        ok = opened && spend_pixels(&loading, &pixels) && library_draw(&loading.library) &&
             draw_picture(&loading) && ok;
        for (int n = 0; n < loading.inputs.count; n++) {
            LIST_PUSH(context->arena, &out[i].inputs,
                      text_format(context->arena, "%s", loading.inputs.items[n]));
        }
        arena_free(scratch.arena);
    }
    return ok;
}
