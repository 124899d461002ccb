#include "verify/backgrounds/from_butano.h"

#include <string.h>

#include "verify/backgrounds/described.h"
#include "verify/level_tables.h"
#include "verify/read_butano.h"
#include "verify/source/c_source.h"
#include "verify/source/prefix.h"

enum { BLOCK_SIDE = 32, LARGEST_SIDE = 2048 };

/* Each class as a struct of its constructor's arguments. */
static const char ITEMS[] =
    "typedef struct { int width, height; } bn::size;\n"
    "typedef struct { const bn::color *colors; int bpp; } bn::bg_palette_item;\n"
    "typedef struct { const bn::tile *data; int bpp, compression; } bn::regular_bg_tiles_item;\n"
    "typedef struct { const bn::tile *data; int compression; } bn::affine_bg_tiles_item;\n"
    "typedef struct { const uint16_t *data; bn::size size; int compression; }\n"
    "    bn::regular_bg_map_item;\n"
    "typedef struct { const uint8_t *data; bn::size size; int compression; }\n"
    "    bn::affine_bg_map_item;\n"
    "typedef struct { const uint8_t *data; bn::size size; int compression; }\n"
    "    bn::palette_bitmap_pixels_item;\n"
    "typedef struct { const bn::color *data; bn::size size; int compression; }\n"
    "    bn::direct_bitmap_item;\n"
    "typedef struct { bn::regular_bg_tiles_item tiles; bn::bg_palette_item palette;\n"
    "                 bn::regular_bg_map_item map; } bn::regular_bg_item;\n"
    "typedef struct { bn::affine_bg_tiles_item tiles; bn::bg_palette_item palette;\n"
    "                 bn::affine_bg_map_item map; } bn::affine_bg_item;\n"
    "typedef struct { bn::palette_bitmap_pixels_item pixels; bn::bg_palette_item palette; }\n"
    "    bn::palette_bitmap_item;\n";

static const char *kind_name(const BackgroundSpec *spec) {
    static const char *const names[] = {[BACKGROUND_REGULAR] = "regular_bg",
                                        [BACKGROUND_AFFINE] = "affine_bg",
                                        [BACKGROUND_BITMAP] = "palette_bitmap"};
    return spec->common.style.bpp > 8 ? "direct_bitmap" : names[spec->kind];
}

const char *butano_background_header(Arena *arena, const Evidence *evidence,
                                     const BackgroundSpec *spec) {
    return butano_header_name(arena, evidence, kind_name(spec), spec->common.name.text);
}

/* A stream stands in an array as long as what it unpacks to. */
static Bytes read_data(Table record, const LinkedBackground *out, const char *what,
                       StreamKind last_stream) {
    Table table = record_follow(record, "data", ANY_COUNT);
    Bytes stored = table_bytes(table);
    StreamKind stream = (StreamKind)record_int(record, "compression", 0, (int)last_stream);
    Bytes data = described_unpack(record.program->reading, out, what, stored, stream);
    if (table.offset != 0 || data.size != stored.size) {
        table_fail(record, "does not name a whole array for its %s", what);
    }
    return data;
}

static Size read_size(Table record) {
    Table size = record_member(record, "size");
    return (Size){record_int(size, "width", 1, LARGEST_SIDE),
                  record_int(size, "height", 1, LARGEST_SIDE)};
}

static void read_map(Table record, LinkedBackground *out) {
    Size size = read_size(record);
    bool is_regular = out->spec->kind == BACKGROUND_REGULAR;
    out->screen = size;
    out->columns = size.width;
    out->rows = size.height;
    out->streamed = is_regular && max_int(size.width, size.height) > 2 * BLOCK_SIDE;
    out->in_blocks = is_regular && !out->streamed;
    bool is_smallest_affine = !is_regular && size_equal(size, (Size){16, 16});
    if (!is_smallest_affine && (size.width % BLOCK_SIDE != 0 || size.height % BLOCK_SIDE != 0)) {
        table_fail(record, "does not have a size that Butano takes");
    }
    out->map = read_data(record, out, "map", out->streamed ? STREAM_UNKNOWN : STREAM_HUFFMAN);
}

