#include "pack/backgrounds/display.h"

#include <string.h>

#include "hw/encode_layers.h"
#include "pack/backgrounds/colors.h"

enum { LOWEST_PRIORITY = 3 };

static const SpriteSpec *keys_of(const BackgroundJob *job, const DisplayLayer *layer) {
    return &job->sheet->backgrounds[layer->background].common;
}

/* Without `priority` a layer has its place in the list, as far as its neighbours' allow. */
static void choose_priorities(const BackgroundJob *job, Display *display) {
    for (int i = 0; i < display->layer_count; i++) {
        DisplayLayer *layer = &display->layers[i];
        int highest = LOWEST_PRIORITY;
        for (int later = display->layer_count - 1; later > i; later--) {
            const SpriteSpec *keys = keys_of(job, &display->layers[later]);
            highest = keys->given[KEY_PRIORITY] ? keys->style.priority : highest;
        }
        const SpriteSpec *keys = keys_of(job, layer);
        int lowest = i ? layer[-1].priority : 0;
        layer->priority = keys->given[KEY_PRIORITY]
                              ? keys->style.priority
                              : max_int(min_int(i ? lowest + 1 : 0, highest), lowest);
    }
}

/* Of two layers with one priority, the one with the lower number is in front. */
static bool check_order(Context *context, const BackgroundJob *job, int scene,
                        const Display *display) {
    for (const DisplayLayer *back = display->layers + 1;
         back < display->layers + display->layer_count; back++) {
        const DisplayLayer *front = back - 1;
        if (back->priority < front->priority ||
            (back->priority == front->priority && back->layer < front->layer)) {
            const SpriteSpec *keys =
                keys_of(job, keys_of(job, back)->given[KEY_PRIORITY] ? back : front);
            diag_error(context->diags, keys->at[KEY_PRIORITY],
                       "%s has `%s` in front of `%s`, but this `priority` puts it behind",
                       job_describe_scene(context->arena, job, scene),
                       keys_of(job, front)->name.text, keys_of(job, back)->name.text);
            return diag_note(context->diags,
                             "give the one in front a lower number, or remove `priority`");
        }
    }
    return true;
}

static bool check_one_palette(Context *context, const BackgroundJob *job, int scene) {
    SharedTiles *tilesets[MAX_BACKGROUND_LAYERS];
    Rgb555 shades[2][MAX_PALETTE_SIZE];
    if (job_list_tilesets(job, scene, tilesets) < 2) {
        return true;
    }
    colors_shown(job, tilesets[0], shades[0]);
    colors_shown(job, tilesets[1], shades[1]);
    if (encode_background_shades(shades[0]) == encode_background_shades(shades[1])) {
        return true;
    }
    diag_error(context->diags, tilesets[1]->spec->common.name.at,
               "the two backgrounds of %s order their shades differently, but share BGP",
               job_describe_scene(context->arena, job, scene));
    return diag_note(context->diags, "give them one `tileset`, or remove `palette` and `pin`");
}

/* Without the key it is the colour that the hindmost background stores in slot 0. */
static Rgb555 backdrop_of(const BackgroundJob *job, int scene) {
    const Sheet *sheet = job->sheet;
    const Ints *backgrounds = &job->scenes[scene];
    if (sheet->scene_count && sheet->scenes[scene].has_backdrop) {
        return rgb555_from_rgba(sheet->scenes[scene].backdrop);
    }
    if (sheet->backdrop.a || !backgrounds->count) {
        return rgb555_from_rgba(sheet->backdrop);
    }
    return job->tilesets.items[job->tileset_of[backgrounds->items[backgrounds->count - 1]]]
        .tiling.palette.colors[0];
}

static void count_taken_obj_tiles(const BackgroundJob *job, const PackedBackground *item,
                                  Display *display) {
    for (int bank = 0; bank < MAX_VRAM_BANKS; bank++) {
        const TileRun *run = &item->tiles[bank];
        int start = (run->address - SIGNED_TILES_ADDRESS) / job->sheet->target->tile_bytes;
        display->obj_tiles_taken[bank] =
            max_int(display->obj_tiles_taken[bank], run->count ? SHARED_TILES - start : 0);
    }
}

static unsigned layer_control(const PackedBackground *item, int priority) {
    const BackgroundSpec *spec = item->spec;
    LayerSetup setup = {priority,
                        item->character_block,
                        item->screen_block,
                        spec->common.style.bpp,
                        spec->kind == BACKGROUND_AFFINE,
                        item->screen};
    return encode_layer_control(
        spec->kind == BACKGROUND_BITMAP ? &(LayerSetup){.priority = priority} : &setup);
}

static DisplaySetup describe_objs(const Sheet *sheet, int scene) {
    int count = sheet->scene_count ? sheet->scenes[scene].sprites.count : sheet->sprite_count;
    DisplaySetup setup = {.has_objs = count > 0, .maps_objs_in_1d = sheet->mapping == MAPPING_1D};
    for (int i = 0; i < count; i++) {
        int sprite = sheet->scene_count ? sheet->scenes[scene].sprites.items[i].sprite : i;
        setup.has_obj_window |= sheet->sprites[sprite].style.mode == OBJ_WINDOW;
    }
    return setup;
}

bool display_arrange(Context *context, const BackgroundJob *job, int scene, Display *out) {
    const Sheet *sheet = job->sheet;
    const Ints *backgrounds = &job->scenes[scene];
    bool has_priorities = job->layers->has_priorities;
    *out = (Display){.layer_count = backgrounds->count,
                     .video_mode = sheet_video_mode_in(sheet, scene),
                     .backdrop = backdrop_of(job, scene)};
    DisplaySetup setup = describe_objs(sheet, scene);
    setup.video_mode = out->video_mode;
    for (int i = 0, regular = 0, others = FIRST_AFFINE_LAYER; i < backgrounds->count; i++) {
        const PackedBackground *item = &job->items[backgrounds->items[i]];
        int layer = !has_priorities                          ? backgrounds->count - 1 - i
                    : item->spec->kind == BACKGROUND_REGULAR ? regular++
                                                             : others++;
        out->layers[i] = (DisplayLayer){backgrounds->items[i], .layer = layer};
        setup.shown |= 1U << layer;
        setup.second_maps |= (unsigned)(item->screen_block == 1) << layer;
        if (job->layers->shares_obj_tiles) {
            count_taken_obj_tiles(job, item, out);
        }
    }
    out->control = encode_display_control(sheet->target, &setup);
    if (!has_priorities) {
        return !sheet->target->shade_count || check_one_palette(context, job, scene);
    }
    choose_priorities(job, out);
    for (DisplayLayer *layer = out->layers; layer < out->layers + out->layer_count; layer++) {
        layer->control = layer_control(&job->items[layer->background], layer->priority);
    }
    return check_order(context, job, scene, out);
}
