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
    uint8_t shift_x, shift_y; /* a metatile has 2 to these powers of columns and rows */
    uint32_t tick;            /* of its animated tiles */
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

/* A part of a row or a column, which runs off neither the stored map nor the hardware's. */
typedef struct {
    volatile uint16_t *out, *end;
    unsigned out_step;
    unsigned x, y; /* in the stored map */
    bool down;
} GbasprImplRun;

/* A function of its own, because Thumb code has few registers. */
__attribute__((noinline, unused)) static void
gbaspr_impl_copy_entries(const GbasprBackground *background, const GbasprImplRun *run) {
    const uint16_t *map =
        (const uint16_t *)background->map.data + run->y * background->columns + run->x;
    unsigned step = run->down ? background->columns : 1, out_step = run->out_step;
    volatile uint16_t *out = run->out, *end = run->end;
    for (*out = *map; (out += out_step) != end; *out = *map) {
        map += step;
    }
}

/* Of each metatile, a run takes the entries from `first` on, `step` apart, below `limit`; of the
 * first it skips those before `start`. All of these count bytes. They are r0 to r10, in order. */
typedef struct {
    volatile uint16_t *out, *end;
    uint32_t out_step;
    const uint8_t *number;
    uint32_t number_step;
    const uint8_t *first;
    uint32_t shift, step, limit, start, number_bytes;
} GbasprImplWalk;

#ifdef __arm__
/* clang-format off */
__attribute__((naked, noinline, unused, target("arm"))) static void gbaspr_impl_walk_code(void) {
    __asm__(".syntax unified; push {r4-r11}; ldm r0, {r0-r10};"
            "1: cmp r10, #1; ldrbeq r12, [r3], r4; ldrhne r12, [r3], r4; add r12, r5, r12, lsl r6;"
            "2: ldrh r11, [r12, r9]; strh r11, [r0], r2; cmp r0, r1; popeq {r4-r11}; bxeq lr;"
            "add r9, r9, r7; cmp r9, r8; bne 2b; mov r9, #0; b 1b");
}
/* clang-format on */
#endif

__attribute__((noinline, unused)) static void gbaspr_impl_copy_metatiles(const GbasprView *view,
                                                                         const GbasprImplRun *run) {
    const GbasprBackground *background = view->background;
    unsigned row_bytes = 2U * background->metatile_columns, number_bytes = background->number_bytes;
    unsigned x = 2 * run->x & (row_bytes - 1),
             y = (run->y & (background->metatile_rows - 1U)) * row_bytes;
    GbasprImplWalk walk;
    walk.out = run->out;
    walk.end = run->end;
    walk.out_step = 2 * run->out_step;
    walk.number = (const uint8_t *)background->map.data +
                  number_bytes *
                      ((run->y >> view->shift_y) * background->columns + (run->x >> view->shift_x));
    walk.number_step = run->down ? number_bytes * background->columns : number_bytes;
    walk.first = (const uint8_t *)background->metatiles + (run->down ? x : y);
    walk.shift = 1U + view->shift_x + view->shift_y;
    walk.step = run->down ? row_bytes : 2;
    walk.limit = run->down ? 1U << walk.shift : row_bytes;
    walk.start = run->down ? y : x;
    walk.number_bytes = number_bytes;
#ifdef __arm__
    uint32_t code[16];
    gbaspr_impl_stack_code(gbaspr_impl_walk_code, code, 16)((uintptr_t)&walk, 0);
#else
    GBASPR_IMPL_BIOS(0, &walk, 0, 0);
#endif
}

/* Copies a row or a column of the view into the hardware's map, which is 32x32 and holds each cell
 * of the stored one at its place modulo 32. The stored map repeats beyond its edges. */
__attribute__((noinline, unused)) static void
gbaspr_impl_copy_line(const GbasprView *view, int column, int row, bool down) {
    const GbasprBackground *background = view->background;
    unsigned columns = (background->width + 7U) >> 3, rows = (background->height + 7U) >> 3;
    GbasprImplRun run;
    run.x = (unsigned)column < columns ? (unsigned)column : gbaspr_impl_remainder(column, columns);
    run.y = (unsigned)row < rows ? (unsigned)row : gbaspr_impl_remainder(row, rows);
    run.down = down;
    run.out_step = down ? 32 : 1;
    volatile uint16_t *line = GBASPR_IMPL_AT(uint16_t, GBASPR_IMPL_VRAM + background->map.address) +
                              (down ? (unsigned)column & 31 : ((unsigned)row & 31) << 5);
    unsigned *along = down ? &run.y : &run.x, length = down ? rows : columns;
    unsigned at = (unsigned)(down ? row : column) & 31;
    unsigned left = down ? GBASPR_IMPL_VIEW_ROWS : GBASPR_IMPL_VIEW_COLUMNS;
    do {
        unsigned count = 32 - at < left ? 32 - at : left;
        count = length - *along < count ? length - *along : count;
        run.out = line + at * run.out_step;
        run.end = run.out + count * run.out_step;
        if (background->metatiles) {
            gbaspr_impl_copy_metatiles(view, &run);
        } else {
            gbaspr_impl_copy_entries(background, &run);
        }
        at = (at + count) & 31;
        *along = *along + count == length ? 0 : *along + count;
        left -= count;
    } while (left);
}

static inline void gbaspr_impl_stream_map(GbasprView *view, int column, int row) {
    int across = column - view->column, down = row - view->row;
    if (!view->is_filled ||
        (across < 0 ? -across : across) + (down < 0 ? -down : down) > GBASPR_IMPL_VIEW_ROWS) {
        across = 0;
        down = GBASPR_IMPL_VIEW_ROWS;
    }
    for (; across; across += across < 0 ? 1 : -1) {
        int entering = across < 0 ? -across - 1 : GBASPR_IMPL_VIEW_COLUMNS - across;
        gbaspr_impl_copy_line(view, column + entering, row, true);
    }
    for (; down; down += down < 0 ? 1 : -1) {
        int entering = down < 0 ? -down - 1 : GBASPR_IMPL_VIEW_ROWS - down;
        gbaspr_impl_copy_line(view, column, row + entering, false);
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
    view.shift_x = (uint8_t)gbaspr_impl_log2(background->metatile_columns);
    view.shift_y = (uint8_t)gbaspr_impl_log2(background->metatile_rows);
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
