/* Random art under random colour keys: the stage either explains itself or keeps every promise of
 * model/colored.h. */
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "color/color.h"
#include "support/check.h"

enum { SHEETS = 1000, POOL = 400 };

typedef struct {
    Arena *arena;
    Random random;
    Rgba pool[POOL];
    Sheet sheet;
    Art *art;
} Maker;

static int below(Maker *maker, int bound) {
    return random_below(&maker->random, bound);
}

static bool one_in(Maker *maker, int count) {
    return below(maker, count) == 0;
}

static Colors some_colors(Maker *maker, int count) {
    Colors colors = {0};
    for (int i = 0, start = below(maker, 3) * 4; i < count; i++) {
        int number = one_in(maker, 20) ? below(maker, 8) : (start + i) % POOL;
        LIST_PUSH(maker->arena, &colors, maker->pool[number]);
    }
    return colors;
}

/* Each run of rows draws from a few neighbouring colours, and some runs repeat an earlier shape. */
static Frames make_frames(Maker *maker, int color_count) {
    Frames frames = {{8 + 4 * below(maker, 4), 8},
                     .palette_size = min_int(color_count + 1, MAX_PALETTE_SIZE)};
    frames.count = 1 + below(maker, 4) + color_count / 64;
    int count = frames.count * frames_area(&frames), spread = one_in(maker, 2) ? color_count : 3;
    Colors colors = some_colors(maker, max_int(color_count + 1, MAX_PALETTE_SIZE));
    colors.items[one_in(maker, 8) ? 1 : 0].a = 0;
    uint8_t *indices = ARENA_NEW(maker->arena, uint8_t, count);
    Rgba *pixels = ARENA_NEW(maker->arena, Rgba, count);
    Random shape = {0};
    for (int i = 0, start = 0; i < count; i++) {
        if (i % frames_area(&frames) == 0) {
            start = below(maker, color_count + 1);
            shape.state = (uint64_t)below(maker, 3);
        }
        int index = (start + random_below(&shape, spread + 1)) % (color_count + 1);
        indices[i] = (uint8_t)index;
        pixels[i] = colors.items[index];
    }
    bool indexed = color_count < MAX_PALETTE_SIZE && one_in(maker, 2);
    frames.indices = indexed ? indices : NULL;
    frames.palette = indexed ? colors.items : NULL;
    frames.colors = indexed ? NULL : pixels;
    return frames;
}

static Frames recolored(Maker *maker, const Frames *frames) {
    int count = frames_pixel_count(frames);
    Rgba *pixels = ARENA_NEW(maker->arena, Rgba, count);
    for (int i = 0; i < count; i++) {
        Rgba color = frames_color(frames, i);
        pixels[i] = (Rgba){color.b, (uint8_t)(color.r * 8), color.g, color.a};
    }
    return (Frames){frames->size, frames->count, .colors = pixels};
}

static void add_variants(Maker *maker, SpriteSpec *spec, Art *art) {
    VariantArt *variants = ARENA_NEW(maker->arena, VariantArt, 2);
    for (int i = 0; i < 2 && one_in(maker, 4 - 2 * i); i++) {
        VariantSpec variant = {{.text = "other"}, .fill = maker->pool[below(maker, 2)]};
        variant.kind = one_in(maker, 2)   ? VARIANT_FILL
                       : one_in(maker, 3) ? VARIANT_PALETTE
                                          : VARIANT_IMAGE;
        variant.resident = spec->style.bpp < 8 && one_in(maker, 2);
        variants[i] =
            (VariantArt){recolored(maker, &art->frames), some_colors(maker, MAX_PALETTE_SIZE)};
        LIST_PUSH(maker->arena, &spec->variants, variant);
    }
    art->variants = variants;
}

