/* OKLab in integers, the palette search and the dithers. */
#include <math.h>
#include <string.h>

#include "base/random.h"
#include "quantize/quantize.h"
#include "quantize/remap.h"
#include "quantize/search.h"
#include "support/check.h"

enum { SIDE = 32, AREA = SIDE * SIDE };

static double linear(int channel) {
    double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static void oklab_agrees_with_floating_point(Context *context) {
    (void)context;
    Random random = {0};
    for (int i = 0; i < 20000; i++) {
        unsigned hex = (unsigned)random_below(&random, 1 << 24) & (i % 2 ? 0xFFFFFFU : 0x070707U);
        Rgba color = rgba_from_hex(i ? hex : 0xFFFFFF);
        double r = linear(color.r), g = linear(color.g), b = linear(color.b);
        double l = cbrt(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b);
        double m = cbrt(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b);
        double s = cbrt(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b);
        Lab lab = lab_from_rgba(color);
        check_about("#%06x", rgba_hex(color));
        CHECK(fabs(lab.l - LAB_WHITE * (0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s)) <
              3);
        CHECK(fabs(lab.a - LAB_WHITE * (1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s)) <
              3);
        CHECK(fabs(lab.b - LAB_WHITE * (0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s)) <
              3);
    }
    for (unsigned level = 0; level < 256; level++) {
        CHECK_INT(lab_grey_of(rgba_from_hex(level * 0x010101)).g, level);
    }
}

/* Clouds of near colours around as many centres as the palette has room for. */
static void finds_hidden_colors(Context *context) {
    for (int seed = 0; seed < 6; seed++) {
        Random random = {(uint64_t)seed};
        int count = (const int[]){3, 15, 60}[seed % 3];
        Rgb555 hidden[MAX_PALETTE_SIZE], palette[MAX_PALETTE_SIZE];
        for (int i = 0; i < count; i++) {
            hidden[i] = (Rgb555)((random_below(&random, RGB555_COUNT) & 0x6318) | 0x1084);
        }
        Rgba pixels[2 * AREA];
        uint8_t indices[2 * AREA];
        int64_t planted = 0, found = 0;
        for (int i = 0; i < COUNT_OF(pixels); i++) {
            unsigned hex = rgba_hex(rgba_from_rgb555(hidden[i % count])) - 0x080808;
            pixels[i] = rgba_from_hex(hex + ((unsigned)random_next(&random) & 0x0F0F0F));
            planted += lab_distance(lab_from_rgba(pixels[i]), lab_from_rgb555(hidden[i % count]));
        }
        CHECK(quantize_pixels(context->arena, pixels, COUNT_OF(pixels), count, palette, indices) <=
              count);
        for (int i = 0; i < COUNT_OF(pixels); i++) {
            found += lab_distance(lab_from_rgba(pixels[i]), lab_from_rgb555(palette[indices[i]]));
        }
        check_about("seed %d", seed);
        CHECK(found <= planted);
    }
}

static void few_colors_come_out_exactly(Context *context) {
    Rgba pixels[MAX_PALETTE_SIZE];
    Rgb555 palette[MAX_PALETTE_SIZE];
    uint8_t indices[MAX_PALETTE_SIZE];
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        pixels[i] = (Rgba){(uint8_t)(i << 3 | 7), (uint8_t)i, 7, 0};
    }
    CHECK_INT(quantize_pixels(context->arena, pixels, MAX_PALETTE_SIZE, MAX_PALETTE_SIZE, palette,
                              indices),
              MAX_PALETTE_SIZE);
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        CHECK_INT(palette[indices[i]], rgb555_from_rgba(pixels[i]));
    }
}

/* More colours than the histogram holds, of which each must still get its nearest. */
static void noise_gets_the_nearest_colors(Context *context) {
    enum { COUNT = 40000 };
    Random random = {0};
    Rgba *pixels = ARENA_NEW(context->arena, Rgba, COUNT);
    uint8_t *indices = ARENA_NEW(context->arena, uint8_t, COUNT);
    for (int i = 0; i < COUNT; i++) {
        pixels[i] = rgba_from_hex((unsigned)random_next(&random));
    }
    Rgb555 palette[MAX_PALETTE_SIZE];
    CHECK_INT(quantize_pixels(context->arena, pixels, COUNT, MAX_PALETTE_SIZE, palette, indices),
              MAX_PALETTE_SIZE);
    for (int i = 0; i < COUNT; i += 97) {
        Lab lab = lab_from_rgba(pixels[i]);
        int least = INT32_MAX;
        for (int other = 0; other < MAX_PALETTE_SIZE; other++) {
            least = min_int(least, lab_distance(lab, lab_from_rgb555(palette[other])));
        }
        CHECK_INT(lab_distance(lab, lab_from_rgb555(palette[indices[i]])), least);
    }
}

