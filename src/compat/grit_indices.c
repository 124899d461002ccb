/* Games name the palette slots and the tile numbers that grit chose, so true colour gets grit's
 * indices wherever they show the art. grit ignores alpha, the depth and a transparent colour that
 * the art lacks; where that would show, the colours are chosen as in palettes.c instead. */
#include "compat/grit_indices.h"

#include "compat/palettes.h"
#include "compat/wu.h"

static void move_to_zero(GritPicture *picture, int index) {
    if (index > 0) {
        source_make_transparent(&picture->source, index);
        picture->padding = index;
    }
}

static int grits_key_index(const GritKey *key, const Source *source) {
    return key->index >= 0 || !key->has_color
               ? key->index
               : nearest_to_key(source->palette.colors, MAX_PALETTE_SIZE, key->color);
}

static bool share_colors(GritRun *run, GritPicture *picture) {
    return !run->options->palette.shared ||
           source_merge_palette(run->diags, &picture->source, MERGE_BY_COLOR, MAX_PALETTE_SIZE,
                                &run->shared_palette);
}

/* grit widens a short palette to 256 entries with a ramp of reds, and then reads them all. */
static void add_grits_filler(ColorTable *palette) {
    for (int i = palette->count; i < MAX_PALETTE_SIZE; i++) {
        palette->colors[i] = rgba_from_hex((unsigned)i << 16);
    }
}

static void settle_indexed(const GritRun *run, GritPicture *picture) {
    const GritKey *key = &run->options->graphics.key;
    Source *source = &picture->source;
    add_grits_filler(&source->palette);
    int index = grits_key_index(key, source);
    if (key->index >= 0 && key->has_color) {
        grit_flag_ignored(run->flags, FLAG_KEY_COLOR, "beside -pT");
    } else if (key->has_color && (index < 0 || !run->options->exact)) {
        int grits_index = index;
        index = nearest_to_key(source->palette.colors, source->palette.count, key->color);
        if (index < 0) {
            diag_warning(run->diags, place_in_file(source->file),
                         "its palette has no colour near %06X, so index 0 stays transparent",
                         rgba_hex(key->color));
        } else if (index != grits_index) {
            diag_warning(run->diags, place_in_file(source->file),
                         "index %d becomes transparent, where grit takes one beyond the palette",
                         index);
        }
        if (index != grits_index) {
            diag_add_note(run->diags, GRIT_EXACT_NOTE);
        }
    }
    move_to_zero(picture, index);
}

static ColorBudget color_budget(const GritOptions *options, int depth) {
    const GritGraphics *graphics = &options->graphics;
    ColorBudget budget = {.most_colors = 1 << (depth - graphics->alpha_bits),
                          .least_alpha = 256 >> max_int(graphics->alpha_bits, 1),
                          .key = graphics->key.has_color ? &graphics->key.color : NULL};
    GritRange written = grit_palette_range(options, MAX_PALETTE_SIZE);
    if (options->palette.storage.wanted && !options->palette.shared && written.end >= 2) {
        budget.most_colors = min_int(budget.most_colors, written.end);
    }
    return budget;
}

static void index_as_grit(const GritRun *run, Arena *arena, GritPicture *picture) {
    Source *source = &picture->source;
    const Rgba *colors = (const Rgba *)source->plane.data;
    source->plane = plane_new(arena, source->plane.size, 1);
    source->palette = (ColorTable){.count = MAX_PALETTE_SIZE};
    wu_quantize(arena, colors, plane_pixels(source->plane), source->palette.colors,
                source->plane.data);
    move_to_zero(picture, grits_key_index(&run->options->graphics.key, source));
}

/* What grit's indices would do to the first pixel that they do not show as it is; else NULL. */
static const char *find_loss(Arena *arena, const GritOptions *options, const GritPicture *art,
                             const Source *grits, const ColorTable *palette) {
    ColorBudget budget = color_budget(options, art->depth);
    Clearness clearness = source_clearness(budget, &art->source);
    const Rgba *pixels = (const Rgba *)art->source.plane.data;
    bool zero_is_clear = options->graphics.alpha_bits == 0 && (clearness.first >= 0 || budget.key);
    for (int i = 0; i < plane_pixels(grits->plane); i++) {
        int index = grits->plane.data[i];
        const char *fate = NULL;
        if (clearness_holds(clearness, pixels[i])) {
            fate = zero_is_clear && index % (1 << art->depth) != 0 ? "draw the transparent" : NULL;
        } else if (zero_is_clear && index == 0) {
            fate = "cut out";
        } else if (index >= budget.most_colors ||
                   rgb555_from_rgba(palette->colors[index]) != rgb555_from_rgba(pixels[i])) {
            fate = "change the colour of";
        }
        if (fate) {
            int width = grits->plane.size.width;
            return text_format(arena, "%s pixel (%d, %d)", fate, art->area.x + i % width,
                               art->area.y + i / width);
        }
    }
    return NULL;
}

/* Returns NULL if the picture now has grit's indices, or else what those would do. */
static const char *try_grits_indices(GritRun *run, Arena *arena, GritPicture *picture) {
    bool shared = run->options->palette.shared;
    if (shared && run->left_grits_order) {
        return "lose art in one of the images that share its palette";
    }
    GritRun trial = *run;
    trial.diags = &(Diags){.arena = arena};
    GritPicture grits = *picture;
    index_as_grit(run, arena, &grits);
    const char *loss = !share_colors(&trial, &grits)
                           ? "overfill the shared palette"
                           : find_loss(arena, run->options, picture, &grits.source,
                                       shared ? &trial.shared_palette : &grits.source.palette);
    if (!loss) {
        *picture = grits;
        run->shared_palette = trial.shared_palette;
        diags_append(run->diags, trial.diags);
    }
    return loss;
}

bool grit_settle_indices(GritRun *run, Arena *arena, GritPicture *picture) {
    if (source_is_indexed(&picture->source)) {
        settle_indexed(run, picture);
    } else if (run->options->exact) {
        index_as_grit(run, arena, picture);
    } else {
        const char *loss = try_grits_indices(run, arena, picture);
        if (!loss) {
            return true;
        }
        run->left_grits_order = true;
        diag_warning(run->diags, place_in_file(picture->source.file),
                     "it gets other indices than grit gives it, because grit would %s", loss);
        diag_add_note(run->diags, GRIT_EXACT_NOTE);
        grit_flag_ignored(run->flags, FLAG_KEY_INDEX, "on true colour; use -gT");
        source_quantize(run->diags, arena, color_budget(run->options, picture->depth),
                        &picture->source);
    }
    return share_colors(run, picture);
}
