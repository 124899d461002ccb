#include "sheet/rules.h"

#include "base/intern.h"
#include "sheet/grid_keys.h"

enum { FIRST_BITMAP_MODE = 3 };

static bool refuse_on_target(Context *context, const Sheet *sheet, Place at, const char *what,
                             const char *remedy) {
    diag_error(context->diags, at, "target `%s` has no %s", sheet->target->name, what);
    return diag_note(context->diags, "%s", remedy);
}

static int lowest_tile(const Sheet *sheet) {
    return sheet->video_mode >= FIRST_BITMAP_MODE ? sheet->target->bitmap_first_tile : 0;
}

static void set_limits(Sheet *sheet) {
    const Target *target = sheet->target;
    sheet->tile_limit = sheet->max_tiles
                            ? min_int(sheet->tile_base + sheet->max_tiles, target->tile_count)
                            : target->tile_count;
    sheet->palette_limit =
        sheet->palette_banks
            ? min_int(sheet->palette_base + sheet->palette_banks, target->bank_count)
            : target->bank_count;
}

static bool check_at_most(Context *context, const Sheet *sheet, Place at, Key key, int value,
                          int most) {
    return value <= most ||
           diag_error(context->diags, at, "`%s` is at most %d on target `%s`, but this is %d",
                      KEY_NAMES[key], most, sheet->target->name, value);
}

static bool check_sheet_on_target(Context *context, const Sheet *sheet) {
    const Target *target = sheet->target;
    const Place *at = sheet->at;
    if (sheet->mapping == MAPPING_2D && !target->grid_columns) {
        return refuse_on_target(context, sheet, at[KEY_MAPPING], "2D mapping", "remove `mapping`");
    }
    if (sheet->video_mode != 0 && !target->bitmap_first_tile) {
        return refuse_on_target(context, sheet, at[KEY_VIDEO_MODE], "video modes",
                                "remove `video_mode`");
    }
    if (sheet->given[KEY_OBJ_HEIGHT] && target->obj_size_count > 1) {
        return refuse_on_target(context, sheet, at[KEY_OBJ_HEIGHT], "fixed OBJ height",
                                "remove `obj_height`, or set `target` to gb or gbc");
    }
    return check_at_most(context, sheet, at[KEY_TILE_BASE], KEY_TILE_BASE, sheet->tile_base,
                         target->tile_count - 1) &&
           check_at_most(context, sheet, at[KEY_PALETTE_BASE], KEY_PALETTE_BASE,
                         sheet->palette_base, target->bank_count - 1);
}

bool settle_sheet(Context *context, Sheet *sheet) {
    Diags *diags = context->diags;
    if (!check_sheet_on_target(context, sheet)) {
        return false;
    }
    if (sheet->relocatable && sheet->mapping == MAPPING_2D) {
        diag_error(diags, sheet->at[KEY_RELOCATABLE], "a relocatable sheet needs `mapping: 1d`");
        return diag_note(diags, "in 2D mapping a sprite's tiles are not one run that can be moved");
    }
    if (sheet->given[KEY_TILE_BASE] && sheet->tile_base < lowest_tile(sheet)) {
        diag_error(diags, sheet->at[KEY_TILE_BASE], "in video mode %d the bitmap covers tile %d",
                   sheet->video_mode, sheet->tile_base);
        return diag_note(diags, "OBJ tiles start at %d there; raise `tile_base` or remove it",
                         lowest_tile(sheet));
    }
    sheet->tile_base = max_int(sheet->tile_base, lowest_tile(sheet));
    set_limits(sheet);
    return true;
}

static bool start_after(Context *context, const Sheet *sheet, Key key, int end, int *base) {
    if (sheet->given[key] && *base < end) {
        diag_error(context->diags, sheet->at[key], "`%s` is %d, but %s takes everything below %d",
                   KEY_NAMES[key], *base, sheet->after.text, end);
        return diag_note(context->diags, "remove `%s`; `after` sets it", KEY_NAMES[key]);
    }
    *base = max_int(*base, end);
    return true;
}

static bool check_bitmaps_after(Context *context, const Sheet *earlier, const Sheet *sheet) {
    if (earlier->tile_base < lowest_tile(sheet)) {
        diag_error(context->diags, sheet->after.at, "in video mode %d the bitmap covers %s",
                   sheet->video_mode, earlier->path);
        return diag_note(context->diags, "give that sheet the same `video_mode`");
    }
    int first_free = sheet->target->bitmap_first_tile;
    for (int i = 0; earlier->tile_base < first_free && i < sheet->scene_count; i++) {
        if (sheet->scenes[i].video_mode >= FIRST_BITMAP_MODE) {
            diag_error(context->diags, sheet->after.at, "the bitmap of scene `%s` covers %s",
                       sheet->scenes[i].name.text, earlier->path);
            return diag_note(context->diags, "give that sheet `tile_base: %d`", first_free);
        }
    }
    return true;
}

