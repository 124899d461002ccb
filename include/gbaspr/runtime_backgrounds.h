/* The runtime's backgrounds: loading, scrolling, animated tiles, and the grids of a level.
 * This is part of <gbaspr/runtime.h>; include that.
 *
 *     gbaspr_load_display(&game_display);
 *     GbasprView walls = gbaspr_view(&game_display, &game_walls_background);
 *     for (;;) {
 *         ... wait for V-blank ...
 *         gbaspr_scroll(&walls, camera_x, camera_y);
 *         gbaspr_animate(&walls);
 *     }
 */
#ifndef GBASPR_RUNTIME_BACKGROUNDS_H
#define GBASPR_RUNTIME_BACKGROUNDS_H

/* The header of every sheet with backgrounds repeats this block. */
#ifndef GBASPR_BACKGROUND_TABLES_1
#define GBASPR_BACKGROUND_TABLES_1

enum { GBASPR_REGULAR, GBASPR_AFFINE, GBASPR_BITMAP };

/* Bytes for video memory. All zero where there are none. */
typedef struct {
    const void *data;
    uint32_t bytes, unpacked_bytes;
    uint32_t address; /* from the start of VRAM, or of its bank */
    uint16_t compression;
    uint16_t vram_bank; /* 1 only on the Game Boy Color */
} GbasprPart;

/* Tiles that change together, for ever. */
typedef struct {
    const void *tiles;     /* `step_bytes` for each step */
    const uint16_t *ticks; /* of each step */
    uint32_t address, step_bytes;
    uint32_t period; /* the sum of the ticks */
    uint16_t step_count, vram_bank;
} GbasprTileAnimation;

typedef struct {
    GbasprPart tiles;        /* or a bitmap's pixels */
    GbasprPart second_tiles; /* Game Boy Color: those of the second bank */
    GbasprPart map;          /* hardware entries, or the numbers of metatiles */
    GbasprPart attributes;   /* Game Boy Color: a byte for each hardware entry */
    const void *metatiles;   /* the hardware entries of each, row by row; or null */
    const GbasprTileAnimation *animations;
    const GbasprPalette *palette;
    uint16_t width, height;                   /* of the art, in pixels */
    uint16_t columns, rows;                   /* of `map` */
    uint16_t screen_columns, screen_rows;     /* of the hardware's map; a bitmap's, in pixels */
    uint16_t metatile_columns, metatile_rows; /* 1 without metatiles */
    uint16_t animation_count;
    uint8_t kind, bpp;
    uint8_t entry_bytes;  /* of a hardware entry */
    uint8_t number_bytes; /* of a metatile's number; 0 without metatiles */
    uint8_t streamed;     /* `map` stays in ROM, in rows, and the part in view is copied */
} GbasprBackground;

typedef struct {
    const GbasprBackground *background;
    uint16_t layer;   /* 0 to 3 for BG0 to BG3; on a Game Boy, 1 is the window */
    uint16_t control; /* BGxCNT */
} GbasprLayer;

/* The backgrounds that are shown together, from the front. */
typedef struct {
    const GbasprLayer *layers;
    uint16_t layer_count;
    uint16_t control;  /* DISPCNT, or LCDC */
    uint16_t backdrop; /* the GBA's colour behind them all */
} GbasprDisplay;
#endif /* GBASPR_BACKGROUND_TABLES_1 */

/* A background on its layer. Only read it. */
typedef struct {
    const GbasprBackground *background;
    int layer;
    int column, row; /* of the first cell in view that has been copied */
    bool is_filled;
    uint32_t tick; /* of its animated tiles */
} GbasprView;

enum { GBASPR_IMPL_VIEW_COLUMNS = 31, GBASPR_IMPL_VIEW_ROWS = 21 };

#define GBASPR_IMPL_AT(Type, address) ((volatile Type *)(uintptr_t)(address)) /* NOLINT */
#define GBASPR_IMPL_REGISTER(Type, offset) GBASPR_IMPL_AT(Type, 0x04000000 + (offset))
#define GBASPR_IMPL_VRAM 0x06000000U

/* Found by subtracting: the GBA has no divider. It is never negative. */
static inline uint32_t gbaspr_impl_remainder(int32_t value, uint32_t divisor) {
    uint32_t rest = value < 0 ? ~(uint32_t)value : (uint32_t)value, part = divisor;
    while (part <= rest >> 1) {
        part <<= 1;
    }
    for (; rest >= divisor; part >>= 1) {
        rest -= rest >= part ? part : 0;
    }
    return value < 0 ? divisor - 1 - rest : rest;
}

static inline unsigned gbaspr_impl_log2(unsigned power) {
    unsigned shift = 0;
    while (power >>= 1) {
        shift++;
    }
    return shift;
}

