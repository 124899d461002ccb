#include "emit/gameboy_backgrounds.h"

#include "emit/unpacker.h"

enum { VRAM = 0x8000, TILE_NUMBERS = 256, SHADE_BITS = 2 };

typedef struct {
    Arena *arena;
    const GameBoySyntax *syntax;
    const Packed *packed;
    const PackedBackground *item;
} Writer;

Scope gameboy_background_scope(const Scope *sheet, const Packed *packed, int background) {
    bool is_alone = packed->backgrounds.count == 1 && packed->sheet->sprite_count == 0;
    return scope_of_part(sheet, "background", packed->sheet->backgrounds[background].common.name,
                         is_alone);
}

static void define(const Writer *writer, const Scope *scope, const char *suffix, int value) {
    writer->syntax->define(writer->syntax->writer, scope, suffix, value, false);
}

static void define_hex(const Writer *writer, const Scope *scope, const char *suffix, int value) {
    writer->syntax->define(writer->syntax->writer, scope, suffix, value, true);
}

static void add_table(const Writer *writer, const Scope *scope, GameBoyTable table) {
    writer->syntax->add_table(writer->syntax->writer, scope, &table);
}

static void add_part(const Writer *writer, const Scope *scope, const char *suffix,
                     const char *extension, BackgroundPart part) {
    if (extension && part.compression == COMPRESSION_ZX0) {
        extension = text_format(writer->arena, "%s.zx0", extension);
    }
    if (part.bytes) {
        add_table(writer, scope,
                  (GameBoyTable){unpacker_name(writer->arena, suffix, part.compression), extension,
                                 "uint8_t", 1,
                                 background_bytes(&writer->packed->backgrounds, part)});
    }
}

static void define_place(const Writer *writer, const Scope *scope, const char *start, int address,
                         int count) {
    int tile_bytes = writer->packed->sheet->target->tile_bytes;
    address = count ? address : TILE_NUMBERS * tile_bytes;
    define(writer, scope, text_format(writer->arena, "%sTILE_ORIGIN", start),
           address / tile_bytes % TILE_NUMBERS);
    define(writer, scope, text_format(writer->arena, "%sTILE_COUNT", start), count);
    define_hex(writer, scope, text_format(writer->arena, "%sTILE_ADDRESS", start), VRAM + address);
}

static void add_palettes(const Writer *writer, const Scope *scope) {
    const PackedBackground *item = writer->item;
    const Target *target = writer->packed->sheet->target;
    Bytes colors = background_bytes(&writer->packed->backgrounds, item->palette);
    define(writer, scope, writer->syntax->first_bank, item->first_bank);
    define(writer, scope, "PALETTE_COUNT", item->bank_count);
    if (writer->syntax->alias) {
        define(writer, scope, "COLORS_PER_PALETTE", target->bank_size);
        define(writer, scope, "TOTAL_COLORS", item->bank_count * target->bank_size);
    }
    if (target->shade_count && colors.size) {
        int shades = colors.data[0];
        define_hex(writer, scope, "BGP", shades);
        Buffer greys = {.arena = writer->arena};
        for (int slot = 0; slot < target->bank_size; slot++) {
            buffer_add_le16(&greys,
                            shade_color((shades >> SHADE_BITS * slot) % target->shade_count));
        }
        colors = buffer_bytes(&greys);
    }
    add_table(writer, scope, (GameBoyTable){"palettes", ".pal", "palette_color_t", 2, colors});
}

static void add_tileset(const Writer *writer, const Scope *scope) {
    const TileRun *runs = writer->item->tiles;
    define_place(writer, scope, "", runs[0].address, runs[0].count);
    add_part(writer, scope, "tiles", ".2bpp", runs[0].part);
    if (runs[1].count) {
        define_place(writer, scope, "BANK1_", runs[1].address, runs[1].count);
        add_part(writer, scope, "bank1_tiles", ".bank1.2bpp", runs[1].part);
    }
    add_palettes(writer, scope);
}

static void add_metatiles(const Writer *writer, const Scope *scope) {
    const PackedBackground *item = writer->item;
    define(writer, scope, "METATILE_WIDTH", item->spec->metatile.width / TILE_SIDE);
    define(writer, scope, "METATILE_HEIGHT", item->spec->metatile.height / TILE_SIDE);
    define(writer, scope, "METATILE_COUNT", item->metatile_count);
    int width = item->metatile_number_bytes;
    add_table(writer, scope,
              (GameBoyTable){"map", ".metamap", width == 2 ? "uint16_t" : "uint8_t", width,
                             background_bytes(&writer->packed->backgrounds, item->map)});
    add_part(writer, scope, "metatiles", ".tilemap", item->metatiles);
    add_part(writer, scope, "metatile_attributes", ".attrmap", item->attributes);
}