static void fixed_colors_stay_and_serve(Context *context) {
    Samples samples = {0};
    samples_add_color(context->arena, &samples, rgba_from_hex(0xF00000), 20);
    samples_add_color(context->arena, &samples, rgba_from_hex(0x0000FF), 1);
    Rgb555 palette[2] = {0x001F};
    CHECK_INT(quantize_search(context->arena, &samples, 1, 2, palette), 2);
    CHECK_INT(palette[0], 0x001F);
    CHECK_INT(palette[1], 0x7C00);
}

static const Rgb555 two_greys[] = {8 * 0x421, 24 * 0x421};

static uint8_t *dithered(Context *context, const Rgba *pixels, int frame_count, Dither dither) {
    uint8_t *out = ARENA_NEW(context->arena, uint8_t, frame_count * AREA);
    Frames frames = {{SIDE, SIDE}, frame_count, .colors = pixels};
    remap_frames(context->arena, &frames, &(Remap){two_greys, 2, .dither = dither}, out);
    return out;
}

static void paint(Rgba *frame, Rect rect, Rgba color) {
    for (int i = 0; i < rect.width * rect.height; i++) {
        frame[(rect.y + i / rect.width) * SIDE + rect.x + i % rect.width] = color;
    }
}

static void dithers_keep_the_average(Context *context) {
    for (Dither dither = DITHER_ORDERED; dither <= DITHER_DIFFUSION; dither++) {
        for (unsigned level = 90; level <= 170; level += 20) {
            Rgba pixels[AREA];
            paint(pixels, (Rect){0, 0, SIDE, SIDE}, rgba_from_hex(level * 0x010101));
            const uint8_t *out = dithered(context, pixels, 1, dither);
            int sum = 0;
            for (int i = 0; i < AREA; i++) {
                sum += lab_from_rgb555(two_greys[out[i] - 1]).l - lab_from_rgba(pixels[i]).l;
            }
            check_about("dither %d, level %u", dither, level);
            CHECK(max_int(sum, -sum) / AREA < LAB_WHITE / 50);
        }
    }
}

/* A blot moves over a still ground and comes back. */
static void still_pixels_do_not_shimmer(Context *context) {
    enum { FRAMES = 4 };
    Rgba pixels[FRAMES * AREA];
    for (int frame = 0; frame < FRAMES; frame++) {
        paint(pixels + frame * AREA, (Rect){0, 0, SIDE, SIDE}, rgba_from_hex(0x787878));
        paint(pixels + frame * AREA, (Rect){frame % 3 * 5, 2, 7, 7}, rgba_from_hex(0xA0A0A0));
    }
    for (Dither dither = DITHER_ORDERED; dither <= DITHER_DIFFUSION; dither++) {
        const uint8_t *out = dithered(context, pixels, FRAMES, dither);
        for (int i = 0; i < FRAMES * AREA; i++) {
            for (int earlier = i - AREA; earlier >= 0; earlier -= AREA) {
                CHECK(pixels[i].g != pixels[earlier].g || out[i] == out[earlier]);
            }
        }
    }
}

/* What lies beyond a clear line, or in the frame before, changes nothing. */
static void error_does_not_bleed(Context *context) {
    Rgba pixels[2][2 * AREA];
    for (unsigned run = 0; run < 2; run++) {
        Rgba other = rgba_from_hex(run ? 0x606060 : 0xA8A8A8), *second = pixels[run] + AREA;
        paint(pixels[run], (Rect){0, 0, SIDE, 2 * SIDE}, other);
        paint(second, (Rect){9, 0, SIDE - 9, 21}, (Rgba){0});
        paint(second, (Rect){10, 0, SIDE - 10, 20}, rgba_from_hex(0x808080));
    }
    const uint8_t *a = dithered(context, pixels[0], 2, DITHER_DIFFUSION);
    const uint8_t *b = dithered(context, pixels[1], 2, DITHER_DIFFUSION);
    for (int y = 0; y < 21; y++) {
        CHECK(!memcmp(a + AREA + y * SIDE + 9, b + AREA + y * SIDE + 9, SIDE - 9));
        CHECK_INT(a[AREA + y * SIDE + 9], 0);
    }
}

int main(void) {
    return RUN_TESTS(TEST(oklab_agrees_with_floating_point), TEST(finds_hidden_colors),
                     TEST(few_colors_come_out_exactly), TEST(noise_gets_the_nearest_colors),
                     TEST(fixed_colors_stay_and_serve), TEST(dithers_keep_the_average),
                     TEST(still_pixels_do_not_shimmer), TEST(error_does_not_bleed));
}
