#include "emit/rgbds.h"

#include <string.h>

#include "emit/c_text.h"
#include "emit/engine.h"
#include "emit/gameboy_backgrounds.h"
#include "emit/level_source.h"
#include "emit/unpacker.h"

enum { OBJ_VRAM = 0x8000, CGB_FLAGS_PER_BANK = 0x01, DMG_FLAGS_PER_BANK = 0x10 };

typedef struct {
    Context *context;
    const Packed *packed;
    const char *tiles_label;
    size_t prefix_length; /* of the sheet's */
    OutputFiles included;
    Buffer constants, data;
} Writer;

static void define(Writer *writer, const char *symbol, int value) {
    buffer_format(&writer->constants, "DEF %s EQU %d\n", symbol, value);
}

static void add_label(Writer *writer, const Scope *scope, const char *suffix, const char *layout) {
    buffer_format(&writer->data, "%s:: ; %s\n", scope_claim(scope, suffix), layout);
}

/* The file is called the sheet's name plus `suffix`, and gets a copy that outlives `packed`. */
static void add_incbin(Writer *writer, const char *suffix, Bytes content) {
    Buffer copy = {.arena = writer->context->arena};
    buffer_add(&copy, content.data, content.size);
    emit_file(writer->context, writer->packed, suffix, buffer_bytes(&copy), &writer->included);
    const char *file = writer->included.items[writer->included.count - 1].path;
    buffer_add_text(&writer->data, "    INCBIN \"");
    for (; *file; file++) {
        /* Braces would interpolate a symbol. */
        int character = *file == '\n' ? 'n' : *file == '\r' ? 'r' : (unsigned char)*file;
        buffer_format(&writer->data, strchr("\"\\{}\n\r", *file) ? "\\%c" : "%c", character);
    }
    buffer_add_text(&writer->data, "\"\n");
}

static void define_obps(Writer *writer, const Scope *scope, const Rgb555 *colors, int first_bank,
                        int bank_count) {
    Arena *arena = writer->context->arena;
    const Target *target = writer->packed->sheet->target;
    for (int i = 0; target->shade_count && i < bank_count; i++) {
        buffer_format(&writer->constants, "DEF %s EQU $%02X\n",
                      scope_claim(scope, text_format(arena, "OBP%d", first_bank + i)),
                      engine_obp(arena, target, colors + i * target->bank_size));
    }
}

static Bytes color_bytes(const Writer *writer, const Rgb555 *colors, int bank_count) {
    Buffer bytes = {.arena = writer->context->arena};
    for (int i = 0; i < bank_count * writer->packed->sheet->target->bank_size; i++) {
        buffer_add_le16(&bytes, colors[i]);
    }
    return buffer_bytes(&bytes);
}

static const char *tiles_extension(const Packed *packed) {
    bool is_compressed = false;
    for (int i = 0; i < packed->upload_count; i++) {
        is_compressed |= packed->uploads[i].compression == COMPRESSION_ZX0;
    }
    return is_compressed ? "zx0" : "2bpp";
}

static const char UPLOAD_LAYOUT[] = "source, destination, bytes, VRAM bank";

static void add_upload(Writer *writer, const Upload *upload) {
    const Target *target = writer->packed->sheet->target;
    buffer_format(&writer->data, "    dw %s + %d, $%04X, %d, %d\n", writer->tiles_label,
                  upload->offset,
                  OBJ_VRAM + upload->tile % target->tiles_per_vram_bank * target->tile_bytes,
                  upload->bytes, upload->tile / target->tiles_per_vram_bank);
}

