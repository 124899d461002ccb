#include "color/variants.h"

#include <string.h>

#include "color/loss.h"
#include "color/shades.h"

/* For each index or true colour of the art, its first pixel plus one. */
typedef struct {
    int *pixels;
    uint32_t size;
} FirstPixels;

static int first_pixel_like(FirstPixels *firsts, const Frames *frames, int pixel) {
    uint32_t at = frames->indices ? frames->indices[pixel] : 0;
    if (!frames->indices) {
        unsigned hex = rgba_hex(frames->colors[pixel]);
        at = (uint32_t)((uint64_t)(hex * 0x9E3779B1U) * firsts->size >> 32);
        while (firsts->pixels[at] && rgba_hex(frames->colors[firsts->pixels[at] - 1]) != hex) {
            at = at + 1 < firsts->size ? at + 1 : 0;
        }
    }
    firsts->pixels[at] = firsts->pixels[at] ? firsts->pixels[at] : pixel + 1;
    return firsts->pixels[at] - 1;
}

static bool report_impure(const Sprite *sprite, int variant, int pixel, int first, Diags *diags) {
    const Word *name = &sprite->spec->variants.items[variant].name;
    const Frames *copy = &sprite->art->variants[variant].frames;
    Rgba color = frames_color(&sprite->art->frames, pixel), recolored = frames_color(copy, pixel);
    diag_add_error(diags, name->at, "variant `%s` is not a pure recolouring at %s", name->text,
                   art_describe_pixel(sprite->arena, sprite->spec, sprite->art, pixel));
    if (first < 0) {
        diag_add_note(diags, "the pixel is %s in the sprite but %s in the variant",
                      color.a ? "opaque" : "transparent", color.a ? "transparent" : "opaque");
    } else {
        diag_add_note(diags, "#%06x becomes #%06x there, but #%06x at %s", rgba_hex(color),
                      rgba_hex(recolored), rgba_hex(frames_color(copy, first)),
                      art_describe_pixel(sprite->arena, sprite->spec, sprite->art, first));
    }
    return diag_note(diags, "a variant has the sprite's tiles; art that differs in more than its "
                            "palette is a sprite of its own");
}

static bool check_recoloring(const Sprite *sprite, int variant, FirstPixels *firsts, Diags *diags) {
    const Frames *frames = &sprite->art->frames, *copy = &sprite->art->variants[variant].frames;
    for (int pixel = 0, end = sprite_pixel_count(sprite); pixel < end; pixel++) {
        Rgba recolored = frames_color(copy, pixel);
        if (!frames_color(frames, pixel).a != !recolored.a) {
            return report_impure(sprite, variant, pixel, -1, diags);
        }
        int first = recolored.a ? first_pixel_like(firsts, frames, pixel) : pixel;
        if (rgb555_from_rgba(frames_color(copy, first)) != rgb555_from_rgba(recolored)) {
            return report_impure(sprite, variant, pixel, first, diags);
        }
    }
    return true;
}

bool variants_check(const Sprite *sprite, Diags *diags) {
    const SpriteSpec *spec = sprite->spec;
    if (spec->variants.count == 0) {
        return true;
    }
    Arena *scratch = arena_child(sprite->arena);
    FirstPixels firsts = {.size = MAX_PALETTE_SIZE};
    if (!sprite->art->frames.indices && sprite_has_variant(spec, VARIANT_IMAGE)) {
        /* A colour at five bits stands for at most 512 at eight. */
        firsts.size +=
            (uint32_t)min_int(sprite_pixel_count(sprite), sprite->census.color_count * 512) / 2 * 3;
    }
    firsts.pixels = ARENA_NEW(scratch, int, firsts.size);
    bool ok = true;
    for (int i = 0; i < spec->variants.count; i++) {
        const VariantSpec *variant = &spec->variants.items[i];
        if (variant->resident && is_8bpp(sprite)) {
            diag_add_error(diags, variant->name.at, "variant `%s` cannot be resident at 8bpp",
                           variant->name.text);
            ok = diag_note(diags, "an 8bpp OBJ has no bank to switch; copy the variant over the "
                                  "sprite's colours instead");
        } else if (variant->kind == VARIANT_IMAGE) {
            ok = check_recoloring(sprite, i, &firsts, diags) && ok;
        }
    }
    arena_free(scratch);
    return ok;
}

