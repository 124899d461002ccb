#include "art/library.h"

#include <string.h>

#include "art/palette_file.h"
#include "art/scale.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/path.h"

enum { LIMIT_TABLE_ENTRIES = 2 << 20 };

Library library_start(Context *context) {
    Cache empty = {.keys = {.arena = context->arena}};
    return (Library){context, empty, empty, empty, empty, empty, empty, .layerings = empty.keys};
}

bool library_spend(Library *library, Cost cost, int64_t amount, Place at) {
    static const struct {
        const char *what;
        int most;
    } limits[COST_KINDS] = {
        [COST_FILE_BYTES] = {"bytes of files", LIMIT_FILE_BYTES},
        [COST_DECODED_BYTES] = {"bytes to decode", LIMIT_DECODED_BYTES},
        [COST_IMAGE_PIXELS] = {"pixels in its images", LIMIT_PIXELS},
        [COST_FRAME_PIXELS] = {"pixels in its frames", LIMIT_PIXELS},
        [COST_TABLE_ENTRIES] = {"frames, animation steps and boxes", LIMIT_TABLE_ENTRIES},
    };
    library->spent[cost] += amount;
    if (library->spent[cost] > limits[cost].most && !library->exhausted) {
        library->exhausted = true;
        diag_error(library->context->diags, at, "the sheet has more %s than the limit of %d",
                   limits[cost].what, limits[cost].most);
        diag_note(library->context->diags, "split it into several sheets");
    }
    return !library->exhausted;
}

/* Whether the key is new. Either way `*slot` is its place in the results. */
static bool cache_claim(Cache *cache, const char *key, int *slot) {
    *slot = intern_find(&cache->keys, text_bytes(key));
    if (*slot >= 0) {
        return false;
    }
    *slot = intern_add(&cache->keys, text_bytes(text_copy(cache->keys.arena, key, strlen(key))));
    LIST_PUSH(cache->keys.arena, &cache->results, NULL);
    return true;
}

const Bytes *library_file(Library *library, Word path) {
    int slot;
    if (!library->exhausted && cache_claim(&library->files, path.text, &slot)) {
        Bytes *bytes = ARENA_NEW(library->context->arena, Bytes, 1);
        if (file_read(library->context, path.text, path.at, bytes) &&
            library_spend(library, COST_FILE_BYTES, (int64_t)bytes->size, path.at)) {
            library->files.results.items[slot] = bytes;
        }
        FileInfo info;
        if (file_info(path.text, &info) && info.is_folder) {
            diag_note(library->context->diags, "a pattern names the files in it: `%s`",
                      path_join(library->context->arena, path.text, "*.png"));
        }
    }
    return library->exhausted ? NULL : library->files.results.items[slot];
}

/* Parsed text takes many times its own size, and counts as that. */
static const Bytes *text_file(Library *library, Word path) {
    const Bytes *bytes = library_file(library, path);
    if (bytes && bytes->size > LIMIT_TEXT_BYTES) {
        diag_error(library->context->diags, path.at,
                   "%s is larger than the limit of %d MiB for an atlas or a palette", path.text,
                   LIMIT_TEXT_BYTES >> 20);
        return NULL;
    }
    int64_t weight = LIMIT_DECODED_BYTES / LIMIT_TEXT_BYTES / 2;
    return bytes && library_spend(library, COST_DECODED_BYTES, (int64_t)bytes->size * weight,
                                  path.at)
               ? bytes
               : NULL;
}

const Atlas *library_atlas(Library *library, Word path) {
    int slot;
    if (cache_claim(&library->atlases, path.text, &slot)) {
        const Bytes *bytes = text_file(library, path);
        Atlas *atlas = ARENA_NEW(library->context->arena, Atlas, 1);
        if (bytes && atlas_parse(library->context, path.text, *bytes, atlas)) {
            library->atlases.results.items[slot] = atlas;
        }
    }
    return library->atlases.results.items[slot];
}

const Font *library_font(Library *library, Word path) {
    int slot;
    if (cache_claim(&library->fonts, path.text, &slot)) {
        const Bytes *bytes = text_file(library, path);
        Font *font = ARENA_NEW(library->context->arena, Font, 1);
        if (bytes && font_parse(library->context, path.text, *bytes, font)) {
            library->fonts.results.items[slot] = font;
        }
    }
    return library->fonts.results.items[slot];
}

const Colors *library_palette(Library *library, Word path) {
    int slot;
    if (cache_claim(&library->palettes, path.text, &slot)) {
        const Bytes *bytes = text_file(library, path);
        Colors *colors = ARENA_NEW(library->context->arena, Colors, 1);
        if (bytes && palette_parse(library->context, path.text, *bytes, colors)) {
            library->palettes.results.items[slot] = colors;
        }
    }
    return library->palettes.results.items[slot];
}

static void add_names(Arena *arena, const Words *words, Strings *names, Buffer *key) {
    for (int i = 0; i < words->count; i++) {
        LIST_PUSH(arena, names, words->items[i].text);
        buffer_add(key, words->items[i].text, strlen(words->items[i].text) + 1);
    }
    buffer_add_u8(key, 0);
}

