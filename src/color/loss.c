#include "color/loss.h"

enum { MOST_IN_WARNING = 3, MOST_IN_ERROR = 24 };

unsigned loss_hex(Rgb555 color) {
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

/* Whether the console could surely draw the sprite from so many banks. */
static bool holds_in_layers(const Sprite *sprite, int banks) {
    return banks <= sprite_sure_layers(sprite) && !sprite->most_colors;
}

/* The keys that would give the sprite room for all its colours, or NULL. */
static const char *ways_to_more_room(const Sprite *sprite) {
    const Target *target = sprite->sheet->target;
    int colors = sprite->census.color_count, banks = sheet_bank_count(sprite->sheet);
    int needed = divide_up(colors + sprite->spec->pins.count, target->bank_size - 1);
    const char *ways[2];
    int count = 0;
    if (is_8bpp(sprite) || (target->shade_count && colors > target->shade_count)) {
        return NULL;
    }
    if (needed > sprite->spec->banks && needed <= banks && holds_in_layers(sprite, needed)) {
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
    ColorUses uses = color_uses_list(scratch, &sprite->art->frames);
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

void loss_report_layers(Plan *plan, int room) {
    const Sprite *sprite = plan->sprite;
    const Target *target = sprite->sheet->target;
    plan->lossy = true;
    if (!sprite->spec->given[KEY_QUANTIZE]) {
        loss_report_surplus(plan, room, "its OBJs can layer");
        diag_add_note(&plan->diags,
                      "an OBJ has %d colours, and `%s` shows %d OBJs on a line and %d in all; "
                      "`quantize: true` accepts the loss",
                      target->bank_size - 1, target->name, target->objs_per_line,
                      target->oam_entries);
    }
}

/* Says why a colour that the palette does list cannot be drawn. */
static void explain_listed_stray(Plan *plan, const ColorUses *strays) {
    const Sprite *sprite = plan->sprite;
    const Colors *palette = &sprite->art->palette;
    for (int index = 0; index < palette->count; index++) {
        for (int i = 0; i < strays->count; i++) {
            if (rgb555_from_rgba(palette->items[index]) !=
                rgb555_from_rgba(strays->items[i].color)) {
                continue;
            }
            diag_add_note(&plan->diags, "the palette has #%06x in slot %d, %s",
                          rgba_hex(palette->items[index]), index,
                          !entry_index_is_drawable(plan, index)
                              ? "which is transparent: a palette counts from slot 0, so start each "
                                "bank with a spare colour"
                          : is_8bpp(sprite) ? "outside the sheet's banks: 8bpp indices are absolute"
                                            : "beyond the sprite's `banks`");
            return;
        }
    }
}

bool loss_report_strays(Plan *plan, Place place, const Rgb555 *colors, int count,
                        const char *owner) {
    const Sprite *sprite = plan->sprite;
    const SpriteSpec *spec = sprite->spec;
    Arena *scratch = arena_child(sprite->arena);
    ColorUses uses = color_uses_list(scratch, &sprite->art->frames), strays = {0};
    for (int i = 0; i < uses.count; i++) {
        if (colors_find(colors, count, rgb555_from_rgba(uses.items[i].color)) < 0) {
            LIST_PUSH(scratch, &strays, uses.items[i]);
        }
    }
    bool ok =
        loss_report(plan, place,
                    text_format(scratch, "sprite `%s` has %d colour%s that %s lacks%s",
                                spec->name.text, strays.count, plural(strays.count), owner,
                                spec->quantize == QUANTIZE_OFF ? "" : "; the nearest stand in"));
    loss_note_colors(plan, &strays,
                     spec->quantize == QUANTIZE_OFF ? MOST_IN_ERROR : MOST_IN_WARNING);
    explain_listed_stray(plan, &strays);
    if (!ok) {
        diag_add_note(&plan->diags, "`quantize: true` would draw them in the nearest colours");
    }
    arena_free(scratch);
    return ok;
}
