#include "model/art.h"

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