static void choose_palette(Maker *maker, int number, SpriteSpec *spec, Art *art) {
    const Sheet *sheet = &maker->sheet;
    const SpriteSpec *leader = &sheet->sprites[below(maker, sheet->sprite_count)];
    int roll = below(maker, 12), size = sheet->target->bank_size;
    if (roll == 0 && art->frames.indices) {
        spec->palette.kind = PALETTE_KEEP;
    } else if (roll == 1) {
        spec->palette.kind = PALETTE_FILE;
        art->palette = some_colors(maker, 2 + below(maker, 3 * size));
    } else if (roll <= 3 && leader < sheet->sprites + number &&
               leader->palette.kind != PALETTE_FROM && leader->style.bpp == spec->style.bpp) {
        spec->palette = (PaletteSpec){PALETTE_FROM, .from = (int)(leader - sheet->sprites)};
    } else if (roll <= 6) {
        spec->palette.kind = PALETTE_PACK;
    }
    for (int slot = 0; one_in(maker, spec->pins.count ? 2 : 7); slot++) {
        slot += below(maker, size / 2 + 1);
        int base = spec->style.bpp == 8 ? sheet->palette_base * size : 0;
        Pin pin = {min_int(base + slot, MAX_PALETTE_SIZE - 1),
                   .color = maker->pool[below(maker, 12)]};
        LIST_PUSH(maker->arena, &spec->pins, pin);
    }
}

static void make_sprite(Maker *maker, int number, Quantize quantize) {
    const Target *target = maker->sheet.target;
    SpriteSpec *spec = &maker->sheet.sprites[number];
    *spec = (SpriteSpec){.name.text = text_format(maker->arena, "s%d", number),
                         .quantize = quantize,
                         .share_palette = !one_in(maker, 12),
                         .max_objs = target->default_max_objs};
    spec->style.bpp = one_in(maker, 5) ? target->max_bpp : target->bpp;
    spec->given[KEY_BANKS] = one_in(maker, 3);
    spec->banks = spec->given[KEY_BANKS] ? 1 + below(maker, min_int(target->bank_count, 3))
                                         : target->default_banks;
    spec->dither = (Dither)below(maker, 3);
    int most = one_in(maker, 40)  ? POOL
               : one_in(maker, 3) ? 3 * target->bank_size
                                  : target->bank_size;
    maker->art[number].frames = make_frames(maker, below(maker, most));
    choose_palette(maker, number, spec, &maker->art[number]);
    add_variants(maker, spec, &maker->art[number]);
}

/* Every sprite is in one scene at least. */
static void make_scenes(Maker *maker) {
    Sheet *sheet = &maker->sheet;
    sheet->scene_count = 1 + below(maker, 4);
    sheet->scenes = ARENA_NEW(maker->arena, SceneSpec, sheet->scene_count);
    for (int sprite = 0; sprite < sheet->sprite_count; sprite++) {
        for (int scene = 0, sure = below(maker, sheet->scene_count); scene < sheet->scene_count;
             scene++) {
            sheet->scenes[scene].name.text = "level";
            if (scene == sure || one_in(maker, 3)) {
                LIST_PUSH(maker->arena, &sheet->scenes[scene].sprites,
                          (SceneSprite){sprite, .count = 1});
            }
        }
    }
}

static bool scene_holds(const Sheet *sheet, int scene, int sprite) {
    bool holds = sheet->scene_count == 0;
    for (int i = 0; !holds && i < sheet->scenes[scene].sprites.count; i++) {
        holds = sheet->scenes[scene].sprites.items[i].sprite == sprite;
    }
    return holds;
}

static void make_sheet(Maker *maker) {
    for (int i = 0; i < POOL; i++) {
        unsigned hex = (unsigned)below(maker, 1 << 24);
        maker->pool[i] =
            rgba_from_hex(i && one_in(maker, 12) ? rgba_hex(maker->pool[i - 1]) ^ 0x10000 : hex);
    }
    Console console = one_in(maker, 2) ? CONSOLE_GBA : one_in(maker, 3) ? CONSOLE_GB : CONSOLE_GBC;
    Sheet *sheet = &maker->sheet;
    *sheet = (Sheet){.target = target_get(console, 8), .relocatable = one_in(maker, 10)};
    int banks = sheet->target->bank_count;
    sheet->palette_base = one_in(maker, 4) ? below(maker, banks) : 0;
    sheet->palette_limit =
        one_in(maker, 2) ? banks : min_int(sheet->palette_base + 1 + below(maker, 5), banks);
    sheet->sprite_count = 1 + below(maker, min_int(banks, 6));
    sheet->sprites = ARENA_NEW(maker->arena, SpriteSpec, sheet->sprite_count);
    maker->art = ARENA_NEW(maker->arena, Art, sheet->sprite_count);
    Quantize usual = one_in(maker, 2) ? QUANTIZE_SHEET : QUANTIZE_SPRITE;
    for (int i = 0; i < sheet->sprite_count; i++) {
        make_sprite(maker, i, one_in(maker, 8) ? (Quantize)below(maker, 3) : usual);
    }
    if (one_in(maker, 2)) {
        make_scenes(maker);
    }
}