Layering library_layering(Library *library, const SpriteSpec *spec) {
    Layering layering = {.scale = spec->scale, .scale_at = spec->at[KEY_SCALE]};
    if (spec->layers.count || spec->hide_layers.count) {
        Buffer key = {.arena = library->context->arena};
        add_names(key.arena, &spec->layers, &layering.choice.show, &key);
        add_names(key.arena, &spec->hide_layers, &layering.choice.hide, &key);
        layering.number = intern_add(&library->layerings, buffer_bytes(&key)) + 1;
        library_spend(library, COST_DECODED_BYTES, 4 * (int64_t)key.capacity, spec->name.at);
    }
    return layering;
}

const Source *library_source(Library *library, Word path, const Layering *layering) {
    Context *context = library->context;
    const Bytes *bytes = library_file(library, path);
    int slot;
    int scale = max_int(layering->scale, 1);
    const char *key =
        layering->number || scale > 1
            ? text_format(context->arena, "%s\n%d %d", path.text, layering->number, scale)
            : path.text;
    if (bytes && cache_claim(&library->sources, key, &slot)) {
        Source *source = ARENA_NEW(context->arena, Source, 1);
        source->enlarged = scale > 1 ? ARENA_NEW(context->arena, Image, 1) : NULL;
        source->scale_at = layering->scale_at;
        Image *image = source->enlarged ? source->enlarged : &source->image;
        /* Opening costs too, where a file is opened again for each choice of layers. */
        int64_t opening = layering->number ? (int64_t)bytes->size : 0;
        if (image_open(context, path.text, *bytes, &layering->choice, image) &&
            library_spend(library, COST_IMAGE_PIXELS, image_pixel_count(image), path.at) &&
            library_spend(library, COST_DECODED_BYTES,
                          opening + (int64_t)sizeof(Source) + image->work, path.at) &&
            (!source->enlarged ||
             scale_open(context->diags, image, scale, layering->scale_at, &source->image))) {
            library->sources.results.items[slot] = source;
        }
    }
    return bytes ? library->sources.results.items[slot] : NULL;
}

const Strings *library_folder(Library *library, const char *folder) {
    int slot;
    if (cache_claim(&library->folders, folder, &slot)) {
        Strings *names = ARENA_NEW(library->context->arena, Strings, 1);
        (void)folder_list(library->context->arena, folder, names);
        library->folders.results.items[slot] = names;
    }
    return library->folders.results.items[slot];
}

/* A sample finds most indices, and searching for each of a few others beats reading on. */
static void survey_indices(Source *source) {
    enum { SAMPLE = 1 << 14, FEW = 16 };
    const Image *image = &source->image;
    const uint8_t *indices = image->indices;
    int count = image_pixel_count(image);
    for (int at = 0; at < count;) {
        for (int end = min_int(at + SAMPLE, count); at < end; at++) {
            source->used[indices[at]] = true;
        }
        int missing = 0;
        for (int i = 0; i < image->palette_size; i++) {
            missing += !source->used[i];
        }
        for (int i = 0; missing <= FEW && i < image->palette_size; i++) {
            source->used[i] = source->used[i] || memchr(indices + at, i, (size_t)(count - at));
        }
        at = missing <= FEW ? count : at;
    }
    source->least_alpha = UINT8_MAX;
    for (int i = 0; i < image->palette_size; i++) {
        int alpha = source->used[i] ? image->palette[i].a : UINT8_MAX;
        source->least_alpha = min_int(source->least_alpha, alpha);
        source->has_partial |= alpha > 0 && alpha < UINT8_MAX;
    }
}

/* Without branches, so that the compiler can use vectors. */
static void survey_colors(Source *source) {
    const Rgba *colors = source->image.colors;
    int count = image_pixel_count(&source->image);
    uint8_t least = UINT8_MAX, partial = 0, magenta = 0;
    for (int i = 0; i < count; i++) {
        least = colors[i].a < least ? colors[i].a : least;
        partial |= (uint8_t)(colors[i].a + 1) & 0xFE;
    }
    for (int i = 0; least >= DEFAULT_ALPHA_THRESHOLD && i < count; i++) {
        magenta |= (colors[i].r & colors[i].b & ~colors[i].g) == UINT8_MAX;
    }
    source->least_alpha = least;
    source->has_partial = partial;
    source->has_magenta = magenta;
}

void source_survey(Source *source) {
    (source->image.indices ? survey_indices : survey_colors)(source);
}

static bool draw_source(Context *task, int index, void *data) {
    Source *source = ((Library *)data)->sources.results.items[index];
    if (!image_draw(task, source->enlarged ? source->enlarged : &source->image)) {
        return false;
    }
    if (source->enlarged) {
        scale_draw(task, source->enlarged, source->scale_at, &source->image);
    }
    source_survey(source);
    return true;
}

bool library_draw(Library *library) {
    return parallel_for_pixels(library->context, "reading art", library->spent[COST_IMAGE_PIXELS],
                               library->sources.results.count, draw_source, library);
}