static void add_frames(Writer *writer, const Scope *scope, const PackedSprite *sprite) {
    const Packed *packed = writer->packed;
    add_label(writer, scope, "frames", "each: a count, then Y, X, tile and flags of each OBJ");
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        buffer_format(&writer->data, "    dw .frame%d\n", frame);
    }
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        Span span = sprite->frames[frame].objs;
        buffer_format(&writer->data, ".frame%d\n    db %d\n", frame, span.count);
        for (int i = span.first; i < span.first + span.count; i++) {
            const uint8_t *entry = packed->oam.data + i * packed->sheet->target->oam_entry_bytes;
            buffer_format(&writer->data, "    db %d, %d, $%02X, $%02X\n", (int8_t)entry[0],
                          (int8_t)entry[1], entry[2], entry[3]);
        }
    }
}

static void add_streaming(Writer *writer, const Scope *scope, const PackedSprite *sprite) {
    define(writer, scope_claim(scope, "SLOT_COUNT"), sprite->spec->instances);
    define(writer, scope_claim(scope, "SLOT_TILE_COUNT"), sprite->layout->tile_count);
    add_label(writer, scope, "slots", "each one's first tile; the tables describe the first");
    engine_add_numbers(&writer->data, sprite->layout->instance_tiles, sprite->spec->instances,
                       "    dw ", "\n");
    add_label(writer, scope,
              unpacker_name(writer->context->arena, "frame_uploads", sprite->spec->compression),
              UPLOAD_LAYOUT);
    const Upload nothing = {.tile = sprite->layout->first_tile};
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        Span span = sprite->frames[frame].uploads;
        add_upload(writer, span.count ? &writer->packed->uploads[span.first] : &nothing);
    }
}

static void add_animation(Writer *writer, const Scope *scope, const Animation *animation,
                          ByteAnimation bytes) {
    add_label(writer, scope, "steps", "a count, the step to return to, then frames and ticks");
    buffer_format(&writer->data, "    db %d, %d\n", bytes.steps.count, bytes.loop);
    for (int i = 0; i < bytes.steps.count; i++) {
        buffer_format(&writer->data, "    db %d, %d\n", bytes.steps.items[i].frame,
                      bytes.steps.items[i].ticks);
    }
    if (animation->has_values) {
        add_label(writer, scope, "values", "one a step");
        for (int i = 0; i < bytes.steps.count; i++) {
            buffer_format(&writer->data, "    dw %d\n", bytes.steps.items[i].value);
        }
    }
}

static bool add_animations(Writer *writer, const Scope *scope, const PackedSprite *sprite) {
    Buffer table = {.arena = writer->context->arena};
    for (int i = 0, number = 0; i < sprite->art->animations.count; i++) {
        const Animation *animation = &sprite->art->animations.items[i];
        ByteAnimation bytes;
        if (!engine_byte_animation(writer->context, sprite->spec, animation, &bytes)) {
            return false;
        }
        if (!bytes.steps.count) {
            continue;
        }
        Scope own = scope_nest(
            scope, scope_member(scope, "animation", animation->name, animation->is_optional));
        define(writer, scope_claim_member(scope, "ANIM", own.owner), number++);
        add_animation(writer, &own, animation, bytes);
        buffer_format(&table, "    dw %s_steps\n", own.prefix);
    }
    if (table.size) {
        add_label(writer, scope, "animations", "by their ANIM constants");
        buffer_add(&writer->data, table.data, table.size);
    }
    return true;
}

static void add_variants(Writer *writer, const Scope *scope, const PackedSprite *sprite) {
    static const HexStyle palette_style = {"    dw ", "$", "\n", 4};
    const SpriteBanks *banks = sprite->banks;
    int per_bank =
        writer->packed->sheet->target->shade_count ? DMG_FLAGS_PER_BANK : CGB_FLAGS_PER_BANK;
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        Scope own = scope_within(scope, "variant", sprite->spec->variants.items[i].name);
        const Rgb555 *colors = banks->variants[i].colors;
        if (banks->variants[i].bank >= 0) {
            define(writer, scope_claim(&own, "FLAGS"), engine_variant_flags(banks, i, per_bank));
            continue;
        }
        define(writer, scope_claim(&own, "PALETTE_BASE"), banks->first_bank);
        define(writer, scope_claim(&own, "PALETTE_COUNT"), banks->bank_count);
        define_obps(writer, &own, colors, banks->first_bank, banks->bank_count);
        add_label(writer, &own, "palettes", "RGB555");
        hex_add_table(&writer->data, color_bytes(writer, colors, banks->bank_count), 2,
                      &palette_style);
    }
}

