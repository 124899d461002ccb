#include "sheet/color_keys.h"

#include <string.h>

#include "base/limits.h"

enum { DARKEST_SHADE = 3 };

static bool read_clear_rule(Value value, TransparentSpec *out) {
    static const char *const words[] = {"auto", "none", "corner"};
    int word = value_match(value, words, COUNT_OF(words));
    *out = (TransparentSpec){.kind = TRANSPARENT_AUTO};
    if (word >= 0) {
        out->kind =
            word == 0 ? TRANSPARENT_AUTO : (word == 1 ? TRANSPARENT_NONE : TRANSPARENT_CORNER);
    } else if (text_to_color(value.node->text, &out->color)) {
        out->kind = TRANSPARENT_COLOR;
    } else if (text_to_int(value.node->text, &out->index) && out->index >= 0 &&
               out->index < MAX_PALETTE_SIZE) {
        out->kind = TRANSPARENT_INDEX;
    } else {
        return value_refuse(
            value, "auto, none, corner, a colour such as \"#ff00ff\" or an index from 0 to 255");
    }
    return true;
}

bool read_transparent(Value value, TransparentSpec *out) {
    static const char *const keys[] = {"color", "tolerance"};
    Value fields[2];
    if (value.node->kind != NODE_MAP) {
        return read_clear_rule(value, out);
    }
    if (!value_fields(value, "`transparent`", keys, 2, fields)) {
        return false;
    }
    if (!fields[0].node) {
        diag_error(value.context->diags, value.node->at, "`transparent` has no `color`");
        return diag_note(value.context->diags, "write `{color: \"#ff00ff\", tolerance: 24}`");
    }
    *out = (TransparentSpec){.kind = TRANSPARENT_COLOR};
    return value_color(fields[0], &out->color) &&
           (!fields[1].node || value_int(fields[1], 0, UINT8_MAX, &out->tolerance));
}

static bool read_color_list(Value value, Colors *out) {
    if (value.node->entries.count < 1 || value.node->entries.count > MAX_PALETTE_SIZE) {
        return value_refuse(value, "from 1 to 256 colours");
    }
    for (int i = 0; i < value.node->entries.count; i++) {
        Rgba color;
        if (!value_color(value_item(value, i), &color)) {
            return false;
        }
        LIST_PUSH(value.context->arena, out, color);
    }
    return true;
}

static bool read_palette_map(Value value, SpriteDraft *draft) {
    static const char *const keys[] = {"from", "recolor", "cells"};
    static const char *const ways[] = {"sorted", "kept", "repaired"};
    PaletteSpec *palette = &draft->spec.palette;
    Value fields[COUNT_OF(keys)];
    if (!value_fields(value, "`palette`", keys, COUNT_OF(keys), fields)) {
        return false;
    }
    if (value.node->entries.count > 1) {
        diag_error(value.context->diags, value.node->at, "`palette` has both `%s` and `%s`",
                   keys[fields[0].node ? 0 : 1], keys[fields[2].node ? 2 : 1]);
        return diag_note(value.context->diags, "keep one");
    }
    if (fields[2].node) {
        int way = 0;
        bool ok = value_choice(fields[2], ways, COUNT_OF(ways), &way);
        palette->kind = PALETTE_KEEP;
        palette->cells = CELLS_SORTED + (unsigned)way;
        return ok;
    }
    if (fields[0].node) {
        palette->kind = PALETTE_FROM;
        return value_name(fields[0], &draft->palette_from);
    }
    palette->recolors = true;
    return fields[1].node->kind == NODE_LIST ? read_color_list(fields[1], &palette->colors)
                                             : value_path(fields[1], &palette->file);
}

bool read_palette(Value value, SpriteDraft *draft) {
    static const char *const words[] = {"auto", "keep", "pack"};
    static const char what[] =
        "auto, keep, pack, a file, a list of colours, `{from: SPRITE}` or `{recolor: FILE}`";
    PaletteSpec *palette = &draft->spec.palette;
    *palette = (PaletteSpec){.kind = PALETTE_AUTO};
    if (value.node->kind == NODE_LIST) {
        palette->kind = PALETTE_LIST;
        return read_color_list(value, &palette->colors);
    }
    if (value.node->kind == NODE_MAP && value.node->entries.count > 0) {
        return read_palette_map(value, draft);
    }
    int word = value_match(value, words, COUNT_OF(words));
    if (word >= 0) {
        palette->kind = word == 0 ? PALETTE_AUTO : (word == 1 ? PALETTE_KEEP : PALETTE_PACK);
        return true;
    }
    const char *similar = text_closest(value.node->text, words, COUNT_OF(words));
    if (value.node->kind != NODE_SCALAR || (similar && !strpbrk(value.node->text, "./\\"))) {
        value_report(value, what);
        return similar && diag_note(value.context->diags, "did you mean `%s`?", similar);
    }
    palette->kind = PALETTE_FILE;
    return value_path(value, &palette->file);
}

