/* One run of gfx2gba: each image's graphics and map, and then the palette that they share. */
#include "compat/gfx2gba.h"
#include "base/limits.h"
#include "base/path.h"
#include "compat/gfx2gba_write.h"
#include "compat/map_entry.h"
#include "compat/palettes.h"
#include "compat/tile_strip.h"

enum { BLOCK_TILES = 32, OPAQUE_ALPHA = 128 };

typedef struct {
    Workspace *workspace;
    Diags *diags;
    GfxOptions options;
    ColorTable master;
    Arena *scratch; /* of the image in hand */
} Conversion;

static GfxArray array_for(const Conversion *run, const char *image, const GfxStorage *storage,
                          const char *suffix, Bytes data, int unit_bytes) {
    const char *stem = path_stem(run->scratch, image);
    return (GfxArray){text_format(run->scratch, "%s%s", stem, storage->extension), suffix, stem,
                      data, unit_bytes};
}

/* It is called after `image` unless -p names it. */
static bool write_palette(const Conversion *run, const char *image, const ColorTable *table) {
    const GfxOptions *options = &run->options;
    const char *name = options->palette_name;
    GfxArray array = array_for(run, name ? name : image, &options->palette, "Palette",
                               color_table_bytes(run->scratch, table, 0, 1 << options->depth), 2);
    array.file_name = name ? name : array.file_name;
    return gfx_write(run->workspace, run->scratch, options, &options->palette, array);
}

static bool pad_to_blocks(const Conversion *run, Source *source) {
    const GfxOptions *options = &run->options;
    int side =
        options->in_blocks ? BLOCK_TILES * options->tile : max_int(options->tile, options->meta);
    Size size = source->plane.size;
    /* Two pixels make a byte at four bits, and no row may start in the middle of one. */
    Size padded = {round_up(size.width, options->depth == 4 ? max_int(side, 2) : side),
                   round_up(size.height, side)};
    if ((int64_t)padded.width * padded.height > LIMIT_PIXELS) {
        return diag_error(run->diags, place_in_file(source->file),
                          "padded to %dx%d, it is larger than the limit of %d megapixels",
                          padded.width, padded.height, LIMIT_PIXELS >> 20);
    }
    if (!size_equal(size, padded)) {
        diag_warning(run->diags, place_in_file(source->file),
                     "it is padded from %dx%d to %dx%d with transparent pixels", size.width,
                     size.height, padded.width, padded.height);
        source->plane =
            plane_crop(run->scratch, source->plane, (Rect){0, 0, padded.width, padded.height});
    }
    return true;
}

static bool offset_indices(const Conversion *run, Source *source) {
    const GfxOptions *options = &run->options;
    Plane plane = source->plane;
    for (int i = 0; i < plane_pixels(plane); i++) {
        int index = plane.data[i];
        index += index != 0 || options->offset_zero_too ? options->index_offset : 0;
        if (index >= 1 << options->depth) {
            diag_error(run->diags, place_in_file(source->file),
                       "pixel (%d, %d) would have index %d, but there are only %d colours",
                       i % plane.size.width, i / plane.size.width, index, 1 << options->depth);
            return diag_note(run->diags, "%s",
                             options->index_offset ? "use fewer colours, or a smaller -C"
                                                   : "use -c256, or leave out -x");
        }
        plane.data[i] = (uint8_t)index;
    }
    return true;
}

static bool settle_indices(Conversion *run, Source *source) {
    const GfxOptions *options = &run->options;
    int colors = 1 << options->depth;
    if (!source_is_indexed(source)) {
        ColorBudget budget = {max_int(colors - options->index_offset, 2), OPAQUE_ALPHA, NULL, true};
        source_quantize(run->diags, run->scratch, budget, source);
    }
    if (options->transparent_index >= source->palette.count) {
        return diag_error(run->diags, place_in_file(source->file),
                          "its palette has no index %d to make transparent",
                          options->transparent_index);
    }
    source_make_transparent(source, options->transparent_index);
    if (options->separate_palettes) {
        return write_palette(run, source->file, &source->palette);
    }
    return source_merge_palette(run->diags, source, MERGE_KEEPING_ZERO, colors, &run->master);
}

/* For each entry of the map, where its tile comes in the stored order. The map is a plain grid
 * whatever that order is, so the tiles' own numbers are cut up as their pixels were. */
