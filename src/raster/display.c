#include "raster/display.h"

#include "raster/obj.h"

enum {
    DISPCNT = 0x00,
    BG0CNT = 0x08,
    BG0HOFS = 0x10,
    BG2PA = 0x20,
    MOSAIC = 0x4C,
    BLDCNT = 0x50,
    LCDC = 0x40,
    SCY = 0x42,
    SCX = 0x43,
    BGP = 0x47,
    WY = 0x4A,
    WX = 0x4B,
};

enum { LAYERS = 4, PRIORITIES = 4, WIDEST = 240, WHITE = RASTER_OPAQUE | 0x7FFF };
enum { SCREEN_BLOCK_BYTES = 0x800, SECOND_PAGE = 0xA000, GAMEBOY_MAP = 0x1800, MAP_SIDE = 32 };

static int field(const uint8_t *registers, int address, int lowest, int count) {
    return (int)(load_le16(registers + address) >> lowest & ((1U << count) - 1));
}

static int signed_bits(uint32_t word, int count) {
    int sign = 1 << (count - 1);
    return (int)((word & (2U * (unsigned)sign - 1)) ^ (unsigned)sign) - sign;
}

/* For a plane whose sides are powers of two, round which the view wraps. */
static void scrolled_row(const RasterPlane *plane, int x, int y, int count, RasterBackground *out) {
    Size size = raster_plane_size(plane);
    x &= size.width - 1;
    int before_edge = min_int(count, size.width - x);
    raster_plane_row(plane, x, y & (size.height - 1), before_edge, out);
    raster_plane_row(plane, 0, y & (size.height - 1), count - before_edge, out + before_edge);
}

static void transformed_row(const RasterPlane *plane, const uint8_t *matrix, bool wraps, int y,
                            RasterBackground *out) {
    int cells[4];
    for (int i = 0; i < 4; i++) {
        cells[i] = signed_bits(load_le16(matrix + 2 * i), 16);
    }
    Size size = raster_plane_size(plane);
    int u = signed_bits(load_le32(matrix + 8), 28) + cells[1] * y;
    int v = signed_bits(load_le32(matrix + 12), 28) + cells[3] * y;
    for (int x = 0; x < WIDEST; x++, u += cells[0], v += cells[2]) {
        Point at = {u >> 8, v >> 8};
        if (wraps) {
            at = (Point){at.x & (size.width - 1), at.y & (size.height - 1)};
        }
        out[x].color = RASTER_CLEAR;
        if (at.x >= 0 && at.x < size.width && at.y >= 0 && at.y < size.height) {
            raster_plane_row(plane, at.x, at.y, 1, &out[x]);
        }
    }
}

static bool layer_shows(const uint8_t *registers, int layer) {
    static const int layers_of_mode[8] = {0xF, 0x7, 0xC, 0x4, 0x4, 0x4};
    return (layers_of_mode[field(registers, DISPCNT, 0, 3)] & field(registers, DISPCNT, 8, 4)) >>
               layer &
           1;
}

static RasterPlane gba_plane(const RasterDisplay *display, int layer) {
    const uint8_t *registers = display->registers;
    int mode = field(registers, DISPCNT, 0, 3), control = BG0CNT + 2 * layer;
    int size = field(registers, control, 14, 2);
    RasterPlane plane = {
        RASTER_GBA, .vram = display->vram, .character_block = field(registers, control, 2, 2),
        .palette = display->palette,
        .map = display->vram + field(registers, control, 8, 5) * SCREEN_BLOCK_BYTES};
    if (mode >= 3) {
        plane.kind = RASTER_BITMAP;
        plane.bpp = mode == 4 ? 8 : 16;
        plane.map = display->vram + (mode > 3 && field(registers, DISPCNT, 4, 1) ? SECOND_PAGE : 0);
        plane.columns = mode == 5 ? 160 : 240;
        plane.rows = mode == 5 ? 128 : 160;
    } else if (mode > 0 && layer >= 2) {
        plane.kind = RASTER_AFFINE;
        plane.bpp = 8;
        plane.columns = plane.rows = 16 << size;
    } else {
        plane.bpp = field(registers, control, 7, 1) ? 8 : 4;
        plane.columns = MAP_SIDE << (size & 1);
        plane.rows = MAP_SIDE << (size >> 1);
        plane.in_blocks = true;
    }
    return plane;
}

static void draw_gba_layer(const RasterDisplay *display, int layer, int priority,
                           RasterBackground *screen) {
    const uint8_t *registers = display->registers;
    RasterPlane plane = gba_plane(display, layer);
    bool wraps = plane.kind == RASTER_AFFINE && field(registers, BG0CNT + 2 * layer, 13, 1);
    for (int y = 0; y < raster_screen_size(RASTER_GBA).height; y++, screen += WIDEST) {
        RasterBackground row[WIDEST];
        if (plane.kind == RASTER_REGULAR) {
            scrolled_row(&plane, field(registers, BG0HOFS + 4 * layer, 0, 9),
                         field(registers, BG0HOFS + 4 * layer + 2, 0, 9) + y, WIDEST, row);
        } else {
            transformed_row(&plane, registers + BG2PA + 16 * (layer - 2), wraps, y, row);
        }
        for (int x = 0; x < WIDEST; x++) {
            if (row[x].color != RASTER_CLEAR) {
                screen[x] = (RasterBackground){row[x].color, (uint8_t)priority};
            }
        }
    }
}

