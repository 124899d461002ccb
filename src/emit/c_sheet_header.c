#include "emit/c_sheet_header.h"

#include <string.h>

#include "emit/emit.h"
#include "emit/level_source.h"
#include "emit/scope.h"

extern const unsigned char embedded_runtime_h[];

enum { DISPCNT_OBJ_1D = 1 << 6, DISPCNT_OBJ = 1 << 12, DISPCNT_OBJ_WINDOW = 1 << 15 };

typedef struct {
    Arena *arena;
    Symbols symbols;
    Buffer *out;
    const Packed *packed;
    bool needs_text; /* and not only the symbols */
} Header;

static void define(Header *header, const Scope *scope, const char *name, long value) {
    if (!header->needs_text) {
        return;
    }
    buffer_add_text(header->out, "#define ");
    buffer_add_text(header->out, scope_claim_capitals(scope, name));
    buffer_add_u8(header->out, ' ');
    buffer_add_int(header->out, value);
    buffer_add_u8(header->out, '\n');
}

static DataSymbol declare_struct(Header *header, const Scope *scope, const char *type,
                                 const char *suffix) {
    const char *name = scope_claim(scope, suffix);
    buffer_format(header->out, "extern const %s %s;\n", type, name);
    return (DataSymbol){.type = type, .name = name, .is_single = true, .is_public = true};
}

static DataSymbol declare_blob(Header *header, const Scope *sheet, const char *suffix, Bytes blob,
                               int width) {
    const char *type = width == 1 ? "uint8_t" : width == 2 ? "uint16_t" : "uint32_t";
    const char *name = scope_claim(sheet, suffix);
    define(header, sheet, text_format(header->arena, "%s_BYTES", suffix), (long)blob.size);
    buffer_format(header->out, "extern const %s %s[%d] GBASPR_ALIGNED;\n", type, name,
                  max_int((int)blob.size / width, 1));
    return (DataSymbol){.type = type, .name = name, .item_bytes = width, .is_public = true};
}

/* Copies the part of the runtime that `guard` encloses. */
static void add_types(Buffer *out, const char *guard) {
    const char *last_line = text_format(out->arena, "#endif /* %s */\n", guard);
    const char *start =
        strstr((const char *)embedded_runtime_h, text_format(out->arena, "#ifndef %s", guard));
    buffer_add(out, start, (size_t)(strstr(start, last_line) - start) + strlen(last_line));
}

int c_sheet_display_control(const Sheet *sheet, int video_mode) {
    int bits = video_mode | DISPCNT_OBJ | (sheet->mapping == MAPPING_1D ? DISPCNT_OBJ_1D : 0);
    for (int i = 0; i < sheet->sprite_count; i++) {
        bits |= sheet->sprites[i].style.mode == OBJ_WINDOW ? DISPCNT_OBJ_WINDOW : 0;
    }
    return bits;
}

static void add_sheet(Header *header, const Scope *scope, SheetSymbols *symbols) {
    const Packed *packed = header->packed;
    const Sheet *sheet = packed->sheet;
    bool is_gba = sheet->target->family == FAMILY_GBA;
    if (!sheet->scene_count) {
        symbols->sheet = declare_struct(header, scope, "GbasprSheet", "sheet");
    }
    define(header, scope, "TILE_BASE", sheet->tile_base);
    define(header, scope, "TILE_END", packed->layout->tile_end);
    define(header, scope, "PALETTE_BASE", sheet->palette_base);
    define(header, scope, "PALETTE_END", packed->colored->bank_end);
    switch (sheet->target->family) {
    case FAMILY_GBA:
        /* The one display of a sheet without scenes defines it, with its layers. */
        if (!sheet->background_count || sheet->scene_count) {
            buffer_format(header->out, "#define %s 0x%04x\n",
                          scope_claim_capitals(scope, "DISPCNT"),
                          (unsigned)c_sheet_display_control(sheet, sheet->video_mode));
        }
        break;
    case FAMILY_GAME_BOY:
        define(header, scope, "OBJ_HEIGHT", sheet->target->obj_sizes[0].height);
        break;
    }
    buffer_add_u8(header->out, '\n');
    symbols->tiles = declare_blob(header, scope, "tiles", packed->tiles, is_gba ? 4 : 1);
    symbols->palette =
        declare_blob(header, scope, "palette", packed->palette, sheet->target->shade_count ? 1 : 2);
    symbols->oam = declare_blob(header, scope, "oam", packed->oam, is_gba ? 2 : 1);
}

