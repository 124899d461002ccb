#include "report/preview_sidebar.h"

enum {
    INNER_WIDTH = SIDEBAR_WIDTH - 2 * PADDING,
    METER_HEIGHT = 26,
    HEADING_HEIGHT = 16,
    MAP_COLUMNS = 32,
    SWATCH = 15,
    BANK_LABEL_WIDTH = 16,
};

static const TextStyle heading = {COLOR_TEXT, 1}, quiet = {COLOR_QUIET, 1};

static int map_height(const Linked *linked) {
    return linked->facts->tile_count / MAP_COLUMNS * 8;
}

static int bank_count(const Linked *linked) {
    return linked->palette_end - linked->sheet->palette_base;
}

int sidebar_height(const Survey *survey) {
    const Linked *linked = survey->linked;
    return METER_COUNT * METER_HEIGHT + 2 * HEADING_HEIGHT + map_height(linked) +
           bank_count(linked) * SWATCH + 4 * PADDING;
}

static void draw_pair(const Canvas *canvas, Point at, const char *left, const char *right) {
    canvas_text(canvas, at, INNER_WIDTH, heading, left);
    canvas_text(canvas, (Point){at.x + INNER_WIDTH - text_width(right, 1), at.y}, INNER_WIDTH,
                quiet, right);
}

static void draw_meter(Arena *arena, const Canvas *canvas, Point at, const Meter *meter) {
    draw_pair(canvas, at, meter->label,
              text_format(arena, "%d of %d", meter->used, meter->available));
    Rect bar = {at.x, at.y + 12, INNER_WIDTH, 6};
    canvas_fill(canvas, bar, COLOR_RULE);
    bar.width = min_int(INNER_WIDTH, divide_up(INNER_WIDTH * meter->used, meter->available));
    canvas_fill(canvas, bar,
                meter->used > meter->available            ? COLOR_OVER
                : meter->used * 10 > meter->available * 9 ? COLOR_WARNING
                                                          : COLOR_GOOD);
}

static void draw_tile(const Canvas *canvas, Point at, const Survey *survey, int tile) {
    const Sheet *sheet = survey->linked->sheet;
    const LinkedSprite *owner = survey->tiles[tile].owner;
    if (!owner) {
        bool usable = tile >= sheet->tile_base && tile < sheet->tile_limit;
        canvas_fill(canvas, (Rect){at.x, at.y, 7, 7}, usable ? COLOR_RULE : COLOR_FREE);
        return;
    }
    Rgb555 tint = color_between(COLOR_PAGE, sprite_accent(survey->linked, owner), 10);
    RasterPixel pixels[TILE_PIXELS];
    survey_draw_tile(survey, tile, pixels);
    for (int i = 0; i < TILE_PIXELS; i++) {
        canvas->pixels[(at.y + i / 8) * canvas->size.width + at.x + i % 8] =
            pixels[i] ? pixels[i] & (RGB555_COUNT - 1) : tint;
    }
}

static void draw_bank(Arena *arena, const Canvas *canvas, Point at, const Linked *linked,
                      int bank) {
    int size = linked->facts->bank_size;
    canvas_text(canvas, (Point){at.x, at.y + 3}, BANK_LABEL_WIDTH, quiet,
                text_format(arena, "%d", bank));
    for (int slot = 0; slot < size; slot++) {
        Rect swatch = {at.x + BANK_LABEL_WIDTH + slot * SWATCH, at.y, SWATCH - 1, SWATCH - 1};
        canvas_fill(canvas, swatch, linked->colors[bank * size + slot] & (RGB555_COUNT - 1));
    }
    /* Slot 0 is struck through, because at 4bpp and 2bpp it is never drawn. */
    for (int i = 0; i < SWATCH - 1; i++) {
        canvas_fill(canvas, (Rect){at.x + BANK_LABEL_WIDTH + i, at.y + SWATCH - 2 - i, 1, 1},
                    COLOR_CHECKER_LIGHT);
    }
}

void sidebar_draw(Arena *arena, const Canvas *canvas, Point at, const Survey *survey) {
    const Linked *linked = survey->linked;
    canvas_fill(canvas, (Rect){at.x, at.y, SIDEBAR_WIDTH, sidebar_height(survey)}, COLOR_CARD);
    at = (Point){at.x + PADDING, at.y + PADDING};
    for (int i = 0; i < METER_COUNT; i++, at.y += METER_HEIGHT) {
        draw_meter(arena, canvas, at, &survey->meters[i]);
    }
    at.y += PADDING;
    draw_pair(canvas, at,
              linked->scene ? text_format(arena, "VRAM in %s", linked->scene->name.text) : "VRAM",
              linked->scene ? "" : "32 tiles a row, tinted by sprite");
    at.y += HEADING_HEIGHT;
    for (int tile = 0; tile < linked->facts->tile_count; tile++) {
        draw_tile(canvas, (Point){at.x + tile % MAP_COLUMNS * 8, at.y + tile / MAP_COLUMNS * 8},
                  survey, tile);
    }
    at.y += map_height(linked) + PADDING;
    draw_pair(canvas, at, "Palettes", "a bank a row");
    at.y += HEADING_HEIGHT;
    for (int i = 0; i < bank_count(linked); i++, at.y += SWATCH) {
        draw_bank(arena, canvas, at, linked, linked->sheet->palette_base + i);
    }
}
