#include "emit/butano.h"

#include <string.h>

#include "emit/butano_backgrounds.h"
#include "emit/butano_text.h"
#include "emit/engine.h"

enum { MOST_ENTRIES = 65535 /* an animate action counts in 16 bits */ };

typedef struct {
    Context *context;
    const Sheet *sheet;
    const Item *item;
    const PackedSprite *sprite;
    const char *name; /* the sprite's identifier */
    Scope scope;      /* of the sprite's namespace, so it has no prefix */
    Buffer text;
} Writer;

/* Writes a part's colours, and returns the arguments of its `bn::sprite_palette_item`. */
static const char *add_colors(Writer *writer, const Scope *scope, const Rgb555 *palette, int part) {
    Arena *arena = writer->context->arena;
    int bpp = writer->sprite->spec->style.bpp, bank_size = writer->sheet->target->bank_size;
    int count = writer->item->color_count;
    const Rgb555 *colors = palette + writer->sprite->cut->pieces[part].bank * bank_size;
    const char *array = scope_claim(scope, text_format(arena, "colors_%d", part));
    Buffer stored = {.arena = arena};
    for (int i = 0; i < count; i++) {
        buffer_add_le16(&stored, colors[i]);
    }
    butano_add_colors(&writer->text, array, buffer_bytes(&stored));
    return text_format(arena, "%s, bn::bpp_mode::BPP_%d", array, bpp);
}

static const char *stream_symbol(const Writer *writer, int part) {
    return text_format(writer->context->arena, "gbaspr_%s_%d", writer->name, part);
}

static bool is_compressed(const Item *item) {
    bool any = false;
    for (int i = 0; i < item->part_count; i++) {
        any |= item->parts[i].compression != COMPRESSION_NONE;
    }
    return any;
}

static void add_streams(Writer *writer) {
    for (int i = 0; i < writer->item->part_count; i++) {
        const ItemPart *part = &writer->item->parts[i];
        if (part->compression != COMPRESSION_NONE) {
            int count = (int)part->tiles.size / writer->sheet->target->tile_bytes;
            butano_add_stream(&writer->text, "bn::tile", stream_symbol(writer, i), count,
                              part->stored);
        }
    }
}

/* `scope` leads to the sprite's namespace. */
static const char *tiles_item(const Writer *writer, const char *scope, int part) {
    Arena *arena = writer->context->arena;
    Compression compression = writer->item->parts[part].compression;
    return text_format(arena, "bn::sprite_tiles_item(%s, bn::bpp_mode::BPP_%d, %s, %d)",
                       compression ? stream_symbol(writer, part)
                                   : text_format(arena, "%stiles_%d", scope, part),
                       writer->sprite->spec->style.bpp, butano_compression(compression),
                       writer->sprite->frame_count);
}

static Size part_size(const Writer *writer, int part) {
    const Cut *cut = writer->sprite->cut;
    return cut->chunks[cut->pieces[part].chunk].size;
}

static void add_parts(Writer *writer) {
    Arena *arena = writer->context->arena;
    Point pivot = engine_pivot(writer->sprite);
    Buffer items = {.arena = arena}, offsets = {.arena = arena};
    for (int i = 0; i < writer->item->part_count; i++) {
        const Piece *piece = &writer->sprite->cut->pieces[i];
        Size size = part_size(writer, i);
        Rect place = {piece->x, piece->y, size.width, size.height};
        const char *tiles = scope_claim(&writer->scope, text_format(arena, "tiles_%d", i));
        /* Also beside a stream, since games may name them. They take ROM only if one does. */
        butano_add_tiles(&writer->text, tiles, writer->item->parts[i].tiles);
        const char *palette = add_colors(writer, &writer->scope, writer->item->ram, i);
        buffer_format(&items, "        bn::sprite_item(bn::sprite_shape_size(%d, %d), ", size.width,
                      size.height);
        if (is_compressed(writer->item)) {
            buffer_format(&items, "%s, bn::sprite_palette_item(%s)),\n", tiles_item(writer, "", i),
                          palette);
        } else {
            buffer_format(&items, "%s, %s, %d),\n", tiles, palette, writer->sprite->frame_count);
        }
        buffer_format(&offsets, "        bn::fixed_point(%d, %d),\n",
                      place.x + place.width / 2 - pivot.x, place.y + place.height / 2 - pivot.y);
    }
    buffer_format(&writer->text,
                  "\n    constexpr inline int part_count = %d;\n"
                  "    constexpr inline bn::sprite_item parts[] = {\n%s    };\n"
                  "    // From the sprite's position to each part's.\n"
                  "    constexpr inline bn::fixed_point offsets[] = {\n%s    };\n",
                  writer->item->part_count, buffer_text(&items), buffer_text(&offsets));
}