static void add_enumerator(Header *header, const Scope *group, SymbolOwner member, int index,
                           int count) {
    Scope own = scope_nest(group, member);
    buffer_format(header->out, "%s    %s%s\n", index ? "" : "enum {\n",
                  scope_claim_capitals(&own, NULL), index + 1 < count ? "," : "\n};");
}

static void add_enums(Header *header, const Scope *scope, const Art *art) {
    for (int i = 0; i < art->animations.count; i++) {
        const Animation *animation = &art->animations.items[i];
        add_enumerator(header, scope,
                       scope_member(scope, "animation", animation->name, animation->is_optional), i,
                       art->animations.count);
    }
    Scope boxes = scope_with(scope, "BOX");
    for (int i = 0; i < art->boxes.count; i++) {
        add_enumerator(header, &boxes, scope_member(scope, "box", art->boxes.items[i].name, false),
                       i, art->boxes.count);
    }
}

static const DataSymbol *declare_points(Header *header, const Scope *scope, const Art *art) {
    enum { POINT_BYTES = 6 };
    DataSymbol *symbols = ARENA_NEW(header->arena, DataSymbol, art->points.count);
    for (int i = 0; i < art->points.count; i++) {
        const NamedPoint *point = &art->points.items[i];
        Scope own =
            scope_nest(scope, scope_member(scope, "point", point->name, point->is_optional));
        symbols[i] = (DataSymbol){"GbasprPoint", scope_claim(&own, "points"), POINT_BYTES,
                                  .is_public = true};
        buffer_format(header->out, "extern const GbasprPoint %s[%d];\n", symbols[i].name,
                      art->frames.count);
    }
    return symbols;
}

static void add_constants(Header *header, const Scope *scope, const PackedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    define(header, scope, "FRAME_WIDTH", sprite->art->frames.size.width);
    define(header, scope, "FRAME_HEIGHT", sprite->art->frames.size.height);
    define(header, scope, "FRAME_COUNT", sprite->frame_count);
    define(header, scope, "MAX_OBJS", sprite->most_objs);
    define(header, scope, "FIRST_TILE", sprite->layout->first_tile);
    define(header, scope, "FIRST_BANK", sprite->banks->first_bank);
    if (sprite->layout->frame_stride) {
        define(header, scope, "FRAME_STRIDE", sprite->layout->frame_stride);
    }
    if (spec->streamed) {
        define(header, scope, "INSTANCES", spec->instances);
    }
    for (int i = 0; i < spec->pins.count; i++) {
        const Pin *pin = &spec->pins.items[i];
        if (pin->name) {
            Scope pins = scope_with(scope, "PIN");
            Scope own = scope_within(&pins, "pin", (Word){pin->name, pin->at});
            define(header, &own, NULL, sprite->banks->pin_indices[i]);
        }
    }
}

static SpriteSymbols add_sprite(Header *header, const Scope *sheet, const PackedSprite *sprite) {
    Arena *arena = header->arena;
    const SpriteSpec *spec = sprite->spec;
    /* hero.png on its own gives HERO_WALK, and not HERO_HERO_WALK. */
    Scope scope =
        scope_of_part(sheet, "sprite", spec->name, text_equal(spec->name.text, sheet->owner.name));

    buffer_add_u8(header->out, '\n');
    SpriteSymbols symbols = {declare_struct(header, &scope, "GbasprSprite", "sprite"),
                             .variants = ARENA_NEW(arena, DataSymbol, spec->variants.count)};
    for (int i = 0; i < spec->variants.count; i++) {
        Scope own = scope_within(&scope, "variant", spec->variants.items[i].name);
        symbols.variants[i] = declare_struct(header, &own, "GbasprPalette", "palette");
    }
    symbols.points = declare_points(header, &scope, sprite->art);
    add_constants(header, &scope, sprite);
    add_enums(header, &scope, sprite->art);
    return symbols;
}