static void add_boxes(Writer *writer, const Scope *scope, const PackedSprite *sprite) {
    for (int i = 0; i < sprite->art->boxes.count; i++) {
        const Box *box = &sprite->art->boxes.items[i];
        Scope own = scope_within(scope, "box", box->name);
        add_label(writer, &own, "boxes", "each frame's X, Y, width and height");
        for (int frame = 0; frame < sprite->frame_count; frame++) {
            Rect rect = box->rects[frame];
            buffer_format(&writer->data, "    dw %d, %d, %d, %d\n", rect.x, rect.y, rect.width,
                          rect.height);
        }
    }
}

static void add_points(Writer *writer, const Scope *scope, const PackedSprite *sprite) {
    for (int i = 0; i < sprite->art->points.count; i++) {
        const NamedPoint *point = &sprite->art->points.items[i];
        Scope own =
            scope_nest(scope, scope_member(scope, "point", point->name, point->is_optional));
        add_label(writer, &own, "points", "each frame's X, Y, and 1 if it has the point");
        for (int frame = 0; frame < sprite->frame_count; frame++) {
            FramePoint one = point->frames[frame];
            buffer_format(&writer->data, "    dw %d, %d, %d\n", one.at.x, one.at.y, one.is_set);
        }
    }
}

static void add_font(Writer *writer, const Scope *scope, const PackedSprite *sprite) {
    const Ints *chars = &sprite->art->chars;
    if (chars->count) {
        define(writer, scope_claim(scope, "CHAR_COUNT"), chars->count);
        add_label(writer, scope, "chars", "each frame's Unicode character");
        engine_add_numbers(&writer->data, chars->items, chars->count, "    dl ", "\n");
    }
    if (sprite->art->advances) {
        add_label(writer, scope, "advances", "one a frame");
        engine_add_numbers(&writer->data, sprite->art->advances, sprite->frame_count, "    db ",
                           "\n");
    }
}

static bool add_sprite(Writer *writer, const Scope *scope, const PackedSprite *sprite) {
    const Art *art = sprite->art;
    buffer_add_text(&writer->constants, "\n");
    buffer_add_text(&writer->data, "\n");
    define(writer, scope_claim(scope, "WIDTH"), art->frames.size.width);
    define(writer, scope_claim(scope, "HEIGHT"), art->frames.size.height);
    define(writer, scope_claim(scope, "ORIGIN_X"), art->origin.x);
    define(writer, scope_claim(scope, "ORIGIN_Y"), art->origin.y);
    define(writer, scope_claim(scope, "FRAME_COUNT"), sprite->frame_count);
    define(writer, scope_claim(scope, "MAX_OBJS"), sprite->most_objs);
    for (int i = 0; i < sprite->spec->pins.count; i++) {
        const Pin *pin = &sprite->spec->pins.items[i];
        if (pin->name) {
            define(writer, scope_claim_constant(scope, "pin", "PIN", (Word){pin->name, pin->at}),
                   sprite->banks->pin_indices[i]);
        }
    }
    add_frames(writer, scope, sprite);
    if (sprite->spec->streamed) {
        add_streaming(writer, scope, sprite);
    }
    add_variants(writer, scope, sprite);
    add_boxes(writer, scope, sprite);
    add_points(writer, scope, sprite);
    add_font(writer, scope, sprite);
    return add_animations(writer, scope, sprite);
}

static void add_resident_uploads(Writer *writer, const Scope *scope, Span uploads) {
    const Packed *packed = writer->packed;
    add_label(writer, scope,
              unpacker_name(writer->context->arena, "uploads", packed->sheet->compression),
              UPLOAD_LAYOUT);
    for (int i = uploads.first; i < uploads.first + uploads.count; i++) {
        add_upload(writer, &packed->uploads[i]);
    }
}

