#include "verify/png2asset.h"

#include <string.h>

#include "raster/layer.h"
#include "raster/plane.h"
#include "verify/read_gbdk.h"
#include "verify/source/c_source.h"
#include "verify/source/records.h"

enum { SIDE = 8, TILE_BYTES = 16, BANK_TILES = 256, COLORS = 32, LAST_STEP = -128 };

typedef struct {
    Reading reading;
    const AssetEvidence *evidence;
    uint8_t *vram;
} Witness;

/* NULL for binary files. ZGB's structs only point to the arrays, and follow them. */
static Program *parse(Witness *witness, const AssetFiles *files) {
    if (!files->source.path) {
        return NULL;
    }
    Program *program = program_new(&witness->reading, 2);
    OutputFile arrays = files->source;
    const char *text =
        text_copy(program->arena, (const char *)arrays.content.data, arrays.content.size);
    const char *structs = strstr(text, "const struct ");
    while (structs && structs > text && structs[-1] != '\n') {
        structs--;
    }
    arrays.content.size = structs ? (size_t)(structs - text) : arrays.content.size;
    c_source_prepare(program, GBDK_DECLARATIONS);
    c_source_parse(program, arrays, NULL);
    return program;
}

static Name *find(const Witness *witness, Program *program, const char *suffix) {
    const char *name = text_format(program->arena, "%s_%s", witness->evidence->name, suffix);
    return program_find(program, text_bytes(name));
}

static Table table_called(Witness *witness, Program *program, const char *suffix, const char *type,
                          int count) {
    Name *name = find(witness, program, suffix);
    if (!name) {
        reading_fail(&witness->reading, "it has no `%s_%s`", witness->evidence->name, suffix);
    }
    return name ? table_of(program, name, type, count) : (Table){.program = program};
}

static Bytes bytes_called(Witness *witness, Program *program, const char *suffix,
                          OutputFile binary) {
    if (!program) {
        return binary.content;
    }
    return find(witness, program, suffix)
               ? table_bytes(table_called(witness, program, suffix, "uint8_t", ANY_COUNT))
               : (Bytes){0};
}

/* As `set_sprite_data` and `set_bkg_data` do, or their kin for one bit a pixel. */
static void load_tiles(Witness *witness, Bytes tiles, int *loaded) {
    const AssetEvidence *evidence = witness->evidence;
    int step = 2 / evidence->bpp, origin = evidence->is_map ? evidence->tile_origin : 0;
    for (size_t i = 0; i < tiles.size && *loaded < 2 * BANK_TILES * TILE_BYTES; i++) {
        int tile = *loaded / TILE_BYTES;
        witness->vram[tile / BANK_TILES * RASTER_CGB_BANK_BYTES +
                      (tile + origin) % BANK_TILES * TILE_BYTES + *loaded % TILE_BYTES] =
            tiles.data[i];
        *loaded += step;
    }
}

static void check_colors(Witness *witness, Program *program) {
    const AssetEvidence *evidence = witness->evidence;
    if (!program || !find(witness, program, "palettes")) {
        return;
    }
    Table table =
        table_called(witness, program, "palettes", "palette_color_t", evidence->color_count);
    for (int i = 0; i < table.count; i++) {
        if (table_int(table, i, 0, UINT16_MAX) != rgb555_from_rgba(evidence->colors[i])) {
            reading_fail(&witness->reading, "colour %d of its palettes is not the art's", i);
        }
    }
}

static void check_pixel(Witness *witness, Point at, int drawn) {
    const AssetEvidence *evidence = witness->evidence;
    if (at.x >= evidence->size.width || at.y >= evidence->size.height) {
        return;
    }
    int wanted = evidence->indices[at.y * evidence->size.width + at.x];
    if (wanted != ASSET_ANY_INDEX && wanted != drawn) {
        reading_fail(&witness->reading, "pixel (%d, %d) is drawn with index %d, not %d", at.x, at.y,
                     drawn, wanted);
    }
}

/* GBDK adds up the steps in eight bits. */
static void draw_metasprite(Witness *witness, Table items, Rect area, RasterLayer layer) {
    const AssetEvidence *evidence = witness->evidence;
    RasterMode mode = {RASTER_CGB, .obj_height = evidence->obj_height};
    uint8_t entry[4] = {(uint8_t)evidence->pivot.y, (uint8_t)evidence->pivot.x};
    for (int i = 0;; i++) {
        Table item = table_item(items, i);
        int step = record_int(item, "dy", INT8_MIN, INT8_MAX);
        if (step == LAST_STEP) {
            return;
        }
        entry[0] = (uint8_t)(entry[0] + step);
        entry[1] = (uint8_t)(entry[1] + record_int(item, "dx", INT8_MIN, INT8_MAX));
        entry[2] = (uint8_t)record_int(item, "dtile", 0, UINT8_MAX);
        entry[3] = (uint8_t)record_int(item, "props", 0, UINT8_MAX);
        RasterObj obj = raster_decode_obj(&mode, entry);
        obj.y = entry[0];
        obj.x = entry[1];
        obj.tile = entry[2]; /* a game that has the second VRAM bank named loads the tiles there */
        if (obj.x + obj.size.width > area.width || obj.y + obj.size.height > area.height) {
            table_fail(item, "lies outside its frame");
            return;
        }
        raster_draw_unclipped(&mode, witness->vram, &obj, area, layer);
    }
}

