#include "compat/sidecar.h"

#include "base/limits.h"
#include "compat/grit_options.h"

static Compression compression_of(GritCodec codec) {
    return codec == CODEC_LZ77      ? COMPRESSION_LZ77
           : codec == CODEC_RLE     ? COMPRESSION_RLE
           : codec == CODEC_HUFFMAN ? COMPRESSION_HUFFMAN
                                    : COMPRESSION_NONE;
}

/* Zero if no frame can be that large. */
static Size frame_of(const GritGraphics *graphics) {
    int64_t width = (int64_t)graphics->tile.width * graphics->meta.width;
    int64_t height = (int64_t)graphics->tile.height * graphics->meta.height;
    bool fits = width <= LIMIT_FRAME_SIDE && height <= LIMIT_FRAME_SIDE;
    return fits ? (Size){(int)width, (int)height} : (Size){0, 0};
}

/* Whether a sheet says the same, or does it unasked, or has no use for it. */
static bool is_matched(GritFlag flag, const GritOptions *options, const Sidecar *sidecar) {
    switch (flag) {
    case FLAG_DEPTH:
        return sidecar->bpp != 0;
    case FLAG_META_WIDTH:
    case FLAG_META_HEIGHT:
        return sidecar->frame.width != 0;
    case FLAG_KEY_COLOR:
        return sidecar->has_transparent_color;
    case FLAG_PALETTE_START:
        return options->palette.range.start == 0;
    case FLAG_TILES:
    case FLAG_NO_MAP:
    case FLAG_KEY_INDEX:
    case FLAG_PALETTE_END:
    case FLAG_PALETTE_COUNT:
    case FLAG_SHARE_PALETTE:
    case FLAG_GRAPHICS_COMPRESSION:
    case FLAG_ALL_COMPRESSION:
    case FLAG_GRAPHICS_UNIT:
    case FLAG_PALETTE_UNIT:
    case FLAG_ALL_UNITS:
    case FLAG_FILE_TYPE:
    case FLAG_NO_HEADER:
    case FLAG_LOG_LEVEL:
        return true;
    default:
        return false;
    }
}

Sidecar sidecar_read(Context *context, const char *file, const char *text) {
    GritWords words = {0};
    grit_words_from_file(context->arena, file, text, &words);
    GritFlags flags = grit_flags_read(context, &words);
    GritOptions options = grit_options_read(&flags);
    const GritGraphics *graphics = &options.graphics;

    Sidecar sidecar = {.transparent_index = graphics->key.index,
                       .has_transparent_color = graphics->key.has_color,
                       .transparent_color = graphics->key.color,
                       .compression = compression_of(graphics->storage.codec),
                       .is_background = graphics->is_bitmap || options.map.storage.wanted};
    if (!sidecar.is_background &&
        (flags.of[FLAG_META_WIDTH].given || flags.of[FLAG_META_HEIGHT].given)) {
        sidecar.frame = frame_of(graphics);
    }
    if ((graphics->depth == 4 || graphics->depth == 8) && graphics->alpha_bits == 0) {
        sidecar.bpp = graphics->depth;
    }
    if (options.map.storage.wanted) {
        LIST_PUSH(context->arena, &sidecar.unmatched, "-m");
    }
    for (GritFlag flag = 0; flag < FLAG_COUNT; flag++) {
        if (flags.of[flag].given && !is_matched(flag, &options, &sidecar)) {
            LIST_PUSH(context->arena, &sidecar.unmatched, grit_flag_text(&flags, flag));
        }
    }
    return sidecar;
}