static void add_scene(Writer *writer, const Scope *sheet_scope, int number) {
    static const HexStyle palette_style = {"    dw ", "$", "\n", 4};
    Arena *arena = writer->context->arena;
    const Packed *packed = writer->packed;
    const Sheet *sheet = packed->sheet;
    const SceneSpec *spec = &sheet->scenes[number];
    const PackedScene *scene = &packed->scenes[number];
    const Rgb555 *colors = engine_scene_colors(packed, number);
    Scope scope = scope_of_scene(sheet_scope, spec);
    define(writer, scope_claim(&scope, "OBJS"), scene->objs);
    for (int i = 0; i < spec->sprites.count; i++) {
        Scope own = scope_of_scene_sprite(&scope, sheet, &spec->sprites.items[i]);
        define(writer, scope_claim(&own, "COUNT"), spec->sprites.items[i].slots);
    }
    define_obps(writer, &scope, colors, sheet->palette_base, scene->bank_count);
    add_resident_uploads(writer, &scope, scene->uploads);
    add_label(writer, &scope, "palettes", "RGB555");
    hex_add_table(&writer->data, color_bytes(writer, colors, scene->bank_count), 2, &palette_style);
    add_label(writer, &scope, NULL, "uploads, palettes, their counts; OBP0, OBP1");
    buffer_format(&writer->data, "    dw %s, %s, %d\n    db %d, $%02X, $%02X, 0\n",
                  scope_with(&scope, unpacker_name(arena, "uploads", sheet->compression)).prefix,
                  scope_with(&scope, "palettes").prefix, scene->uploads.count, scene->bank_count,
                  engine_scene_obp(arena, packed, number, 0),
                  engine_scene_obp(arena, packed, number, 1));
}

/* The colours and uploads of a sheet without scenes. */
static void add_only_scene(Writer *writer, const Scope *scope) {
    const Packed *packed = writer->packed;
    const Rgb555 *colors = engine_scene_colors(packed, 0);
    int bank_count = packed->scenes[0].bank_count;
    define(writer, scope_claim(scope, "UPLOAD_COUNT"), packed->resident_upload_count);
    define(writer, scope_claim(scope, "PALETTE_BASE"), packed->sheet->palette_base);
    define(writer, scope_claim(scope, "PALETTE_COUNT"), bank_count);
    define_obps(writer, scope, colors, packed->sheet->palette_base, bank_count);
    add_label(writer, scope, "palettes", "RGB555");
    add_incbin(writer, ".pal", color_bytes(writer, colors, bank_count));
    add_resident_uploads(writer, scope, packed->scenes[0].uploads);
}

static void add_sheet(Writer *writer, const Scope *scope) {
    Arena *arena = writer->context->arena;
    const Packed *packed = writer->packed;
    const Sheet *sheet = packed->sheet;
    define(writer, scope_claim(scope, "OBJ_HEIGHT"), sheet->target->obj_sizes[0].height);
    define(writer, scope_claim(scope, "TILE_BASE"), sheet->tile_base);
    define(writer, scope_claim(scope, "TILE_END"), packed->layout->tile_end);
    add_label(writer, scope, "tiles", tiles_extension(packed));
    add_incbin(writer, text_format(arena, ".%s", tiles_extension(packed)), packed->tiles);
    if (sheet->scene_count) {
        define(writer, scope_claim(scope, "PALETTE_BASE"), sheet->palette_base);
    } else {
        add_only_scene(writer, scope);
    }
    for (int i = 0; i < sheet->scene_count; i++) {
        add_scene(writer, scope, i);
    }
}

static void define_number(void *data, const Scope *scope, const char *suffix, int value,
                          bool in_hex) {
    Writer *writer = data;
    buffer_format(&writer->constants, in_hex ? "DEF %s EQU $%02X\n" : "DEF %s EQU %d\n",
                  scope_claim(scope, suffix), value);
}

