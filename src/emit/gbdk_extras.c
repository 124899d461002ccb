#include "emit/gbdk_extras.h"

#include "emit/emit.h"

/* What the next bank adds to an OBJ's props: S_PAL(1), and on the DMG also S_PALETTE. */
enum { CGB_PROPS_PER_BANK = 0x01, DMG_PROPS_PER_BANK = 0x11 };

const char *gbdk_extra_types(const Packed *packed) {
    bool needed = false;
    for (int i = 0; i < packed->sheet->sprite_count; i++) {
        needed |= packed->sprites[i].art->animations.count || packed->sprites[i].art->boxes.count;
    }
    return !needed ? ""
                   : "#ifndef GBASPR_GBDK_TYPES\n"
                     "#define GBASPR_GBDK_TYPES\n"
                     "#define GBASPR_GBDK_NO_LOOP 255\n"
                     "typedef struct {\n"
                     "    uint8_t frame, ticks;\n"
                     "} gbaspr_step_t;\n"
                     "typedef struct {\n"
                     "    const gbaspr_step_t *steps;\n"
                     "    uint8_t count;\n"
                     "    uint8_t loop; /* the step to return to, or GBASPR_GBDK_NO_LOOP */\n"
                     "} gbaspr_animation_t;\n"
                     "typedef struct {\n"
                     "    int16_t x, y, width, height; /* from the pivot */\n"
                     "} gbaspr_box_t;\n"
                     "#endif\n\n";
}

const char *gbdk_point_type(const Packed *packed) {
    return !emit_has_points(packed) ? ""
                                    : "#ifndef GBASPR_GBDK_POINTS\n"
                                      "#define GBASPR_GBDK_POINTS\n"
                                      "typedef struct {\n"
                                      "    int16_t x, y; /* from the pivot */\n"
                                      "    uint16_t is_set;\n"
                                      "} gbaspr_point_t;\n"
                                      "#endif\n\n";
}

static void add_steps(GbdkWriter *writer, const Scope *scope, const ByteAnimation *animation,
                      bool has_values) {
    const Step *steps = animation->steps.items;
    gbdk_open_array(writer, scope, "const gbaspr_step_t", "steps", animation->steps.count);
    for (int i = 0; i < animation->steps.count; i++) {
        buffer_format(&writer->source, "    {%d, %d},\n", steps[i].frame, steps[i].ticks);
    }
    gbdk_close_array(writer);
    if (has_values) {
        gbdk_open_array(writer, scope, "const int16_t", "values", animation->steps.count);
        for (int i = 0; i < animation->steps.count; i++) {
            buffer_format(&writer->source, "    %d,\n", steps[i].value);
        }
        gbdk_close_array(writer);
    }
}

static bool add_animations(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite) {
    int count = 0;
    Buffer table = {.arena = writer->context->arena};
    for (int i = 0; i < sprite->art->animations.count; i++) {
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
        buffer_format(&writer->header, "#define %s %d\n",
                      scope_claim_member(scope, "ANIM", own.owner), count++);
        add_steps(writer, &own, &bytes, animation->has_values);
        buffer_format(&table, "    {%s_steps, %d, %d},\n", own.prefix, bytes.steps.count,
                      bytes.loop);
    }
    if (count) {
        gbdk_open_array(writer, scope, "const gbaspr_animation_t", "animations", count);
        buffer_add(&writer->source, table.data, table.size);
        gbdk_close_array(writer);
    }
    return true;
}

static void add_variants(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite) {
    const SpriteBanks *banks = sprite->banks;
    int per_bank =
        writer->packed->sheet->target->shade_count ? DMG_PROPS_PER_BANK : CGB_PROPS_PER_BANK;
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        Scope own = scope_within(scope, "variant", sprite->spec->variants.items[i].name);
        if (banks->variants[i].bank >= 0) {
            gbdk_define(writer, &own, "PROPS", engine_variant_flags(banks, i, per_bank));
            continue;
        }
        gbdk_define(writer, &own, "PALETTE_ORIGIN", banks->first_bank);
        gbdk_define(writer, &own, "PALETTE_COUNT", banks->bank_count);
        gbdk_add_palettes(writer, &own, banks->variants[i].colors, banks->first_bank,
                          banks->bank_count);
    }
}

static void add_boxes(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite) {
    for (int i = 0; i < sprite->art->boxes.count; i++) {
        const Box *box = &sprite->art->boxes.items[i];
        Scope own = scope_within(scope, "box", box->name);
        gbdk_open_array(writer, &own, "const gbaspr_box_t", "boxes", sprite->frame_count);
        for (int frame = 0; frame < sprite->frame_count; frame++) {
            Rect rect = engine_box(sprite, box, frame, engine_pivot(sprite));
            buffer_format(&writer->source, "    {%d, %d, %d, %d},\n", rect.x, rect.y, rect.width,
                          rect.height);
        }
        gbdk_close_array(writer);
    }
}

static void add_points(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite) {
    for (int i = 0; i < sprite->art->points.count; i++) {
        const NamedPoint *point = &sprite->art->points.items[i];
        Scope own =
            scope_nest(scope, scope_member(scope, "point", point->name, point->is_optional));
        gbdk_open_array(writer, &own, "const gbaspr_point_t", "points", sprite->frame_count);
        for (int frame = 0; frame < sprite->frame_count; frame++) {
            FramePoint one = engine_point(sprite, point, frame, engine_pivot(sprite));
            buffer_format(&writer->source, "    {%d, %d, %d},\n", one.at.x, one.at.y, one.is_set);
        }
        gbdk_close_array(writer);
    }
}

static void add_numbers(GbdkWriter *writer, const Scope *scope, const char *type,
                        const char *suffix, const int *numbers, int count) {
    if (numbers && count) {
        gbdk_open_array(writer, scope, type, suffix, count);
        engine_add_numbers(&writer->source, numbers, count, "    ", ",\n");
        gbdk_close_array(writer);
    }
}

bool gbdk_add_extras(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    if (!add_animations(writer, scope, sprite)) {
        return false;
    }
    add_variants(writer, scope, sprite);
    add_boxes(writer, scope, sprite);
    add_points(writer, scope, sprite);
    for (int i = 0; i < spec->pins.count; i++) {
        const Pin *pin = &spec->pins.items[i];
        if (pin->name) {
            buffer_format(&writer->header, "#define %s %d\n",
                          scope_claim_constant(scope, "pin", "PIN", (Word){pin->name, pin->at}),
                          sprite->banks->pin_indices[i]);
        }
    }
    add_numbers(writer, scope, "const uint32_t", "chars", sprite->art->chars.items,
                sprite->art->chars.count);
    add_numbers(writer, scope, "const uint8_t", "advances", sprite->art->advances,
                sprite->frame_count);
    return true;
}
