#include "sheet/background_rules.h"

#include <string.h>

#include "base/intern.h"
#include "hw/layers.h"
#include "model/background.h"

typedef struct {
    bool broken;
    Place at;
    const char *message, *remedy;
} Rule;

static bool check_rules(Context *context, const Rule *rules, int count) {
    for (const Rule *rule = rules; rule < rules + count; rule++) {
        if (rule->broken) {
            diag_error(context->diags, rule->at, "%s", rule->message);
            return diag_note(context->diags, "%s", rule->remedy);
        }
    }
    return true;
}

static bool check_on_target(Context *context, const Sheet *sheet, const BackgroundSpec *spec) {
    const Target *target = sheet->target;
    const Layers *layers = layers_of(target);
    const SpriteSpec *keys = &spec->common;
    bool has_kinds = layers->mode_count > 1;
    const Rule rules[] = {
        {!keys->given[KEY_IMAGE], keys->name.at, "this background has no `image`",
         "add a line such as `image: sky.png`"},
        {!has_kinds && spec->kind != BACKGROUND_REGULAR, spec->at[BACKGROUND_KEY_KIND],
         "a Game Boy has only regular backgrounds", "remove `kind`"},
        {!has_kinds && keys->style.bpp != target->bpp, keys->at[KEY_BPP],
         "a Game Boy's tiles have 2 bits a pixel", "remove `bpp`"},
        {!layers->has_priorities && keys->style.priority, keys->at[KEY_PRIORITY],
         "a Game Boy has no priority levels",
         "of two backgrounds the first is the window, which is in front; `behind_bg: true` puts a "
         "sprite behind them"},
        {!target->has_compression && keys->compression && keys->compression != COMPRESSION_ZX0,
         keys->at[KEY_COMPRESSION], "a Game Boy has no BIOS decompression",
         "use `compression: zx0`"},
        {has_kinds && keys->palette.cells, keys->at[KEY_PALETTE],
         "png2asset's palettes are for a Game Boy", "remove `palette`"},
        {keys->palette.kind == PALETTE_FROM, keys->at[KEY_PALETTE],
         "a background cannot take its palette `from` another",
         "backgrounds with one `tileset` have the same banks"},
    };
    if (keys->banks > layers->bank_count) {
        return diag_error(context->diags, keys->at[KEY_BANKS],
                          "a background's `banks` is at most %d on target `%s`, but this is %d",
                          layers->bank_count, target->name, keys->banks);
    }
    return check_rules(context, rules, COUNT_OF(rules));
}

static bool refuse_key(Context *context, Place at, const char *key, const char *kind) {
    diag_error(context->diags, at, "`%s` does not apply to %s", key, kind);
    return diag_note(context->diags, "remove it");
}

static bool check_bitmap(Context *context, const BackgroundSpec *spec) {
    static const BackgroundKey of_tiles[] = {BACKGROUND_KEY_MAX_TILES, BACKGROUND_KEY_MERGE_TILES,
                                             BACKGROUND_KEY_TILESET, BACKGROUND_KEY_METATILE};
    static const Key of_palettes[] = {KEY_BANKS, KEY_PIN, KEY_DITHER, KEY_PALETTE};
    const SpriteSpec *keys = &spec->common;
    for (int i = 0; i < COUNT_OF(of_tiles); i++) {
        if (spec->given[of_tiles[i]]) {
            return refuse_key(context, spec->at[of_tiles[i]], BACKGROUND_KEY_NAMES[of_tiles[i]],
                              "a bitmap, which has no tiles");
        }
    }
    for (int i = 0; keys->style.bpp == 16 && i < COUNT_OF(of_palettes) - keys->palette.recolors;
         i++) {
        if (keys->given[of_palettes[i]]) {
            diag_error(context->diags, keys->at[of_palettes[i]],
                       "`%s` does not apply to a bitmap without a palette",
                       KEY_NAMES[of_palettes[i]]);
            return diag_note(context->diags, "remove it, or set `bpp: 8`");
        }
    }
    return !keys->given[KEY_DEDUP] ||
           refuse_key(context, keys->at[KEY_DEDUP], "dedup", "a bitmap, which has no tiles");
}

