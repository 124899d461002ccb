#include "verify/pictures.h"

#include "verify/entries.h"

/* One palette that the sprite can be shown in, and what it should then look like: the colours of
 * `art` where that is given, and otherwise those of the inks. */
typedef struct {
    const char *variant; /* NULL for the sprite's own colours */
    RasterPixel colors[MAX_PALETTE_SIZE];
    const Rgba *art;
    const uint8_t *keys; /* the art's indices, or the inks */
    RasterPixel wanted[MAX_PALETTE_SIZE];
    uint32_t words[MAX_PALETTE_SIZE]; /* `colors` as `word_of` gives them, for true-colour art */
} Look;

/* Equal for colours that look alike on the console. Unlike an Rgb555 it needs no bits moved. */
static uint32_t word_of(const Rgba *color) {
    uint32_t word = load_le32((const uint8_t *)color);
    return word & 0xFFF8F8F8U & (0U - (word >> 31));
}

static void make_words(Look *look) {
    for (int i = 0; look->art && i < MAX_PALETTE_SIZE; i++) {
        RasterPixel pixel = look->colors[i];
        Rgba color = raster_rgba(pixel);
        look->words[i] = pixel & RASTER_OPAQUE ? word_of(&color) : pixel;
    }
}

/* A sprite may draw from another's own banks only if it asked to follow that sprite. */
static void hide_foreign_banks(Look *look, const Linked *linked, const LinkedSprite *sprite) {
    const PaletteSpec *palette = &sprite->spec->palette;
    const SpriteSpec *leader =
        palette->kind == PALETTE_FROM ? &linked->sheet->sprites[palette->from] : NULL;
    int bank_size = linked->facts->bank_size;
    for (int bank = sprite->bank; bank < sprite->bank + sprite->banks; bank++) {
        const LinkedSprite *owner = linked->bank_owners[bank];
        if (owner && owner != sprite && owner->spec != leader) {
            for (int i = max_int(bank * bank_size, 1); i < (bank + 1) * bank_size; i++) {
                look->colors[i] = FOREIGN_COLOR;
            }
        }
    }
}

static RasterPixel pixel_of(Rgba color) {
    return (RasterPixel)(color.a ? RASTER_OPAQUE | rgb555_from_rgba(color) : RASTER_CLEAR);
}

static void expect_art(Look *look, const Frames *frames) {
    look->art = frames->indices ? NULL : frames->colors;
    look->keys = frames->indices;
    for (int i = 0; frames->indices && i < MAX_PALETTE_SIZE; i++) {
        look->wanted[i] = pixel_of(frames->palette[i]);
    }
}

static void expect_inks(Look *look, const Reduced *reduced, const Rgb555 *colors) {
    look->art = NULL;
    look->keys = reduced->inks;
    look->wanted[0] = RASTER_CLEAR;
    for (int ink = 1; ink < MAX_PALETTE_SIZE; ink++) {
        look->wanted[ink] = (RasterPixel)(RASTER_OPAQUE | colors[ink]);
    }
}

static bool is_exact(const Linked *linked, const LinkedSprite *sprite) {
    return !sprite->reduced->lossy && linked->mode.console != RASTER_DMG;
}

static void expect_variant(Look *look, const Linked *linked, const LinkedSprite *sprite,
                           int variant) {
    const VariantSpec *spec = &sprite->spec->variants.items[variant];
    look->variant = spec->name.text;
    if (spec->kind == VARIANT_IMAGE && is_exact(linked, sprite)) {
        expect_art(look, &sprite->art->variants[variant].frames);
        return;
    }
    expect_inks(look, sprite->reduced, sprite->reduced->variant_colors[variant]);
    if (spec->kind == VARIANT_FILL && linked->mode.console != RASTER_DMG) {
        for (int ink = 1; ink < MAX_PALETTE_SIZE; ink++) {
            look->wanted[ink] = (RasterPixel)(RASTER_OPAQUE | rgb555_from_rgba(spec->fill));
        }
    }
}

/* The sprite's own, each variant as the output lists it, and each resident one as it is loaded. */
static int list_looks(const Linked *linked, const LinkedSprite *sprite, Look *looks) {
    Look *look = looks;
    sprite_colors(linked, sprite, NO_VARIANT, look->colors);
    if (is_exact(linked, sprite)) {
        expect_art(look, &sprite->art->frames);
    } else {
        expect_inks(look, sprite->reduced, sprite->reduced->colors);
    }
    for (int variant = 0; variant < sprite->spec->variants.count; variant++) {
        if (sprite->variants[variant].colors) {
            expect_variant(++look, linked, sprite, variant);
            sprite_colors(linked, sprite, variant, look->colors);
        }
        if (sprite->variants[variant].bank >= 0) {
            expect_variant(++look, linked, sprite, variant);
            sprite_colors_at(linked, sprite, sprite->variants[variant].bank, look->colors);
        }
    }
    for (Look *each = looks; each <= look; each++) {
        hide_foreign_banks(each, linked, sprite);
        make_words(each);
    }
    return (int)(look - looks) + 1;
}