static void display_gba(const RasterDisplay *display, RasterScene *scene,
                        RasterBackground *screen) {
    const uint8_t *registers = display->registers;
    bool is_blank = field(registers, DISPCNT, 7, 1);
    scene->mode.video_mode = field(registers, DISPCNT, 0, 3);
    scene->mode.mapping_2d = !field(registers, DISPCNT, 6, 1);
    scene->hblank_free = field(registers, DISPCNT, 5, 1);
    scene->hides_objs = is_blank || !field(registers, DISPCNT, 12, 1);
    scene->mosaic = (Size){field(registers, MOSAIC, 8, 4) + 1, field(registers, MOSAIC, 12, 4) + 1};
    scene->backdrop = (RasterPixel)(is_blank ? WHITE : RASTER_OPAQUE | load_le16(display->palette));
    /* From the back. Of equal priorities, the lower layer is in front. */
    for (int order = PRIORITIES * LAYERS - 1; order >= 0 && !is_blank; order--) {
        int layer = order % LAYERS, priority = order / LAYERS;
        if (layer_shows(registers, layer) &&
            field(registers, BG0CNT + 2 * layer, 0, 2) == priority) {
            draw_gba_layer(display, layer, priority, screen);
        }
    }
}

static RasterPlane gameboy_plane(const RasterDisplay *display, RasterConsole console, int map_bit) {
    int map = GAMEBOY_MAP + field(display->registers, LCDC, map_bit, 1) * MAP_SIDE * MAP_SIDE;
    return (RasterPlane){
        console,
        .bpp = 2,
        .vram = display->vram,
        .tiles_at_8000 = field(display->registers, LCDC, 4, 1),
        .palette = console == RASTER_CGB ? display->palette : display->registers + BGP,
        .map = display->vram + map,
        .attributes = console == RASTER_CGB ? display->vram + RASTER_CGB_BANK_BYTES + map : NULL,
        .columns = MAP_SIDE,
        .rows = MAP_SIDE};
}

static void display_gameboy(const RasterDisplay *display, RasterScene *scene,
                            RasterBackground *screen) {
    const uint8_t *registers = display->registers;
    RasterConsole console = scene->mode.console;
    bool is_on = field(registers, LCDC, 7, 1), has_bit_0 = field(registers, LCDC, 0, 1);
    scene->mode.obj_height = 8 << field(registers, LCDC, 2, 1);
    scene->hides_objs = !is_on || !field(registers, LCDC, 1, 1);
    RasterPixel shades[4];
    raster_decode_banks(RASTER_DMG, registers + BGP, 1, shades);
    scene->backdrop = is_on ? shades[0] : WHITE;
    if (!is_on || (console == RASTER_DMG && !has_bit_0)) {
        return;
    }
    RasterPlane background = gameboy_plane(display, console, 3);
    RasterPlane window = gameboy_plane(display, console, 6);
    Size size = raster_screen_size(console);
    int left = registers[WX] - 7, first = max_int(left, 0);
    for (int y = 0; y < size.height; y++, screen += size.width) {
        scrolled_row(&background, registers[SCX], registers[SCY] + y, size.width, screen);
        if (field(registers, LCDC, 5, 1) && y >= registers[WY] && left < size.width) {
            raster_plane_row(&window, first - left, y - registers[WY], size.width - first,
                             screen + first);
        }
        for (int x = 0; !has_bit_0 && x < size.width; x++) {
            screen[x].depth = RASTER_DEPTH_BACKDROP;
        }
    }
}

void raster_display(const RasterDisplay *display, RasterScene *scene, RasterBackground *screen) {
    for (int i = 0; i < size_area(raster_screen_size(scene->mode.console)); i++) {
        screen[i] = (RasterBackground){RASTER_CLEAR, RASTER_DEPTH_BACKDROP};
    }
    scene->background = screen;
    (scene->mode.console == RASTER_GBA ? display_gba : display_gameboy)(display, scene, screen);
}

const char *raster_display_omission(RasterConsole console, const uint8_t *registers) {
    if (console != RASTER_GBA) {
        return NULL;
    }
    for (int layer = 0; layer < LAYERS; layer++) {
        if (layer_shows(registers, layer) && field(registers, BG0CNT + 2 * layer, 6, 1) &&
            field(registers, MOSAIC, 0, 8)) {
            return "a background mosaic";
        }
    }
    if (field(registers, DISPCNT, 13, 3)) {
        return "windows";
    }
    return field(registers, BLDCNT, 6, 8) ? "blending or fading" : NULL;
}
