#include "emit/engine.h"

#include "hw/encode.h"

enum { BYTE_MAX = 255, NUMBERS_PER_LINE = 16 };

bool engine_check_target(Context *context, const Sheet *sheet, const char *format,
                         bool for_gameboy) {
    if (sheet->target->family == (for_gameboy ? FAMILY_GAME_BOY : FAMILY_GBA)) {
        return true;
    }
    diag_add_error(context->diags, sheet->at[KEY_TARGET],
                   "`--emit %s` is for %s, but the target is `%s`", format,
                   for_gameboy ? "the Game Boy" : "the GBA", sheet->target->name);
    return diag_note(context->diags, for_gameboy
                                         ? "set `target` to `gb` or `gbc`, or use `--emit c`"
                                         : "set `target` to `gba`, or emit `gbdk` or `rgbds`");
}

Point engine_pivot(const PackedSprite *sprite) {
    const Art *art = sprite->art;
    if (art->has_origin) {
        return art->origin;
    }
    return (Point){art->frames.size.width / 2, art->frames.size.height / 2};
}

Rect engine_box(const PackedSprite *sprite, const Box *box, int frame, Point pivot) {
    Rect rect = box->rects[frame];
    if (rect.width || rect.height) {
        rect.x += sprite->art->origin.x - pivot.x;
        rect.y += sprite->art->origin.y - pivot.y;
    }
    return rect;
}

FramePoint engine_point(const PackedSprite *sprite, const NamedPoint *point, int frame,
                        Point pivot) {
    FramePoint own = point->frames[frame];
    if (own.is_set) {
        own.at.x += sprite->art->origin.x - pivot.x;
        own.at.y += sprite->art->origin.y - pivot.y;
    }
    return own;
}

bool engine_byte_animation(Context *context, const SpriteSpec *spec, const Animation *animation,
                           ByteAnimation *out) {
    *out = (ByteAnimation){.loop = BYTE_LOOP_NONE};
    for (int i = 0; i < animation->step_count; i++) {
        Step step = animation->steps[i];
        if (i == animation->loop) {
            out->loop = out->steps.count;
        }
        for (int left = step.ticks; left > 0; left -= BYTE_MAX) {
            bool overflows = step.frame > BYTE_MAX || out->steps.count == BYTE_MAX;
            if (overflows && animation->is_optional) {
                out->steps.count = 0;
                return true;
            }
            if (overflows) {
                diag_add_error(context->diags, animation->name.at,
                               "animation `%s` of sprite `%s` does not fit the Game Boy's tables",
                               animation->name.text, spec->name.text);
                return diag_note(context->diags,
                                 "they hold frames 0-255 and up to 255 steps of 255 ticks; split "
                                 "the %s in two",
                                 step.frame > BYTE_MAX ? "sprite" : "animation");
            }
            LIST_PUSH(context->arena, &out->steps,
                      (Step){step.frame, min_int(left, BYTE_MAX), step.value});
        }
    }
    return true;
}

int engine_obp(Arena *arena, const Target *target, const Rgb555 *bank) {
    Buffer encoded = {.arena = arena};
    encode_banks(target, bank, 1, &encoded);
    return encoded.data[0];
}

int engine_variant_flags(const SpriteBanks *banks, int variant, int per_bank) {
    return (uint8_t)((banks->variants[variant].bank - banks->first_bank) * per_bank);
}

void engine_add_numbers(Buffer *out, const int *numbers, int count, const char *line_start,
                        const char *line_end) {
    for (int i = 0; i < count; i++) {
        buffer_add_text(out, i % NUMBERS_PER_LINE ? ", " : line_start);
        buffer_add_int(out, numbers[i]);
        if ((i + 1) % NUMBERS_PER_LINE == 0 || i + 1 == count) {
            buffer_add_text(out, line_end);
        }
    }
}

const Rgb555 *engine_scene_colors(const Packed *packed, int scene) {
    const Sheet *sheet = packed->sheet;
    return packed->colored->scenes[scene].colors + sheet->palette_base * sheet->target->bank_size;
}

int engine_scene_obp(Arena *arena, const Packed *packed, int scene, int bank) {
    const Target *target = packed->sheet->target;
    const ScenePalette *palette = &packed->colored->scenes[scene];
    bool is_used = bank >= packed->sheet->palette_base && bank < palette->bank_end;
    return target->shade_count && is_used
               ? engine_obp(arena, target, palette->colors + bank * target->bank_size)
               : 0;
}