/* As rgbgfx writes them, each in a file of its own: game.walls.tilemap. */
static void add_table(void *data, const Scope *scope, const GameBoyTable *table) {
    Writer *writer = data;
    buffer_format(&writer->data, "%s::\n", scope_claim(scope, table->suffix));
    if (!table->extension) {
        HexStyle style = {table->width == 1 ? "    db " : "    dw ", "$", "\n", 16};
        hex_add_table(&writer->data, table->data, table->width, &style);
        return;
    }
    const char *own = scope->prefix + writer->prefix_length;
    add_incbin(writer,
               text_format(writer->context->arena, "%s%s%s", *own ? "." : "", own + (*own != 0),
                           table->extension),
               table->data);
}

static void add_aliases(Writer *writer, const Symbols *symbols) {
    Aliases aliases = symbols_aliases(symbols);
    for (int i = 0; i < aliases.count; i++) {
        Alias alias = aliases.items[i];
        buffer_format(&writer->constants, "%sIF !DEF(%s)\nDEF %s EQUS \"%s\"\nENDC\n",
                      i ? "" : "\n; The names that gbaspr 1.0 gave.\n", alias.old, alias.old,
                      alias.symbol);
    }
}

static bool write_files(Naming *naming, const void *subject, OutputFiles *out) {
    Context *context = naming->context;
    const Packed *packed = subject;
    Arena *arena = context->arena;
    const Sheet *sheet = packed->sheet;
    /* Every name holds a `_`, which none of the assembler's keywords does. */
    Symbols symbols = symbols_start(naming, symbol_is_reserved_in_c);
    Scope scope = scope_of_sheet(&symbols, sheet);
    const char *guard = scope_claim(&scope, "INC"), *macro = scope_claim(&scope, "DATA");
    Writer writer = {.context = context,
                     .packed = packed,
                     .tiles_label = symbol_join(arena, scope.prefix, "tiles", NULL),
                     .prefix_length = strlen(scope.prefix),
                     .constants = {.arena = arena},
                     .data = {.arena = arena}};
    if (sheet->sprite_count) {
        add_sheet(&writer, &scope);
    }
    if (sheet_uses_zx0(sheet)) {
        unpacker_add_to_rgbds(&writer.data, &scope);
    }
    for (int i = 0; i < sheet->sprite_count; i++) {
        Scope own = scope_of_sprite(&symbols, sheet, &sheet->sprites[i]);
        if (!add_sprite(&writer, &own, &packed->sprites[i])) {
            return false;
        }
    }
    GameBoySyntax syntax = {&writer, define_number, NULL, add_table, "PALETTE_BASE"};
    gameboy_add_backgrounds(&syntax, &scope, packed);
    LevelRecords levels;
    if (!level_records(sheet, &packed->backgrounds, &symbols, false, &levels)) {
        return false;
    }
    level_source_rgbds(&levels, &writer.constants, &writer.data);
    add_aliases(&writer, &symbols);
    const char *text = text_format(
        arena,
        "; " GENERATED_MARK ". Do not edit.\n"
        "; Include this wherever its constants are needed, and write %s once, in a ROM section.\n"
        "IF !DEF(%s)\nDEF %s EQU 1\n\n%s\nMACRO %s\n%sENDM\n\nENDC\n",
        macro, guard, guard, buffer_text(&writer.constants), macro, buffer_text(&writer.data));
    emit_file(context, packed, ".inc", text_bytes(text), out);
    for (int i = 0; i < writer.included.count; i++) {
        LIST_PUSH(arena, out, writer.included.items[i]);
    }
    return !symbols.failed;
}

bool emit_rgbds(Context *context, const Packed *packed, OutputFiles *out) {
    return engine_check_target(context, packed->sheet, "rgbds", true) &&
           naming_settle(context, write_files, packed, out);
}