static RasterPixel wanted_at(const Look *look, int pixel) {
    return look->art ? pixel_of(look->art[pixel]) : look->wanted[look->keys[pixel]];
}

/* No early exit, because rows nearly always match and the loops are faster without one. */
static bool row_matches(const Look *look, const uint8_t *drawn, int pixel, int width) {
    unsigned difference = 0;
    if (look->art) {
        const Rgba *art = look->art + pixel;
        for (int x = 0; x < width; x++) {
            difference |= look->words[drawn[x]] ^ word_of(&art[x]);
        }
    } else {
        const uint8_t *keys = look->keys + pixel;
        for (int x = 0; x < width; x++) {
            difference |= look->colors[drawn[x]] ^ look->wanted[keys[x]];
        }
    }
    return difference == 0;
}

static const char *color_text(Arena *arena, RasterPixel color) {
    if (color == UNLOADED_COLOR) {
        return "a colour outside the sprite's loaded banks";
    }
    if (color == FOREIGN_COLOR) {
        return "a colour of a bank that another sprite must have to itself";
    }
    return color ? text_format(arena, "#%06x", rgba_hex(raster_rgba(color))) : "nothing";
}

static char *pixel_fault(Arena *arena, const LinkedSprite *sprite, int pixel, const char *variant,
                         RasterPixel drawn, RasterPixel wanted) {
    return text_format(arena, "%s: the console would draw %s, not %s%s",
                       art_describe_pixel(arena, sprite->spec, sprite->art, pixel),
                       color_text(arena, drawn),
                       wanted ? color_text(arena, wanted) : "a clear pixel",
                       variant ? text_format(arena, ", in variant `%s`", variant) : "");
}

static const char *compare(const Painter *painter, const LinkedSprite *sprite, int frame,
                           const Look *look) {
    Size size = sprite->art->frames.size;
    /* Where no OBJ juts out sideways, the whole frame is one long row. */
    int rows = painter->area.width == size.width ? size.height : 1;
    for (int y = 0; y < size.height; y += rows) {
        const uint8_t *drawn = painter_row(painter, y);
        int pixel = (frame * size.height + y) * size.width;
        if (row_matches(look, drawn, pixel, rows * size.width)) {
            continue;
        }
        for (; row_matches(look, drawn, pixel, 1); drawn++, pixel++) {
        }
        return pixel_fault(painter->arena, sprite, pixel, look->variant, look->colors[*drawn],
                           wanted_at(look, pixel));
    }
    return NULL;
}

/* The first column from `x` up to `end` that is not clear, or else `end`. */
static int first_drawn(const uint8_t *row, int x, int end) {
    unsigned any = 0;
    for (int i = x; i < end; i++) {
        any |= row[i];
    }
    for (; any && !row[x]; x++) {
    }
    return any ? x : end;
}

static const char *check_surroundings(const Painter *painter, const LinkedSprite *sprite,
                                      int frame) {
    Size size = sprite->art->frames.size;
    Rect area = painter->area;
    int right = area.x + area.width;
    if (area.width == size.width && area.height == size.height) {
        return NULL;
    }
    for (int y = area.y; y < area.y + area.height; y++) {
        const uint8_t *row = painter_row(painter, y);
        int x = first_drawn(row, area.x, 0);
        x = x < 0 ? x : first_drawn(row, y >= 0 && y < size.height ? size.width : 0, right);
        if (x < right) {
            return text_format(painter->arena,
                               "sprite `%s`, frame %d, pixel (%d, %d): the console would draw "
                               "there, outside the frame",
                               sprite->spec->name.text, frame, x, y);
        }
    }
    return NULL;
}

/* Reducing may change colours, but never which pixels are clear. */
static const char *check_outline(Arena *arena, const LinkedSprite *sprite, int frame) {
    const Frames *art = &sprite->art->frames;
    const Reduced *reduced = sprite->reduced;
    int area = frames_area(art);
    for (int pixel = frame * area; pixel < (frame + 1) * area; pixel++) {
        int ink = reduced->inks[pixel];
        Rgba color = frames_color(art, pixel);
        if ((ink != 0) != (color.a != 0)) {
            return pixel_fault(arena, sprite, pixel, NULL,
                               ink ? (RasterPixel)(RASTER_OPAQUE | reduced->colors[ink]) : 0,
                               pixel_of(color));
        }
    }
    return NULL;
}

static const char *draw_and_compare(Painter *painter, const LinkedSprite *sprite, int frame,
                                    const Look *looks, int look_count) {
    painter_draw(painter, sprite);
    const char *fault = NULL;
    for (int i = 0; i < look_count && !fault; i++) {
        fault = compare(painter, sprite, frame, &looks[i]);
    }
    return fault ? fault : check_surroundings(painter, sprite, frame);
}

