#include "model/art.h"

int frames_count_colors(const Frames *frames) {
    uint64_t seen[RGB555_COUNT / 64] = {0};
    int count = 0;
    for (int i = 0, end = frames_pixel_count(frames); i < end; i++) {
        Rgba color = frames_color(frames, i);
        Rgb555 narrow = rgb555_from_rgba(color);
        seen[narrow / 64] |= (uint64_t)(color.a != 0) << narrow % 64;
    }
    for (int i = 0; i < COUNT_OF(seen); i++) {
        count += __builtin_popcountll(seen[i]);
    }
    return count;
}

char *art_describe_pixel(Arena *arena, const SpriteSpec *spec, const Art *art, int pixel) {
    int area = frames_area(&art->frames);
    int frame = pixel / area;
    int x = pixel % area % art->frames.size.width;
    int y = pixel % area / art->frames.size.width;
    Buffer text = {.arena = arena};
    buffer_format(&text, "sprite `%s`, frame %d, pixel (%d, %d)", spec->name.text, frame, x, y);
    const FrameSource *source = art->sources ? &art->sources[frame] : NULL;
    if (source && (source->corner.x || source->corner.y)) {
        buffer_format(&text, ", which is (%d, %d) in %s", source->corner.x + x,
                      source->corner.y + y, source->file);
    } else if (source &&
               !text_equal(art->sources[0].file, art->sources[art->frames.count - 1].file)) {
        buffer_format(&text, ", from %s", source->file);
    }
    return buffer_text(&text);
}
