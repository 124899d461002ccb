#include "quantize/quantize.h"

#include "quantize/remap.h"
#include "quantize/search.h"

/* Lists the colours as they first appear; 0 if there are too many. */
static int convert_exactly(Arena *scratch, const Rgba *pixels, int pixel_count, int most_colors,
                           Rgb555 *palette, uint8_t *indices) {
    uint16_t *numbers = ARENA_NEW(scratch, uint16_t, RGB555_COUNT); /* a colour's index plus one */
    int count = 0;
    for (int i = 0; i < pixel_count; i++) {
        Rgb555 color = rgb555_from_rgba(pixels[i]);
        if (!numbers[color]) {
            if (count == most_colors) {
                return 0;
            }
            palette[count++] = color;
            numbers[color] = (uint16_t)count;
        }
        indices[i] = (uint8_t)(numbers[color] - 1);
    }
    return count;
}

int quantize_pixels(Arena *arena, const Rgba *pixels, int pixel_count, int most_colors,
                    Rgb555 *palette, uint8_t *indices) {
    Arena *scratch = arena_child(arena);
    int count = convert_exactly(scratch, pixels, pixel_count, most_colors, palette, indices);
    if (count == 0 && pixel_count > 0) {
        Rgba *opaque = ARENA_NEW(scratch, Rgba, pixel_count);
        for (int i = 0; i < pixel_count; i++) {
            opaque[i] = (Rgba){pixels[i].r, pixels[i].g, pixels[i].b, 255};
        }
        Frames row = {{pixel_count, 1}, 1, .colors = opaque};
        Samples samples = {0};
        samples_add_frames(scratch, &samples, &row, false);
        count = quantize_search(scratch, &samples, 0, most_colors, palette);
        remap_frames(scratch, &row, &(Remap){palette, .count = count}, indices);
        for (int i = 0; i < pixel_count; i++) {
            indices[i]--;
        }
    }
    arena_free(scratch);
    return count;
}