static void add_variant(Writer *writer, int variant) {
    const SpriteBanks *banks = writer->sprite->banks;
    int bank_size = writer->sheet->target->bank_size;
    Rgb555 palette[MAX_PALETTE_SIZE];
    memcpy(palette, writer->item->ram, sizeof(palette));
    for (int i = 0; i < banks->bank_count * bank_size; i++) {
        palette[banks->first_bank * bank_size + i] = banks->variants[variant].colors[i];
    }
    Scope scope =
        scope_within(&writer->scope, "variant", writer->sprite->spec->variants.items[variant].name);
    Buffer items = {.arena = writer->context->arena};
    buffer_add_text(&writer->text, "\n");
    for (int i = 0; i < writer->item->part_count; i++) {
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

/* The item under the name that Butano's own tool gives it. */
static void add_named_item(Writer *writer, const char *kind) {
    const SpriteSpec *spec = writer->sprite->spec;
    const char *name = writer->name;
    const char *scope = text_format(writer->context->arena, "gbaspr::%s::", name);
    Buffer *text = &writer->text;
    if (spec->butano_item == ITEM_SPRITE && writer->item->part_count > 1) {
        buffer_format(text,
                      "// There is no bn::sprite_items::%s, because the sprite takes %d parts.\n\n",
                      name, writer->item->part_count);
        return;
    }
    buffer_format(text, "namespace bn::%s_items\n{\n    constexpr inline bn::%s_item %s = ", kind,
                  kind, name);
    switch (spec->butano_item) {
    case ITEM_SPRITE:
        buffer_format(text, "%sparts[0];\n", scope);
        break;
    case ITEM_TILES:
        buffer_format(text,
                      "%s;\n    constexpr inline bn::sprite_shape_size %s_shape_size = "
                      "bn::sprite_shape_size(%d, %d);\n",
                      tiles_item(writer, scope, 0), name, part_size(writer, 0).width,
                      part_size(writer, 0).height);
        break;
    case ITEM_PALETTE:
    case ITEM_BG_PALETTE:
        buffer_format(text, "bn::%s_item(%scolors_0, bn::bpp_mode::BPP_%d);\n", kind, scope,
                      spec->style.bpp);
        break;
    }
    buffer_add_text(text, "}\n\n");
}

static bool add_sprite(Context *context, const Sheet *sheet, const Item *item, Symbols *items,
                       OutputFiles *out) {
    static const char *const kinds[] = {[ITEM_SPRITE] = "sprite",
                                        [ITEM_TILES] = "sprite_tiles",
                                        [ITEM_PALETTE] = "sprite_palette",
                                        [ITEM_BG_PALETTE] = "bg_palette"};
    Arena *arena = context->arena;
    const PackedSprite *sprite = &item->sprite;
    const SpriteSpec *spec = sprite->spec;
    const char *kind = kinds[spec->butano_item];
    SymbolOwner owner = {.kind = "sprite", .name = spec->name.text, .at = spec->name.at};
    Scope named = scope_nest(&(Scope){.symbols = items}, owner);
    const char *name = scope_claim(&named, NULL);
    const char *stem = text_format(arena, "bn_%s_items_%s", kind, name);
    /* The guard also keeps apart names that differ in case, as some file systems cannot. */
    const char *guard = text_format(arena, "%s_H", text_upper(arena, stem));
    symbols_add(items, owner, guard, guard);
    warn_of_lost_style(context, spec);

    Symbols own = symbols_start(items->naming, butano_is_reserved);
    Writer writer = {context,
                     sheet,
                     item,
                     sprite,
                     name,
                     .scope = {&own, owner, .prefix = NULL},
                     .text = {.arena = arena}};
    buffer_format(&writer.text,
                  "%s#ifndef %s\n#define %s\n\n#include \"bn_array.h\"\n#include "
                  "\"bn_sprite_item.h\"\n%s%s\n",
                  butano_opening(arena, sheet->name), guard, guard,
                  spec->butano_item == ITEM_BG_PALETTE ? "#include \"bn_bg_palette_item.h\"\n" : "",
                  sprite->art->boxes.count ? "#include \"bn_top_left_rect.h\"\n" : "");
    add_streams(&writer);
    buffer_format(&writer.text, "namespace gbaspr::%s\n{\n", name);
    add_parts(&writer);
    if (!add_extras(&writer)) {
        return false;
    }
    buffer_add_text(&writer.text, "}\n\n");
    add_named_item(&writer, kind);
    buffer_add_text(&writer.text, "#endif\n");
    LIST_PUSH(arena, out,
              (OutputFile){text_format(arena, "%s.h", stem), buffer_bytes(&writer.text)});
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

static bool write_files(Naming *naming, const void *data, OutputFiles *out) {
    const Items *all = data;
    Symbols items = symbols_start(naming, butano_is_reserved);
    InternTable one_part = {.arena = naming->context->arena}, halves = one_part;
    bool ok = true;
    for (int i = 0; i < all->sheet->sprite_count; i++) {
        int aliases = items.aliases.count;
        ok = add_sprite(naming->context, all->sheet, &all->items[i], &items, out) && ok;
        if (items.aliases.count > aliases &&
            (all->items[i].part_count == 1 || all->sheet->sprites[i].butano_item)) {
            intern_add(all->sheet->sprites[i].butano_item ? &halves : &one_part,
                       text_bytes(items.aliases.items[aliases].symbol));
        }
    }
    Aliases aliases = symbols_aliases(&items);
    for (int i = 0; i < aliases.count; i++) {
        Bytes symbol = text_bytes(aliases.items[i].symbol);
        if (intern_find(&halves, symbol) < 0) {
            add_forwarding(naming->context->arena, aliases.items[i],
                           intern_find(&one_part, symbol) >= 0, out);
        }
    }
    return butano_add_backgrounds(naming, all, out) && ok && !items.failed;
}

bool emit_butano(Context *context, const Items *items, OutputFiles *out) {
    return naming_settle(context, write_files, items, out);
}