/* Reverses the order that `raster_sort_by_x` will give, but for ties. */
static void mirror_x(Painter *painter) {
    for (int i = 0; i < painter->obj_count; i++) {
        painter->objs[i].x = -painter->objs[i].x;
    }
}

/* On a DMG, and on a CGB that imitates one, the leftmost OBJ is in front. Flipping the sprite
 * makes that the rightmost. */
static const char *check_dmg_overlap(Painter *painter, const LinkedSprite *sprite, int frame,
                                     const Look *looks, int look_count) {
    raster_sort_by_x(painter->objs, painter->obj_count);
    const char *fault = draw_and_compare(painter, sprite, frame, looks, look_count);
    if (fault) {
        return text_format(painter->arena, "%s, when the leftmost OBJ is in front", fault);
    }
    mirror_x(painter);
    raster_sort_by_x(painter->objs, painter->obj_count);
    mirror_x(painter);
    fault = draw_and_compare(painter, sprite, frame, looks, look_count);
    return fault ? text_format(painter->arena, "%s, when the sprite is flipped", fault) : NULL;
}

static bool any_overlap(const RasterObj *objs, int count) {
    for (const RasterObj *a = objs; a < objs + count; a++) {
        for (const RasterObj *b = objs; b < a; b++) {
            if (a->x < b->x + b->box.width && b->x < a->x + a->box.width &&
                a->y < b->y + b->box.height && b->y < a->y + a->box.height) {
                return true;
            }
        }
    }
    return false;
}

static const char *check_frame(Painter *painter, const LinkedSprite *sprite, int frame,
                               const Look *looks, int look_count) {
    const char *fault = painter_load(painter, sprite, frame);
    if (fault) {
        return frame_fault(painter->arena, sprite, frame, "%s", fault);
    }
    fault = draw_and_compare(painter, sprite, frame, looks, look_count);
    if (!fault && !is_exact(painter->linked, sprite)) {
        fault = check_outline(painter->arena, sprite, frame);
    }
    fault = fault ? fault : check_entries(painter, sprite, frame);
    if (!fault && painter->linked->mode.console != RASTER_GBA &&
        any_overlap(painter->objs, painter->obj_count)) {
        fault = check_dmg_overlap(painter, sprite, frame, looks, look_count);
    }
    return fault;
}

const char *check_pictures(Painter *painter, const LinkedSprite *sprite, int first, int end) {
    Arena *scratch = arena_child(painter->arena);
    Look *looks = ARENA_NEW(scratch, Look, 1 + 2 * sprite->spec->variants.count);
    int look_count = list_looks(painter->linked, sprite, looks);
    const char *fault = NULL;
    for (int frame = first; frame < end && !fault; frame++) {
        fault = check_frame(painter, sprite, frame, looks, look_count);
    }
    arena_free(scratch);
    return fault;
}

static char *shade_fault(Arena *arena, const LinkedSprite *sprite, int pixel, int earlier,
                         const char *how) {
    const Frames *art = &sprite->art->frames;
    return text_format(arena, "%s: #%06x gets %s #%06x, although no colour should be lost",
                       art_describe_pixel(arena, sprite->spec, sprite->art, pixel),
                       rgba_hex(frames_color(art, pixel)), how,
                       rgba_hex(frames_color(art, earlier)));
}

/* Only a kept or named palette can tell two entries of one colour apart. */
static bool same_source(const Frames *art, int a, int b) {
    return art->indices ? art->indices[a] == art->indices[b]
                        : rgba_hex(art->colors[a]) == rgba_hex(art->colors[b]);
}

const char *check_shades(Arena *arena, const LinkedSprite *sprite) {
    const Frames *art = &sprite->art->frames;
    const Reduced *reduced = sprite->reduced;
    int firsts[MAX_PALETTE_SIZE], count = 0; /* the first pixel of each shade */
    for (int pixel = 0; pixel < frames_pixel_count(art); pixel++) {
        if (reduced->inks[pixel] == 0 ||
            (pixel > 0 && reduced->inks[pixel] == reduced->inks[pixel - 1] &&
             same_source(art, pixel, pixel - 1))) {
            continue;
        }
        bool known = false;
        for (int i = 0; i < count; i++) {
            bool same_shade =
                reduced->colors[reduced->inks[firsts[i]]] == reduced->colors[reduced->inks[pixel]];
            if (same_shade &&
                pixel_of(frames_color(art, firsts[i])) != pixel_of(frames_color(art, pixel))) {
                return shade_fault(arena, sprite, pixel, firsts[i], "the same shade as");
            }
            if (!same_shade && same_source(art, firsts[i], pixel)) {
                return shade_fault(arena, sprite, pixel, firsts[i], "another shade than the first");
            }
            known = known || same_shade;
        }
        if (!known) {
            firsts[count++] = pixel;
        }
    }
    return NULL;
}
