#include "compat/png2asset/files.h"

#include <string.h>

#include "base/path.h"
#include "compat/listing.h"
#include "emit/emit.h"
#include "hw/encode.h"

enum { TILE_PIXELS = TILE_SIDE * TILE_SIDE, TILE_BYTES = 16 };

#define MARK "/* " GENERATED_MARK " png2asset. Do not edit. */\n"
#define GBDK_HEADERS                                                                               \
    "#include <stdint.h>\n#include <gbdk/platform.h>\n#include <gbdk/metasprites.h>\n"

typedef struct {
    Arena *arena;
    const Asset *asset;
    const AssetOptions *options;
    const char *name;
    Buffer header, source;
} Writer;

Bytes asset_tile_bytes(Arena *arena, const Asset *asset, int first, int end) {
    const Target *target = target_get(CONSOLE_GBC, TILE_SIDE);
    int per_cell = asset->options->cell.height / TILE_SIDE, bpp = asset->options->bpp;
    Buffer out = {.arena = arena};
    for (int tile = first * per_cell; tile < end * per_cell; tile++) {
        uint8_t slots[TILE_PIXELS], planes[TILE_BYTES];
        for (int i = 0; i < TILE_PIXELS; i++) {
            slots[i] = (uint8_t)(asset->tiles.pixels.data[tile * TILE_PIXELS + i] % (1 << bpp));
        }
        encode_tile(target, target->bpp, slots, TILE_SIDE, planes);
        for (int i = 0; i < TILE_BYTES; i += target->bpp / bpp) {
            buffer_add_u8(&out, planes[i]);
        }
    }
    return buffer_bytes(&out);
}

static Size map_size(const Asset *asset) {
    return (Size){divide_up(asset->size.width, TILE_SIDE),
                  divide_up(asset->size.height, TILE_SIDE)};
}

static Bytes map_bytes(const Writer *writer, bool attributes) {
    Size size = map_size(writer->asset);
    Buffer out = {.arena = writer->arena};
    for (int i = 0; i < size.width * size.height; i++) {
        int at = writer->options->transposed ? i % size.height * size.width + i / size.height : i;
        const AssetCell *cell = &writer->asset->cells.items[at];
        buffer_add_u8(
            &out, (uint8_t)(attributes ? cell->props : cell->tile + writer->options->tile_origin));
    }
    return buffer_bytes(&out);
}

/* ZGB's structs have their own header, which names none of the arrays and has no macros. */
static void define(Writer *writer, const char *suffix, int value) {
    if (!writer->options->as_structs) {
        buffer_format(&writer->header, "#define %s_%s %d\n", writer->name, suffix, value);
    }
}

static void open_array(Writer *writer, const char *type, const char *suffix, size_t count) {
    if (!writer->options->as_structs) {
        buffer_format(&writer->header, "extern const %s %s_%s[%zu];\n", type, writer->name, suffix,
                      count);
    }
    buffer_format(&writer->source, "\nconst %s %s_%s[%zu] = {\n", type, writer->name, suffix,
                  count);
}

static void add_bytes(Writer *writer, const char *suffix, Bytes data) {
    open_array(writer, "uint8_t", suffix, data.size);
    listing_add_numbers(&writer->source, NULL, data, 1);
    buffer_add_text(&writer->source, "};\n");
}

static void add_palettes(Writer *writer) {
    const AssetOptions *options = writer->options;
    const CellBanks *banks = &writer->asset->banks;
    int first = asset_first_own_bank(writer->asset) * banks->bank_size;
    int end = banks->bank_count * banks->bank_size;
    if (options->no_palettes) {
        return;
    }
    define(writer, "PALETTE_COUNT", banks->bank_count);
    define(writer, "COLORS_PER_PALETTE", banks->bank_size);
    define(writer, "TOTAL_COLORS", end);
    if (end <= first || (options->as_structs && !asset_has_tiles(writer->asset))) {
        return;
    }
    open_array(writer, "palette_color_t", "palettes", (size_t)(end - first));
    for (int i = first; i < end; i++) {
        Rgba color = banks->colors[i];
        buffer_format(&writer->source, "%sRGB8(%d, %d, %d),%s", i % banks->bank_size ? " " : "\t",
                      color.r, color.g, color.b, (i + 1) % banks->bank_size ? "" : "\n");
    }
    buffer_add_text(&writer->source, "};\n");
}

