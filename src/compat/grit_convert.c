/* The second half of a conversion: tiles, depth, palette and compression. */
#include "compat/grit_convert.h"

#include <string.h>

#include "compat/grit_map.h"
#include "compat/grit_picture.h"
#include "compress/compress.h"
#include "compress/huffman.h"
#include "compress/lz77.h"
#include "compress/rle.h"
#include "compress/stored.h"

enum { SHARED_DEPTH = 8, TILE_PIXELS = 64 };

static int shared_depth(const GritOptions *options) {
    return options->graphics.depth ? options->graphics.depth : SHARED_DEPTH;
}

GritRun grit_run_new(Arena *arena, const GritFlags *flags, const GritOptions *options) {
    GritRun run = {.diags = flags->context->diags, .flags = flags, .options = options};
    if (options->graphics.shared) {
        run.shared_tiles = grit_tileset_new(arena, options, shared_depth(options));
    }
    return run;
}

static GritPart part_new(const char *suffix, const GritStorage *storage, Bytes data, int count) {
    return (GritPart){suffix, data, storage->unit_bytes, storage->codec, count, false};
}

/* Rows fill whole words at a byte a pixel, whatever the depth is to be. */
static Plane pad_rows(Arena *arena, Plane plane, int padding) {
    int width = plane.size.width;
    Plane padded = plane_crop(arena, plane, (Rect){0, 0, round_up(width, 4), plane.size.height});
    for (int y = 0; y < plane.size.height && padding != 0; y++) {
        memset(padded.data + y * padded.size.width + width, padding,
               (size_t)(padded.size.width - width));
    }
    return padded;
}

static GritPart graphics_part(const GritGraphics *graphics, Arena *arena, Plane plane, int depth,
                              int padding) {
    Bytes data = plane_bytes(plane);
    if (plane.pixel_bytes == 1) {
        Plane padded = pad_rows(arena, plane, padding);
        if (graphics->alpha_bits == 0) {
            grit_apply_offset(graphics, padded, depth);
        }
        data = pack_indices(arena, plane_bytes(padded), depth, 4);
    }
    return part_new(graphics->is_bitmap ? "Bitmap" : "Tiles", &graphics->storage, data,
                    plane_pixels(plane) / TILE_PIXELS);
}

static GritPart palette_part(const GritRun *run, Arena *arena, const Source *source) {
    GritRange range = grit_palette_range(run->options, source->palette.count);
    ColorTable palette = source->palette;
    if (run->options->exact) {
        palette.count = MAX_PALETTE_SIZE;
    }
    if (range.end > palette.count) {
        diag_warning(run->diags, place_in_file(source->file),
                     "its palette has %d entries, so those asked for up to %d are black",
                     source->palette.count, range.end);
    }
    if (range.end > palette.count && palette.count < MAX_PALETTE_SIZE) {
        diag_add_note(run->diags, GRIT_EXACT_NOTE);
    }
    return part_new("Pal", &run->options->palette.storage,
                    color_table_bytes(arena, &palette, range.start, range.length), range.length);
}

static bool compress_parts(const GritRun *run, Arena *arena, const char *file, GritAsset *asset) {
    static Bytes (*const ENCODERS[])(Arena *, Bytes) = {[CODEC_LZ77] = compress_lz77,
                                                        [CODEC_HUFFMAN] = compress_huffman,
                                                        [CODEC_RLE] = compress_rle,
                                                        [CODEC_STORED] = compress_stored};
    for (int kind = 0; kind < PART_COUNT; kind++) {
        GritPart *part = &asset->parts[kind];
        if (!part->suffix || part->is_hollow || kind == PART_METAMAP) {
            continue;
        }
        if (part->codec == CODEC_OFF && run->options->output.as_grf) {
            part->codec = CODEC_STORED;
        }
        if (part->codec == CODEC_OFF) {
            continue;
        }
        if (part->data.size > COMPRESS_MOST_BYTES) {
            diag_error(run->diags, place_in_file(file),
                       "its %zu bytes are more than a compression header can count",
                       part->data.size);
            return diag_note(run->diags, "split the image, with -ah if you like");
        }
        part->data = ENCODERS[part->codec](arena, part->data);
    }
    return true;
}

