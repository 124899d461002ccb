#include "color/color.h"

#include "color/palette_search.h"
#include "color/remap.h"

/* Gives each sprite banks of its own. */
static bool color_sprite(Context *context, const Sheet *sheet, const SpriteSpec *spec,
                         const Art *art, Reduced *reduced, SpriteBanks *banks, Colored *out) {
    const Target *target = sheet->target;
    const Frames *frames = &art->frames;
    if (spec->palette.kind > PALETTE_PACK || spec->pins.count || spec->variants.count ||
        spec->shades.count) {
        return diag_error(context->diags, spec->name.at, "this use of palettes is not built yet");
    }
    int pixels = frames->count * frames_area(frames), count = 0, size = target->bank_size;
    int left = sheet->palette_limit - out->bank_end;
    int most = spec->style.bpp == 8 ? left * size - 1 : min_int(left, spec->banks) * (size - 1);
    most = target->shade_count ? min_int(most, target->shade_count) : most;
    if (left <= 0) {
        return diag_error(context->diags, spec->name.at, "no palette bank is left");
    }
    Rgb555 *palette = reduced->colors + 1;
    bool *seen = ARENA_NEW(context->arena, bool, RGB555_COUNT);
    for (int i = 0; i < pixels; i++) {
        Rgb555 color = rgb555_from_rgba(frames_color(frames, i));
        if (frames_color(frames, i).a && !seen[color]) {
            seen[color] = true;
            int at = min_int(count++, most - 1);
            for (; at > 0 && light_first_key(palette[at - 1]) > light_first_key(color); at--) {
                palette[at] = palette[at - 1];
            }
            palette[at] = color;
        }
    }
    reduced->source_colors = count;
    reduced->lossy = count > most;
    if (reduced->lossy) {
        Samples samples = {0};
        samples_add_frames(context->arena, &samples, frames, false);
        count = search_palette(context->arena, &samples, 0, most, palette);
    }
    uint8_t *inks = ARENA_NEW(context->arena, uint8_t, pixels);
    Remap remap = {palette, max_int(count, 1), spec->dither, false, !reduced->lossy};
    remap_frames(context->arena, frames, &remap, inks);
    reduced->size = frames->size;
    reduced->frame_count = frames->count;
    reduced->inks = inks;
    reduced->ink_count = count + 1;
    reduced->drawn_colors = count;
    int index = out->bank_end * size;
    for (int ink = 1; ink <= count; ink++) {
        index += spec->style.bpp != 8 && (index + 1) % size == 0 ? 2 : 1;
        if (target->shade_count) {
            reduced->colors[ink] = shade_color(ink == count ? 3 : ink - 1);
        }
        banks->index_of_ink[ink] = (uint8_t)index;
        out->colors[index] = reduced->colors[ink];
    }
    banks->first_bank = out->bank_end;
    out->bank_end = index / size + 1;
    banks->bank_count = out->bank_end - banks->first_bank;
    return true;
}

bool color_sheet(Context *context, const Sheet *sheet, const Art *art, Colored *out) {
    Reduced *reduced = ARENA_NEW(context->arena, Reduced, sheet->sprite_count);
    SpriteBanks *banks = ARENA_NEW(context->arena, SpriteBanks, sheet->sprite_count);
    *out = (Colored){.bank_end = sheet->palette_base, .reduced = reduced, .banks = banks};
    for (int i = 0; i < sheet->sprite_count; i++) {
        if (!color_sprite(context, sheet, &sheet->sprites[i], &art[i], &reduced[i], &banks[i],
                          out)) {
            return false;
        }
    }
    return true;
}