static void add_png2asset_macros(const Writer *writer, const Scope *scope) {
    const PackedBackground *item = writer->item;
    define(writer, scope, "TILE_W", TILE_SIDE);
    define(writer, scope, "TILE_H", TILE_SIDE);
    if (!item->attributes.bytes || item->attributes.compression || item->metatile_count) {
        define(writer, scope, "MAP_ATTRIBUTES", 0);
        return;
    }
    writer->syntax->alias(writer->syntax->writer, scope, "MAP_ATTRIBUTES", "map_attributes");
    define(writer, scope, "MAP_ATTRIBUTES_WIDTH", item->columns);
    define(writer, scope, "MAP_ATTRIBUTES_HEIGHT", item->rows);
}

static void add_animation(const Writer *writer, const Scope *scope, int number) {
    Arena *arena = writer->arena;
    const TileAnimation *animation = &writer->item->animations.items[number];
    define_place(writer, scope, text_format(arena, "ANIMATION%d_", number), animation->address,
                 animation->tile_count);
    define(writer, scope, text_format(arena, "ANIMATION%d_STEP_COUNT", number),
           animation->ticks.count);
    add_part(writer, scope, text_format(arena, "animation%d_tiles", number), NULL, animation->data);
    Buffer ticks = {.arena = arena};
    for (int step = 0; step < animation->ticks.count; step++) {
        buffer_add_le16(&ticks, (unsigned)animation->ticks.items[step]);
    }
    add_table(writer, scope,
              (GameBoyTable){text_format(arena, "animation%d_ticks", number), NULL, "uint16_t", 2,
                             buffer_bytes(&ticks)});
}

static void add_background(const Writer *writer, const Scope *scope) {
    const PackedBackground *item = writer->item;
    const SpriteSpec *keys = &item->spec->common;
    define(writer, scope, "WIDTH", item->art->picture.size.width);
    define(writer, scope, "HEIGHT", item->art->picture.size.height);
    define(writer, scope, "MAP_WIDTH", item->columns);
    define(writer, scope, "MAP_HEIGHT", item->rows);
    define_hex(writer, scope, "MAP_ADDRESS", VRAM + item->map_address);
    if (item->metatile_count) {
        add_metatiles(writer, scope);
    } else {
        add_part(writer, scope, "map", ".tilemap", item->map);
        add_part(writer, scope, "map_attributes", ".attrmap", item->attributes);
    }
    if (writer->syntax->alias) {
        add_png2asset_macros(writer, scope);
    }
    for (int i = 0; i < keys->pins.count; i++) {
        const Pin *pin = &keys->pins.items[i];
        if (pin->name) {
            Scope own = scope_of_constant(
                scope, "PIN", scope_member(scope, "pin", (Word){pin->name, pin->at}, false));
            define(writer, &own, NULL, item->pin_indices[i]);
        }
    }
    if (item->animations.count) {
        define(writer, scope, "ANIMATION_COUNT", item->animations.count);
    }
    for (int i = 0; i < item->animations.count; i++) {
        add_animation(writer, scope, i);
    }
}

void gameboy_add_backgrounds(const GameBoySyntax *syntax, const Scope *sheet,
                             const Packed *packed) {
    const PackedBackgrounds *all = &packed->backgrounds;
    Writer writer = {sheet->symbols->context->arena, syntax, .packed = packed};
    for (int i = 0; i < all->count; i++) {
        writer.item = &all->items[i];
        const BackgroundSpec *spec = writer.item->spec;
        Scope own = gameboy_background_scope(sheet, packed, i);
        if (spec->tileset_owner == i) {
            Scope tileset =
                spec->tileset.text ? scope_of_part(sheet, "tileset", spec->tileset, false) : own;
            add_tileset(&writer, &tileset);
        }
        add_background(&writer, &own);
    }
    for (int i = 0; i < all->display_count; i++) {
        Scope scope = packed->sheet->scene_count
                          ? scope_of_part(sheet, "scene", packed->sheet->scenes[i].name, false)
                          : *sheet;
        define_hex(&writer, &scope, "LCDC", (int)all->displays[i].control);
    }
}
