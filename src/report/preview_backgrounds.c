#include "report/preview_backgrounds.h"

#include "report/survey.h"
#include "verify/backgrounds/loaded.h"

enum {
    GAP = 8,
    NAME_HEIGHT = 24,
    NARROWEST = 408,
    TALLEST_PICTURE = 1024,
    LARGEST_ZOOMED_HEIGHT = 256,
    CHECKER = 8,
    SWATCH = 6,
    SMALLEST_MARK = 4,
};

static const struct {
    Rgb555 color;
    const char *meaning;
} MARKS[] = {
    [CELL_CROWDED] = {COLOR_OVER, "more colours than a bank holds"},
    [CELL_HOMELESS] = {COLOR_OBJ, "colours that no bank has room for"},
};

static Size cells_of(const PackedBackground *item) {
    Size size = item->art->picture.size;
    return (Size){divide_up(size.width, TILE_SIDE), divide_up(size.height, TILE_SIDE)};
}

static Size picture_size(const PackedBackground *item, const BackgroundCard *card) {
    Size size = item->art->picture.size;
    return (Size){divide_up(size.width, card->step) * card->zoom,
                  divide_up(size.height, card->step) * card->zoom};
}

/* Where the sheet accepts the loss, marks would only hide the result. */
static BackgroundCard measure_card(const PackedBackground *item, int room) {
    const SpriteSpec *keys = &item->spec->common;
    Size size = item->art->picture.size;
    room -= 2 * PADDING;
    BackgroundCard card = {
        .zoom = 2 * size.width <= room && size.height <= LARGEST_ZOOMED_HEIGHT ? 2 : 1,
        .step = max_int(divide_up(size.width, room), divide_up(size.height, TALLEST_PICTURE))};
    bool marks = item->misfits && !keys->given[KEY_QUANTIZE] && !item->spec->merge_tiles;
    for (int cell = 0; marks && cell < size_area(cells_of(item)); cell++) {
        card.misfits[item->misfits[cell]]++;
    }
    int lines = 1 + (card.misfits[CELL_CROWDED] > 0) + (card.misfits[CELL_HOMELESS] > 0);
    Size picture = picture_size(item, &card);
    card.rect.width = 2 * PADDING + max_int(picture.width, NARROWEST);
    card.rect.height = 2 * PADDING + NAME_HEIGHT + lines * LINE_HEIGHT + GAP / 2 + picture.height +
                       (item->bank_count ? GAP + divide_up(item->bank_count, 4) * (SWATCH + 2) : 0);
    return card;
}

BackgroundCards background_cards_arrange(Arena *arena, const PackedBackgrounds *backgrounds,
                                         Size room) {
    BackgroundCards out = {.cards = ARENA_NEW(arena, BackgroundCard, backgrounds->count)};
    for (Point at = {0, 0}; out.count < backgrounds->count; out.count++) {
        BackgroundCard card = measure_card(&backgrounds->items[out.count], room.width);
        if (at.x + card.rect.width > room.width) {
            at = (Point){0, out.size.height + GAP};
        }
        if (at.y + card.rect.height > room.height) {
            break;
        }
        card.rect.x = at.x;
        card.rect.y = at.y;
        out.cards[out.count] = card;
        out.size = (Size){max_int(out.size.width, at.x + card.rect.width),
                          max_int(out.size.height, at.y + card.rect.height)};
        at.x += card.rect.width + GAP;
    }
    return out;
}

static void draw_picture(Arena *arena, const Canvas *canvas, Point at, const BackgroundCard *card,
                         const LoadedBackground *loaded) {
    Size size = loaded->background->size;
    RasterBackground *row = ARENA_NEW(arena, RasterBackground, size.width);
    for (int y = 0; y * card->step < size.height; y++) {
        raster_plane_row(&loaded->plane, 0, y * card->step, size.width, row);
        for (int x = 0; x * card->step < size.width; x++) {
            RasterPixel pixel = row[x * card->step].color;
            if (pixel & RASTER_OPAQUE) {
                canvas_fill(
                    canvas,
                    (Rect){at.x + x * card->zoom, at.y + y * card->zoom, card->zoom, card->zoom},
                    pixel & (RGB555_COUNT - 1));
            }
        }
    }
}