static void read_item(Table item, LinkedBackground *out) {
    int bpp = out->spec->common.style.bpp;
    if (bpp <= 8) {
        Table palette = record_member(item, "palette");
        record_expect(palette, "bpp", bpp);
        out->palette = table_bytes(record_follow(palette, "colors", ANY_COUNT));
    }
    if (out->spec->kind == BACKGROUND_BITMAP) {
        Table pixels = bpp > 8 ? item : record_member(item, "pixels");
        out->screen = read_size(pixels);
        out->tiles[0].data = read_data(pixels, out, "pixels", STREAM_HUFFMAN);
        if (out->screen.height != out->art->picture.size.height) {
            table_fail(item, "is not as high as the art");
        }
        return;
    }
    Table tiles = record_member(item, "tiles");
    if (out->spec->kind == BACKGROUND_REGULAR) {
        record_expect(tiles, "bpp", bpp);
    }
    out->tiles[0].data = read_data(tiles, out, "tiles", STREAM_HUFFMAN);
    read_map(record_member(item, "map"), out);
}

static int read_int(const Prefix *own, const char *name, int most) {
    return table_int(prefix_table(own, name, "int", 1), 0, 0, most);
}

static void read_animations(const Prefix *prefix, LinkedBackground *out) {
    Program *program = prefix->program;
    int count = read_int(prefix, "animation_count", LARGEST_SIDE);
    for (int i = 0; i < count; i++) {
        Prefix own = prefix_with(prefix, text_format(program->arena, "animation%d_", i));
        Table ticks = prefix_table(&own, "ticks", "uint16_t", ANY_COUNT);
        Bytes data = table_bytes(prefix_table(&own, "tiles", "bn::tile", ANY_COUNT));
        LinkedTileAnimation animation = {
            8 * out->spec->common.style.bpp * read_int(&own, "first_tile", LARGEST_SIDE),
            .step_bytes = (int)data.size / max_int(ticks.count, 1), .data = data,
            .ticks = table_ints(ticks, 1, UINT16_MAX), .step_count = ticks.count};
        LIST_PUSH(program->arena, &out->animations, animation);
    }
}

void background_from_butano(Reading *reading, int number) {
    Arena *arena = reading->context->arena;
    Linked *linked = reading->linked;
    linked->format =
        (LinkedFormat){.lacks_tile_end = true, .lacks_pins = true, .allocates_vram = true};
    described_backgrounds_start(reading, number, 1);
    LinkedBackground *out = linked->backgrounds;
    const char *kind = kind_name(out->spec);
    const char *file = butano_background_header(arena, reading->evidence, out->spec);
    OutputFile header = reading_file(reading, file);

    Program *program = butano_program(reading);
    c_source_prepare(program, ITEMS);
    if (out->spec->tileset_owner != number) {
        const BackgroundSpec *owner = &linked->sheet->backgrounds[out->spec->tileset_owner];
        c_source_parse(
            program,
            reading_file(reading, butano_background_header(arena, reading->evidence, owner)), NULL);
        program_excuse_names(program);
    }
    c_source_parse(program, header, NULL);

    const char *start = file + strlen("bn__items_") + strlen(kind);
    const char *identifier = text_copy(arena, start, strlen(start) - strlen(".h"));
    Prefix top = prefix_start(program, false);
    Prefix items = prefix_with(&top, text_format(arena, "bn::%s_items::", kind));
    Prefix own = prefix_with(&top, text_format(arena, "gbaspr::%s::bg_", identifier));
    out->size = (Size){read_int(&own, "width", UINT16_MAX), read_int(&own, "height", UINT16_MAX)};
    read_item(prefix_table(&items, identifier, text_format(arena, "bn::%s_item", kind), 1), out);
    if (out->art->animated.count) {
        read_animations(&own, out);
    }
    program_finish(program);
    if (number == 0) {
        level_tables_read_header(reading);
    }
}