static bool read_pin(Value value, Pin *pin) {
    static const char *const keys[] = {"color", "name"};
    Value fields[2] = {value};
    if (value.node->kind == NODE_MAP && !value_fields(value, "a pin", keys, 2, fields)) {
        return false;
    }
    Word name = {0};
    if (fields[1].node && !value_name(fields[1], &name)) {
        return false;
    }
    pin->name = name.text;
    return value_color(fields[0].node ? fields[0] : value, &pin->color);
}

bool read_pins(Value value, SpriteSpec *spec) {
    memset(&spec->pins, 0, sizeof spec->pins);
    if (value.node->kind != NODE_MAP) {
        return value_refuse(value, "a map of slots to colours, such as `{1: \"#ffffff\"}`");
    }
    for (int i = 0; i < value.node->entries.count; i++) {
        Value item = value_item(value, i);
        item.key = value.key;
        Pin pin = {.at = item.node->at};
        if (!value_int(value_key(value, i), 0, MAX_PALETTE_SIZE - 1, &pin.slot) ||
            !read_pin(item, &pin)) {
            return false;
        }
        for (int earlier = 0; earlier < spec->pins.count; earlier++) {
            const Pin *other = &spec->pins.items[earlier];
            if (other->slot == pin.slot ||
                (pin.name && other->name && text_equal(pin.name, other->name))) {
                diag_error(value.context->diags, pin.at, "two pins have the same %s",
                           other->slot == pin.slot ? "slot" : "name");
                return diag_note(value.context->diags, "the first is on line %d; change one",
                                 other->at.line);
            }
        }
        LIST_PUSH(value.context->arena, &spec->pins, pin);
    }
    return true;
}

bool read_shades(Value value, SpriteSpec *spec) {
    memset(&spec->shades, 0, sizeof spec->shades);
    if (value.node->entries.count < 1 || value.node->entries.count > MAX_PALETTE_SIZE) {
        return value_refuse(value, "a list of shades such as [0, 1, 3], or a map of quoted colours "
                                   "to shades");
    }
    for (int i = 0; i < value.node->entries.count; i++) {
        Value item = value_item(value, i);
        item.key = value.key;
        ShadeSpec shade = {.by_color = value.node->kind == NODE_MAP, .at = item.node->at};
        if ((shade.by_color && !value_color(value_key(value, i), &shade.color)) ||
            !value_int(item, 0, DARKEST_SHADE, &shade.shade)) {
            return false;
        }
        LIST_PUSH(value.context->arena, &spec->shades, shade);
    }
    return true;
}

static bool read_variant(Value value, VariantSpec *variant) {
    enum { IMAGE, PALETTE, FILL, RESIDENT, FIELD_COUNT };
    static const char *const keys[] = {"image", "palette", "fill", "resident"};
    Value fields[FIELD_COUNT] = {[IMAGE] = value};
    if (value.node->kind == NODE_MAP &&
        !value_fields(value, "a variant", keys, FIELD_COUNT, fields)) {
        return false;
    }
    if (!!fields[IMAGE].node + !!fields[PALETTE].node + !!fields[FILL].node != 1) {
        diag_error(value.context->diags, value.node->at,
                   "variant `%s` needs exactly one of `image`, `palette` and `fill`", value.key);
        return diag_note(value.context->diags, "for a hit flash, write `{fill: \"#ffffff\"}`");
    }
    if (fields[RESIDENT].node && !value_bool(fields[RESIDENT], &variant->resident)) {
        return false;
    }
    if (fields[FILL].node) {
        variant->kind = VARIANT_FILL;
        return value_color(fields[FILL], &variant->fill);
    }
    if (fields[PALETTE].node && fields[PALETTE].node->kind == NODE_LIST) {
        return value_refuse(fields[PALETTE], "one palette file");
    }
    variant->kind = fields[IMAGE].node ? VARIANT_IMAGE : VARIANT_PALETTE;
    return value_words(fields[fields[IMAGE].node ? IMAGE : PALETTE], value_path, &variant->files);
}

bool read_variants(Value value, SpriteSpec *spec) {
    memset(&spec->variants, 0, sizeof spec->variants);
    bool ok = value_named_items(value, "red: hero_red.png", LIMIT_NAMED_ITEMS);
    for (int i = 0; ok && i < value.node->entries.count; i++) {
        VariantSpec variant = {0};
        ok = value_name(value_key(value, i), &variant.name) &&
             read_variant(value_item(value, i), &variant);
        LIST_PUSH(value.context->arena, &spec->variants, variant);
    }
    return ok;
}
