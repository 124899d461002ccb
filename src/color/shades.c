#include "color/shades.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "color/loss.h"
#include "quantize/oklab.h"

static int shade_error(Rgb555 color, int shade) {
    int gap = lab_grey_of(rgba_from_rgb555(color)).g - rgba_from_rgb555(shade_color(shade)).g;
    return gap * gap;
}

static Rgb555 nearest_shade(const ShadeMap *map, Rgb555 color) {
    int best = map->spare_shade == 0;
    for (int shade = best + 1; shade < map->shade_count; shade++) {
        if (shade != map->spare_shade && shade_error(color, shade) < shade_error(color, best)) {
            best = shade;
        }
    }
    return shade_color(best);
}

Rgb555 shade_of(const ShadeMap *map, Rgb555 color) {
    int at = colors_find(map->colors, map->count, color);
    return at >= 0 ? map->shades[at] : nearest_shade(map, color);
}

/* Tries each set of as many shades as there are colours. */
static void choose_distinct(ShadeMap *map) {
    unsigned barred =
        map->spare_shade != SHADE_ANY && map->count < map->shade_count ? 1U << map->spare_shade : 0;
    int least = INT_MAX;
    for (unsigned set = 0; set < 1U << map->shade_count; set++) {
        if (__builtin_popcount(set) != map->count || set & barred) {
            continue;
        }
        int error = 0, rank = 0;
        for (unsigned rest = set; rest; rest &= rest - 1) {
            error += shade_error(map->colors[rank++], __builtin_ctz(rest));
        }
        rank = 0;
        for (unsigned rest = set; rest && error < least; rest &= rest - 1) {
            map->shades[rank++] = shade_color(__builtin_ctz(rest));
        }
        least = min_int(least, error);
    }
}

void shades_by_lightness(const Target *target, const Rgb555 *colors, int count, int spare_shade,
                         ShadeMap *out) {
    *out = (ShadeMap){.count = count, target->shade_count, spare_shade};
    memcpy(out->colors, colors, (size_t)count * sizeof(Rgb555));
    colors_sort_light_first(out->colors, count);
    for (int i = 0; i < count; i++) {
        out->shades[i] = nearest_shade(out, out->colors[i]);
    }
    choose_distinct(out);
}

static const ShadeSpec *shade_named_for(const SpriteSpec *spec, Rgb555 color, int rank) {
    for (int i = 0; i < spec->shades.count; i++) {
        const ShadeSpec *named = &spec->shades.items[i];
        if (named->by_color ? rgb555_from_rgba(named->color) == color : i == rank) {
            return named;
        }
    }
    return NULL;
}

static bool report_unnamed(Plan *plan, Rgb555 color) {
    const Sprite *sprite = plan->sprite;
    ColorUses uses = color_uses_list(sprite->arena, &sprite->art->frames);
    diag_add_error(&plan->diags, sprite->spec->at[KEY_SHADES],
                   "`shades` gives no shade to a colour of sprite `%s`", sprite->spec->name.text);
    for (int i = 0; i < uses.count; i++) {
        if (rgb555_from_rgba(uses.items[i].color) == color) {
            loss_note_colors(plan, &(ColorUses){&uses.items[i], 1, 1}, 1);
        }
    }
    return diag_note(&plan->diags, "name a shade for every colour, or leave `shades` out");
}

/* Whether the two would pass for one colour. */
static bool look_alike(Rgb555 a, Rgb555 b) {
    enum { MOST_STEPS = 3 };
    for (int shift = 0; shift < 15; shift += 5) {
        if (abs((a >> shift & 31) - (b >> shift & 31)) > MOST_STEPS) {
            return false;
        }
    }
    return true;
}

static void note_shades_without(Plan *plan, const ColorUses *uses, int stray, int meant) {
    Rgb555 colors[MAX_PALETTE_SIZE] = {0};
    int count = 0;
    for (int i = 0; i < uses->count; i++) {
        count =
            i == stray ? count : colors_add(colors, count, rgb555_from_rgba(uses->items[i].color));
    }
    ShadeMap map;
    shades_by_lightness(plan->sprite->sheet->target, colors, count, SHADE_ANY, &map);
    Buffer text = {.arena = plan->sprite->arena};
    for (int i = uses->count - 1; i >= 0; i--) {
        Rgb555 shown = shade_of(&map, rgb555_from_rgba(uses->items[i == stray ? meant : i].color));
        int shade = 0;
        while (shade_color(shade) != shown) {
            shade++;
        }
        buffer_format(&text, "\"#%06x\": %d%s", rgba_hex(uses->items[i].color), shade,
                      i ? ", " : "");
    }
    diag_add_note(&plan->diags, "repaint it, or draw the two alike with `shades: {%s}`",
                  buffer_text(&text));
}

/* Colours get shades by rank, so a few pixels that are slightly off move the others' shades. */
static void warn_of_stray(Plan *plan, const ShadeMap *map) {
    enum { RARITY = 20 };
    const Sprite *sprite = plan->sprite;
    bool alike = false;
    for (int i = 0; i < map->count; i++) {
        for (int j = 0; j < i; j++) {
            alike |= look_alike(map->colors[i], map->colors[j]);
        }
    }
    ColorUses uses = alike ? color_uses_list(sprite->arena, &sprite->art->frames) : (ColorUses){0};
    for (int stray = 0; stray < uses.count; stray++) {
        for (int meant = uses.count - 1; meant > stray; meant--) {
            const ColorUse *rare = &uses.items[stray], *common = &uses.items[meant];
            Rgb555 a = rgb555_from_rgba(rare->color), b = rgb555_from_rgba(common->color);
            if (look_alike(a, b) && shade_of(map, a) != shade_of(map, b) &&
                (rare->pixel_count == 1 || rare->pixel_count <= common->pixel_count / RARITY)) {
                diag_warning(&plan->diags, sprite->spec->name.at,
                             "#%06x looks like #%06x in sprite `%s`, but takes a shade of its own",
                             rgba_hex(rare->color), rgba_hex(common->color),
                             sprite->spec->name.text);
                loss_note_colors(plan, &(ColorUses){&uses.items[stray], 1, 1}, 1);
                note_shades_without(plan, &uses, stray, meant);
                return;
            }
        }
    }
}

bool shades_choose(Plan *plan, const Rgb555 *colors, int count, int spare_shade, ShadeMap *out) {
    const SpriteSpec *spec = plan->sprite->spec;
    shades_by_lightness(plan->sprite->sheet->target, colors, count, spare_shade, out);
    for (int rank = 0; rank < count && spec->shades.count; rank++) {
        const ShadeSpec *named = shade_named_for(spec, out->colors[rank], rank);
        if (!named) {
            return report_unnamed(plan, out->colors[rank]);
        }
        out->shades[rank] = shade_color(named->shade);
        plan->lossy = plan->lossy || colors_find(out->shades, rank, out->shades[rank]) >= 0;
    }
    if (!spec->shades.count && !plan->lossy) {
        warn_of_stray(plan, out);
    }
    return true;
}
