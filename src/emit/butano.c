#include "emit/butano.h"

#include <string.h>

#include "emit/c_text.h"
#include "emit/engine.h"
#include "hw/encode.h"

enum { MOST_ENTRIES = 65535 /* an animate action counts in 16 bits */ };

typedef struct {
    Context *context;
    const Packed *packed;
    const PackedSprite *sprite;
    const Cut *cut; /* a part, which is one `bn::sprite_item`, is the nth OBJ of every frame */
    int part_count;
    Scope scope; /* of the sprite's namespace, so it has no prefix */
    Buffer text;
} Writer;

static bool is_reserved(const char *symbol) {
    return symbol_is_reserved_in_c(symbol) || symbol_is_library_macro(symbol) ||
           text_equal(symbol, "bn");
}

/* Butano has one 8bpp palette for all sprites, so each of them carries the whole of it. */
static int shared_color_count(const Packed *packed) {
    int banks = 1;
    for (int i = 0; i < packed->sheet->sprite_count; i++) {
        const PackedSprite *sprite = &packed->sprites[i];
        if (sprite->spec->style.bpp == 8) {
            banks = max_int(banks, sprite->banks->first_bank + sprite->banks->bank_count);
        }
    }
    return banks * packed->sheet->target->bank_size;
}

/* Writes a part's colours, and returns the arguments of its `bn::sprite_palette_item`. */
static const char *add_colors(Writer *writer, const Scope *scope, const Rgb555 *palette, int part) {
    Arena *arena = writer->context->arena;
    int bpp = writer->sprite->spec->style.bpp, bank_size = writer->packed->sheet->target->bank_size;
    int count = bpp == 8 ? shared_color_count(writer->packed) : bank_size;
    const Rgb555 *colors = palette + writer->cut->pieces[part].bank * bank_size;
    const char *array = scope_claim(scope, text_format(arena, "colors_%d", part));
    buffer_format(&writer->text, "    alignas(4) constexpr inline bn::color %s[] = {\n", array);
    for (int i = 0; i < count; i++) {
        buffer_format(&writer->text, "%sbn::color(0x%04X),%s", i % 4 ? " " : "        ", colors[i],
                      i % 4 == 3 ? "\n" : "");
    }
    buffer_add_text(&writer->text, "    };\n");
    return text_format(arena, "%s, bn::bpp_mode::BPP_%d", array, bpp);
}

/* The part's tiles for every frame in turn. */
static Bytes encode_part(const Writer *writer, int part) {
    const Cut *cut = writer->cut;
    int bpp = writer->sprite->spec->style.bpp;
    Buffer tiles = {.arena = writer->context->arena};
    for (int frame = 0; frame < cut->frame_count; frame++) {
        Chunk chunk = cut->chunks[cut->pieces[cut->frames[frame].first + part].chunk];
        for (int y = 0; y < chunk.size.height; y += TILE_SIDE) {
            for (int x = 0; x < chunk.size.width; x += TILE_SIDE) {
                encode_tile(writer->packed->sheet->target, bpp,
                            chunk.slots + y * chunk.size.width + x, chunk.size.width,
                            buffer_extend(&tiles, (size_t)(TILE_SIDE * bpp)));
            }
        }
    }
    return buffer_bytes(&tiles);
}

static void add_parts(Writer *writer) {
    static const HexStyle tile_style = {"        {{", "0x", "}},\n", 8};
    Arena *arena = writer->context->arena;
    Point pivot = engine_pivot(writer->sprite);
    Buffer items = {.arena = arena}, offsets = {.arena = arena};
    for (int i = 0; i < writer->part_count; i++) {
        const Piece *piece = &writer->cut->pieces[i];
        Size size = writer->cut->chunks[piece->chunk].size;
        Rect place = {piece->x, piece->y, size.width, size.height};
        const char *tiles = scope_claim(&writer->scope, text_format(arena, "tiles_%d", i));
        buffer_format(&writer->text, "    constexpr inline bn::tile %s[] = {\n", tiles);
        hex_add_table(&writer->text, encode_part(writer, i), 4, &tile_style);
        buffer_add_text(&writer->text, "    };\n");
        const char *palette =
            add_colors(writer, &writer->scope, writer->packed->colored->colors, i);
        buffer_format(&items,
                      "        bn::sprite_item(bn::sprite_shape_size(%d, %d), %s, %s, %d),\n",
                      place.width, place.height, tiles, palette, writer->sprite->frame_count);
        buffer_format(&offsets, "        bn::fixed_point(%d, %d),\n",
                      place.x + place.width / 2 - pivot.x, place.y + place.height / 2 - pivot.y);
    }
    buffer_format(&writer->text,
                  "\n    constexpr inline int part_count = %d;\n"
                  "    constexpr inline bn::sprite_item parts[] = {\n%s    };\n"
                  "    // From the sprite's position to each part's.\n"
                  "    constexpr inline bn::fixed_point offsets[] = {\n%s    };\n",
                  writer->part_count, buffer_text(&items), buffer_text(&offsets));
}