static DataSymbol add_scene(Header *header, const Scope *sheet, int number) {
    const Packed *packed = header->packed;
    const SceneSpec *spec = &packed->sheet->scenes[number];
    Scope scope = scope_of_scene(sheet, spec);
    buffer_add_u8(header->out, '\n');
    DataSymbol symbol = declare_struct(header, &scope, "GbasprScene", NULL);
    define(header, &scope, "OBJS", packed->scenes[number].objs);
    for (int i = 0; i < spec->sprites.count; i++) {
        const SceneSprite *held = &spec->sprites.items[i];
        Scope own = scope_of_scene_sprite(&scope, packed->sheet, held);
        define(header, &own, "COUNT", held->slots);
    }
    return symbol;
}

/* Two sheets whose names give one identifier have one guard. Its value tells them apart, so that
 * the second header is an error and not silently passed over. */
static void add_guarded(Arena *arena, const Scope *sheet, Bytes body, Buffer *out) {
    const char *guard = text_format(arena, "GBASPR_SHEET_%s", text_upper(arena, sheet->prefix));
    unsigned value = (uint32_t)(bytes_hash(body) ^ bytes_hash(text_bytes(sheet->owner.name)));
    buffer_format(out, "#ifndef %s\n#define %s 0x%08x\n\n", guard, guard, value);
    buffer_add(out, body.data, body.size);
    buffer_format(out,
                  "\n#elif %s != 0x%08x\n"
                  "#error \"two gbaspr sheets are both called %s in C; give one another name\"\n"
                  "#endif\n",
                  guard, value, sheet->prefix);
}

bool c_sheet_write_header(Naming *naming, const Packed *packed, SheetSymbols *symbols,
                          Buffer *out) {
    const Sheet *sheet = packed->sheet;
    Context *context = naming->context;
    Buffer body = {.arena = context->arena};
    Header header = {context->arena, symbols_start(naming, symbol_is_reserved_in_c), &body, packed,
                     out != NULL};
    Scope scope = scope_of_sheet(&header.symbols, sheet);
    symbols->prefix = scope.prefix;

    if (sheet->target->family == FAMILY_GAME_BOY) {
        buffer_add_text(&body,
                        "#define GBASPR_GAME_BOY_SHEET\n"
                        "#ifdef GBASPR_RUNTIME_H\n"
                        "#error \"the gbaspr runtime is for the GBA, but a Game Boy sheet is "
                        "included\"\n"
                        "#endif\n\n");
    }
    if (sheet->target->family == FAMILY_GBA && sheet_uses_zx0(sheet)) {
        buffer_add_text(
            &body, "#ifdef GBASPR_RUNTIME_H\n#ifndef GBASPR_ZX0\n"
                   "#error \"this runtime is too old for ZX0; `gbaspr runtime` prints a new one\"\n"
                   "#endif\n#endif\n\n");
    }
    add_types(&body, "GBASPR_TABLES_1");
    if (sheet->scene_count || sheet->background_count) {
        add_types(&body, "GBASPR_BACKGROUND_TABLES_1");
    }
    if (sheet->scene_count) {
        add_types(&body, "GBASPR_SCENE_TABLES_1");
    }
    if (emit_has_points(packed)) {
        buffer_add_u8(&body, '\n');
        add_types(&body, "GBASPR_POINTS_1");
    }
    buffer_add_text(&body, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n");
    add_sheet(&header, &scope, symbols);
    symbols->sprites = ARENA_NEW(context->arena, SpriteSymbols, sheet->sprite_count);
    for (int i = 0; i < sheet->sprite_count; i++) {
        symbols->sprites[i] = add_sprite(&header, &scope, &packed->sprites[i]);
    }
    symbols->scenes = ARENA_NEW(context->arena, DataSymbol, sheet->scene_count);
    for (int i = 0; i < sheet->scene_count; i++) {
        symbols->scenes[i] = add_scene(&header, &scope, i);
    }
    symbols->backgrounds = c_backgrounds_declare(&scope, packed, &body);
    bool levels_fit =
        level_records(sheet, &packed->backgrounds, &header.symbols, true, &symbols->levels);
    level_source_header(&symbols->levels, &body);
    buffer_add_text(&body, "\n#ifdef __cplusplus\n}\n#endif\n");
    symbols_define_aliases(&header.symbols, &body);
    if (out) {
        add_guarded(context->arena, &scope, buffer_bytes(&body), out);
    }
    return levels_fit && !header.symbols.failed;
}