static void check_sprites(Witness *witness, Program *program) {
    const AssetEvidence *evidence = witness->evidence;
    Size frame = evidence->frame;
    int columns = divide_up(evidence->size.width, frame.width);
    Table table = table_called(witness, program, "metasprites", "metasprite_t*",
                               columns * divide_up(evidence->size.height, frame.height));
    Rect area = {0, 0, round_up(frame.width, SIDE), round_up(frame.height, evidence->obj_height)};
    size_t bytes = (size_t)area.width * (size_t)area.height + RASTER_LAYER_SLACK;
    uint8_t *planes = ARENA_NEW(program->arena, uint8_t, 2 * bytes);
    for (int i = 0; i < table.count && !witness->reading.failed; i++) {
        memset(planes, 0, 2 * bytes);
        draw_metasprite(witness, table_follow(table, i, ANY_COUNT), area,
                        (RasterLayer){planes, planes + bytes});
        for (int y = 0; y < frame.height; y++) {
            for (int x = 0; x < frame.width; x++) {
                check_pixel(witness,
                            (Point){i % columns * frame.width + x, i / columns * frame.height + y},
                            planes[y * area.width + x]);
            }
        }
    }
}

static const uint8_t *in_rows(Witness *witness, Bytes entries, Size size) {
    uint8_t *rows = ARENA_NEW(witness->reading.scratch, uint8_t, size.width * size.height);
    if (entries.size != (size_t)size.width * (size_t)size.height) {
        reading_fail(&witness->reading, "its map has %zu entries for %dx%d tiles", entries.size,
                     size.width, size.height);
        return rows;
    }
    for (int i = 0; i < size.width * size.height; i++) {
        rows[i] =
            entries
                .data[witness->evidence->transposed ? i % size.width * size.height + i / size.width
                                                    : i];
    }
    return rows;
}

static void check_map(Witness *witness, Program *program) {
    const AssetEvidence *evidence = witness->evidence;
    Arena *arena = witness->reading.scratch;
    Size size = {divide_up(evidence->size.width, SIDE), divide_up(evidence->size.height, SIDE)};
    uint8_t own_numbers[2 * COLORS] = {0}; /* so that a drawn colour tells its index */
    for (int i = 0; i < COLORS; i++) {
        own_numbers[2 * i] = (uint8_t)i;
    }
    const AssetFiles *files = &evidence->with_layout;
    RasterPlane plane = {
        RASTER_CGB,
        RASTER_REGULAR,
        2,
        witness->vram,
        .tiles_at_8000 = true,
        .palette = own_numbers,
        .map = in_rows(witness, bytes_called(witness, program, "map", files->map), size),
        .columns = size.width,
        .rows = size.height};
    plane.attributes =
        evidence->has_attributes
            ? in_rows(witness, bytes_called(witness, program, "map_attributes", files->attributes),
                      size)
            : ARENA_NEW(arena, uint8_t, size.width * size.height);
    RasterBackground *row = ARENA_NEW(arena, RasterBackground, evidence->size.width);
    for (int y = 0; y < evidence->size.height && !witness->reading.failed; y++) {
        raster_plane_row(&plane, 0, y, evidence->size.width, row);
        for (int x = 0; x < evidence->size.width; x++) {
            check_pixel(witness, (Point){x, y}, row[x].color & ~RASTER_OPAQUE);
        }
    }
}

bool verify_png2asset(Context *context, const AssetEvidence *evidence) {
    Arena *scratch = arena_child(context->arena);
    Linked output = {.path = evidence->with_layout.header.path};
    Witness witness = {{context, scratch, .linked = &output},
                       evidence,
                       ARENA_NEW(scratch, uint8_t, RASTER_VRAM_BYTES)};
    Program *with_tiles = parse(&witness, &evidence->with_tiles);
    Program *with_layout =
        evidence->with_layout.source.content.data == evidence->with_tiles.source.content.data
            ? with_tiles
            : parse(&witness, &evidence->with_layout);
    int loaded = 0;
    load_tiles(&witness, evidence->source_tiles, &loaded);
    load_tiles(&witness, bytes_called(&witness, with_tiles, "tiles", evidence->with_tiles.tiles),
               &loaded);
    check_colors(&witness, with_tiles);
    check_colors(&witness, with_layout);
    (evidence->is_map ? check_map : check_sprites)(&witness, with_layout);
    arena_free(scratch);
    return !witness.reading.failed;
}