bool sheet_place_after(Context *context, const Sheet *earlier, int tile_end, int bank_end,
                       Sheet *sheet) {
    if (earlier->target != sheet->target || earlier->mapping != sheet->mapping) {
        Key key = earlier->mapping != sheet->mapping ? KEY_MAPPING : KEY_OBJ_HEIGHT;
        key = text_equal(earlier->target->name, sheet->target->name) ? key : KEY_TARGET;
        diag_error(context->diags, sheet->after.at, "%s has another `%s` than this sheet",
                   earlier->path, KEY_NAMES[key]);
        return diag_note(context->diags, "sheets that are loaded together must agree on it");
    }
    if ((earlier->sprite_count || earlier->after.text) &&
        !check_bitmaps_after(context, earlier, sheet)) {
        return false;
    }
    if (sheet->sprite_count && bank_end >= sheet->target->bank_count) {
        diag_error(context->diags, sheet->after.at, "%s leaves no palette bank for this sheet",
                   earlier->path);
        return diag_note(context->diags, "limit its `palette_banks`, or make the two one sheet, so "
                                         "that their sprites can share banks");
    }
    sheet->follows_backgrounds = earlier->background_count || earlier->follows_backgrounds;
    bool ok = start_after(context, sheet, KEY_TILE_BASE, tile_end, &sheet->tile_base) &&
              start_after(context, sheet, KEY_PALETTE_BASE, bank_end, &sheet->palette_base);
    set_limits(sheet);
    return ok;
}

static bool check_sprite_on_target(Context *context, const Sheet *sheet, const SpriteSpec *spec) {
    const Target *target = sheet->target;
    const ObjStyle *style = &spec->style;
    const bool no_effects = !target->has_effects;
    const struct {
        bool refused;
        Key key;
        const char *what, *remedy;
    } rules[] = {
        {style->bpp < target->bpp || style->bpp > target->max_bpp, KEY_BPP, "tiles of this depth",
         target->max_bpp > target->bpp ? "its depths are 4 and 8; for 2, set `target` to gb or gbc"
                                       : "its tiles have 2 bits a pixel; remove `bpp`"},
        {no_effects && style->affine, KEY_AFFINE, "affine OBJs", "remove `affine`"},
        {no_effects && style->mosaic, KEY_MOSAIC, "mosaic", "remove `mosaic`"},
        {no_effects && style->mode, KEY_MODE, "blending and no OBJ window", "remove `mode`"},
        {no_effects && style->priority, KEY_PRIORITY, "priority levels",
         "`behind_bg: true` puts a sprite behind the background"},
        {!target->has_behind_bg && style->behind_bg, KEY_BEHIND_BG, "`behind_bg` flag",
         "give the sprite a higher `priority` number than the background's"},
        {!target->has_compression && spec->compression && spec->compression != COMPRESSION_ZX0,
         KEY_COMPRESSION, "BIOS decompression", "use `compression: zx0`, or remove the key"},
        {!target->objs_per_line && spec->max_line_objs, KEY_MAX_LINE_OBJS,
         "limit on the OBJs of a line",
         "remove `max_line_objs`; the summary gives the cycles that a line costs"},
        {target->obj_size_count > 1 && spec->palette.cells, KEY_PALETTE, "png2asset palettes",
         "use `palette: keep`, or set `target: gbc`"},
        {target->family != FAMILY_GBA && spec->butano_item, KEY_BUTANO_ITEM, "Butano output",
         "remove `butano_item`"},
        {!target->shade_count && spec->shades.count, KEY_SHADES, "shades",
         "remove `shades`, or set `target: gb`"},
    };
    for (int i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i].refused) {
            return refuse_on_target(context, sheet, spec->at[rules[i].key], rules[i].what,
                                    rules[i].remedy);
        }
    }
    return check_at_most(context, sheet, spec->at[KEY_BANKS], KEY_BANKS, spec->banks,
                         target->bank_count) &&
           check_at_most(context, sheet, spec->at[KEY_MAX_OBJS], KEY_MAX_OBJS, spec->max_objs,
                         target->oam_entries) &&
           check_at_most(context, sheet, spec->at[KEY_MAX_LINE_OBJS], KEY_MAX_LINE_OBJS,
                         spec->max_line_objs, target->objs_per_line);
}