static void add_variant(Writer *writer, int variant) {
    const SpriteBanks *banks = writer->sprite->banks;
    int bank_size = writer->packed->sheet->target->bank_size;
    Rgb555 palette[MAX_PALETTE_SIZE];
    memcpy(palette, writer->packed->colored->colors, sizeof(palette));
    for (int i = 0; i < banks->bank_count * bank_size; i++) {
        palette[banks->first_bank * bank_size + i] = banks->variants[variant].colors[i];
    }
    Scope scope =
        scope_within(&writer->scope, "variant", writer->sprite->spec->variants.items[variant].name);
    Buffer items = {.arena = writer->context->arena};
    buffer_add_text(&writer->text, "\n");
    for (int i = 0; i < writer->part_count; i++) {
        buffer_format(&items, "        bn::sprite_palette_item(%s),\n",
                      add_colors(writer, &scope, palette, i));
    }
    buffer_format(&writer->text,
                  "    constexpr inline bn::sprite_palette_item %s[] = {\n%s    };\n",
                  scope_claim(&scope, "palettes"), buffer_text(&items));
}

static void add_array(Writer *writer, const Scope *scope, const char *type, const char *suffix,
                      const int *numbers, int count) {
    if (numbers && count) {
        buffer_format(&writer->text, "    constexpr inline bn::array<%s, %d> %s = {{\n", type,
                      count, scope_claim(scope, suffix));
        engine_add_numbers(&writer->text, numbers, count, "        ", ",\n");
        buffer_add_text(&writer->text, "    }};\n");
    }
}

/* An action shows every entry equally long, so a longer step takes several. */
static bool add_animation(Writer *writer, const Animation *animation) {
    Context *context = writer->context;
    int beat = 0, loop = LOOP_NONE;
    for (int i = 0; i < animation->step_count; i++) {
        beat = greatest_common_divisor(animation->steps[i].ticks, beat);
    }
    Ints frames = {0}, values = {0};
    for (int i = 0; i < animation->step_count; i++) {
        Step step = animation->steps[i];
        /* An action needs two entries. */
        int entries = animation->step_count == 1 ? 2 : step.ticks / max_int(beat, 1);
        if (frames.count + entries >= MOST_ENTRIES && animation->is_optional) {
            return true;
        }
        if (frames.count + entries >= MOST_ENTRIES) {
            diag_add_error(context->diags, animation->name.at,
                           "animation `%s` of sprite `%s` needs more entries than a "
                           "Butano action holds",
                           animation->name.text, writer->sprite->spec->name.text);
            return diag_note(context->diags, "make every step's ticks a multiple of the shortest");
        }
        loop = i == animation->loop ? frames.count : loop;
        for (; entries > 0; entries--) {
            LIST_PUSH(context->arena, &frames, step.frame);
            LIST_PUSH(context->arena, &values, step.value);
        }
    }
    /* An action changes tiles only where an entry differs from the one before it in the list, so a
     * jump must not land on a repeat. Playing that entry before the jump comes to the same. */
    if (loop > 0 && frames.items[loop] == frames.items[loop - 1]) {
        int frame = frames.items[loop], value = values.items[loop];
        LIST_PUSH(context->arena, &frames, frame);
        LIST_PUSH(context->arena, &values, value);
        loop++;
    }
    Scope scope = scope_nest(&writer->scope, scope_member(&writer->scope, "animation",
                                                          animation->name, animation->is_optional));
    buffer_add_text(&writer->text, "\n");
    add_array(writer, &scope, "uint16_t", "frames", frames.items, frames.count);
    add_array(writer, &scope, "int16_t", "values", values.items,
              animation->has_values ? values.count : 0);
    buffer_format(&writer->text, "    constexpr inline int %s = %d;\n", scope_claim(&scope, "wait"),
                  beat - 1);
    buffer_format(&writer->text, "    constexpr inline int %s = %d;\n", scope_claim(&scope, "loop"),
                  loop);
    return true;
}

