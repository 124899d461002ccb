#include "emit/c_sheet_header.h"

#include <string.h>

#include "emit/scope.h"

extern const unsigned char embedded_runtime_h[];

enum { DISPCNT_OBJ_1D = 1 << 6, DISPCNT_OBJ = 1 << 12, DISPCNT_OBJ_WINDOW = 1 << 15 };

typedef struct {
    Arena *arena;
    Symbols symbols;
    Buffer *out;
    const Packed *packed;
} Header;

static const char *constant_name(Header *header, SymbolOwner owner, const char *prefix,
                                 const char *kind, const char *name) {
    const char *joined = symbol_join(header->arena, prefix, kind, name);
    return symbols_add(&header->symbols, owner, text_upper(header->arena, joined));
}

static void define(Header *header, const Scope *scope, const char *name, long value) {
    buffer_add_text(header->out, "#define ");
    buffer_add_text(header->out, constant_name(header, scope->owner, scope->prefix, NULL, name));
    buffer_add_u8(header->out, ' ');
    buffer_add_int(header->out, value);
    buffer_add_u8(header->out, '\n');
}

static DataSymbol declare_struct(Header *header, SymbolOwner owner, const char *type,
                                 const char *name) {
    buffer_format(header->out, "extern const %s %s;\n", type,
                  symbols_add(&header->symbols, owner, name));
    return (DataSymbol){.type = type, .name = name, .is_single = true, .is_public = true};
}

static DataSymbol declare_blob(Header *header, const Scope *sheet, const char *suffix, Bytes blob,
                               int width) {
    const char *type = width == 1 ? "uint8_t" : width == 2 ? "uint16_t" : "uint32_t";
    const char *name = symbol_join(header->arena, sheet->prefix, suffix, NULL);
    define(header, sheet, text_format(header->arena, "%s_BYTES", suffix), (long)blob.size);
    buffer_format(header->out, "extern const %s %s[%d] GBASPR_ALIGNED;\n", type,
                  symbols_add(&header->symbols, sheet->owner, name),
                  max_int((int)blob.size / width, 1));
    return (DataSymbol){.type = type, .name = name, .item_bytes = width, .is_public = true};
}

static void add_table_types(Buffer *out) {
    static const char last_line[] = "#endif /* GBASPR_TABLES_1 */\n";
    const char *start = strstr((const char *)embedded_runtime_h, "#ifndef GBASPR_TABLES_1");
    buffer_add(out, start, (size_t)(strstr(start, last_line) - start) + strlen(last_line));
}

static int display_control(const Sheet *sheet) {
    int bits =
        sheet->video_mode | DISPCNT_OBJ | (sheet->mapping == MAPPING_1D ? DISPCNT_OBJ_1D : 0);
    for (int i = 0; i < sheet->sprite_count; i++) {
        bits |= sheet->sprites[i].style.mode == OBJ_WINDOW ? DISPCNT_OBJ_WINDOW : 0;
    }
    return bits;
}

static void add_sheet(Header *header, const Scope *scope, SheetSymbols *symbols) {
    const Packed *packed = header->packed;
    const Sheet *sheet = packed->sheet;
    bool is_gba = sheet->target->family == FAMILY_GBA;
    symbols->sheet = declare_struct(header, scope->owner, "GbasprSheet",
                                    symbol_join(header->arena, scope->prefix, "sheet", NULL));
    define(header, scope, "TILE_BASE", sheet->tile_base);
    define(header, scope, "TILE_END", packed->layout->tile_end);
    define(header, scope, "PALETTE_BASE", sheet->palette_base);
    define(header, scope, "PALETTE_END", packed->colored->bank_end);
    switch (sheet->target->family) {
    case FAMILY_GBA:
        buffer_format(header->out, "#define %s 0x%04x\n",
                      constant_name(header, scope->owner, scope->prefix, NULL, "DISPCNT"),
                      (unsigned)display_control(sheet));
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

static void add_enums(Header *header, const Scope *scope, const Art *art) {
    for (int i = 0; i < art->animations.count; i++) {
        const Word *name = &art->animations.items[i].name;
        SymbolOwner owner = scope_within(scope, "animation", *name).owner;
        buffer_format(header->out, "%s    %s%s\n", i ? "" : "enum {\n",
                      constant_name(header, owner, scope->prefix, NULL, name->text),
                      i + 1 < art->animations.count ? "," : "\n};");
    }
    for (int i = 0; i < art->boxes.count; i++) {
        const Word *name = &art->boxes.items[i].name;
        SymbolOwner owner = scope_within(scope, "box", *name).owner;
        buffer_format(header->out, "%s    %s%s\n", i ? "" : "enum {\n",
                      constant_name(header, owner, scope->prefix, "BOX", name->text),
                      i + 1 < art->boxes.count ? "," : "\n};");
    }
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
            Scope pins = scope_within(scope, "pin", (Word){pin->name, pin->at});
            pins.prefix = symbol_join(header->arena, scope->prefix, "PIN", NULL);
            define(header, &pins, pin->name, sprite->banks->pin_indices[i]);
        }
    }
}

static SpriteSymbols add_sprite(Header *header, const Scope *sheet, const PackedSprite *sprite) {
    Arena *arena = header->arena;
    const SpriteSpec *spec = sprite->spec;
    /* hero.png on its own gives HERO_WALK, and not HERO_HERO_WALK. */
    const char *part = text_equal(spec->name.text, sheet->owner.name) ? NULL : spec->name.text;
    Scope scope = {sheet->symbols,
                   {"sprite", spec->name.text, NULL, spec->name.at},
                   symbol_join(arena, sheet->prefix, part, NULL)};

    buffer_add_u8(header->out, '\n');
    SpriteSymbols symbols = {declare_struct(header, scope.owner, "GbasprSprite",
                                            symbol_join(arena, scope.prefix, "sprite", NULL)),
                             ARENA_NEW(arena, DataSymbol, spec->variants.count)};
    for (int i = 0; i < spec->variants.count; i++) {
        const Word *name = &spec->variants.items[i].name;
        symbols.variants[i] =
            declare_struct(header, scope_within(&scope, "variant", *name).owner, "GbasprPalette",
                           symbol_join(arena, scope.prefix, name->text, "palette"));
    }
    add_constants(header, &scope, sprite);
    add_enums(header, &scope, sprite->art);
    return symbols;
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

bool c_sheet_write_header(Context *context, const Packed *packed, SheetSymbols *symbols,
                          Buffer *out) {
    const Sheet *sheet = packed->sheet;
    Buffer body = {.arena = context->arena};
    Header header = {context->arena, symbols_start(context, symbol_is_reserved_in_c), &body,
                     packed};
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
    add_table_types(&body);
    buffer_add_text(&body, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n");
    add_sheet(&header, &scope, symbols);
    symbols->sprites = ARENA_NEW(context->arena, SpriteSymbols, sheet->sprite_count);
    for (int i = 0; i < sheet->sprite_count; i++) {
        symbols->sprites[i] = add_sprite(&header, &scope, &packed->sprites[i]);
    }
    buffer_add_text(&body, "\n#ifdef __cplusplus\n}\n#endif\n");
    add_guarded(context->arena, &scope, buffer_bytes(&body), out);
    return !header.symbols.failed;
}
