#include <string.h>
#include <zlib.h>

#include "art/frames.h"
#include "art/glyphs.h"
#include "art/palette_file.h"
#include "art/storyboard.h"
#include "art/swatch.h"
#include "art/transparency_review.h"
#include "fuzz/support/fuzz.h"
#include "image/write.h"

enum { MOST_PIXELS = 1 << 17, MOST_WORK = 1 << 20, ATLAS_SIDE = 32 };

Buffer fuzz_mended_copy(Arena *arena, Bytes input, size_t offset, const char *signature) {
    enum { HEAD = 7, TAIL = 4 };
    uint8_t *data = memcpy(ARENA_NEW(arena, uint8_t, input.size), input.data, input.size);
    for (size_t i = 0; signature[i] && offset + i < input.size; i++) {
        data[offset + i] = (uint8_t)signature[i];
    }
    for (size_t at = 0; at + HEAD + TAIL <= input.size; at++) {
        size_t length = load_le16(data + at + 3);
        if (memcmp(data + at, "\x78\x01\x01", 3) == 0 && at + HEAD + length + TAIL <= input.size) {
            data[at + 5] = (uint8_t)~data[at + 3];
            data[at + 6] = (uint8_t)~data[at + 4];
            uLong sum = adler32(1, data + at + HEAD, (uInt)length);
            for (size_t i = 0; i < TAIL; i++) {
                data[at + HEAD + length + i] = (uint8_t)(sum >> (24 - 8 * i));
            }
        }
    }
    return (Buffer){arena, data, input.size, input.size};
}

static void provide(Library *library, const char *path, const Bytes *bytes) {
    intern_add(&library->files.keys, text_bytes(path));
    LIST_PUSH(library->context->arena, &library->files.results, (void *)bytes);
}

static bool check_frames(Library *library, const SpriteSpec *spec, Reel *reel, Art *art) {
    Context *context = library->context;
    Keying *keyings = ARENA_NEW(context->arena, Keying, reel->sources.count);
    FUZZ_REQUIRE(transparency_choose(context, spec, reel, keyings, &art->transparency));
    if (!storyboard_build((TableJob){context, library, spec, reel, keyings, .art = art})) {
        return false;
    }
    if (library->spent[COST_FRAME_PIXELS] > MOST_PIXELS) {
        return true;
    }
    art->frames = frames_draw(context->arena, reel, keyings);
    transparency_review(context, spec, reel, keyings, &art->frames);
    for (int i = 0; art->frames.indices && i < frames_area(&art->frames) * art->frames.count; i++) {
        FUZZ_REQUIRE(art->frames.indices[i] < art->frames.palette_size);
    }
    for (int i = 0; i < art->animations.count; i++) {
        const Animation *animation = &art->animations.items[i];
        FUZZ_REQUIRE(animation->step_count > 0 && animation->loop < animation->step_count);
        for (int n = 0; n < animation->step_count; n++) {
            Step step = animation->steps[n];
            FUZZ_REQUIRE(step.frame >= 0 && step.frame < art->frames.count && step.ticks > 0);
        }
    }
    FUZZ_REQUIRE(glyphs_build(context, spec, reel, art) && art->chars.count <= art->frames.count);
    Colors colors;
    return palette_from_image(context, &reel->sources.items[0]->image, &colors);
}

static Bytes atlas_image(Arena *arena) {
    static const uint8_t indices[ATLAS_SIDE * ATLAS_SIDE] = {0, 1, 1};
    static const Rgba palette[2] = {{0, 0, 0, 255}, {255, 0, 0, 255}};
    return bmp_encode(arena, &(Picture){{ATLAS_SIDE, ATLAS_SIDE}, NULL, indices, palette, 2});
}

bool fuzz_art(Context *context, Bytes input) {
    Library library = library_start(context);
    Bytes image =
        atlas_is_json(input) || font_is_known(input) ? atlas_image(context->arena) : (Bytes){0};
    provide(&library, "input", &input);
    provide(&library, "input.png", &image);
    SpriteSpec spec = {.alpha_threshold = DEFAULT_ALPHA_THRESHOLD, .name = {.text = "sprite"}};
    LIST_PUSH(context->arena, &spec.images, (Word){.text = "input"});
    Strings inputs = {0};
    Reel reel;
    Art art = {.transparency = NULL};
    if (!reel_gather(&library, &spec, &inputs, &reel)) {
        return false;
    }
    if (library.spent[COST_DECODED_BYTES] > MOST_WORK ||
        library.spent[COST_IMAGE_PIXELS] > MOST_PIXELS) {
        return true;
    }
    return library_draw(&library) && check_frames(&library, &spec, &reel, &art);
}