static void add_box(Writer *writer, const Box *box) {
    Scope scope = scope_within(&writer->scope, "box", box->name);
    buffer_format(&writer->text, "\n    constexpr inline bn::top_left_rect %s[] = {\n",
                  scope_claim(&scope, "boxes"));
    for (int frame = 0; frame < writer->sprite->frame_count; frame++) {
        Rect rect = engine_box(writer->sprite, box, frame, engine_pivot(writer->sprite));
        buffer_format(&writer->text, "        bn::top_left_rect(%d, %d, %d, %d),\n", rect.x, rect.y,
                      rect.width, rect.height);
    }
    buffer_add_text(&writer->text, "    };\n");
}

static void add_point(Writer *writer, const NamedPoint *point) {
    int count = writer->sprite->frame_count;
    int *is_set = ARENA_NEW(writer->context->arena, int, count);
    Scope scope = scope_nest(
        &writer->scope, scope_member(&writer->scope, "point", point->name, point->is_optional));
    buffer_format(&writer->text, "\n    constexpr inline bn::fixed_point %s[] = {\n",
                  scope_claim(&scope, "points"));
    for (int frame = 0; frame < count; frame++) {
        FramePoint one = engine_point(writer->sprite, point, frame, engine_pivot(writer->sprite));
        buffer_format(&writer->text, "        bn::fixed_point(%d, %d),\n", one.at.x, one.at.y);
        is_set[frame] = one.is_set;
    }
    buffer_add_text(&writer->text, "    };\n");
    add_array(writer, &scope, "uint8_t", "is_set", is_set, count);
}

/* Macros would reach into the other sprites' namespaces. */
static void add_aliases(Writer *writer) {
    Aliases aliases = symbols_aliases(writer->scope.symbols);
    for (int i = 0; i < aliases.count; i++) {
        buffer_format(&writer->text, "%s    inline constexpr auto& %s = %s;\n",
                      i ? "" : "\n    // The names that gbaspr 1.0 gave.\n", aliases.items[i].old,
                      aliases.items[i].symbol);
    }
}

static bool add_extras(Writer *writer) {
    const SpriteSpec *spec = writer->sprite->spec;
    const Art *art = writer->sprite->art;
    for (int i = 0; i < art->animations.count; i++) {
        if (!add_animation(writer, &art->animations.items[i])) {
            return false;
        }
    }
    for (int i = 0; i < spec->variants.count; i++) {
        add_variant(writer, i);
    }
    for (int i = 0; i < art->boxes.count; i++) {
        add_box(writer, &art->boxes.items[i]);
    }
    for (int i = 0; i < art->points.count; i++) {
        add_point(writer, &art->points.items[i]);
    }
    add_array(writer, &writer->scope, "char32_t", "chars", art->chars.items, art->chars.count);
    add_array(writer, &writer->scope, "uint8_t", "advances", art->advances, art->frames.count);
    add_aliases(writer);
    return true;
}

static void warn_of_lost_style(Context *context, const SpriteSpec *spec) {
    const struct {
        bool is_set;
        Key key;
        const char *name, *setter;
    } styles[] = {
        {spec->style.priority != 0, KEY_PRIORITY, "priority", "set_bg_priority"},
        {spec->style.mode == OBJ_BLEND, KEY_MODE, "mode", "set_blending_enabled"},
        {spec->style.mode == OBJ_WINDOW, KEY_MODE, "mode", "set_window_enabled"},
        {spec->style.mosaic, KEY_MOSAIC, "mosaic", "set_mosaic_enabled"},
    };
    for (int i = 0; i < COUNT_OF(styles); i++) {
        if (styles[i].is_set) {
            diag_warning(context->diags, spec->at[styles[i].key],
                         "a Butano item cannot hold the `%s` of sprite `%s`", styles[i].name,
                         spec->name.text);
            diag_add_note(context->diags, "call `%s` on the `bn::sprite_ptr` instead",
                          styles[i].setter);
        }
    }
}