static void add_metasprite(Writer *writer, int number) {
    const Asset *asset = writer->asset;
    AssetFrame frame = asset->frames.items[number];
    Point from = {frame.corner.x + asset->pivot.x, frame.corner.y + asset->pivot.y};
    buffer_format(&writer->source, "\nconst metasprite_t %s_metasprite%d[] = {\n", writer->name,
                  number);
    for (int i = 0; i < frame.cell_count; i++) {
        const AssetCell *cell = &asset->cells.items[frame.first_cell + i];
        int props = cell->props;
        buffer_format(&writer->source, "\tMETASPR_ITEM(%d, %d, %d, S_PAL(%d)%s%s%s%s),\n",
                      (int8_t)(cell->corner.y - from.y), (int8_t)(cell->corner.x - from.x),
                      (uint8_t)(cell->tile * writer->options->cell.height / TILE_SIDE),
                      props & (PROPS_PALETTE | PROPS_VRAM_BANK),
                      props & PROPS_DMG_PALETTE ? " | S_PALETTE" : "",
                      props & PROPS_FLIP_X ? " | S_FLIPX" : "",
                      props & PROPS_FLIP_Y ? " | S_FLIPY" : "",
                      props & PROPS_PRIORITY ? " | S_PRIORITY" : "");
        from = cell->corner;
    }
    buffer_add_text(&writer->source, "\tMETASPR_TERM\n};\n");
}

static void add_metasprites(Writer *writer) {
    const Asset *asset = writer->asset;
    const char *name = writer->name;
    define(writer, "PIVOT_X", asset->pivot.x);
    define(writer, "PIVOT_Y", asset->pivot.y);
    define(writer, "PIVOT_W", asset->pivot.width);
    define(writer, "PIVOT_H", asset->pivot.height);
    for (int i = 0; i < asset->frames.count; i++) {
        add_metasprite(writer, i);
    }
    open_array(writer, "metasprite_t *const", "metasprites", (size_t)asset->frames.count);
    for (int i = 0; i < asset->frames.count; i++) {
        buffer_format(&writer->source, "\t%s_metasprite%d,\n", name, i);
    }
    buffer_add_text(&writer->source, "};\n");
    if (writer->options->as_structs) {
        buffer_format(&writer->source,
                      "\nconst struct MetaSpriteInfo %s = {\n\t.width = %d,\n\t.height = %d,\n"
                      "\t.num_tiles = %d,\n\t.data = %s_tiles,\n\t.num_palettes = %d,\n"
                      "\t.palettes = %s_palettes,\n\t.num_sprites = %d,\n"
                      "\t.metasprites = %s_metasprites,\n};\n",
                      name, asset->pivot.width, asset->pivot.height,
                      asset->tiles.count * writer->options->cell.height / TILE_SIDE, name,
                      asset->banks.bank_count, name, asset->frames.count, name);
    }
}

static void add_tiles_struct(Writer *writer, const char *symbol) {
    const Asset *asset = writer->asset;
    const char *name = writer->name, *tile_banks = "0";
    if (!writer->options->has_attributes) {
        Buffer banks = {.arena = writer->arena};
        for (int tile = asset->source_tile_count; tile < asset->tiles.count; tile++) {
            int index = asset->tiles.pixels.data[tile * TILE_SIDE * writer->options->cell.height];
            buffer_add_u8(&banks, (unsigned)(index / asset->banks.bank_size));
        }
        add_bytes(writer, "tile_pals", buffer_bytes(&banks));
        tile_banks = text_format(writer->arena, "%s_tile_pals", name);
    }
    buffer_format(&writer->source,
                  "\nconst struct TilesInfo %s = {\n\t.num_frames = %d,\n\t.data = %s_tiles,\n"
                  "\t.num_pals = %d,\n\t.pals = %s_palettes,\n\t.color_data = %s,\n};\n",
                  symbol, asset_new_tiles(asset), name, asset->banks.bank_count, name, tile_banks);
}

static void add_map_struct(Writer *writer) {
    const Asset *asset = writer->asset;
    const AssetOptions *options = writer->options;
    Buffer *out = &writer->source;
    const char *name = writer->name;
    const char *own =
        asset_has_tiles(asset) ? text_format(writer->arena, "%s_tiles_info", name) : NULL;
    const char *tiles = own;
    if (own) {
        buffer_format(out, "\nBANKREF(%s)\nBANKREF_EXTERN(%s)\n", own, own);
        add_tiles_struct(writer, own);
    }
    if (options->source_tilesets.count) {
        const char *file = path_file_name(options->source_tilesets.items[0]);
        tiles = listing_symbol(writer->arena, text_copy(writer->arena, file, strcspn(file, ".")));
        buffer_format(out, "\nBANKREF_EXTERN(%s)\nextern const struct TilesInfo %s;\n", tiles,
                      tiles);
    }
    buffer_format(out,
                  "\nconst struct MapInfo %s = {\n\t.data = %s_map,\n\t.width = %d,\n"
                  "\t.height = %d,\n\t.attributes = %s%s,\n",
                  name, name, asset->size.width / TILE_SIDE, asset->size.height / TILE_SIDE,
                  options->has_attributes ? name : "0",
                  options->has_attributes ? "_map_attributes" : "");
    if (tiles) {
        buffer_format(out, "\t.tiles_bank = BANK(%s),\n\t.tiles = &%s,\n", tiles, tiles);
    }
    if (tiles != own && own) {
        buffer_format(out, "\t.extra_tiles = &%s,\n\t.extra_tiles_bank = BANK(%s),\n", own, own);
    } else if (tiles != own) {
        buffer_add_text(out, "\t.extra_tiles = 0,\n\t.extra_tiles_bank = 0,\n");
    }
    buffer_add_text(out, "};\n");
}