static void check_pixels(const Sheet *sheet, const Frames *frames, const Reduced *reduced,
                         const Rgb555 *colors) {
    bool outline = true, exact = true;
    for (int i = 0; i < frames_pixel_count(frames); i++) {
        Rgba color = frames_color(frames, i);
        int ink = reduced->inks[i];
        outline = outline && ink < reduced->ink_count && !ink == !color.a;
        exact = exact && (!ink || colors[ink] == rgb555_from_rgba(color));
    }
    CHECK(outline);
    CHECK(exact || reduced->lossy || sheet->target->shade_count);
}

static void check_variants(const Sheet *sheet, const Art *art, const Colored *colored, int scene,
                           int number) {
    const SpriteSpec *spec = &sheet->sprites[number];
    const SpriteBanks *banks = &colored->banks[number];
    const Reduced *reduced = &colored->reduced[number];
    int size = sheet->target->bank_size;
    for (int i = 0; i < spec->variants.count; i++) {
        const VariantBanks *variant = &banks->variants[i];
        for (int ink = 1; ink < reduced->ink_count; ink++) {
            CHECK_INT(variant->colors[banks->index_of_ink[ink] - banks->first_bank * size],
                      reduced->variant_colors[i][ink]);
        }
        if (spec->variants.items[i].kind == VARIANT_IMAGE) {
            check_pixels(sheet, &art->variants[i].frames, reduced, reduced->variant_colors[i]);
        }
        if (CHECK_INT(variant->bank >= 0, spec->variants.items[i].resident) && variant->bank >= 0 &&
            CHECK(variant->bank >= sheet->palette_base &&
                  variant->bank + banks->bank_count <= colored->scenes[scene].bank_end)) {
            CHECK(!memcmp(colored->scenes[scene].colors + variant->bank * size, variant->colors,
                          (size_t)(banks->bank_count * size) * sizeof(Rgb555)));
        }
    }
}

static bool has_own_banks(const Sheet *sheet, const SpriteSpec *spec) {
    bool own = sheet->relocatable || !spec->share_palette;
    for (int i = 0; i < spec->variants.count; i++) {
        own = own || !spec->variants.items[i].resident;
    }
    return own;
}

static void check_alone(const Sheet *sheet, const Colored *colored, int scene, int number) {
    const SpriteBanks *banks = &colored->banks[number];
    for (int other = 0; other < sheet->sprite_count; other++) {
        const SpriteSpec *spec = &sheet->sprites[other];
        bool follows = spec->palette.kind == PALETTE_FROM && spec->palette.from == number &&
                       !has_own_banks(sheet, spec);
        for (int ink = 1; other != number && !follows && scene_holds(sheet, scene, other) &&
                          ink < colored->reduced[other].ink_count;
             ink++) {
            int bank = colored->banks[other].index_of_ink[ink] / sheet->target->bank_size;
            CHECK(bank < banks->first_bank || bank >= banks->first_bank + banks->bank_count);
        }
    }
}

