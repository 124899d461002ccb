/* A whole screen, a scanline at a time: which OBJs a line has time for, and what lies under them.
 */
#include "raster/raster.h"

#include "raster/layer.h"

enum {
    MAX_ENTRIES = 128,
    MAX_WIDTH = 240,
    SKIPPED_ENTRY_CYCLES = 2,
    AFFINE_SETUP_CYCLES = 10,
    BLEND_ONE = 16,
};

typedef struct {
    const RasterScene *scene;
    const RasterFacts *facts;
    RasterObj objs[MAX_ENTRIES]; /* in screen coordinates */
    RasterPixel colors[MAX_PALETTE_SIZE];
} Screen;

typedef struct {
    uint8_t indices[MAX_WIDTH + RASTER_LAYER_SLACK], states[MAX_WIDTH + RASTER_LAYER_SLACK];
} Line;

static RasterObj placed_obj(const Screen *screen, int number) {
    const RasterScene *scene = screen->scene;
    const RasterFacts *facts = screen->facts;
    RasterObj obj = raster_decode_obj(&scene->mode, scene->oam + number * facts->entry_bytes);
    if (scene->mode.console != RASTER_GBA) {
        obj.x -= 8;
        obj.y -= 16;
        return obj;
    }
    obj.x -= obj.x >= facts->screen.width ? facts->wrap.width : 0;
    obj.y -= obj.y + obj.box.height > facts->wrap.height ? facts->wrap.height : 0;
    if (obj.affine) {
        obj.matrix = raster_decode_matrix(scene->oam, obj.matrix_number);
    }
    return obj;
}

static bool touches_line(const RasterObj *obj, int y) {
    return (unsigned)(y - obj->y) < (unsigned)obj->box.height && !obj->hidden;
}

/* Draws what the screen shows of the box's first `columns` columns. */
static void draw_clipped(const Screen *screen, const RasterObj *obj, int row, int columns,
                         Line *line) {
    int first = max_int(0, -obj->x), end = min_int(columns, screen->facts->screen.width - obj->x);
    if (first < end) {
        int x = obj->x + first;
        raster_draw_row(&screen->scene->mode, screen->scene->vram, obj, row, first, end,
                        (RasterLayer){line->indices + x, line->states + x});
    }
}

static void spread_mosaic(Line *line, int block_width) {
    for (int x = 1; x < MAX_WIDTH; x++) {
        int before = line->states[x - 1], own = line->states[x];
        if ((before & own & RASTER_STATE_MOSAIC) && x % block_width != 0 &&
            (own & RASTER_STATE_PRIORITY) >= (before & RASTER_STATE_PRIORITY)) {
            line->indices[x] = line->indices[x - 1];
            line->states[x] =
                (uint8_t)((before & ~RASTER_STATE_WINDOW) | (own & RASTER_STATE_WINDOW));
        }
    }
}

static void draw_gba_line(const Screen *screen, int y, Line *line) {
    const RasterScene *scene = screen->scene;
    int cycles = scene->hblank_free ? RASTER_HBLANK_FREE_CYCLES : RASTER_LINE_CYCLES;
    int block_top = y - y % max_int(1, scene->mosaic.height);
    for (const RasterObj *obj = screen->objs; obj < screen->objs + MAX_ENTRIES && cycles > 0;
         obj++) {
        if (!touches_line(obj, y)) {
            cycles -= SKIPPED_ENTRY_CYCLES;
            continue;
        }
        bool coarse = obj->mosaic && obj->effect != RASTER_WINDOW;
        int affordable = obj->affine ? (cycles - AFFINE_SETUP_CYCLES) / 2 : cycles;
        draw_clipped(screen, obj, max_int(0, (coarse ? block_top : y) - obj->y),
                     min_int(obj->box.width, affordable), line);
        cycles -= raster_obj_cycles(obj);
    }
    if (scene->mosaic.width > 1) {
        spread_mosaic(line, scene->mosaic.width);
    }
}

