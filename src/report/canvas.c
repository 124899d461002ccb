#include "report/canvas.h"

#include <string.h>

#include "image/write.h"
#include "report/font.h"

Canvas canvas_filled(Arena *arena, Size size, Rgb555 color) {
    size_t bytes = (size_t)(size.width * size.height) * sizeof(Rgb555);
    Canvas canvas = {
        arena, size, arena_grow(arena, NULL, 0, bytes), {0, 0, size.width, size.height}};
    canvas_fill(&canvas, canvas.clip, color);
    return canvas;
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
    const Rgb555 *end = canvas->pixels + canvas->size.width * canvas->size.height;
    for (const Rgb555 *pixel = canvas->pixels; pixel < end; pixel++) {
        if (numbers[*pixel] == 0) {
            if (*count == MAX_PALETTE_SIZE) {
                return false;
            }
            palette[(*count)++] = rgba_from_rgb555(*pixel);
            numbers[*pixel] = (uint16_t)*count;
        }
    }
    return true;
}

/* Converts the pixels in place, because the canvas is a build's largest fixed use of memory. An
 * indexed picture is several times faster to compress. */
Bytes canvas_finish(Arena *arena, Canvas *canvas) {
    size_t area = (size_t)(canvas->size.width * canvas->size.height);
    uint16_t *numbers = ARENA_NEW(canvas->arena, uint16_t, RGB555_COUNT);
    Rgba palette[MAX_PALETTE_SIZE];
    Picture picture = {canvas->size, .palette = palette};
    if (number_colors(canvas, numbers, palette, &picture.palette_size)) {
        const Rgb555 *pixels = canvas->pixels;
        uint8_t *indices = (uint8_t *)canvas->pixels;
        for (size_t i = 0; i < area; i++) {
            indices[i] = (uint8_t)(numbers[pixels[i]] - 1);
        }
        picture.indices = indices;
    } else {
        Rgb555 *pixels =
            arena_grow(canvas->arena, canvas->pixels, area * sizeof(Rgb555), area * sizeof(Rgba));
        for (size_t i = area; i-- > 0;) {
            Rgba color = rgba_from_rgb555(pixels[i]);
            memcpy(pixels + 2 * i, &color, sizeof color);
        }
        picture = (Picture){canvas->size, .colors = (const Rgba *)pixels};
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
