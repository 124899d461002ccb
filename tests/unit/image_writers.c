/* What the writers make, the readers give back; the suites tie the readers to other programs. */
#include <string.h>

#include "base/random.h"
#include "image/image.h"
#include "image/write.h"
#include "support/check.h"

/* With `palette_size` 0 it is true colour. Some rows repeat, as in enlarged art. */
static Picture random_picture(Arena *arena, Random *random, Size size, int palette_size) {
    size_t stride = (size_t)size.width * (palette_size ? 1 : sizeof(Rgba));
    uint8_t *pixels = ARENA_NEW(arena, uint8_t, stride * (size_t)size.height);
    for (size_t i = 0; i < stride * (size_t)size.height; i++) {
        pixels[i] = i / stride % 3 == 2
                        ? pixels[i - stride]
                        : (uint8_t)random_below(random, palette_size ? palette_size : 256);
    }
    Rgba *palette = ARENA_NEW(arena, Rgba, MAX_PALETTE_SIZE);
    for (int i = 0; i < palette_size; i++) {
        palette[i] = (Rgba){(uint8_t)i, 7, (uint8_t)(255 - i), i ? 255 : 0};
    }
    return palette_size ? (Picture){size, NULL, pixels, palette, palette_size}
                        : (Picture){size, .colors = (const Rgba *)pixels};
}

static void check_frame(const Image *image, int frame, const Picture *picture) {
    size_t area = (size_t)picture->size.width * (size_t)picture->size.height;
    size_t start = (size_t)frame * area;
    if (!CHECK(size_equal(image->size, picture->size) && !image->indices == !picture->indices)) {
        return;
    }
    if (image->indices && picture->indices) {
        CHECK(memcmp(image->indices + start, picture->indices, area) == 0);
    } else if (image->colors && picture->colors) {
        CHECK(memcmp(image->colors + start, picture->colors, area * sizeof(Rgba)) == 0);
    }
    for (int i = 0; i < picture->palette_size; i++) {
        CHECK_INT(rgba_hex(image->palette[i]), rgba_hex(picture->palette[i]));
        CHECK_INT(image->palette[i].a, image->format == IMAGE_BMP ? 255 : picture->palette[i].a);
    }
}

static void pictures_come_back(Context *context) {
    static const int palette_sizes[] = {0, 1, 16, 17, 256};
    static const Size sizes[] = {{1, 1}, {7, 5}, {8, 3}, {301, 230}};
    Random random = {1};
    for (int i = 0; i < COUNT_OF(palette_sizes) * COUNT_OF(sizes); i++) {
        check_about("case %d", i);
        Picture picture = random_picture(context->arena, &random, sizes[i % COUNT_OF(sizes)],
                                         palette_sizes[i / COUNT_OF(sizes)]);
        Image image;
        if (CHECK(image_decode(context, "a.png", png_encode(context->arena, &picture), &image))) {
            check_frame(&image, 0, &picture);
        }
        if (picture.indices &&
            CHECK(image_decode(context, "a.bmp", bmp_encode(context->arena, &picture), &image))) {
            check_frame(&image, 0, &picture);
            CHECK_INT(image.depth, picture.palette_size <= 16 ? 4 : 8);
        }
    }
}

static void movies_come_back(Context *context) {
    static const int milliseconds[] = {17, 0, 70000};
    Random random = {2};
    for (int palette_size = 0; palette_size <= 5; palette_size += 5) {
        MovieFrame frames[COUNT_OF(milliseconds)];
        for (int i = 0; i < COUNT_OF(frames); i++) {
            frames[i].picture = random_picture(context->arena, &random, (Size){5, 4}, palette_size);
            frames[i].milliseconds = milliseconds[i];
        }
        Bytes file = apng_encode(context->arena, frames, COUNT_OF(frames), palette_size > 0);
        Image image;
        if (!CHECK(image_decode(context, "a.png", file, &image)) ||
            !CHECK_INT(image.frame_count, COUNT_OF(frames))) {
            continue;
        }
        CHECK_INT(image.timeline.plays_once, palette_size == 0);
        for (int i = 0; i < COUNT_OF(frames); i++) {
            check_frame(&image, i, &frames[i].picture);
            CHECK_INT(image.timeline.microseconds[i], 1000 * milliseconds[i]);
        }
    }
}

int main(void) {
    return RUN_TESTS(TEST(pictures_come_back), TEST(movies_come_back));
}