/* Leaves in `*plane` the pixels to write. */
static bool arrange(GritRun *run, Arena *arena, const GritPicture *picture, GritAsset *asset,
                    Plane *plane) {
    const GritGraphics *graphics = &run->options->graphics;
    const GritStorage *map = &run->options->map.storage;
    *plane = picture->source.plane;
    if (grit_has_map(run->options, picture->depth)) {
        GritPart part = {
            .suffix = "Map", .unit_bytes = map->unit_bytes, .is_hollow = graphics->is_bitmap};
        if (grit_has_metatiles(graphics)) {
            part.suffix = "MetaMap";
            asset->parts[PART_METAMAP] = part;
            part.suffix = "MetaTiles";
        }
        part.codec = map->codec;
        asset->parts[PART_MAP] = part;
        if (!graphics->is_bitmap) {
            return grit_make_map(run, arena, picture, asset, plane);
        }
    }
    if (map->wanted) {
        diag_warning(run->diags, place_in_file(picture->source.file),
                     "it gets no map, because that needs tiles of plain indices");
    }
    if (!graphics->is_bitmap && graphics->storage.wanted) {
        *plane = plane_cut(arena, *plane, grit_metatile_size(graphics), graphics->tile,
                           graphics->columns_first);
    }
    return true;
}

bool grit_convert(GritRun *run, Arena *arena, const Source *source, GritAsset *out) {
    const GritOptions *options = run->options;
    GritPicture picture;
    if (!grit_prepare_picture(run, arena, source, &picture)) {
        return false;
    }
    *out = (GritAsset){.size = {picture.area.width, picture.area.height}, .depth = picture.depth};
    if (grit_has_metatiles(&options->graphics)) {
        out->meta = options->graphics.meta;
    }
    Plane plane;
    if (!arrange(run, arena, &picture, out, &plane)) {
        return false;
    }
    if (options->graphics.storage.wanted && !options->graphics.shared) {
        out->parts[PART_GRAPHICS] =
            graphics_part(&options->graphics, arena, plane, picture.depth,
                          options->graphics.is_bitmap ? picture.padding : 0);
    }
    if (options->palette.storage.wanted && !options->palette.shared && !options->graphics.shared &&
        picture.depth <= 8) {
        out->parts[PART_PALETTE] = palette_part(run, arena, &picture.source);
    }
    run->has_indices = run->has_indices || picture.depth <= 8 ||
                       (options->exact && source_is_indexed(&picture.source));
    if (run->tileset_palette.count == 0) {
        run->tileset_palette = picture.source.palette;
    }
    return compress_parts(run, arena, source->file, out);
}

bool grit_convert_shared(GritRun *run, Arena *arena, GritAsset *out) {
    const GritOptions *options = run->options;
    /* grit states a lone palette's size as that of a swatch of it. */
    *out = (GritAsset){.size = {16, 16}, .depth = shared_depth(options)};
    if (options->graphics.shared) {
        /* A copy, because an offset must not reach the tileset's file. */
        Plane strip = tile_strip_of(&run->shared_tiles);
        strip = plane_cut(arena, strip, strip.size, strip.size, false);
        out->size = strip.size;
        if (options->graphics.storage.wanted) {
            out->parts[PART_GRAPHICS] =
                graphics_part(&options->graphics, arena, strip, out->depth, 0);
        }
    }
    if (options->palette.storage.wanted) {
        int count = options->palette.shared ? run->shared_palette.count : 0;
        out->parts[PART_PALETTE] =
            part_new("Pal", &options->palette.storage,
                     color_table_bytes(arena, &run->shared_palette, 0, count), count);
    }
    return compress_parts(run, arena, NULL, out);
}
