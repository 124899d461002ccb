/* grit reads images with FreeImage, whose choice of depth and of filler for short palettes shows in
 * the output, so it is followed here. */
#include "compat/source.h"

#include <string.h>

#include "image/image.h"

enum { PNG_SIGNATURE_BYTES = 8, PNG_CHUNK_FRAME_BYTES = 12, KEY_TOLERANCE = 24 };

static bool png_has_transparency_chunk(Bytes file) {
    for (uint64_t at = PNG_SIGNATURE_BYTES; at + PNG_CHUNK_FRAME_BYTES <= file.size;
         at += (uint64_t)load_be32(file.data + at) + PNG_CHUNK_FRAME_BYTES) {
        if (memcmp(file.data + at + 4, "tRNS", 4) == 0) {
            return true;
        }
    }
    return false;
}

static int loaded_depth(const Image *image, Bytes file) {
    bool is_plain_grey = image->is_grey && image->depth <= 8 && image->format != IMAGE_ASEPRITE;
    if (!image->indices && !is_plain_grey) {
        return 16;
    }
    if (image->format == IMAGE_GIF) {
        return image->palette_size <= 2 ? 1 : image->palette_size <= 16 ? 4 : 8;
    }
    if (image->format == IMAGE_PNG && (image->depth == 2 || png_has_transparency_chunk(file))) {
        return 8;
    }
    return image->depth == 1 ? 1 : image->depth <= 4 ? 4 : 8;
}

static void take_grey_levels(Arena *arena, const Image *image, Source *source) {
    int step = 255 / (source->palette.count - 1);
    source->plane = plane_new(arena, image->size, 1);
    for (int i = 0; i < plane_pixels(source->plane); i++) {
        source->plane.data[i] = (uint8_t)(image->colors[i].r / step);
    }
    for (int i = 0; i < source->palette.count; i++) {
        source->palette.colors[i] = rgba_from_hex((unsigned)(i * step) * 0x010101);
    }
}

static void take_indices(const Image *image, Source *source) {
    source->plane = (Plane){image->size, 1, image->indices};
    for (int i = 0; i < source->palette.count; i++) {
        unsigned filler = source->depth == 8 ? (unsigned)i * 0x010101 : 0;
        source->palette.colors[i] =
            rgba_from_hex(i < image->palette_size ? rgba_hex(image->palette[i]) : filler);
    }
}

bool source_load(Workspace *workspace, Arena *scratch, const char *file, Place wanted_at,
                 Source *out) {
    Context decoding = *workspace->context;
    decoding.arena = scratch;
    Bytes bytes;
    Image image;
    if (!workspace_read(workspace, file, wanted_at, &bytes) ||
        !image_decode(&decoding, file, bytes, &image)) {
        return false;
    }
    *out = (Source){.file = file, .depth = loaded_depth(&image, bytes)};
    if (out->depth == 16) {
        out->plane = (Plane){image.size, sizeof(Rgba), (uint8_t *)image.colors};
        return true;
    }
    out->palette.count = 1 << out->depth;
    if (image.indices) {
        take_indices(&image, out);
    } else {
        take_grey_levels(scratch, &image, out);
    }
    return true;
}

Plane source_direct_colors(Arena *arena, const Source *source) {
    Plane direct = plane_new(arena, source->plane.size, 2);
    const uint8_t *pixels = source->plane.data;
    for (int i = 0; i < plane_pixels(direct); i++) {
        Rgb555 color =
            rgb555_from_rgba(source_is_indexed(source) ? source->palette.colors[pixels[i]]
                                                       : ((const Rgba *)pixels)[i]);
        direct.data[2 * i] = (uint8_t)color;
        direct.data[2 * i + 1] = (uint8_t)(color >> 8);
    }
    return direct;
}

void source_make_transparent(Source *source, int index) {
    Rgba *colors = source->palette.colors;
    Rgba first = colors[0];
    colors[0] = colors[index];
    colors[index] = first;
    plane_swap_with_zero(source->plane, index);
}

Bytes color_table_bytes(Arena *arena, const ColorTable *table, int start, int count) {
    Buffer out = {.arena = arena};
    for (int i = start; i < start + count; i++) {
        buffer_add_le16(&out, i < table->count ? rgb555_from_rgba(table->colors[i]) : 0U);
    }
    return buffer_bytes(&out);
}

int nearest_to_key(const Rgba *colors, int count, Rgba key) {
    int nearest = -1;
    int least = KEY_TOLERANCE * KEY_TOLERANCE;
    for (int i = 0; i < count && least > 0; i++) {
        int r = colors[i].r - key.r, g = colors[i].g - key.g, b = colors[i].b - key.b;
        if (r * r + g * g + b * b < least) {
            least = r * r + g * g + b * b;
            nearest = i;
        }
    }
    return nearest;
}