/* A default passes over the sprites that it cannot apply to; a sprite's own key is refused. */
static bool check_sprite(Context *context, const Sheet *sheet, const bool *own, SpriteSpec *spec) {
    Diags *diags = context->diags;
    if (!sprite_has_image(spec)) {
        diag_error(diags, spec->name.at, "sprite `%s` has no `image`", spec->name.text);
        return diag_note(diags, "add a line such as `image: %s.png`", spec->name.text);
    }
    if (!check_grid_keys(diags, spec)) {
        return false;
    }
    if (spec->given[KEY_TICKS] && spec->given[KEY_MS]) {
        diag_error(diags, spec->at[KEY_MS], "sprite `%s` has both `ticks` and `ms`",
                   spec->name.text);
        return diag_note(diags, "keep one; a tick is about 16.7 ms");
    }
    bool may_stream = spec->streamed || spec->storage_is_chosen;
    if (!may_stream && own[KEY_INSTANCES] && spec->instances > 1) {
        diag_error(diags, spec->at[KEY_INSTANCES], "`instances` needs `storage: streamed`");
        return diag_note(diags, "a resident sprite can be drawn any number of times as it is");
    }
    if (!may_stream && spec->compression != sheet->compression) {
        diag_error(diags, spec->at[KEY_COMPRESSION],
                   "only a streamed sprite can have its own `compression`");
        return diag_note(diags, "resident tiles load together; set `compression` at the top level");
    }
    if (spec->style.bpp > sheet->target->bpp && own[KEY_BANKS]) {
        diag_error(diags, spec->at[KEY_BANKS], "`banks` does not apply at 8 bits a pixel");
        return diag_note(diags, "`palette_banks` at the top level limits such a sprite's colours");
    }
    spec->instances = may_stream ? spec->instances : 1;
    if (spec->style.affine != AFFINE_OFF && spec->dedup == DEDUP_FLIPS) {
        spec->dedup = DEDUP_EXACT; /* the flip bits select the matrix */
    }
    return true;
}

static bool find_palette_source(Context *context, const InternTable *names,
                                const SpriteDraft *draft, Sheet *sheet, int index) {
    PaletteSpec *palette = &sheet->sprites[index].palette;
    Word from = draft->palette_from;
    palette->from = intern_find(names, text_bytes(from.text));
    if (palette->from < 0) {
        const char **known = ARENA_NEW(context->arena, const char *, sheet->sprite_count);
        for (int i = 0; i < sheet->sprite_count; i++) {
            known[i] = sheet->sprites[i].name.text;
        }
        const char *similar = text_closest(from.text, known, sheet->sprite_count);
        diag_error(context->diags, from.at, "the sheet has no sprite `%s`", from.text);
        return similar && diag_note(context->diags, "did you mean `%s`?", similar);
    }
    if (palette->from == index && !draft->own[KEY_PALETTE]) {
        palette->kind = PALETTE_AUTO;
    }
    return true;
}

static bool follow_palette_sources(Context *context, Sheet *sheet, SpriteSpec *spec) {
    const SpriteSpec *source = &sheet->sprites[spec->palette.from];
    for (int steps = 0; source->palette.kind == PALETTE_FROM; steps++) {
        if (steps == sheet->sprite_count) {
            diag_error(context->diags, spec->at[KEY_PALETTE],
                       "following `from` from sprite `%s` leads in a circle", spec->name.text);
            return diag_note(context->diags, "one of these sprites needs a palette of its own");
        }
        source = &sheet->sprites[source->palette.from];
    }
    spec->palette.from = (int)(source - sheet->sprites);
    if (source->style.bpp != spec->style.bpp) {
        diag_error(context->diags, spec->at[KEY_PALETTE],
                   "sprite `%s` has %d bits a pixel, but `%s` has %d", spec->name.text,
                   spec->style.bpp, source->name.text, source->style.bpp);
        return diag_note(context->diags, "sprites with one palette need the same `bpp`");
    }
    return true;
}

bool settle_sprites(Context *context, const SpriteDraft *drafts, Sheet *sheet) {
    InternTable names = {.arena = context->arena};
    bool ok = true;
    for (int i = 0; ok && i < sheet->sprite_count; i++) {
        SpriteSpec *spec = &sheet->sprites[i];
        *spec = drafts[i].spec;
        intern_add(&names, text_bytes(spec->name.text));
        ok = check_sprite_on_target(context, sheet, spec) &&
             check_sprite(context, sheet, drafts[i].own, spec);
    }
    for (int i = 0; ok && i < sheet->sprite_count; i++) {
        ok = sheet->sprites[i].palette.kind != PALETTE_FROM ||
             find_palette_source(context, &names, &drafts[i], sheet, i);
    }
    for (int i = 0; ok && i < sheet->sprite_count; i++) {
        ok = sheet->sprites[i].palette.kind != PALETTE_FROM ||
             follow_palette_sources(context, sheet, &sheet->sprites[i]);
    }
    return ok;
}
