#include "emit/c_backgrounds.h"

typedef struct {
    Arena *arena;
    const Packed *packed;
    const BackgroundSymbols *symbols;
    DataWriter *writer;
} Data;

/* The arrays that backgrounds with one `tileset` share. */
typedef struct {
    const DataSymbol *tiles[MAX_VRAM_BANKS], *palette;
} TilesetSymbols;

static bool is_gba(const Packed *packed) {
    return packed->sheet->target->family == FAMILY_GBA;
}

static void define(Buffer *header, const Scope *scope, const char *name, const char *format,
                   int value) {
    buffer_format(header, "#define %s ", scope_claim_capitals(scope, name));
    buffer_format(header, format, value);
    buffer_add_u8(header, '\n');
}

static DataSymbol declare(Buffer *header, const Scope *scope, const char *type,
                          const char *suffix) {
    const char *name = scope_claim(scope, suffix);
    buffer_format(header, "\nextern const %s %s;\n", type, name);
    return (DataSymbol){.type = type, .name = name, .is_single = true, .is_public = true};
}

static DataSymbol declare_background(const Scope *sheet, const PackedBackground *item,
                                     Buffer *header) {
    const SpriteSpec *keys = &item->spec->common;
    Scope scope = scope_of_part(sheet, "background", keys->name,
                                text_equal(keys->name.text, sheet->owner.name));
    DataSymbol symbol = declare(header, &scope, "GbasprBackground", "background");
    define(header, &scope, "WIDTH", "%d", item->art->picture.size.width);
    define(header, &scope, "HEIGHT", "%d", item->art->picture.size.height);
    for (int i = 0; i < keys->pins.count; i++) {
        const Pin *pin = &keys->pins.items[i];
        if (pin->name) {
            Scope pins = scope_with(&scope, "PIN");
            Scope own = scope_within(&pins, "pin", (Word){pin->name, pin->at});
            define(header, &own, NULL, "%d", item->pin_indices[i]);
        }
    }
    return symbol;
}

static DataSymbol declare_display(const Scope *sheet, const Packed *packed, int scene,
                                  Buffer *header) {
    const Display *display = &packed->backgrounds.displays[scene];
    Scope scope = packed->sheet->scene_count
                      ? scope_of_part(sheet, "scene", packed->sheet->scenes[scene].name, false)
                      : *sheet;
    DataSymbol symbol = declare(header, &scope, "GbasprDisplay", "display");
    define(header, &scope, is_gba(packed) ? "DISPCNT" : "LCDC", "0x%04x", (int)display->control);
    for (int i = 0; is_gba(packed) && i < display->layer_count; i++) {
        const DisplayLayer *layer = &display->layers[i];
        define(header, &scope, text_format(header->arena, "BG%dCNT", layer->layer), "0x%04x",
               (int)layer->control);
    }
    return symbol;
}

BackgroundSymbols c_backgrounds_declare(const Scope *sheet, const Packed *packed, Buffer *header) {
    const PackedBackgrounds *all = &packed->backgrounds;
    BackgroundSymbols symbols = {sheet->prefix, ARENA_NEW(header->arena, DataSymbol, all->count),
                                 ARENA_NEW(header->arena, DataSymbol, all->display_count)};
    for (int i = 0; i < all->count; i++) {
        symbols.backgrounds[i] = declare_background(sheet, &all->items[i], header);
    }
    for (int i = 0; i < all->display_count; i++) {
        symbols.displays[i] = declare_display(sheet, packed, i, header);
    }
    return symbols;
}

/* Each array is a symbol of its own, so a linker drops a background that the game does not use. */
static DataSymbol *new_symbol(const Data *data, const char *type, int item_bytes, const char *what,
                              int number) {
    DataSymbol *symbol = ARENA_NEW(data->arena, DataSymbol, 1);
    *symbol = (DataSymbol){
        type, text_format(data->arena, "gbaspr_data_%s_%s%d", data->symbols->prefix, what, number),
        .item_bytes = item_bytes};
    return symbol;
}

/* NULL for no bytes. */
static const DataSymbol *write_array(const Data *data, Bytes bytes, int width, const char *what,
                                     int number) {
    if (bytes.size == 0) {
        return NULL;
    }
    const char *type = width == 1 ? "uint8_t" : width == 2 ? "uint16_t" : "uint32_t";
    DataSymbol *symbol = new_symbol(data, type, width, what, number);
    data_write_numbers(data->writer, symbol, bytes);
    return symbol;
}

/* On the GBA in words, up to which the blob is padded. */
static const DataSymbol *write_part(const Data *data, BackgroundPart part, const char *what,
                                    int number) {
    int width = is_gba(data->packed) ? 4 : 1;
    Bytes bytes = background_bytes(&data->packed->backgrounds, part);
    bytes.size = (size_t)round_up(part.bytes, width);
    return write_array(data, bytes, width, what, number);
}

static const DataSymbol *write_palette(const Data *data, const PackedBackground *item, int number) {
    Bytes stored = background_bytes(&data->packed->backgrounds, item->palette);
    if (stored.size == 0) {
        return NULL;
    }
    const uint8_t shades[] = {stored.data[0], 0};
    const DataSymbol *colors = write_array(
        data, data->packed->sheet->target->shade_count ? (Bytes){shades, sizeof shades} : stored, 2,
        "background_colors", number);
    DataSymbol *palette = new_symbol(data, "GbasprPalette", 8, "background_palette", number);
    DATA_WRITE(data->writer, palette, POINTER(colors), U16(item->first_bank),
               U16(item->bank_count));
    return palette;
}

