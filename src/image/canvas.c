#include "image/canvas.h"

#include <string.h>

Rgba color_over(Rgba under, Rgba top) {
    if (top.a == 255 || under.a == 0) {
        return top;
    }
    int alpha = top.a + under.a - multiply_255(under.a, top.a);
    return (Rgba){(uint8_t)(under.r + (top.r - under.r) * top.a / alpha),
                  (uint8_t)(under.g + (top.g - under.g) * top.a / alpha),
                  (uint8_t)(under.b + (top.b - under.b) * top.a / alpha), (uint8_t)alpha};
}

Movie movie_start(Arena *arena, const Image *image) {
    return (Movie){image->size, image->frame_count,
                   .frames = ARENA_NEW(arena, Rgba, image_pixel_count(image))};
}

void movie_add(Movie *movie, Patch patch, const Rgba *pixels) {
    size_t area = (size_t)movie->size.width * (size_t)movie->size.height;
    Rgba *frame = movie->frames + area * (size_t)movie->done++;
    Rgba *next = frame + area;
    bool is_last = movie->done == movie->frame_count;
    if (!is_last && patch.disposal == DISPOSE_RESTORE) {
        memcpy(next, frame, area * sizeof(Rgba));
    }
    Rect part = patch.area;
    for (int y = part.y; y < part.y + part.height; y++) {
        Rgba *to = frame + y * movie->size.width + part.x;
        const Rgba *from = pixels + (y - part.y) * part.width;
        for (int x = 0; x < part.width; x++) {
            to[x] = patch.replaces ? from[x] : color_over(to[x], from[x]);
        }
    }
    if (!is_last && patch.disposal != DISPOSE_RESTORE) {
        memcpy(next, frame, area * sizeof(Rgba));
    }
    for (int y = part.y; !is_last && patch.disposal == DISPOSE_CLEAR && y < part.y + part.height;
         y++) {
        memset(next + y * movie->size.width + part.x, 0, (size_t)part.width * sizeof(Rgba));
    }
}

void stand_in_palette(const Rgba *palette, Rgba *out) {
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        out[i] = (Rgba){.r = (uint8_t)i, .a = palette[i].a};
    }
}

void image_from_stand_ins(Arena *arena, Image *image, const Rgba *pixels, int clear_index) {
    int count = image_pixel_count(image);
    bool used[MAX_PALETTE_SIZE + 1] = {0};
    for (int i = 0; i < count; i++) {
        used[pixels[i].a ? pixels[i].r : MAX_PALETTE_SIZE] = true;
    }
    bool has_clear = used[MAX_PALETTE_SIZE];
    if (clear_index < 0 || used[clear_index]) {
        for (clear_index = 0; clear_index < MAX_PALETTE_SIZE && used[clear_index];) {
            clear_index++;
        }
    }
    if (has_clear && clear_index == MAX_PALETTE_SIZE) {
        image->colors = ARENA_NEW(arena, Rgba, count);
        for (int i = 0; i < count; i++) {
            image->colors[i] = pixels[i].a ? image->palette[pixels[i].r] : (Rgba){0};
        }
        return;
    }
    if (has_clear) {
        image->palette[clear_index].a = 0;
        image->palette_size = max_int(image->palette_size, clear_index + 1);
    }
    uint8_t *indices = image->indices = ARENA_NEW(arena, uint8_t, count);
    for (int i = 0; i < count; i++) {
        indices[i] = pixels[i].a ? pixels[i].r : (uint8_t)clear_index;
    }
}