static Plane map_order(const Conversion *run, Size pixels) {
    const GfxOptions *options = &run->options;
    Size grid = {pixels.width / options->tile, pixels.height / options->tile};
    Plane numbers = plane_new(run->scratch, grid, sizeof(int));
    int *cells = (int *)numbers.data;
    for (int i = 0; i < plane_pixels(numbers); i++) {
        cells[i] = i;
    }
    int meta = max_int(options->meta / options->tile, 1);
    Plane stored = plane_cut(run->scratch, numbers, (Size){meta, meta}, (Size){1, 1},
                             options->tiles_by_columns);
    for (int i = 0; i < plane_pixels(numbers); i++) {
        cells[((const int *)stored.data)[i]] = i;
    }
    Size block = options->in_blocks ? (Size){BLOCK_TILES, BLOCK_TILES} : grid;
    return plane_cut(run->scratch, numbers, block, (Size){1, 1}, options->map_by_columns);
}

/* `*tiles` comes with every tile of the picture in stored order, and leaves with those to keep. */
static bool write_map(const Conversion *run, const Source *source, Plane *tiles) {
    const GfxOptions *options = &run->options;
    TileReuse reuse = options->blanks_only                   ? REUSE_BLANK
                      : !options->reduced                    ? REUSE_NONE
                      : options->no_flips || options->affine ? REUSE_EQUAL
                                                             : REUSE_FLIPPED;
    TileSet set = tileset_new(run->scratch, (Size){options->tile, options->tile}, reuse, false);
    const TileUse *stored = tile_strip_use(&set, run->scratch, *tiles);
    *tiles = tile_strip_of(&set);

    EntryFormat format = entry_format_parse(options->affine ? "i8" : "p4vhi10");
    if (options->tile_offset + set.count > 1 << format.index.bits) {
        diag_error(run->diags, place_in_file(source->file),
                   "its map refers to tile %d, but an entry can only count to %d",
                   options->tile_offset + set.count - 1, (1 << format.index.bits) - 1);
        return diag_note(run->diags, "repeat more of the picture, or split it");
    }
    Plane order = map_order(run, source->plane.size);
    int count = plane_pixels(order);
    TileUse *entries = ARENA_NEW(run->scratch, TileUse, count);
    for (int i = 0; i < count; i++) {
        entries[i] = stored[((const int *)order.data)[i]];
        entries[i].bank = options->bank;
    }
    Bytes map = encode_entries(run->scratch, &format, entries, count, options->tile_offset);
    return gfx_write(run->workspace, run->scratch, options, &options->map,
                     array_for(run, source->file, &options->map, "Map", map, entry_bytes(&format)));
}

static bool convert_image(Conversion *run, const char *image) {
    const GfxOptions *options = &run->options;
    bool is_direct = options->depth == 16;
    Source source;
    if (!source_load(run->workspace, run->scratch, image, place_in_file(NULL), &source) ||
        (!is_direct && !settle_indices(run, &source)) || !pad_to_blocks(run, &source) ||
        (!is_direct && !offset_indices(run, &source))) {
        return false;
    }
    Plane plane = is_direct ? source_direct_colors(run->scratch, &source) : source.plane;
    int meta = max_int(options->meta, options->tile);
    plane = plane_cut(run->scratch, plane, (Size){meta, meta}, (Size){options->tile, options->tile},
                      options->tiles_by_columns);
    if (options->has_map && !write_map(run, &source, &plane)) {
        return false;
    }
    Bytes data = is_direct ? plane_bytes(plane)
                           : pack_indices(run->scratch, plane_bytes(plane), options->depth, 1);
    return gfx_write(run->workspace, run->scratch, options, &options->graphics,
                     array_for(run, image, &options->graphics,
                               options->has_map ? "Tiles" : "Bitmap", data, is_direct ? 2 : 1));
}

bool gfx2gba_command(Workspace *workspace, const char *const *arguments, int count, Buffer *out) {
    Context *context = workspace->context;
    Conversion run = {.workspace = workspace, .diags = context->diags};
    const GfxOptions *options = &run.options;
    if (!gfx_options_read(context, arguments, count, &run.options)) {
        return false;
    }
    for (int i = 0; i < options->images.count; i++) {
        workspace_protect(workspace, options->images.items[i]);
    }
    for (int i = 0; i < options->images.count; i++) {
        run.scratch = arena_child(context->arena);
        bool done = convert_image(&run, options->images.items[i]);
        arena_free(run.scratch);
        if (!done) {
            return false;
        }
    }
    run.scratch = context->arena;
    if (run.master.count > 0 && !write_palette(&run, "master", &run.master)) {
        return false;
    }
    if (!options->quiet) {
        workspace_list(workspace, out);
    }
    return true;
}