static const DataSymbol *write_animations(const Data *data, const PackedBackground *item,
                                          int number) {
    int count = item->animations.count;
    const DataSymbol **arrays = ARENA_NEW(data->arena, const DataSymbol *, 2 * count);
    for (int i = 0; i < count; i++) {
        const TileAnimation *animation = &item->animations.items[i];
        Buffer ticks = {.arena = data->arena};
        for (int step = 0; step < animation->ticks.count; step++) {
            buffer_add_le16(&ticks, (unsigned)animation->ticks.items[step]);
        }
        arrays[2 * i] =
            write_part(data, animation->data, text_format(data->arena, "steps%d_", number), i);
        arrays[2 * i + 1] = write_array(data, buffer_bytes(&ticks), 2,
                                        text_format(data->arena, "ticks%d_", number), i);
    }
    DataSymbol *table = new_symbol(data, "GbasprTileAnimation", 24, "tile_animations", number);
    for (int i = 0; i < count; i++) {
        const TileAnimation *animation = &item->animations.items[i];
        int64_t period = 0;
        for (int step = 0; step < animation->ticks.count; step++) {
            period += animation->ticks.items[step];
        }
        DATA_WRITE(data->writer, table, POINTER(arrays[2 * i]), POINTER(arrays[2 * i + 1]),
                   U32(animation->address), U32(animation->data.bytes / animation->ticks.count),
                   U32(period), U16(animation->ticks.count), U16(animation->vram_bank));
    }
    return count ? table : NULL;
}

/* The members of a `GbasprPart`. */
#define PART(array, part, address, vram_bank)                                                      \
    OPEN_STRUCT, POINTER(array), U32((part).bytes), U32((part).unpacked_bytes),                    \
        U32((part).bytes ? (address) : 0), U16((part).compression),                                \
        U16((part).bytes ? (vram_bank) : 0), CLOSE_STRUCT

static void write_background(const Data *data, int number, TilesetSymbols *tilesets) {
    const PackedBackground *item = &data->packed->backgrounds.items[number];
    const BackgroundSpec *spec = item->spec;
    const TileRun *runs = item->tiles;
    TilesetSymbols *own = &tilesets[spec->tileset_owner];
    if (spec->tileset_owner == number) {
        own->tiles[0] = write_part(data, runs[0].part, "background_tiles", number);
        own->tiles[1] = write_part(data, runs[1].part, "second_tiles", number);
        own->palette = write_palette(data, item, number);
    }
    const DataSymbol *map = write_part(data, item->map, "map", number);
    const DataSymbol *attributes = write_part(data, item->attributes, "attributes", number);
    const DataSymbol *metatiles = write_part(data, item->metatiles, "metatiles", number);
    const DataSymbol *animations = write_animations(data, item, number);
    Size size = item->art->picture.size;
    DATA_WRITE(data->writer, &data->symbols->backgrounds[number],
               PART(own->tiles[0], runs[0].part, runs[0].address, 0),
               PART(own->tiles[1], runs[1].part, runs[1].address, 1),
               PART(map, item->map, item->map_address, 0),
               PART(attributes, item->attributes, item->map_address, 1), POINTER(metatiles),
               POINTER(animations), POINTER(own->palette), U16(size.width), U16(size.height),
               U16(item->columns), U16(item->rows), U16(item->screen.width),
               U16(item->screen.height), U16(max_int(spec->metatile.width / TILE_SIDE, 1)),
               U16(max_int(spec->metatile.height / TILE_SIDE, 1)), U16(item->animations.count),
               U8(spec->kind), U8(spec->common.style.bpp), U8(item->entry_bytes),
               U8(item->metatile_number_bytes), U8(item->streamed), PADDING(1));
}

static void write_display(const Data *data, int scene) {
    const Display *display = &data->packed->backgrounds.displays[scene];
    DataSymbol *layers = new_symbol(data, "GbasprLayer", 8, "layers", scene);
    for (int i = 0; i < display->layer_count; i++) {
        const DisplayLayer *layer = &display->layers[i];
        DATA_WRITE(data->writer, layers, POINTER(&data->symbols->backgrounds[layer->background]),
                   U16(layer->layer), U16(layer->control));
    }
    DATA_WRITE(data->writer, &data->symbols->displays[scene],
               POINTER(display->layer_count ? layers : NULL), U16(display->layer_count),
               U16(display->control), U16(is_gba(data->packed) ? display->backdrop : 0),
               PADDING(2));
}

void c_backgrounds_write(Arena *arena, const Packed *packed, const BackgroundSymbols *symbols,
                         DataWriter *writer) {
    Data data = {arena, packed, symbols, writer};
    TilesetSymbols *tilesets = ARENA_NEW(arena, TilesetSymbols, packed->backgrounds.count);
    for (int i = 0; i < packed->backgrounds.count; i++) {
        write_background(&data, i, tilesets);
    }
    for (int i = 0; i < packed->backgrounds.display_count; i++) {
        write_display(&data, i);
    }
    data_finish(writer);
}
