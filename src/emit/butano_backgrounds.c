#include "emit/butano_backgrounds.h"

#include "emit/butano_text.h"
#include "emit/c_text.h"
#include "emit/engine.h"
#include "emit/level_source.h"

enum { TILE_BYTES = 32 /* of a `bn::tile`, at any depth */ };

typedef struct {
    Arena *arena;
    const PackedBackgrounds *all;
    const PackedBackground *item;
    const char *name;
    Buffer streams, tables; /* before the namespace, and in it */
} Writer;

static const char *kind_of(const BackgroundSpec *spec) {
    switch (spec->kind) {
    case BACKGROUND_REGULAR:
        return "regular_bg";
    case BACKGROUND_AFFINE:
        return "affine_bg";
    case BACKGROUND_BITMAP:
        break;
    }
    return spec->common.style.bpp == 8 ? "palette_bitmap" : "direct_bitmap";
}

/* How the item of the background `name` reaches one of its arrays. */
static const char *array_name(const Writer *writer, const char *name, const char *array,
                              BackgroundPart part) {
    return text_format(writer->arena, part.compression ? "gbaspr_%s_bg_%s" : "gbaspr::%s::bg_%s",
                       name, array);
}

static void add_array(Writer *writer, const char *type, int item_bytes, const char *array,
                      BackgroundPart part) {
    Bytes stored = background_bytes(writer->all, part);
    const char *own = text_format(writer->arena, "bg_%s", array);
    if (part.compression) {
        stored.size = (size_t)round_up(part.bytes, 4);
        butano_add_stream(&writer->streams, type, array_name(writer, writer->name, array, part),
                          part.unpacked_bytes / item_bytes, stored);
    } else if (item_bytes == TILE_BYTES) {
        butano_add_tiles(&writer->tables, own, stored);
    } else if (text_equal(type, "bn::color")) {
        butano_add_colors(&writer->tables, own, stored);
    } else {
        buffer_format(&writer->tables, "    alignas(4) constexpr inline %s %s[] = {\n", type, own);
        c_add_numbers(&writer->tables, stored, item_bytes);
        buffer_add_text(&writer->tables, "    };\n");
    }
}

static void add_int(Writer *writer, const char *name, int value) {
    buffer_format(&writer->tables, "    constexpr inline int bg_%s = %d;\n", name, value);
}

static void add_animation(Writer *writer, int number) {
    Arena *arena = writer->arena;
    const TileAnimation *animation = &writer->item->animations.items[number];
    buffer_add_text(&writer->tables, "\n");
    add_int(writer, text_format(arena, "animation%d_first_tile", number),
            animation->address / (TILE_SIDE * writer->item->spec->common.style.bpp));
    add_array(writer, "bn::tile", TILE_BYTES, text_format(arena, "animation%d_tiles", number),
              animation->data);
    buffer_format(&writer->tables,
                  "    constexpr inline bn::array<uint16_t, %d> bg_animation%d_ticks = {{\n",
                  animation->ticks.count, number);
    engine_add_numbers(&writer->tables, animation->ticks.items, animation->ticks.count, "        ",
                       ",\n");
    buffer_add_text(&writer->tables, "    }};\n");
}

static void add_tables(Writer *writer, bool owns_tiles) {
    const PackedBackground *item = writer->item;
    const BackgroundSpec *spec = item->spec;
    add_int(writer, "width", item->art->picture.size.width);
    add_int(writer, "height", item->art->picture.size.height);
    if (spec->kind == BACKGROUND_BITMAP) {
        bool is_direct = spec->common.style.bpp > 8;
        add_array(writer, is_direct ? "bn::color" : "uint8_t", is_direct ? 2 : 1, "pixels",
                  item->tiles[0].part);
    } else {
        if (owns_tiles) {
            add_array(writer, "bn::tile", TILE_BYTES, "tiles", item->tiles[0].part);
        }
        add_array(writer, item->entry_bytes == 2 ? "uint16_t" : "uint8_t", item->entry_bytes, "map",
                  item->map);
    }
    if (owns_tiles && item->palette.bytes) {
        add_array(writer, "bn::color", 2, "colors", item->palette);
    }
    if (item->animations.count) {
        add_int(writer, "animation_count", item->animations.count);
    }
    for (int i = 0; i < item->animations.count; i++) {
        add_animation(writer, i);
    }
}

/* The arguments of an item that holds a map or pixels. */
static const char *grid_arguments(const Writer *writer, const char *array, BackgroundPart part,
                                  Size size) {
    return text_format(writer->arena, "%s[0], bn::size(%d, %d), %s",
                       array_name(writer, writer->name, array, part), size.width, size.height,
                       butano_compression(part.compression));
}