static void check_sprite(const Sheet *sheet, const Art *art, const Colored *colored, int scene,
                         int number) {
    const SpriteSpec *spec = &sheet->sprites[number];
    const SpriteBanks *banks = &colored->banks[number];
    const Reduced *reduced = &colored->reduced[number];
    int size = sheet->target->bank_size;
    unsigned drawn_banks = 0;
    CHECK(banks->first_bank >= sheet->palette_base && banks->bank_count > 0 &&
          banks->first_bank + banks->bank_count <= colored->scenes[scene].bank_end);
    CHECK(!reduced->lossy || spec->quantize != QUANTIZE_OFF);
    for (int ink = 1; ink < reduced->ink_count; ink++) {
        int index = banks->index_of_ink[ink];
        CHECK(spec->style.bpp == 8 ? index : index % size);
        CHECK(index / size >= banks->first_bank &&
              index / size < banks->first_bank + banks->bank_count);
        CHECK_INT(colored->scenes[scene].colors[index], reduced->colors[ink]);
        drawn_banks |= 1U << index / size;
    }
    CHECK(spec->style.bpp == 8 || spec->palette.kind == PALETTE_FROM ||
          __builtin_popcount(drawn_banks) <= spec->banks);
    for (int i = 0; i < spec->pins.count && !sheet->target->shade_count; i++) {
        const Pin *pin = &spec->pins.items[i];
        CHECK_INT(banks->pin_indices[i],
                  pin->slot + (spec->style.bpp == 8 ? 0 : banks->first_bank * size));
        CHECK_INT(colored->scenes[scene].colors[banks->pin_indices[i]],
                  rgb555_from_rgba(pin->color));
    }
    check_pixels(sheet, &art->frames, reduced, reduced->colors);
    check_variants(sheet, art, colored, scene, number);
    if (has_own_banks(sheet, spec)) {
        check_alone(sheet, colored, scene, number);
    }
}

static void check_in_its_scenes(const Maker *maker, const Colored *colored, int number) {
    for (int scene = 0; scene < max_int(maker->sheet.scene_count, 1); scene++) {
        if (scene_holds(&maker->sheet, scene, number)) {
            check_sprite(&maker->sheet, &maker->art[number], colored, scene, number);
        }
    }
}

/* GBASPR_SHEETS asks for a longer run. */
static void random_sheets_keep_the_promises(Context *context) {
    int count = SHEETS, packed = 0;
    text_to_int(getenv("GBASPR_SHEETS") ? getenv("GBASPR_SHEETS") : "", &count);
    for (int seed = 0; seed < count; seed++) {
        Maker maker = {arena_child(context->arena), .random = {(uint64_t)seed}};
        Diags diags = {.arena = maker.arena};
        Context own = {maker.arena, .diags = &diags};
        make_sheet(&maker);
        check_about("seed %d", seed);
        Colored colored;
        bool ok = color_sheet(&own, &maker.sheet, maker.art, &colored), lossy = false;
        CHECK_INT(ok, diags.errors == 0);
        for (int i = 0; ok && i < maker.sheet.sprite_count; i++) {
            check_in_its_scenes(&maker, &colored, i);
            lossy = lossy || colored.reduced[i].lossy;
        }
        CHECK(!lossy || diags.warnings > 0);
        CHECK(!ok || colored.bank_end <= maker.sheet.palette_limit);
        packed += ok;
        arena_free(maker.arena);
    }
    CHECK(packed > count / 3);
}

/* With nothing that binds a slot or a bank, there is always some way to fit. */
static void quantize_sheet_always_fits(Context *context) {
    for (int seed = 0; seed < SHEETS / 3; seed++) {
        Maker maker = {arena_child(context->arena), .random = {(uint64_t)seed}};
        Context own = {maker.arena, .diags = &(Diags){.arena = maker.arena}};
        make_sheet(&maker);
        maker.sheet.relocatable = false;
        for (int i = 0; i < maker.sheet.sprite_count; i++) {
            SpriteSpec *spec = &maker.sheet.sprites[i];
            spec->palette.kind = PALETTE_AUTO;
            spec->pins.count = spec->variants.count = 0;
            spec->share_palette = true;
            spec->quantize = QUANTIZE_SHEET;
        }
        check_about("seed %d", seed);
        Colored colored;
        bool ok = CHECK(color_sheet(&own, &maker.sheet, maker.art, &colored));
        for (int i = 0; ok && i < maker.sheet.sprite_count; i++) {
            check_in_its_scenes(&maker, &colored, i);
        }
        arena_free(maker.arena);
    }
}

int main(void) {
    return RUN_TESTS(TEST(random_sheets_keep_the_promises), TEST(quantize_sheet_always_fits));
}