static bool add_sprite(Context *context, const Packed *packed, const PackedSprite *sprite,
                       const Cut *cut, Symbols *items, OutputFiles *out) {
    Arena *arena = context->arena;
    const SpriteSpec *spec = sprite->spec;
    SymbolOwner owner = {.kind = "sprite", .name = spec->name.text, .at = spec->name.at};
    Scope item = scope_nest(&(Scope){.symbols = items}, owner);
    const char *name = scope_claim(&item, NULL);
    /* The guard also keeps apart names that differ in case, as some file systems cannot. */
    const char *guard = text_format(arena, "BN_SPRITE_ITEMS_%s_H", text_upper(arena, name));
    symbols_add(items, owner, guard, guard);
    warn_of_lost_style(context, spec);

    Symbols own = symbols_start(items->naming, is_reserved);
    Writer writer = {.context = context,
                     .packed = packed,
                     .sprite = sprite,
                     .cut = cut,
                     .part_count = cut->frames[0].count,
                     .scope = {&own, owner, .prefix = NULL},
                     .text = {.arena = arena}};
    buffer_format(&writer.text,
                  "// " GENERATED_MARK ". Do not edit.\n#ifndef %s\n#define %s\n\n"
                  "#include \"bn_array.h\"\n#include \"bn_sprite_item.h\"\n%s\n"
                  "namespace gbaspr::%s\n{\n",
                  guard, guard, sprite->art->boxes.count ? "#include \"bn_top_left_rect.h\"\n" : "",
                  name);
    add_parts(&writer);
    if (!add_extras(&writer)) {
        return false;
    }
    buffer_add_text(&writer.text, "}\n\n");
    if (writer.part_count == 1) {
        buffer_format(&writer.text,
                      "namespace bn::sprite_items\n{\n"
                      "    constexpr inline bn::sprite_item %s = gbaspr::%s::parts[0];\n}\n\n",
                      name, name);
    } else {
        buffer_format(&writer.text,
                      "// There is no bn::sprite_items::%s, because the sprite takes %d parts.\n\n",
                      name, writer.part_count);
    }
    buffer_add_text(&writer.text, "#endif\n");
    LIST_PUSH(
        arena, out,
        (OutputFile){text_format(arena, "bn_sprite_items_%s.h", name), buffer_bytes(&writer.text)});
    return !own.failed;
}

/* The header under a sprite's old name. */
static void add_forwarding(Arena *arena, Alias alias, bool is_one_part, OutputFiles *out) {
    Buffer text = {.arena = arena};
    buffer_format(&text,
                  FORWARDING_MARK "#pragma once\n\n#include \"bn_sprite_items_%s.h\"\n\n"
                                  "namespace gbaspr\n{\n    namespace %s = %s;\n}\n",
                  alias.symbol, alias.old, alias.symbol);
    if (is_one_part) {
        buffer_format(&text,
                      "\nnamespace bn::sprite_items\n{\n    inline constexpr auto& %s = %s;\n}\n",
                      alias.old, alias.symbol);
    }
    LIST_PUSH(
        arena, out,
        (OutputFile){text_format(arena, "bn_sprite_items_%s.h", alias.old), buffer_bytes(&text)});
}

typedef struct {
    const Packed *packed;
    const Cut *fixed_cuts;
} Subject;

static bool write_files(Naming *naming, const void *data, OutputFiles *out) {
    const Subject *subject = data;
    const Packed *packed = subject->packed;
    Symbols items = symbols_start(naming, is_reserved);
    InternTable one_part = {.arena = naming->context->arena};
    bool ok = true;
    for (int i = 0; i < packed->sheet->sprite_count; i++) {
        int aliases = items.aliases.count;
        ok = add_sprite(naming->context, packed, &packed->sprites[i], &subject->fixed_cuts[i],
                        &items, out) &&
             ok;
        if (items.aliases.count > aliases && subject->fixed_cuts[i].frames[0].count == 1) {
            intern_add(&one_part, text_bytes(items.aliases.items[aliases].symbol));
        }
    }
    Aliases aliases = symbols_aliases(&items);
    for (int i = 0; i < aliases.count; i++) {
        Alias alias = aliases.items[i];
        add_forwarding(naming->context->arena, alias,
                       intern_find(&one_part, text_bytes(alias.symbol)) >= 0, out);
    }
    return ok && !items.failed;
}

bool emit_butano(Context *context, const Packed *packed, const Cut *fixed_cuts, OutputFiles *out) {
    return naming_settle(context, write_files, &(Subject){packed, fixed_cuts}, out);
}
