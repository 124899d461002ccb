#include "level/collage.h"

#include <string.h>

#include "base/limits.h"
#include "image/canvas.h"

Collage collage_start(Import *import) {
    return (Collage){.import = import, .bitmap_keys.arena = import->context->arena};
}

bool collage_set_size(Collage *collage, Field at, int64_t width, int64_t height) {
    if (width < 1 || height < 1) {
        return field_fail(at, "draw something in it", "the map is empty");
    }
    if (width > LIMIT_IMAGE_SIDE || height > LIMIT_IMAGE_SIDE || width * height > LIMIT_PIXELS) {
        return field_fail(
            at, "split it into several maps",
            "the map is %lldx%lld pixels, beyond the limit of %d a side and %d in all",
            (long long)width, (long long)height, LIMIT_IMAGE_SIDE, LIMIT_PIXELS);
    }
    collage->size = (Size){(int)width, (int)height};
    return import_spend(collage->import, SPENT_WORK, width * height);
}

static Bitmap load_bitmap(Import *import, const char *path, Place wanted_at, Rgba key) {
    Context decoding = *import->context;
    Bytes bytes;
    if (!import_file(import, path, wanted_at, &bytes)) {
        return (Bitmap){0};
    }
    decoding.arena = arena_child(decoding.arena);
    Image *image = ARENA_NEW(decoding.arena, Image, 1);
    if (!image_open(&decoding, path, bytes, NULL, image) ||
        !import_spend(import, SPENT_PIXELS, image_pixel_count(image)) ||
        !import_spend(import, SPENT_WORK, image->work) || !image_draw(&decoding, image)) {
        import->failed = true;
        return (Bitmap){0};
    }
    Size size = image->size;
    Rgba *colors = ARENA_NEW(import->context->arena, Rgba, size_area(size));
    for (int i = 0; i < size_area(size); i++) {
        Rgba color = image_color(image, i);
        colors[i] = key.a && memcmp(&color, &key, sizeof key) == 0 ? (Rgba){0} : color;
    }
    arena_free(decoding.arena);
    return (Bitmap){size, colors};
}

Bitmap collage_bitmap(Collage *collage, Field name, Rgba key) {
    Import *import = collage->import;
    Arena *arena = import->context->arena;
    const char *path = field_path(name);
    Bytes label = text_bytes(text_format(arena, "%06x%02x%s", rgba_hex(key), key.a, path));
    int number = intern_add(&collage->bitmap_keys, label);
    if (number == collage->bitmaps.count) {
        Bitmap bitmap = load_bitmap(import, path, field_place(name), key);
        LIST_PUSH(arena, &collage->bitmaps, bitmap);
    }
    return collage->bitmaps.items[number];
}

int collage_add_piece(Collage *collage, Piece piece) {
    import_spend(collage->import, SPENT_CELLS, sizeof piece / sizeof(Stamp));
    LIST_PUSH(collage->import->context->arena, &collage->pieces, piece);
    return collage->pieces.count - 1;
}

Rect stamp_area(const Stamp *stamp, const Piece *piece) {
    Size size = piece->size;
    if (stamp->flips & FLIP_DIAGONAL) {
        size = (Size){size.height, size.width};
    }
    return (Rect){stamp->left + piece->offset.x, stamp->bottom + piece->offset.y - size.height,
                  size.width, size.height};
}

static const Piece *first_frame(const Collage *collage, const Stamp *stamp) {
    const Piece *piece = &collage->pieces.items[stamp->piece];
    return piece->frames.count ? &collage->pieces.items[piece->frames.items[0].piece] : piece;
}

void collage_stamp(Collage *collage, int piece, Point bottom_left, int flips, Rgba tint) {
    Import *import = collage->import;
    if (import->failed) {
        return;
    }
    Stamp stamp = {bottom_left.x, bottom_left.y, (unsigned)piece & ((1U << 29) - 1),
                   (unsigned)flips & 7U, tint};
    Rect shown = rect_clip(stamp_area(&stamp, first_frame(collage, &stamp)), collage->size);
    if (import_spend(import, SPENT_WORK,
                     max_int(shown.width * shown.height, TILE_SIDE * TILE_SIDE))) {
        LIST_PUSH(import->context->arena, &collage->stamps, stamp);
    }
}

Rgba tint_multiply(Rgba a, Rgba b) {
    return (Rgba){(uint8_t)multiply_255(a.r, b.r), (uint8_t)multiply_255(a.g, b.g),
                  (uint8_t)multiply_255(a.b, b.b), (uint8_t)multiply_255(a.a, b.a)};
}

Rgba tint_with_opacity(Rgba tint, double opacity) {
    tint.a = (uint8_t)round_to_whole(tint.a * opacity);
    return tint;
}

/* Tiled tints a half-clear pixel as if it lay on white. */
static Rgba tinted(Rgba color, Rgba tint) {
    if (color.a < 255 && rgba_hex(tint) != rgba_hex(NO_TINT)) {
        uint8_t alpha = color.a;
        color = color_over(NO_TINT, color);
        color.a = alpha;
    }
    return tint_multiply(color, tint);
}

/* The source pixel under the middle of a drawn one. */
static int unscale(int at, int drawn, int source) {
    return drawn == source ? at : (int)((2 * (int64_t)at + 1) * source / (2 * (int64_t)drawn));
}

void stamp_draw(const Stamp *stamp, const Piece *piece, Rect window, Rgba *pixels) {
    Rect whole = stamp_area(stamp, piece);
    whole.x -= window.x;
    whole.y -= window.y;
    Rect part = rect_clip(whole, (Size){window.width, window.height});
    bool is_turned = stamp->flips & FLIP_DIAGONAL;
    bool is_tinted = memcmp(&stamp->tint, &NO_TINT, sizeof(Rgba)) != 0;
    Rect area = piece->area;
    int pitch = piece->bitmap.size.width;
    Size source = is_turned ? (Size){area.height, area.width} : (Size){area.width, area.height};
    Point step = is_turned ? (Point){pitch, 1} : (Point){1, pitch};
    for (int y = part.y; y < part.y + part.height; y++) {
        int v = stamp->flips & FLIP_VERTICAL ? whole.y + whole.height - 1 - y : y - whole.y;
        const Rgba *from = piece->bitmap.colors + area.y * pitch + area.x +
                           unscale(v, whole.height, source.height) * step.y;
        Rgba *to = pixels + y * window.width;
        for (int x = part.x; x < part.x + part.width; x++) {
            int u = stamp->flips & FLIP_HORIZONTAL ? whole.x + whole.width - 1 - x : x - whole.x;
            Rgba color = from[unscale(u, whole.width, source.width) * step.x];
            color = is_tinted ? tinted(color, stamp->tint) : color;
            if (color.a) {
                to[x] = color.a == 255 ? color : color_over(to[x], color);
            }
        }
    }
}

Rgba *collage_draw(const Collage *collage, Arena *arena) {
    Rgba *pixels = ARENA_NEW(arena, Rgba, size_area(collage->size));
    Rect whole = {0, 0, collage->size.width, collage->size.height};
    for (int i = 0; i < collage->stamps.count; i++) {
        const Stamp *stamp = &collage->stamps.items[i];
        stamp_draw(stamp, first_frame(collage, stamp), whole, pixels);
    }
    return pixels;
}