static bool check_kind(Context *context, const Target *target, const BackgroundSpec *spec) {
    const SpriteSpec *keys = &spec->common;
    int bpp = keys->style.bpp;
    const Rule rules[] = {
        {spec->kind == BACKGROUND_REGULAR && (bpp < target->bpp || bpp > target->max_bpp),
         keys->at[KEY_BPP], "a regular background has 4 or 8 bits a pixel",
         "for 16, set `kind: bitmap`; for 2, set `target` to gb or gbc"},
        {spec->kind == BACKGROUND_AFFINE && bpp != 8, keys->at[KEY_BPP],
         "an affine background has 8 bits a pixel", "remove `bpp`"},
        {spec->kind == BACKGROUND_BITMAP && bpp < 8, keys->at[KEY_BPP],
         "a bitmap has 8 or 16 bits a pixel", "remove `bpp`"},
        {spec->kind == BACKGROUND_AFFINE && spec->metatile.width, spec->at[BACKGROUND_KEY_METATILE],
         "an affine map is loaded whole, so it has no metatiles", "remove `metatile`"},
    };
    return check_rules(context, rules, COUNT_OF(rules)) &&
           (spec->kind != BACKGROUND_BITMAP || check_bitmap(context, spec));
}

static bool same_palette(const PaletteSpec *a, const PaletteSpec *b) {
    return a->kind == b->kind && a->recolors == b->recolors && a->cells == b->cells &&
           a->colors.count == b->colors.count &&
           (!a->colors.count ||
            !memcmp(a->colors.items, b->colors.items, (size_t)a->colors.count * sizeof(Rgba))) &&
           (a->kind != PALETTE_FILE || text_equal(a->file.text, b->file.text));
}

static bool same_pins(const SpriteSpec *a, const SpriteSpec *b) {
    bool same = a->pins.count == b->pins.count;
    for (int i = 0; same && i < a->pins.count; i++) {
        same = a->pins.items[i].slot == b->pins.items[i].slot &&
               rgba_hex(a->pins.items[i].color) == rgba_hex(b->pins.items[i].color);
    }
    return same;
}

/* A key that shapes tiles and banks, and so is one for a whole tileset. */
typedef struct {
    int key;
    bool is_common; /* a Key, and otherwise a BackgroundKey */
    size_t offset, size;
} SharedKey;

#define FIELD(name) offsetof(BackgroundSpec, name), sizeof(((BackgroundSpec *)0)->name)

static const SharedKey SHARED_KEYS[] = {
    {BACKGROUND_KEY_KIND, false, FIELD(kind)},
    {BACKGROUND_KEY_MAX_TILES, false, FIELD(max_tiles)},
    {BACKGROUND_KEY_MERGE_TILES, false, FIELD(merge_tiles)},
    {KEY_BPP, true, FIELD(common.style.bpp)},
    {KEY_BANKS, true, FIELD(common.banks)},
    {KEY_QUANTIZE, true, FIELD(common.quantize)},
    {KEY_DITHER, true, FIELD(common.dither)},
    {KEY_DEDUP, true, FIELD(common.dedup)},
    {KEY_COMPRESSION, true, FIELD(common.compression)},
    {KEY_PIN, true, FIELD(common.pins)},
    {KEY_PALETTE, true, FIELD(common.palette)},
};

static bool *given_in(BackgroundSpec *spec, const SharedKey *key) {
    return key->is_common ? &spec->common.given[key->key] : &spec->given[key->key];
}

static Place *place_in(BackgroundSpec *spec, const SharedKey *key) {
    return key->is_common ? &spec->common.at[key->key] : &spec->at[key->key];
}

