/* Three passes: plan every sprite from the files' headers, within the limits; decode the images;
 * then copy out the frames. So bad input fails before it costs much. */
#include "art/art.h"

#include <string.h>

#include "art/frames.h"
#include "art/layers.h"
#include "art/palette_file.h"
#include "art/tables.h"
#include "art/transparency_review.h"

/* One of the two, for a palette from a file. */
typedef struct {
    const Colors *colors;
    const Source *swatch;
} PaletteInputs;

typedef struct {
    Reel reel;
    PaletteInputs palette;
} VariantInputs;

typedef struct {
    PaletteInputs palette;
    VariantInputs *variants;
} SpriteInputs;

typedef struct {
    const Sheet *sheet;
    Library library;
    Reel *reels; /* one a sprite, as are the next two */
    SpriteInputs *plans;
    Art *arts;
} Loading;

static bool plan_palette(Library *library, Word path, Strings *inputs, PaletteInputs *out) {
    LIST_PUSH(library->context->arena, inputs, path.text);
    const Bytes *bytes = library_file(library, path);
    if (bytes && palette_is_image(library->context->arena, path.text, *bytes)) {
        const Source *swatch = out->swatch =
            library_source(library, path, &(Layering){.number = 0});
        return swatch && library_spend(library, COST_DECODED_BYTES,
                                       image_pixel_count(&swatch->image), path.at);
    }
    return bytes && (out->colors = library_palette(library, path));
}

static bool spend_on_frames(Library *library, const SpriteSpec *spec, const Reel *reel) {
    int64_t pixels = (int64_t)reel->size.width * reel->size.height * reel->cells.count;
    return library_spend(library, COST_FRAME_PIXELS, pixels, spec->at[KEY_IMAGE]);
}

/* `original` is NULL if the sprite's own images failed. */
static bool plan_variant(Library *library, const SpriteSpec *spec, const VariantSpec *variant,
                         const Reel *original, Strings *inputs, VariantInputs *out) {
    if (variant->kind == VARIANT_PALETTE) {
        return plan_palette(library, variant->files.items[0], inputs, &out->palette);
    }
    return variant->kind == VARIANT_FILL ||
           (original && reel_gather(library, spec, &variant->files, inputs, &out->reel) &&
            reel_place_like(library->context, spec, variant, original, &out->reel) &&
            spend_on_frames(library, spec, &out->reel));
}

static const char *lasting(Arena *arena, const char *text) {
    return text_copy(arena, text, strlen(text));
}

static bool plan_sprite(Context *context, Loading *loading, int index) {
    Library *library = &loading->library;
    const SpriteSpec *spec = &loading->sheet->sprites[index];
    Reel *reel = &loading->reels[index];
    SpriteInputs *plan = &loading->plans[index];
    Strings inputs = {0};
    bool placed = reel_gather(library, spec, &spec->images, &inputs, reel) &&
                  reel_place(library->context, spec, reel) && spend_on_frames(library, spec, reel);
    TableJob job = {context, library, spec, reel, &loading->arts[index]};
    bool ok = placed && animations_build(&job);
    ok = placed && boxes_build(&job) && ok;
    if (spec->palette.kind == PALETTE_FILE) {
        ok = plan_palette(library, spec->palette.file, &inputs, &plan->palette) && ok;
    }
    if (spec->variants.count) {
        plan->variants = ARENA_NEW(library->context->arena, VariantInputs, spec->variants.count);
    }
    for (int i = 0; i < spec->variants.count; i++) {
        ok = plan_variant(library, spec, &spec->variants.items[i], placed ? reel : NULL, &inputs,
                          &plan->variants[i]) &&
             ok;
    }
    for (int i = 0; i < inputs.count; i++) {
        LIST_PUSH(context->arena, &job.art->inputs, lasting(context->arena, inputs.items[i]));
    }
    return ok;
}

static bool finish_palette(Context *task, PaletteInputs plan, Colors *out) {
    for (int i = 0; plan.colors && i < plan.colors->count; i++) {
        LIST_PUSH(task->arena, out, plan.colors->items[i]);
    }
    return !plan.swatch || palette_from_image(task, &plan.swatch->image, out);
}

static bool finish_frames(Context *task, const SpriteSpec *spec, const Reel *reel, Frames *out,
                          const char **rule, Strings *remarks) {
    Keying *keyings = ARENA_NEW(task->arena, Keying, reel->sources.count);
    if (!transparency_choose(task, spec, reel, keyings, rule)) {
        return false;
    }
    *out = frames_draw(task->arena, reel, keyings);
    const char *remark = transparency_review(task, spec, reel, keyings, out);
    if (remark && remarks) {
        LIST_PUSH(task->arena, remarks, remark);
    }
    return true;
}

static const FrameSource *frame_sources(Arena *arena, const Reel *reel) {
    FrameSource *sources = ARENA_NEW(arena, FrameSource, reel->cells.count);
    const char *file = NULL;
    for (int i = 0; i < reel->cells.count; i++) {
        const Cell *cell = &reel->cells.items[i];
        if (!i || cell->source != cell[-1].source) {
            file = lasting(arena, reel->sources.items[cell->source]->image.file);
        }
        Point corner = reel_corner(reel, cell);
        sources[i].file = file;
        if (!cell->rotated) {
            sources[i].corner = (Point){cell->area.x - corner.x, cell->area.y - corner.y};
        }
    }
    return sources;
}

static bool finish_sprite(Context *task, int index, void *data) {
    const Loading *loading = data;
    const SpriteSpec *spec = &loading->sheet->sprites[index];
    const Reel *reel = &loading->reels[index];
    const SpriteInputs *plan = &loading->plans[index];
    Art *art = &loading->arts[index];
    art->origin = reel->origin;
    art->chars = spec->chars;
    art->has_origin = reel->has_origin;
    art->sources = frame_sources(task->arena, reel);
    if (spec->palette.kind == PALETTE_LIST) {
        art->palette = spec->palette.colors;
    }
    bool ok = finish_frames(task, spec, reel, &art->frames, &art->transparency, &art->remarks) &&
              finish_palette(task, plan->palette, &art->palette) && advances_build(task, spec, art);
    VariantArt *variants =
        spec->variants.count ? ARENA_NEW(task->arena, VariantArt, spec->variants.count) : NULL;
    for (int i = 0; ok && i < spec->variants.count; i++) {
        const VariantInputs *variant = &plan->variants[i];
        const char *rule = NULL;
        ok = spec->variants.items[i].kind == VARIANT_IMAGE
                 ? finish_frames(task, spec, &variant->reel, &variants[i].frames, &rule, NULL)
                 : finish_palette(task, variant->palette, &variants[i].palette);
    }
    art->variants = variants;
    return ok;
}

bool art_load_sheet(Context *context, const Sheet *sheet, Art *out) {
    int count = sheet->sprite_count;
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Loading loading = {sheet, library_start(&scratch), ARENA_NEW(scratch.arena, Reel, count),
                       ARENA_NEW(scratch.arena, SpriteInputs, count), out};
    Library *library = &loading.library;
    library->sheet_name = sheet->name;
    bool ok = true;
    for (int i = 0; i < count; i++) {
        out[i] = (Art){.transparency = "none"};
        ok = !library->exhausted && plan_sprite(context, &loading, i) && ok;
    }
    ok = ok && layers_check(library, sheet, loading.reels) && library_draw(library) &&
         parallel_for_pixels(context, "reading art", library->spent[COST_FRAME_PIXELS], count,
                             finish_sprite, &loading);
    arena_free(scratch.arena);
    return ok;
}