static void draw_misfits(const Canvas *canvas, Point at, const BackgroundCard *card,
                         const PackedBackground *item) {
    Size cells = cells_of(item);
    int side = max_int(TILE_SIDE * card->zoom / card->step, SMALLEST_MARK);
    for (int cell = 0;
         card->misfits[CELL_CROWDED] + card->misfits[CELL_HOMELESS] && cell < size_area(cells);
         cell++) {
        if (item->misfits[cell] != CELL_FITS) {
            Rect rect = {at.x + cell % cells.width * TILE_SIDE * card->zoom / card->step,
                         at.y + cell / cells.width * TILE_SIDE * card->zoom / card->step, side,
                         side};
            /* The dark line shows it on art of its own colour. */
            canvas_outline(canvas, (Rect){rect.x + 1, rect.y + 1, side - 2, side - 2}, COLOR_PAGE);
            canvas_outline(canvas, rect, MARKS[item->misfits[cell]].color);
        }
    }
}

/* Four banks to a row. */
static void draw_banks(const Canvas *canvas, Point at, const LoadedBackground *loaded,
                       const PackedBackground *item) {
    int bank_size = loaded->linked->facts->bank_size;
    RasterPixel colors[MAX_PALETTE_SIZE];
    raster_decode_banks(loaded->linked->mode.console, loaded->plane.palette,
                        item->first_bank + item->bank_count, colors);
    for (int i = 0; i < item->bank_count * bank_size; i++) {
        int bank = i / bank_size;
        Rect swatch = {at.x + (bank % 4 * (bank_size + 1) + i % bank_size) * SWATCH,
                       at.y + bank / 4 * (SWATCH + 2), SWATCH, SWATCH};
        canvas_fill(canvas, swatch, colors[item->first_bank * bank_size + i] & (RGB555_COUNT - 1));
    }
}

static void draw_card(const Canvas *canvas, Point at, const BackgroundCard *card,
                      const Linked *linked, const PackedBackground *item,
                      const LinkedBackground *background) {
    Arena *scratch = arena_child(canvas->arena);
    int room = card->rect.width - 2 * PADDING;
    canvas_fill(canvas, (Rect){at.x, at.y, card->rect.width, card->rect.height}, COLOR_CARD);
    at = (Point){at.x + PADDING, at.y + PADDING};
    canvas_text(canvas, at, room, (TextStyle){COLOR_TEXT, 2}, item->spec->common.name.text);
    at.y += NAME_HEIGHT;
    canvas_text(canvas, at, room, (TextStyle){item->lossy ? COLOR_WARNING : COLOR_QUIET, 1},
                describe_background(scratch, linked, item));
    at.y += LINE_HEIGHT;
    for (int fit = CELL_CROWDED; fit <= CELL_HOMELESS; fit++) {
        if (card->misfits[fit]) {
            canvas_text(canvas, at, room, (TextStyle){MARKS[fit].color, 1},
                        text_format(scratch, "%d tile%s with %s", card->misfits[fit],
                                    plural(card->misfits[fit]), MARKS[fit].meaning));
            at.y += LINE_HEIGHT;
        }
    }
    at.y += GAP / 2;
    Size size = picture_size(item, card);
    Rect area = {at.x, at.y, size.width, size.height};
    Canvas picture = canvas_within(canvas, area);
    LoadedBackground loaded;
    (void)background_load(scratch, linked, background, &loaded); /* it has been verified */
    canvas_checker(canvas, area, CHECKER, COLOR_CHECKER_LIGHT, COLOR_CHECKER_DARK);
    draw_picture(scratch, &picture, at, card, &loaded);
    draw_misfits(&picture, at, card, item);
    draw_banks(canvas, (Point){at.x, at.y + size.height + GAP}, &loaded, item);
    arena_free(scratch);
}

void background_cards_draw(const Canvas *canvas, Point at, const Linked *linked,
                           const PackedBackgrounds *backgrounds, const BackgroundCards *cards) {
    for (int i = 0; i < cards->count; i++) {
        const BackgroundCard *card = &cards->cards[i];
        draw_card(canvas, (Point){at.x + card->rect.x, at.y + card->rect.y}, card, linked,
                  &backgrounds->items[i], &linked->backgrounds[i]);
    }
}