static int average_inks(const Plan *plan, const Frames *copy, const uint8_t *classes, Rgb555 *out) {
    int64_t sums[MAX_PALETTE_SIZE][4] = {0};
    Rgb555 firsts[MAX_PALETTE_SIZE] = {0};
    int mixed_at = -1;
    for (int pixel = 0, end = sprite_pixel_count(plan->sprite); pixel < end; pixel++) {
        int ink = plan->inks.pixels[pixel], number = classes ? classes[ink] : ink;
        if (ink) {
            Rgba color = frames_color(copy, pixel);
            int64_t *sum = sums[number];
            firsts[number] = sum[3]++ ? firsts[number] : rgb555_from_rgba(color);
            mixed_at = mixed_at < 0 && firsts[number] != rgb555_from_rgba(color) ? pixel : mixed_at;
            sum[0] += color.r;
            sum[1] += color.g;
            sum[2] += color.b;
        }
    }
    for (int ink = 1; ink < plan->inks.count; ink++) {
        const int64_t *sum = sums[classes ? classes[ink] : ink];
        if (sum[3]) {
            out[ink] =
                rgb555_from_rgba((Rgba){(uint8_t)(sum[0] / sum[3]), (uint8_t)(sum[1] / sum[3]),
                                        (uint8_t)(sum[2] / sum[3]), 255});
        }
    }
    return mixed_at;
}

VariantInks variant_inks(Arena *arena, const Plan *plan, const uint8_t *classes) {
    const Sprite *sprite = plan->sprite;
    int count = sprite->spec->variants.count;
    VariantInks inks = {arena_alloc(arena, (size_t)count, sizeof(*inks.colors)),
                        ARENA_NEW(arena, int, count), count};
    for (int i = 0; i < count; i++) {
        inks.mixed_at[i] =
            sprite->spec->variants.items[i].kind == VARIANT_IMAGE
                ? average_inks(plan, &sprite->art->variants[i].frames, classes, inks.colors[i])
                : -1;
    }
    return inks;
}

bool variants_tell_apart(const VariantInks *variants, int ink, int other) {
    for (int i = 0; i < variants->count; i++) {
        if (variants->colors[i][ink] != variants->colors[i][other]) {
            return true;
        }
    }
    return false;
}

/* One variant's copy of the sprite's banks. */
typedef struct {
    Plan *plan;
    const VariantSpec *spec;
    const SpriteBanks *banks;
    Rgb555 *colors;
    bool changed[MAX_PALETTE_SIZE];
    int first, count; /* the slots of palette RAM that `colors` stands for */
} Copy;

static void set_slot(Copy *copy, int slot, Rgb555 color) {
    copy->colors[slot] = color;
    copy->changed[slot] = true;
}

static int slot_of_ink(const Copy *copy, int ink) {
    return copy->banks->index_of_ink[ink] - copy->first;
}

static bool apply_image(Copy *copy, const Rgb555 *ink_colors, int mixed_at) {
    Plan *plan = copy->plan;
    const Sprite *sprite = plan->sprite;
    for (int ink = 1; ink < plan->inks.count; ink++) {
        if (plan->inks.used[ink]) {
            set_slot(copy, slot_of_ink(copy, ink), ink_colors[ink]);
        }
    }
    if (mixed_at < 0 || plan->lossy) {
        return true;
    }
    bool ok = loss_report(
        plan, copy->spec->name.at,
        text_format(sprite->arena, "variant `%s` tells apart colours that share a slot, at %s",
                    copy->spec->name.text,
                    art_describe_pixel(sprite->arena, sprite->spec, sprite->art, mixed_at)));
    diag_add_note(&plan->diags,
                  "the sprite's palette has no slot for each, so one colour must serve for both");
    return ok;
}