static bool agree(const BackgroundSpec *a, const BackgroundSpec *b, const SharedKey *key) {
    if (key->is_common && key->key == KEY_PIN) {
        return same_pins(&a->common, &b->common);
    }
    if (key->is_common && key->key == KEY_PALETTE) {
        return same_palette(&a->common.palette, &b->common.palette);
    }
    return !memcmp((const char *)a + key->offset, (const char *)b + key->offset, key->size);
}

/* What one of them writes holds for all. */
static bool share_keys(Context *context, BackgroundSpec *to, BackgroundSpec *from) {
    for (const SharedKey *key = SHARED_KEYS; key < SHARED_KEYS + COUNT_OF(SHARED_KEYS); key++) {
        if (*given_in(from, key) && !*given_in(to, key)) {
            *given_in(to, key) = true;
            *place_in(to, key) = *place_in(from, key);
            memcpy((char *)to + key->offset, (char *)from + key->offset, key->size);
        } else if (*given_in(from, key) && !agree(to, from, key)) {
            diag_error(context->diags, *place_in(from, key),
                       "`%s` and `%s` have one `tileset`, but differ in `%s`", to->common.name.text,
                       from->common.name.text,
                       (key->is_common ? KEY_NAMES : BACKGROUND_KEY_NAMES)[key->key]);
            return diag_note(context->diags, "write it on one of them, and it holds for all");
        }
    }
    return true;
}

static bool join_tilesets(Context *context, Sheet *sheet) {
    InternTable names = {.arena = context->arena};
    int *owners = ARENA_NEW(context->arena, int, sheet->background_count);
    BackgroundSpec *specs = sheet->backgrounds;
    bool ok = true;
    for (int i = 0; ok && i < sheet->background_count; i++) {
        int known = names.entries.count;
        int number =
            specs[i].tileset.text ? intern_add(&names, text_bytes(specs[i].tileset.text)) : -1;
        if (number == known) {
            owners[number] = i;
        }
        specs[i].tileset_owner = number < 0 ? i : owners[number];
        ok = share_keys(context, &specs[specs[i].tileset_owner], &specs[i]);
    }
    for (int i = 0; ok && i < sheet->background_count; i++) {
        ok = share_keys(context, &specs[i], &specs[specs[i].tileset_owner]);
    }
    return ok;
}

/* A bitmap has a palette if a key asks for one, or the video mode does. */
static int default_bpp(const Sheet *sheet, const BackgroundSpec *spec) {
    const bool *given = spec->common.given;
    bool has_palette = given[KEY_BANKS] || given[KEY_PIN] || given[KEY_PALETTE] ||
                       given[KEY_DITHER] ||
                       (sheet->video_mode < layers_of(sheet->target)->mode_count &&
                        layers_of(sheet->target)->modes[sheet->video_mode].bitmap_bpp == 8);
    switch (spec->kind) {
    case BACKGROUND_BITMAP:
        return has_palette ? 8 : 16;
    case BACKGROUND_AFFINE:
        return 8;
    case BACKGROUND_REGULAR:
        break;
    }
    return sheet->target->bpp;
}

bool settle_backgrounds(Context *context, Sheet *sheet) {
    const Rule rules[] = {
        {sheet->backdrop.a && sheet->target->shade_count, sheet->at[KEY_BACKDROP],
         "target `gb` has no backdrop",
         "remove `backdrop`; a clear pixel of a background has the lightest shade"},
        {sheet->backdrop.a && !sheet->background_count, sheet->at[KEY_BACKDROP],
         "`backdrop` is loaded with backgrounds, and the sheet has none",
         "remove it, and write the colour to the first entry of the background palette"},
    };
    bool ok = check_rules(context, rules, COUNT_OF(rules)) && join_tilesets(context, sheet);
    for (int i = 0; ok && i < sheet->background_count; i++) {
        BackgroundSpec *spec = &sheet->backgrounds[i];
        if (!spec->common.given[KEY_BPP]) {
            spec->common.style.bpp = default_bpp(sheet, spec);
        }
        ok = check_on_target(context, sheet, spec) && check_kind(context, sheet->target, spec);
    }
    return ok;
}