/* `owner` is the background whose header has the tiles and the colours. */
static const char *item_arguments(const Writer *writer, const char *kind, const char *owner) {
    Arena *arena = writer->arena;
    const PackedBackground *item = writer->item;
    BackgroundPart tiles = item->tiles[0].part;
    const char *bpp = text_format(arena, "bn::bpp_mode::BPP_%d", item->spec->common.style.bpp);
    const char *palette =
        text_format(arena, "bn::bg_palette_item(gbaspr::%s::bg_colors, %s)", owner, bpp);
    if (item->spec->kind == BACKGROUND_BITMAP) {
        const char *pixels = grid_arguments(
            writer, "pixels", tiles, (Size){item->screen.width, item->art->picture.size.height});
        return !item->palette.bytes ? pixels
                                    : text_format(arena, "bn::%s_pixels_item(%s),\n        %s",
                                                  kind, pixels, palette);
    }
    bool is_regular = item->spec->kind == BACKGROUND_REGULAR;
    return text_format(arena,
                       "bn::%s_tiles_item(%s, %s%s%s),\n        %s,\n        bn::%s_map_item(%s)",
                       kind, array_name(writer, owner, "tiles", tiles), is_regular ? bpp : "",
                       is_regular ? ", " : "", butano_compression(tiles.compression), palette, kind,
                       grid_arguments(writer, "map", item->map, (Size){item->columns, item->rows}));
}

static void add_background(const Items *items, int number, const char **names, Symbols *symbols,
                           OutputFiles *out) {
    Arena *arena = symbols->context->arena;
    const PackedBackground *item = &items->backgrounds.items[number];
    const SpriteSpec *keys = &item->spec->common;
    const char *kind = kind_of(item->spec);
    Scope scope = scope_of_part(&(Scope){.symbols = symbols}, "background", keys->name, false);
    const char *name = names[number] = scope_claim(&scope, NULL);
    const char *stem = text_format(arena, "bn_%s_items_%s", kind, name);
    /* The guard also keeps apart names that differ in case, as some file systems cannot. */
    const char *guard = text_format(arena, "%s_H", text_upper(arena, stem));
    symbols_add(symbols, scope.owner, guard, guard);
    if (keys->given[KEY_PRIORITY]) {
        diag_warning(symbols->context->diags, keys->at[KEY_PRIORITY],
                     "a Butano item cannot hold the `priority` of background `%s`",
                     keys->name.text);
        diag_add_note(symbols->context->diags, "call `set_priority` on its `bg_ptr` instead");
    }

    int owner = item->spec->tileset_owner;
    Writer writer = {arena, &items->backgrounds, item, name, {.arena = arena}, {.arena = arena}};
    add_tables(&writer, owner == number);
    const char *text = text_format(
        arena,
        "%s#ifndef %s\n#define %s\n\n#include \"bn_array.h\"\n#include \"bn_%s_item.h\"\n%s\n"
        "%snamespace gbaspr::%s\n{\n%s}\n\n"
        "namespace bn::%s_items\n{\n    constexpr inline bn::%s_item %s = bn::%s_item(\n"
        "        %s);\n}\n\n#endif\n",
        butano_opening(arena, items->sheet->name), guard, guard, kind,
        owner == number ? ""
                        : text_format(arena, "#include \"bn_%s_items_%s.h\"\n", kind, names[owner]),
        buffer_text(&writer.streams), name, buffer_text(&writer.tables), kind, kind, name, kind,
        item_arguments(&writer, kind, names[owner]));
    LIST_PUSH(arena, out, (OutputFile){text_format(arena, "%s.h", stem), text_bytes(text)});
}

static bool add_levels(Naming *naming, const Items *items, OutputFiles *out) {
    Arena *arena = naming->context->arena;
    Symbols symbols = symbols_start(naming, symbol_is_reserved_in_c);
    LevelRecords levels;
    if (!level_records(items->sheet, &items->backgrounds, &symbols, true, &levels)) {
        return false;
    }
    if (levels.tables.count) {
        const char *guard = text_upper(arena, levels.scope.prefix);
        Buffer text = {.arena = arena};
        buffer_format(
            &text,
            "%s#ifndef GBASPR_LEVELS_%s_H\n#define GBASPR_LEVELS_%s_H\n\n#include <stdint.h>\n",
            butano_opening(arena, items->sheet->name), guard, guard);
        level_source_types(&levels, &text);
        level_source_constants(&levels, &text);
        level_source_c(&levels, true, &text);
        buffer_add_text(&text, "\n#endif\n");
        LIST_PUSH(arena, out,
                  (OutputFile){text_format(arena, "%s_levels.h", items->sheet->name),
                               buffer_bytes(&text)});
    }
    return !symbols.failed;
}

bool butano_add_backgrounds(Naming *naming, const Items *items, OutputFiles *out) {
    Symbols symbols = symbols_start(naming, butano_is_reserved);
    const char **names = ARENA_NEW(naming->context->arena, const char *, items->backgrounds.count);
    for (int i = 0; i < items->backgrounds.count; i++) {
        add_background(items, i, names, &symbols, out);
    }
    return add_levels(naming, items, out) && !symbols.failed;
}
