#include "color/loss.h"

enum { MOST_IN_WARNING = 3, MOST_IN_ERROR = 24 };

unsigned rgb555_hex(Rgb555 color) {
    return rgba_hex(rgba_from_rgb555(color));
}

bool loss_report(Plan *plan, Place place, const char *message) {
    if (plan->sprite->spec->quantize == QUANTIZE_OFF) {
        return diag_error(&plan->diags, place, "%s", message);
    }
    plan->lossy = true;
    diag_warning(&plan->diags, place, "%s", message);
    return true;
}

void loss_note_colors(Plan *plan, const ColorUses *uses, int most) {
    const Sprite *sprite = plan->sprite;
    for (int i = 0; i < min_int(uses->count, most); i++) {
        const ColorUse *use = &uses->items[i];
        diag_add_note(
            &plan->diags, "#%06x has %d pixel%s, %sat %s", rgba_hex(use->color), use->pixel_count,
            plural(use->pixel_count), use->pixel_count > 1 ? "first " : "",
            art_describe_pixel(sprite->arena, sprite->spec, sprite->art, use->first_pixel));
    }
}

/* The keys that would give the sprite room for all its colours, or NULL. */
static const char *ways_to_more_room(const Sprite *sprite) {
    const Target *target = sprite->sheet->target;
    int colors = sprite->census.color_count, banks = sheet_bank_count(sprite->sheet);
    int needed = divide_up(colors + sprite->spec->pins.count, target->bank_size - 1);
    const char *ways[2];
    int count = 0;
    if (is_wide(sprite) || (target->shade_count && colors > target->shade_count)) {
        return NULL;
    }
    if (needed > sprite->spec->banks && needed <= banks) {
        ways[count++] = text_format(sprite->arena, "`banks: %d`", needed);
    }
    if (target->max_bpp > target->bpp && colors < banks * target->bank_size) {
        ways[count++] = text_format(sprite->arena, "`bpp: %d`", target->max_bpp);
    }
    return count ? text_join(sprite->arena, ways, count, "or") : NULL;
}

bool loss_report_surplus(Plan *plan, int room, const char *holder) {
    const Sprite *sprite = plan->sprite;
    bool strict = sprite->spec->quantize == QUANTIZE_OFF;
    int colors = sprite->census.color_count;
    const char *message = text_format(
        sprite->arena, "sprite `%s` has %d colour%s, %s the %d that %s", sprite->spec->name.text,
        colors, plural(colors), strict ? "more than" : "reduced to", room, holder);
    bool ok = loss_report(plan, sprite->spec->name.at, message);
    Arena *scratch = arena_child(sprite->arena);
    ColorUses uses = list_color_uses(scratch, &sprite->art->frames);
    loss_note_colors(plan, &uses,
                     strict ? MOST_IN_ERROR : clamp_int(colors - room, 1, MOST_IN_WARNING));
    arena_free(scratch);
    if (strict && colors > MOST_IN_ERROR) {
        diag_add_note(&plan->diags, "those are the %d rarest", MOST_IN_ERROR);
    }
    const char *ways = ways_to_more_room(sprite);
    if (ways) {
        diag_add_note(&plan->diags, "%s would keep them all", ways);
    }
    if (strict) {
        diag_add_note(&plan->diags, "`quantize: true` would merge the closest colours");
    }
    return ok;
}
