#include "compat/palettes.h"

#include "quantize/quantize.h"

Clearness source_clearness(ColorBudget budget, const Source *source) {
    const Rgba *pixels = (const Rgba *)source->plane.data;
    int count = plane_pixels(source->plane);
    int keyed = budget.key ? nearest_to_key(pixels, count, *budget.key) : -1;
    Clearness clearness = {budget.least_alpha, keyed < 0 ? -1 : rgb555_from_rgba(pixels[keyed]),
                           keyed};
    for (int i = 0; i < count && clearness.first < 0; i++) {
        clearness.first = clearness_holds(clearness, pixels[i]) ? i : -1;
    }
    return clearness;
}

static int count_colors(Arena *arena, const Rgba *pixels, int count) {
    bool *seen = ARENA_NEW(arena, bool, RGB555_COUNT);
    int colors = 0;
    for (int i = 0; i < count; i++) {
        Rgb555 color = rgb555_from_rgba(pixels[i]);
        colors += !seen[color];
        seen[color] = true;
    }
    return colors;
}

/* A total order, since the colour itself breaks ties. */
static int brightness(Rgb555 color) {
    Rgba wide = rgba_from_rgb555(color);
    return (wide.r + wide.g + wide.b) * RGB555_COUNT + color;
}

/* Fills the table from `first` on, darkest first, so that images with the same colours get the same
 * palette. Returns each pixel's index. */
static uint8_t *choose_colors(Arena *arena, const Rgba *pixels, int count, int first, int end,
                              ColorTable *table) {
    Rgb555 palette[MAX_PALETTE_SIZE];
    uint8_t *indices = ARENA_NEW(arena, uint8_t, count);
    int used = count > 0 ? quantize_pixels(arena, pixels, count, end - first, palette, indices) : 0;
    uint8_t places[MAX_PALETTE_SIZE] = {0};
    for (int i = 0; i < used; i++) {
        int place = first;
        for (int other = 0; other < used; other++) {
            place += brightness(palette[other]) < brightness(palette[i]);
        }
        places[i] = (uint8_t)place;
        table->colors[place] = rgba_from_rgb555(palette[i]);
    }
    for (int i = 0; i < count; i++) {
        indices[i] = places[indices[i]];
    }
    return indices;
}

void source_quantize(Diags *diags, Arena *arena, ColorBudget budget, Source *source) {
    const Rgba *pixels = (const Rgba *)source->plane.data;
    int count = plane_pixels(source->plane);
    Clearness clearness = source_clearness(budget, source);
    int clear = clearness.first;
    source->plane = plane_new(arena, source->plane.size, 1);
    source->palette = (ColorTable){.count = MAX_PALETTE_SIZE};
    if (budget.key || clear >= 0) {
        source->palette.colors[0] = budget.key ? *budget.key : pixels[clear];
    }

    Arena *scratch = arena_child(arena);
    Rgba *opaque = ARENA_NEW(scratch, Rgba, count);
    int opaque_count = 0;
    for (int i = 0; i < count; i++) {
        if (!clearness_holds(clearness, pixels[i])) {
            opaque[opaque_count++] = pixels[i];
        }
    }
    int first = clear >= 0 || budget.key || budget.reserves_zero;
    int colors = count_colors(scratch, opaque, opaque_count);
    if (first + colors > budget.most_colors) {
        diag_warning(diags, place_in_file(source->file), "its %d colours are reduced to %d", colors,
                     budget.most_colors - first);
        diag_add_note(diags, "save it with a palette to choose them yourself");
    }
    const uint8_t *next =
        choose_colors(scratch, opaque, opaque_count, first, budget.most_colors, &source->palette);
    for (int i = 0; i < count; i++) {
        source->plane.data[i] = clearness_holds(clearness, pixels[i]) ? 0 : *next++;
    }
    arena_free(scratch);
}

static int find_shared(const ColorTable *shared, Rgba color, MergeRule rule) {
    unsigned mask = rule == MERGE_BY_COLOR ? 0xffffff : 0xf8f8f8;
    for (int i = rule == MERGE_BY_COLOR ? 0 : 1; i < shared->count; i++) {
        if (((rgba_hex(shared->colors[i]) ^ rgba_hex(color)) & mask) == 0) {
            return i;
        }
    }
    return -1;
}

static void warn_of_changed_transparency(Diags *diags, const Source *source, int index, int slot) {
    if (index == 0 && slot != 0) {
        diag_warning(diags, place_in_file(source->file),
                     "its index 0 becomes index %d of the shared palette, which is opaque", slot);
        diag_add_note(diags, "give all the images the same colour at index 0");
    } else if (index != 0 && slot == 0) {
        diag_warning(diags, place_in_file(source->file),
                     "its index %d becomes index 0 of the shared palette, which is transparent",
                     index);
        diag_add_note(diags, "give index 0 a colour that no other entry has");
    }
}

bool source_merge_palette(Diags *diags, Source *source, MergeRule rule, int most_colors,
                          ColorTable *shared) {
    if (shared->count == 0) {
        shared->colors[shared->count++] = source->palette.colors[0];
    }
    bool used[MAX_PALETTE_SIZE] = {false};
    Plane plane = source->plane;
    for (int i = 0; i < plane_pixels(plane); i++) {
        used[plane.data[i]] = true;
    }
    uint8_t slots[MAX_PALETTE_SIZE] = {0};
    for (int index = rule == MERGE_BY_COLOR ? 0 : 1; index < MAX_PALETTE_SIZE; index++) {
        if (!used[index]) {
            continue;
        }
        int slot = find_shared(shared, source->palette.colors[index], rule);
        if (slot < 0 && shared->count >= most_colors) {
            diag_error(diags, place_in_file(source->file),
                       "its colours take the shared palette past %d entries", most_colors);
            return diag_note(diags, "use fewer colours, or give this image a palette of its own");
        }
        if (slot < 0) {
            slot = shared->count++;
            shared->colors[slot] = source->palette.colors[index];
        }
        warn_of_changed_transparency(diags, source, index, slot);
        slots[index] = (uint8_t)slot;
    }
    for (int i = 0; i < plane_pixels(plane); i++) {
        plane.data[i] = slots[plane.data[i]];
    }
    return true;
}