static void add_map(Writer *writer) {
    const char *name = writer->name;
    add_bytes(writer, "map", map_bytes(writer, false));
    if (writer->options->has_attributes) {
        add_bytes(writer, "map_attributes", map_bytes(writer, true));
    }
    if (writer->options->as_structs) {
        add_map_struct(writer);
    } else if (writer->options->has_attributes) {
        Size size = {writer->asset->size.width / TILE_SIDE, writer->asset->size.height / TILE_SIDE};
        buffer_format(&writer->header, "#define %s_MAP_ATTRIBUTES %s_map_attributes\n", name, name);
        define(writer, "MAP_ATTRIBUTES_WIDTH", size.width);
        define(writer, "MAP_ATTRIBUTES_HEIGHT", size.height);
        define(writer, "MAP_ATTRIBUTES_PACKED_WIDTH", size.width);
        define(writer, "MAP_ATTRIBUTES_PACKED_HEIGHT", size.height);
    } else {
        define(writer, "MAP_ATTRIBUTES", 0);
        buffer_format(&writer->header, "#define %s_map_attributes %s_map\n", name, name);
    }
}

static void add_openings(Writer *writer) {
    const AssetOptions *options = writer->options;
    const char *name = writer->name;
    const char *kind = options->is_map ? "MapInfo" : "MetaSpriteInfo";
    buffer_format(&writer->header,
                  MARK "#ifndef METASPRITE_%s_H\n#define METASPRITE_%s_H\n\n" GBDK_HEADERS, name,
                  name);
    buffer_add_text(&writer->source, MARK);
    if (options->area) {
        buffer_format(&writer->source, "#pragma constseg %s_%d\n", options->area,
                      options->rom_bank);
    } else if (options->rom_bank >= 0) {
        buffer_format(&writer->source, "#pragma bank %d\n", options->rom_bank);
    }
    buffer_add_text(&writer->source, "\n" GBDK_HEADERS);
    if (options->as_structs) {
        buffer_add_text(&writer->source, "#include \"TilesInfo.h\"\n");
        if (!options->tiles_only) {
            buffer_format(&writer->source, "#include \"%s.h\"\n", kind);
        }
        buffer_format(&writer->header, "%s#include \"%s.h\"\n\nextern const struct %s %s;\n",
                      options->is_map ? "#include \"TilesInfo.h\"\n" : "", kind, kind, name);
        if (options->is_map) {
            buffer_format(&writer->header, "extern const struct TilesInfo %s_tiles_info;\n", name);
        }
    } else {
        buffer_format(&writer->header, "\nBANKREF_EXTERN(%s)\n\n", name);
    }
    buffer_format(&writer->source, "\nBANKREF(%s)\n", name);
}

static OutputFile file_with(const Writer *writer, bool wanted, const char *ending, Bytes content) {
    return (OutputFile){
        wanted ? text_format(writer->arena, "%s%s", writer->options->base, ending) : NULL, content};
}

AssetFiles asset_files(Arena *arena, const Asset *asset) {
    const AssetOptions *options = asset->options;
    Writer writer = {arena, asset, options, options->name, {.arena = arena}, {.arena = arena}};
    Bytes tiles = asset_tile_bytes(arena, asset, asset->source_tile_count, asset->tiles.count);
    add_openings(&writer);
    define(&writer, "TILE_ORIGIN", options->tile_origin);
    define(&writer, "TILE_W", options->cell.width);
    define(&writer, "TILE_H", options->cell.height);
    define(&writer, "WIDTH", asset->frame.width);
    define(&writer, "HEIGHT", asset->frame.height);
    define(&writer, "TILE_COUNT", asset_new_tiles(asset) * options->cell.height / TILE_SIDE);
    add_palettes(&writer);
    if (asset_has_tiles(asset)) {
        add_bytes(&writer, "tiles", tiles);
    }
    if (!options->tiles_only) {
        (options->is_map ? add_map : add_metasprites)(&writer);
    } else if (options->as_structs && asset_has_tiles(asset)) {
        add_tiles_struct(&writer, options->name);
    }
    buffer_add_text(&writer.header, "\n#endif\n");

    AssetFiles files = {.header = file_with(&writer, true, ".h", buffer_bytes(&writer.header))};
    if (options->is_map && options->as_binary) {
        files.tiles = file_with(&writer, asset_has_tiles(asset), "_tiles.bin", tiles);
        files.map = file_with(&writer, !options->tiles_only, "_map.bin", map_bytes(&writer, false));
        files.attributes = file_with(&writer, !options->tiles_only && options->has_attributes,
                                     "_map_attributes.bin", map_bytes(&writer, true));
    } else {
        files.source = (OutputFile){options->source, buffer_bytes(&writer.source)};
    }
    return files;
}
