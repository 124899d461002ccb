#include <string.h>

#include "base/path.h"
#include "fuzz/support/fuzz.h"
#include "image/write.h"
#include "level/level.h"

enum { TILESET_SIDE = 32, MOST_WORK = 1 << 21 };

static Bytes other_document;

static bool read_stand_in(Context *context, const char *path, Place wanted_at, Bytes *out) {
    (void)wanted_at;
    *out = other_document;
    if (text_equal(path_extension(path), ".png")) {
        uint8_t indices[TILESET_SIDE * TILESET_SIDE];
        for (int i = 0; i < COUNT_OF(indices); i++) {
            indices[i] = (uint8_t)(i * i / 7 % 3);
        }
        static const Rgba palette[] = {{0, 0, 0, 0}, {255, 0, 255, 255}, {10, 200, 30, 140}};
        *out = png_encode(context->arena, &(Picture){{TILESET_SIDE, TILESET_SIDE},
                                                     .indices = indices,
                                                     .palette = palette,
                                                     .palette_size = COUNT_OF(palette)});
    }
    return true;
}

static void check_level(const Image *picture, const Level *level) {
    for (int i = 0; i < level->animations.count; i++) {
        const LevelAnimation *animation = &level->animations.items[i];
        for (int n = 0; n < animation->cells.count; n++) {
            LevelCell cell = animation->cells.items[n];
            const Rgba *first = animation->pixels + cell.tile * animation->step_count * 64;
            int corner = cell.row * 8 * picture->size.width + cell.column * 8;
            FUZZ_REQUIRE(memcmp(first, &picture->colors[corner], sizeof *first) == 0);
        }
    }
    for (int i = 0; i < level->objects.count; i++) {
        const Properties *properties = &level->objects.items[i].properties;
        for (int n = 0; n < properties->count; n++) {
            FUZZ_REQUIRE(properties->items[n].is_list || properties->items[n].values.count == 1);
        }
    }
}

bool fuzz_level(Context *context, Bytes input) {
    const uint8_t *gap = input.size ? memchr(input.data, '\f', input.size) : NULL;
    Bytes map = {input.data, gap ? (size_t)(gap - input.data) : input.size};
    other_document = gap ? (Bytes){gap + 1, input.size - map.size - 1} : map;
    Word names[] = {{.text = "solid"}, {.text = "a"}};
    LevelRequest request = {.file.text = "input", .read = read_stand_in, .most_work = MOST_WORK};
    if (input.size % 4 == 1) {
        request.grids = (Words){&names[0], 1, 1};
    } else if (input.size % 4 == 2) {
        request.layers = (Words){&names[1], 1, 1};
    }
    Image picture;
    Level level;
    if (!level_read(context, &request, map, &picture, &level, &(Strings){0})) {
        return false;
    }
    check_level(&picture, &level);
    return true;
}