static bool apply_palette(Copy *copy, const Colors *palette) {
    Plan *plan = copy->plan;
    const Sprite *sprite = plan->sprite;
    /* A file that is long enough mirrors the art's whole palette, and not just the banks in use. */
    int offset = plan->absolute                       ? copy->first
                 : palette->count > plan->first_index ? plan->first_index
                                                      : 0;
    bool unpinned = false;
    for (int ink = 1; ink < plan->inks.count; ink++) {
        if (plan->inks.used[ink] && offset + slot_of_ink(copy, ink) >= palette->count) {
            diag_add_error(&plan->diags, copy->spec->name.at,
                           "variant `%s` has %d colour%s, but sprite `%s` draws with slot %d",
                           copy->spec->name.text, palette->count, plural(palette->count),
                           sprite->spec->name.text, offset + slot_of_ink(copy, ink));
            return diag_note(&plan->diags, "a palette counts from slot 0, which is transparent");
        }
        unpinned |= plan->inks.used[ink] && !plan->entries.items[plan->entry_of_ink[ink]].pinned;
    }
    for (int slot = 0; slot < min_int(copy->count, palette->count - offset); slot++) {
        set_slot(copy, slot, rgb555_from_rgba(palette->items[offset + slot]));
    }
    if (plan->kind == PLAN_PACKED && unpinned) {
        diag_warning(&plan->diags, copy->spec->name.at,
                     "variant `%s` recolours by slot, but nothing fixes the slots of sprite `%s`",
                     copy->spec->name.text, sprite->spec->name.text);
        diag_add_note(&plan->diags, "they run from light to dark, and move when the art changes; "
                                    "give the sprite a `palette` list or file");
    }
    return true;
}

static void shade_copy(Copy *copy) {
    const Plan *plan = copy->plan;
    Rgb555 drawn[MAX_PALETTE_SIZE];
    int count = 0;
    for (int ink = 1; ink < plan->inks.count; ink++) {
        if (plan->inks.used[ink]) {
            count = colors_add(drawn, count, copy->colors[slot_of_ink(copy, ink)]);
        }
    }
    ShadeMap map;
    shades_by_lightness(plan->sprite->sheet->target, drawn, count, SHADE_ANY, &map);
    for (int slot = 0; slot < copy->count; slot++) {
        copy->colors[slot] =
            copy->changed[slot] ? shade_of(&map, copy->colors[slot]) : copy->colors[slot];
    }
}

static bool fill_copy(Copy *copy, const VariantInks *inks, int variant) {
    const Sprite *sprite = copy->plan->sprite;
    switch (copy->spec->kind) {
    case VARIANT_IMAGE:
        return apply_image(copy, inks->colors[variant], inks->mixed_at[variant]);
    case VARIANT_PALETTE:
        return apply_palette(copy, &sprite->art->variants[variant].palette);
    case VARIANT_FILL:
        for (int slot = 0; slot < copy->count; slot++) {
            bool drawable = entry_index_is_drawable(copy->plan, copy->first + slot);
            /* Sprites share a resident fill, so it has nothing of one of them. */
            copy->colors[slot] = copy->spec->resident ? 0 : copy->colors[slot];
            if (drawable) {
                set_slot(copy, slot, rgb555_from_rgba(copy->spec->fill));
            }
        }
        break;
    }
    return true;
}

bool variants_finish(Plan *plan, const Rgb555 *ram, const SpriteBanks *banks, VariantBanks *out,
                     Reduced *reduced) {
    const Sprite *sprite = plan->sprite;
    const Target *target = sprite->sheet->target;
    VariantInks inks = variant_inks(sprite->arena, plan, plan->entry_of_ink);
    for (int i = 0; i < inks.count; i++) {
        Copy copy = {plan, &sprite->spec->variants.items[i], banks,
                     .first = banks->first_bank * target->bank_size,
                     .count = banks->bank_count * target->bank_size};
        copy.colors = ARENA_NEW(sprite->arena, Rgb555, copy.count);
        memcpy(copy.colors, ram + copy.first, (size_t)copy.count * sizeof(Rgb555));
        if (!fill_copy(&copy, &inks, i)) {
            return false;
        }
        if (target->shade_count) {
            shade_copy(&copy);
        }
        for (int ink = 1; ink < reduced->ink_count; ink++) {
            inks.colors[i][ink] = copy.colors[slot_of_ink(&copy, ink)];
        }
        out[i].colors = copy.colors;
    }
    reduced->variant_colors = (const Rgb555(*)[MAX_PALETTE_SIZE])inks.colors;
    return true;
}
