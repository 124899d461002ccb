#include "compat/palettes.h"

#include "color/quantize.h"

enum { NO_KEY = -1 };

typedef struct {
    const Rgba *pixels;
    int count;
    int least_alpha;
    int key; /* an Rgb555, or NO_KEY */
} Artwork;

static bool is_transparent(const Artwork *art, int at) {
    return art->pixels[at].a < art->least_alpha || rgb555_from_rgba(art->pixels[at]) == art->key;
}

static int first_transparent(const Artwork *art) {
    for (int i = 0; i < art->count; i++) {
        if (is_transparent(art, i)) {
            return i;
        }
    }
    return -1;
}

/* Settles `art->key`, and returns a pixel whose colour suits index 0, or -1 if all are opaque. */
static int choose_key(Artwork *art, const Rgba *wanted) {
    int keyed = wanted ? nearest_to_key(art->pixels, art->count, *wanted) : -1;
    if (keyed >= 0) {
        art->key = rgb555_from_rgba(art->pixels[keyed]);
        return keyed;
    }
    int clear = first_transparent(art);
    if (clear >= 0 || wanted) {
        return clear;
    }
    /* grit's quantizer gives black index 0, and art drawn on black relies on that. */
    art->key = 0;
    return first_transparent(art);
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

void source_quantize(Diags *diags, Arena *arena, ColorBudget budget, Source *source) {
    Artwork art = {(const Rgba *)source->plane.data, plane_pixels(source->plane),
                   budget.least_alpha, NO_KEY};
    int keyed = choose_key(&art, budget.key);
    Plane indices = plane_new(arena, source->plane.size, 1);

    Arena *scratch = arena_child(arena);
    Rgba *opaque = ARENA_NEW(scratch, Rgba, art.count);
    int opaque_count = 0;
    for (int i = 0; i < art.count; i++) {
        if (!is_transparent(&art, i)) {
            opaque[opaque_count++] = art.pixels[i];
        }
    }
    int colors = count_colors(scratch, opaque, opaque_count);
    int first = keyed < 0 && !budget.key && colors == budget.most_colors ? 0 : 1;
    int room = budget.most_colors - first;
    if (colors > room) {
        diag_warning(diags, place_in_file(source->file), "its %d colours are reduced to %d", colors,
                     room);
        diag_add_note(diags, "save it with a palette to choose them yourself");
    }

    Rgb555 palette[MAX_PALETTE_SIZE];
    uint8_t *slots = ARENA_NEW(scratch, uint8_t, opaque_count);
    int used =
        colors > 0 ? quantize_pixels(scratch, opaque, opaque_count, room, palette, slots) : 0;
    for (int i = 0; i < art.count; i++) {
        indices.data[i] = is_transparent(&art, i) ? 0 : (uint8_t)(first + *slots++);
    }
    arena_free(scratch);

    source->palette = (ColorTable){.count = MAX_PALETTE_SIZE};
    if (keyed >= 0 || budget.key) {
        source->palette.colors[0] =
            keyed >= 0 && (art.key != NO_KEY || !budget.key) ? art.pixels[keyed] : *budget.key;
    }
    for (int i = 0; i < used; i++) {
        source->palette.colors[first + i] = rgba_from_rgb555(palette[i]);
    }
    source->plane = indices;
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
