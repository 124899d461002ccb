#include "report/canvas.h"

#include <string.h>

#include "image/write.h"
#include "report/font.h"

/* Most of a canvas is flat, so it is converted a block at a time, and repeats are skipped. */
enum { BLOCK_PIXELS = 8 };

typedef struct {
    Rgb555 pixels[BLOCK_PIXELS];
} Block;

static int block_count(Size size) {
    return divide_up(size.width * size.height, BLOCK_PIXELS);
}

Canvas canvas_filled(Arena *arena, Size size, Rgb555 color) {
    int count = block_count(size) * BLOCK_PIXELS;
    Rgb555 *pixels = arena_grow(arena, NULL, 0, (size_t)count * sizeof(Rgb555));
    for (int i = 0; i < count; i++) {
        pixels[i] = color;
    }
    return (Canvas){arena, size, pixels, {0, 0, size.width, size.height}};
}

static Rect overlap(Rect a, Rect b) {
    int x = max_int(a.x, b.x), y = max_int(a.y, b.y);
    return (Rect){x, y, min_int(a.x + a.width, b.x + b.width) - x,
                  min_int(a.y + a.height, b.y + b.height) - y};
}

Canvas canvas_within(const Canvas *canvas, Rect clip) {
    return (Canvas){canvas->arena, canvas->size, canvas->pixels, overlap(canvas->clip, clip)};
}

void canvas_fill(const Canvas *canvas, Rect rect, Rgb555 color) {
    rect = overlap(rect, canvas->clip);
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        Rgb555 *row = canvas->pixels + y * canvas->size.width;
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            row[x] = color;
        }
    }
}

void canvas_outline(const Canvas *canvas, Rect rect, Rgb555 color) {
    canvas_fill(canvas, (Rect){rect.x, rect.y, rect.width, 1}, color);
    canvas_fill(canvas, (Rect){rect.x, rect.y + rect.height - 1, rect.width, 1}, color);
    canvas_fill(canvas, (Rect){rect.x, rect.y, 1, rect.height}, color);
    canvas_fill(canvas, (Rect){rect.x + rect.width - 1, rect.y, 1, rect.height}, color);
}

void canvas_checker(const Canvas *canvas, Rect rect, int square, Rgb555 first, Rgb555 second) {
    Canvas inside = canvas_within(canvas, rect);
    for (int y = 0; y * square < rect.height; y++) {
        for (int x = 0; x * square < rect.width; x++) {
            canvas_fill(&inside, (Rect){rect.x + x * square, rect.y + y * square, square, square},
                        (x + y) % 2 ? second : first);
        }
    }
}

int text_width(const char *text, int scale) {
    int width = 0;
    while (*text) {
        width += font_glyph(utf8_next(&text)).width + 1;
    }
    return max_int(0, width - 1) * scale;
}

/* Draws the glyphs that fit in `room`. */
static int draw_glyphs(const Canvas *canvas, Point at, int room, TextStyle style,
                       const char *text) {
    int width = 0, scale = style.scale;
    while (*text) {
        Glyph glyph = font_glyph(utf8_next(&text));
        if (width + glyph.width * scale > room) {
            break;
        }
        for (int y = 0; y < glyph.height; y++) {
            for (int x = 0; x < glyph.width; x++) {
                if (glyph_has_ink(glyph, x, y)) {
                    Rect dot = {at.x + width + x * scale, at.y + y * scale, scale, scale};
                    canvas_fill(canvas, dot, style.color);
                }
            }
        }
        width += (glyph.width + 1) * scale;
    }
    return width;
}

int canvas_text(const Canvas *canvas, Point at, int room, TextStyle style, const char *text) {
    static const char dots[] = "...";
    if (text_width(text, style.scale) <= room) {
        return draw_glyphs(canvas, at, room, style, text);
    }
    int width =
        draw_glyphs(canvas, at, room - text_width(dots, style.scale) - style.scale, style, text);
    return width + draw_glyphs(canvas, (Point){at.x + width, at.y}, room - width, style, dots);
}

/* Gives each colour its index plus one. False if there are too many. */
static bool number_colors(const Canvas *canvas, uint16_t *numbers, Rgba *palette, int *count) {
    const Block *blocks = (const Block *)canvas->pixels;
    for (int block = 0, end = block_count(canvas->size); block < end; block++) {
        if (block > 0 && memcmp(&blocks[block], &blocks[block - 1], sizeof(Block)) == 0) {
            continue;
        }
        for (int i = 0; i < BLOCK_PIXELS; i++) {
            Rgb555 color = blocks[block].pixels[i];
            if (numbers[color] == 0 && *count == MAX_PALETTE_SIZE) {
                return false;
            }
            if (numbers[color] == 0) {
                palette[(*count)++] = rgba_from_rgb555(color);
                numbers[color] = (uint16_t)*count;
            }
        }
    }
    return true;
}

static const uint8_t *shrink_to_indices(const Canvas *canvas, const uint16_t *numbers) {
    const Block *blocks = (const Block *)canvas->pixels;
    uint8_t *indices = (uint8_t *)canvas->pixels, converted[BLOCK_PIXELS];
    Block last;
    for (int block = 0, end = block_count(canvas->size); block < end; block++) {
        if (block == 0 || memcmp(&blocks[block], &last, sizeof last) != 0) {
            last = blocks[block];
            for (int i = 0; i < BLOCK_PIXELS; i++) {
                converted[i] = (uint8_t)(numbers[last.pixels[i]] - 1);
            }
        }
        memcpy(indices + block * BLOCK_PIXELS, converted, sizeof converted);
    }
    return indices;
}

static const Rgba *widen_to_colors(const Canvas *canvas) {
    size_t count = (size_t)block_count(canvas->size) * BLOCK_PIXELS;
    Rgb555 *pixels =
        arena_grow(canvas->arena, canvas->pixels, count * sizeof(Rgb555), count * sizeof(Rgba));
    for (size_t i = count; i-- > 0;) {
        Rgba color = rgba_from_rgb555(pixels[i]);
        memcpy(pixels + 2 * i, &color, sizeof color);
    }
    return (const Rgba *)pixels;
}

/* Converts the pixels in place, because the canvas is a build's largest fixed use of memory. An
 * indexed picture is several times faster to compress. */
Bytes canvas_finish(Arena *arena, Canvas *canvas) {
    uint16_t *numbers = ARENA_NEW(canvas->arena, uint16_t, RGB555_COUNT);
    Rgba palette[MAX_PALETTE_SIZE];
    Picture picture = {canvas->size, .palette = palette};
    if (number_colors(canvas, numbers, palette, &picture.palette_size)) {
        picture.indices = shrink_to_indices(canvas, numbers);
    } else {
        picture = (Picture){canvas->size, .colors = widen_to_colors(canvas)};
    }
    canvas->pixels = NULL;
    return png_encode(arena, &picture);
}

Rgb555 color_between(Rgb555 from, Rgb555 to, int share) {
    int mixed = 0;
    for (int shift = 0; shift < 15; shift += 5) {
        mixed |= ((from >> shift & 31) * (16 - share) + (to >> shift & 31) * share) / 16 << shift;
    }
    return (Rgb555)mixed;
}