static void draw_gameboy_line(const Screen *screen, int y, Line *line) {
    RasterObj chosen[RASTER_GAMEBOY_LINE_OBJS];
    int count = 0;
    for (int i = 0; i < screen->facts->entry_count && count < COUNT_OF(chosen); i++) {
        if (touches_line(&screen->objs[i], y)) {
            chosen[count++] = screen->objs[i];
        }
    }
    if (screen->scene->mode.console == RASTER_DMG) {
        raster_sort_by_x(chosen, count);
    }
    for (int i = 0; i < count; i++) {
        draw_clipped(screen, &chosen[i], y - chosen[i].y, chosen[i].box.width, line);
    }
}

static RasterPixel blend(const RasterScene *scene, RasterPixel top, RasterPixel under) {
    int top_weight = min_int(scene->blend_obj, BLEND_ONE);
    int under_weight = min_int(scene->blend_under, BLEND_ONE);
    int mixed = RASTER_OPAQUE;
    for (int shift = 0; shift < 15; shift += 5) {
        int sum = (top >> shift & 31) * top_weight + (under >> shift & 31) * under_weight;
        mixed |= min_int(31, sum / BLEND_ONE) << shift;
    }
    return (RasterPixel)mixed;
}

/* On the scale of RasterBackground's depth. */
static int obj_depth(const RasterScene *scene, int state) {
    if (scene->mode.console == RASTER_GBA) {
        return state & RASTER_STATE_PRIORITY;
    }
    return RASTER_DEPTH_GAMEBOY + (state & RASTER_STATE_BEHIND_BG ? 1 : -1);
}

static RasterPixel compose_pixel(const Screen *screen, int index, int state, int pixel) {
    const RasterScene *scene = screen->scene;
    bool in_window = state & RASTER_STATE_WINDOW;
    RasterBackground under = {scene->backdrop, RASTER_DEPTH_BACKDROP};
    if (scene->background && scene->background[pixel].color != RASTER_CLEAR &&
        !(in_window && scene->window_hides_background)) {
        under = scene->background[pixel];
    }
    if (index == 0 || (in_window && scene->window_hides_objs) ||
        obj_depth(scene, state) > under.depth) {
        return under.color;
    }
    if (scene->blends && (state & RASTER_STATE_BLEND) && under.color != RASTER_CLEAR) {
        return blend(scene, screen->colors[index], under.color);
    }
    return screen->colors[index];
}

static void compose_line(const Screen *screen, const Line *line, int y, RasterPixel *out) {
    const RasterScene *scene = screen->scene;
    int width = screen->facts->screen.width;
    if (!scene->background && !scene->blends && !scene->window_hides_objs) {
        for (int x = 0; x < width; x++) {
            out[x] = screen->colors[line->indices[x]];
        }
        return;
    }
    for (int x = 0; x < width; x++) {
        out[x] = compose_pixel(screen, line->indices[x], line->states[x], y * width + x);
    }
}

void raster_scene(const RasterScene *scene, RasterPixel *screen) {
    const RasterFacts *facts = raster_facts(scene->mode.console);
    Screen decoded = {.scene = scene, .facts = facts};
    for (int i = 0; i < facts->entry_count; i++) {
        decoded.objs[i] = placed_obj(&decoded, i);
        decoded.objs[i].hidden |= scene->hides_objs;
    }
    raster_decode_banks(scene->mode.console, scene->palette, facts->bank_count, decoded.colors);
    decoded.colors[0] = scene->backdrop;
    for (int y = 0; y < facts->screen.height; y++) {
        Line line = {0};
        if (scene->mode.console == RASTER_GBA) {
            draw_gba_line(&decoded, y, &line);
        } else {
            draw_gameboy_line(&decoded, y, &line);
        }
        compose_line(&decoded, &line, y, screen + y * facts->screen.width);
    }
}