/* Reads `count` entries that lie within a streamed map, along a row or down a column. */
__attribute__((noinline, unused)) static void
gbaspr_impl_read_run(const GbasprBackground *background, unsigned x, unsigned y, bool down,
                     uint16_t *out, unsigned count) {
    const uint16_t *map = (const uint16_t *)background->map.data, *end = out + count;
    unsigned map_step = down ? background->columns : 1;
    if (!background->metatiles) {
        for (unsigned at = y * background->columns + x; out != end; at += map_step) {
            *out++ = map[at];
        }
        return;
    }
    unsigned width = background->metatile_columns, height = background->metatile_rows;
    unsigned shift_x = gbaspr_impl_log2(width), shift_y = gbaspr_impl_log2(height);
    unsigned at = (y >> shift_y) * background->columns + (x >> shift_x);
    x &= width - 1;
    y &= height - 1;
    /* Of each metatile, the line takes the entries from `first` on, `step` apart, below `limit`. */
    const uint16_t *first = (const uint16_t *)background->metatiles + (down ? x : y << shift_x);
    unsigned shift = shift_x + shift_y, step = down ? width : 1, limit = down ? 1U << shift : width;
    bool is_wide = background->number_bytes == 2;
    for (unsigned inner = down ? y << shift_x : x; out != end; at += map_step, inner = 0) {
        const uint16_t *entries =
            first + ((is_wide ? map[at] : ((const uint8_t *)map)[at]) << shift);
        do {
            *out++ = entries[inner];
            inner += step;
        } while (inner != limit && out != end);
    }
}

/* Copies a row or a column of the view into the hardware's map, which is 32x32 and holds each cell
 * of the stored one at its place modulo 32. The stored map repeats beyond its edges. */
__attribute__((noinline, unused)) static void
gbaspr_impl_copy_line(const GbasprBackground *background, int column, int row, bool down) {
    uint16_t entries[GBASPR_IMPL_VIEW_COLUMNS];
    unsigned count = down ? GBASPR_IMPL_VIEW_ROWS : GBASPR_IMPL_VIEW_COLUMNS;
    unsigned columns = (background->width + 7U) >> 3, rows = (background->height + 7U) >> 3;
    unsigned x = gbaspr_impl_remainder(column, columns), y = gbaspr_impl_remainder(row, rows);
    for (unsigned done = 0, run; done < count; done += run, *(down ? &y : &x) = 0) {
        run = down ? rows - y : columns - x;
        run = run < count - done ? run : count - done;
        gbaspr_impl_read_run(background, x, y, down, entries + done, run);
    }
    x = (unsigned)column & 31;
    y = ((unsigned)row & 31) << 5;
    volatile uint16_t *line =
        GBASPR_IMPL_AT(uint16_t, GBASPR_IMPL_VRAM + background->map.address) + (down ? x : y);
    unsigned at = down ? y : x, step = down ? 32 : 1, mask = 31 * step;
    for (const uint16_t *entry = entries; entry != entries + count; at = (at + step) & mask) {
        line[at] = *entry++;
    }
}

static inline void gbaspr_impl_stream_map(GbasprView *view, int column, int row) {
    int across = column - view->column, down = row - view->row;
    if (!view->is_filled || across > GBASPR_IMPL_VIEW_ROWS || across < -GBASPR_IMPL_VIEW_ROWS ||
        down > GBASPR_IMPL_VIEW_ROWS || down < -GBASPR_IMPL_VIEW_ROWS) {
        across = 0;
        down = GBASPR_IMPL_VIEW_ROWS;
    }
    for (; across; across += across < 0 ? 1 : -1) {
        int entering = across < 0 ? -across - 1 : GBASPR_IMPL_VIEW_COLUMNS - across;
        gbaspr_impl_copy_line(view->background, column + entering, row, true);
    }
    for (; down; down += down < 0 ? 1 : -1) {
        int entering = down < 0 ? -down - 1 : GBASPR_IMPL_VIEW_ROWS - down;
        gbaspr_impl_copy_line(view->background, column, row + entering, false);
    }
    view->column = column;
    view->row = row;
    view->is_filled = true;
}

/* Shows the art from (x, y) on at the screen's top left corner. Of a streamed map it copies the
 * rows and columns that come into view, so call it in V-blank. */
static inline void gbaspr_scroll(GbasprView *view, int x, int y) {
    if (view->background->streamed) {
        gbaspr_impl_stream_map(view, x >> 3, y >> 3);
    }
    if (view->background->kind == GBASPR_REGULAR) {
        GBASPR_IMPL_REGISTER(uint32_t, 0x10)[view->layer] = ((uint32_t)x & 511) | (uint32_t)y << 16;
    } else {
        volatile uint32_t *matrix = GBASPR_IMPL_REGISTER(uint32_t, 0) + 4 * view->layer;
        matrix[0] = 0x100;
        matrix[1] = 0x100 << 16;
        matrix[2] = (uint32_t)x << 8;
        matrix[3] = (uint32_t)y << 8;
    }
}

/* Turns and scales an affine background or a bitmap about the point (x, y)
 * of its art, which appears at (screen_x, screen_y). The matrix's `number` is not used. */
