#include "report/canvas.h"

#include "image/write.h"
#include "report/font.h"

Canvas canvas_filled(Arena *arena, Size size, Rgb555 color) {
    size_t bytes = (size_t)(size.width * size.height) * sizeof(Rgb555);
    Canvas canvas = {size, arena_grow(arena, NULL, 0, bytes), {0, 0, size.width, size.height}};
    canvas_fill(&canvas, canvas.clip, color);
    return canvas;
}

static Rect overlap(Rect a, Rect b) {
    int x = max_int(a.x, b.x), y = max_int(a.y, b.y);
    return (Rect){x, y, min_int(a.x + a.width, b.x + b.width) - x,
                  min_int(a.y + a.height, b.y + b.height) - y};
}

Canvas canvas_within(const Canvas *canvas, Rect clip) {
    return (Canvas){canvas->size, canvas->pixels, overlap(canvas->clip, clip)};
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

/* False if there are too many colours. */
static bool index_colors(Arena *arena, const Canvas *canvas, Picture *out) {
    int area = canvas->size.width * canvas->size.height, count = 0;
    uint16_t *numbers = ARENA_NEW(arena, uint16_t, RGB555_COUNT); /* a colour's index plus one */
    uint8_t *indices = arena_grow(arena, NULL, 0, (size_t)area);
    Rgba *palette = ARENA_NEW(arena, Rgba, MAX_PALETTE_SIZE);
    const Rgb555 *pixels = canvas->pixels;
    for (int i = 0; i < area; i++) {
        Rgb555 color = pixels[i];
        if (numbers[color] == 0) {
            if (count == MAX_PALETTE_SIZE) {
                return false;
            }
            palette[count++] = rgba_from_rgb555(color);
            numbers[color] = (uint16_t)count;
        }
        indices[i] = (uint8_t)(numbers[color] - 1);
    }
    *out = (Picture){canvas->size, .indices = indices, .palette = palette, .palette_size = count};
    return true;
}

Bytes canvas_png(Arena *arena, const Canvas *canvas) {
    Arena *scratch = arena_child(arena);
    Picture picture;
    if (!index_colors(scratch, canvas, &picture)) {
        arena_free(scratch);
        scratch = arena_child(arena);
        int area = canvas->size.width * canvas->size.height;
        Rgba *colors = ARENA_NEW(scratch, Rgba, area);
        for (int i = 0; i < area; i++) {
            colors[i] = rgba_from_rgb555(canvas->pixels[i]);
        }
        picture = (Picture){canvas->size, .colors = colors};
    }
    Bytes png = png_encode(arena, &picture);
    arena_free(scratch);
    return png;
}

Rgb555 color_between(Rgb555 from, Rgb555 to, int share) {
    int mixed = 0;
    for (int shift = 0; shift < 15; shift += 5) {
        mixed |= ((from >> shift & 31) * (16 - share) + (to >> shift & 31) * share) / 16 << shift;
    }
    return (Rgb555)mixed;
}
