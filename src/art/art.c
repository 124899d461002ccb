/* Four passes: find every sprite's cells from the files' headers, within the limits; decode the
 * images; choose the frames and build the tables; then copy the frames out. */
#include "art/art.h"

#include <string.h>

#include "art/frames.h"
#include "art/glyphs.h"
#include "art/layers.h"
#include "art/palette_input.h"
#include "art/rebanked.h"
#include "art/recolor.h"
#include "art/storyboard.h"
#include "art/transparency_review.h"

typedef struct {
    Reel reel;
    const Keying *keyings; /* NULL unless it has images */
    PaletteInput palette;
} VariantInputs;

typedef struct {
    PaletteInput palette;
    const Keying *keyings;
    VariantInputs *variants;
} SpriteInputs;

typedef struct {
    const Sheet *sheet;
    Library library;
    Reel *reels; /* one a sprite, as are the next two */
    SpriteInputs *plans;
    Art *arts;
} Loading;

/* `original` is NULL if the sprite's own images failed. */
static bool plan_variant(Library *library, const VariantSpec *variant, const Reel *original,
                         Strings *inputs, VariantInputs *out) {
    if (variant->kind == VARIANT_PALETTE) {
        return palette_input_open(library, variant->files.items[0], inputs, &out->palette);
    }
    return variant->kind == VARIANT_FILL ||
           (original && reel_gather_like(library, variant, original, inputs, &out->reel));
}

/* So that a sheet with far too many is refused before any is decoded. */
static bool spend_on_cells(Library *library, const SpriteSpec *spec, const Reel *reel) {
    int64_t pixels = 0;
    for (int i = 0; spec->selection == SELECT_ALL && i < reel->cells.count; i++) {
        pixels += size_area(reel->cells.items[i].size);
    }
    return library_spend(library, COST_FRAME_PIXELS, pixels, spec->at[KEY_IMAGE]);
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
    bool gathered = reel_gather(library, spec, &inputs, reel);
    bool ok = gathered && spend_on_cells(library, spec, reel);
    if (spec->palette.file.text) {
        ok = palette_input_open(library, spec->palette.file, &inputs, &plan->palette) && ok;
    }
    if (spec->variants.count) {
        plan->variants = ARENA_NEW(library->context->arena, VariantInputs, spec->variants.count);
    }
    for (int i = 0; i < spec->variants.count; i++) {
        ok = plan_variant(library, &spec->variants.items[i], gathered ? reel : NULL, &inputs,
                          &plan->variants[i]) &&
             ok;
    }
    for (int i = 0; i < inputs.count; i++) {
        LIST_PUSH(context->arena, &loading->arts[index].inputs,
                  lasting(context->arena, inputs.items[i]));
    }
    return ok;
}

static const Keying *choose_keyings(const TableJob *job, const Reel *reel, const char **rule) {
    Keying *keyings = ARENA_NEW(job->library->context->arena, Keying, reel->sources.count);
    return transparency_choose(job->context, job->spec, reel, keyings, rule) ? keyings : NULL;
}

static const Keying *rebank_sources(const TableJob *job, const Target *target, Reel *reel) {
    Context *scratch = job->library->context;
    Keying *keyings = ARENA_NEW(scratch->arena, Keying, reel->sources.count);
    for (int i = 0; i < reel->sources.count; i++) {
        reel->sources.items[i] =
            source_rebanked(scratch, target, job->spec, true, reel->sources.items[i]);
        keyings[i] = (Keying){.least_alpha = 1, .color = NO_KEY, .index = NO_KEY};
        if (!reel->sources.items[i]) {
            return NULL;
        }
    }
    job->art->transparency = "the first colour of each bank";
    return keyings;
}

static bool choose_frames(Context *context, Loading *loading, int index) {
    const SpriteSpec *spec = &loading->sheet->sprites[index];
    SpriteInputs *plan = &loading->plans[index];
    TableJob job = {context, &loading->library, spec, &loading->reels[index],
                    .art = &loading->arts[index]};
    job.keyings = plan->keyings =
        spec->palette.cells ? rebank_sources(&job, loading->sheet->target, &loading->reels[index])
                            : choose_keyings(&job, job.reel, &job.art->transparency);
    bool ok = job.keyings && storyboard_build(job);
    for (int i = 0; ok && i < spec->variants.count; i++) {
        VariantInputs *variant = &plan->variants[i];
        const char *rule = NULL;
        if (spec->variants.items[i].kind == VARIANT_IMAGE) {
            variant->keyings = choose_keyings(&job, &variant->reel, &rule);
            ok = variant->keyings && storyboard_copy(&job, variant->keyings, &variant->reel);
        }
    }
    return ok;
}

static bool finish_colors(Context *task, const SpriteSpec *spec, const Reel *reel,
                          const SpriteInputs *plan, Art *art) {
    Colors colors = spec->palette.colors;
    if (!palette_input_finish(task, plan->palette, &colors)) {
        return false;
    }
    if (spec->palette.recolors) {
        return recolor_frames(task, spec, reel, plan->keyings, &colors, &art->frames);
    }
    art->palette = colors;
    return true;
}

static bool finish_variant(Context *task, const SpriteSpec *spec, const VariantInputs *variant,
                           VariantArt *out) {
    if (variant->keyings) {
        out->frames = frames_draw(task->arena, &variant->reel, variant->keyings);
        transparency_review(task, spec, &variant->reel, variant->keyings, &out->frames);
    }
    return palette_input_finish(task, variant->palette, &out->palette);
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
    art->has_origin = reel->has_origin;
    art->sources = frame_sources(task->arena, reel);
    art->frames = frames_draw(task->arena, reel, plan->keyings);
    const char *remark = spec->palette.cells
                             ? NULL
                             : transparency_review(task, spec, reel, plan->keyings, &art->frames);
    if (remark) {
        /* A list grows in one arena only. */
        Strings earlier = art->remarks;
        art->remarks = (Strings){0};
        for (int i = 0; i <= earlier.count; i++) {
            LIST_PUSH(task->arena, &art->remarks, i < earlier.count ? earlier.items[i] : remark);
        }
    }
    bool ok = finish_colors(task, spec, reel, plan, art) && glyphs_build(task, spec, reel, art);
    art->painted = ok ? frames_with_alpha(task->arena, reel, plan->keyings, &art->frames) : NULL;
    VariantArt *variants =
        spec->variants.count ? ARENA_NEW(task->arena, VariantArt, spec->variants.count) : NULL;
    for (int i = 0; ok && i < spec->variants.count; i++) {
        ok = finish_variant(task, spec, &plan->variants[i], &variants[i]);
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
    ok = ok && layers_check(library, sheet, loading.reels) && library_draw(library);
    bool is_drawn = ok;
    library->spent[COST_FRAME_PIXELS] = 0; /* the frames themselves count from here on */
    for (int i = 0; is_drawn && i < count; i++) {
        ok = !library->exhausted && choose_frames(context, &loading, i) && ok;
    }
    ok = ok && parallel_for_pixels(context, "reading art", library->spent[COST_FRAME_PIXELS], count,
                                   finish_sprite, &loading);
    arena_free(scratch.arena);
    return ok;
}