static inline void gbaspr_turn(const GbasprView *view, int x, int y, int screen_x, int screen_y,
                               const GbasprMatrix *matrix) {
    if (view->background->kind != GBASPR_REGULAR) {
        volatile uint32_t *cells = GBASPR_IMPL_REGISTER(uint32_t, 0) + 4 * view->layer;
        cells[0] = ((uint32_t)matrix->pa & 0xFFFF) | (uint32_t)matrix->pb << 16;
        cells[1] = ((uint32_t)matrix->pc & 0xFFFF) | (uint32_t)matrix->pd << 16;
        cells[2] = (uint32_t)(x * 256 - matrix->pa * screen_x - matrix->pb * screen_y);
        cells[3] = (uint32_t)(y * 256 - matrix->pc * screen_x - matrix->pd * screen_y);
    }
}

/* Copies the animated tiles whose step begins on this tick, and counts the tick. Call it once in
 * every V-blank. */
static inline void gbaspr_animate(GbasprView *view) {
    const GbasprTileAnimation *animation = view->background->animations;
    for (unsigned left = view->background->animation_count; left; left--, animation++) {
        uint32_t tick = gbaspr_impl_remainder((int32_t)view->tick, animation->period);
        unsigned step = 0;
        while (tick >= animation->ticks[step]) {
            tick -= animation->ticks[step++];
        }
        if (tick == 0) {
            gbaspr_impl_copy((const uint8_t *)animation->tiles + step * animation->step_bytes,
                             GBASPR_IMPL_VRAM + animation->address, animation->step_bytes,
                             GBASPR_RAW);
        }
    }
    view->tick++;
}

static inline GbasprView gbaspr_impl_view(const GbasprBackground *background, int layer) {
    GbasprView view;
    view.background = background;
    view.layer = layer;
    view.column = view.row = 0;
    view.is_filled = false;
    view.tick = 0;
    return view;
}

/* For scrolling and animating one of a display's backgrounds. It must be one of them. */
static inline GbasprView gbaspr_view(const GbasprDisplay *display,
                                     const GbasprBackground *background) {
    const GbasprLayer *layer = display->layers;
    for (unsigned left = display->layer_count; left > 1 && layer->background != background;
         left--) {
        layer++;
    }
    return gbaspr_impl_view(layer->background, layer->layer);
}

static inline void gbaspr_impl_load_part(const GbasprPart *part) {
    /* The BIOS copies quickly only in steps of 32 bytes. */
    uint32_t quick = part->compression == GBASPR_RAW ? part->bytes & ~31U : part->bytes;
    if (quick) {
        gbaspr_impl_copy(part->data, GBASPR_IMPL_VRAM + part->address, quick, part->compression);
    }
    for (uint32_t at = quick; at < part->bytes; at += 2) {
        *GBASPR_IMPL_AT(uint16_t, GBASPR_IMPL_VRAM + part->address + at) =
            ((const uint16_t *)part->data)[at >> 1];
    }
}

/* Copies a background's tiles, map and colours to their places, and scrolls its layer to (0, 0).
 * It sets no control register, and leaves the backdrop's colour alone. */
static inline void gbaspr_load_background(const GbasprBackground *background, int layer) {
    gbaspr_impl_load_part(&background->tiles);
    if (background->kind == GBASPR_BITMAP) {
        uint32_t end = (uint32_t)background->screen_columns * background->screen_rows *
                       (background->bpp >> 3U);
        for (uint32_t at = background->tiles.unpacked_bytes; at < end; at += 2) {
            *GBASPR_IMPL_AT(uint16_t, GBASPR_IMPL_VRAM + at) = 0;
        }
    } else if (!background->streamed) {
        gbaspr_impl_load_part(&background->map);
    }
    const GbasprPalette *palette = background->palette;
    if (palette && palette->bank_count) {
        uint16_t backdrop = *GBASPR_IMPL_AT(uint16_t, 0x05000000);
        gbaspr_impl_copy(palette->colors, 0x05000000 + 32U * palette->bank,
                         32U * palette->bank_count, GBASPR_RAW);
        *GBASPR_IMPL_AT(uint16_t, 0x05000000) = backdrop;
    }
    GbasprView view = gbaspr_impl_view(background, layer);
    gbaspr_scroll(&view, 0, 0);
}

/* Loads a display's backgrounds, and sets the control registers so that they and the OBJs show.
 * That may take a few ticks, during which the screen shows only the backdrop. */
static inline void gbaspr_load_display(const GbasprDisplay *display) {
    *GBASPR_IMPL_REGISTER(uint16_t, 0) = (uint16_t)(display->control & 0x7F);
    *GBASPR_IMPL_AT(uint16_t, 0x05000000) = display->backdrop;
    const GbasprLayer *layer = display->layers;
    for (unsigned left = display->layer_count; left; left--, layer++) {
        GBASPR_IMPL_REGISTER(uint16_t, 8)[layer->layer] = layer->control;
        gbaspr_load_background(layer->background, layer->layer);
    }
    *GBASPR_IMPL_REGISTER(uint16_t, 0) = display->control;
}

#endif
