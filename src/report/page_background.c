#include "report/page_background.h"

#include "report/page_json.h"
#include "report/page_sprite.h"
#include "report/survey.h"
#include "verify/backgrounds/loaded.h"

static void add_pixels(Arena *arena, Buffer *out, const LoadedBackground *loaded) {
    Size size = loaded->background->size;
    RasterBackground *row = ARENA_NEW(arena, RasterBackground, size.width);
    Rgba *pixels = ARENA_NEW(arena, Rgba, size_area(size));
    for (int y = 0; y < size.height; y++) {
        raster_plane_row(&loaded->plane, 0, y, size.width, row);
        for (int x = 0; x < size.width; x++) {
            pixels[y * size.width + x] = raster_rgba(row[x].color);
        }
    }
    page_add_packed(arena, out, KEY("pixels"), pixels, (size_t)size_area(size) * sizeof *pixels);
}

/* page_memory.js names these bytes. */
static void add_cells(Arena *arena, Buffer *out, const LoadedBackground *loaded,
                      const PackedBackground *item) {
    Size size = loaded->background->size;
    int tile_bytes = TILE_SIDE * loaded->plane.bpp;
    Buffer cells = {.arena = arena};
    for (int row = 0; row < divide_up(size.height, TILE_SIDE); row++) {
        for (int column = 0; column < divide_up(size.width, TILE_SIDE); column++) {
            RasterCell cell = raster_plane_cell(&loaded->plane, column, row);
            bool is_second =
                loaded->plane.console == RASTER_CGB && cell.address >= RASTER_CGB_BANK_BYTES;
            int offset =
                cell.address - is_second * RASTER_CGB_BANK_BYTES - item->tiles[is_second].address;
            buffer_add_le16(&cells,
                            (unsigned)(is_second * item->tiles[0].count + offset / tile_bytes));
            buffer_add_u8(&cells,
                          (unsigned)(loaded->plane.bpp == 8 ? item->first_bank : cell.bank));
            buffer_add_u8(&cells, (unsigned)(cell.flip_x | cell.flip_y << 1));
        }
    }
    page_add_packed(arena, out, KEY("cells"), cells.data, cells.size);
}

static void add_palette(Buffer *out, const Linked *linked, const LoadedBackground *loaded,
                        const PackedBackground *item) {
    RasterPixel colors[MAX_PALETTE_SIZE];
    int end = item->first_bank + item->bank_count;
    raster_decode_banks(linked->mode.console, loaded->plane.palette, end, colors);
    page_add_colors(out, colors, end * linked->facts->bank_size);
    page_add_number(out, KEY("bank"), item->first_bank);
    page_add_number(out, KEY("banks"), item->bank_count);
}

void page_add_background(Arena *parent, Buffer *out, const Linked *linked, const Packed *packed,
                         int number) {
    Arena *scratch = arena_child(parent);
    const PackedBackground *item = &packed->backgrounds.items[number];
    const BackgroundArt *art = item->art;
    LoadedBackground loaded;
    (void)background_load(scratch, linked, &linked->backgrounds[number],
                          &loaded); /* it has been verified */
    page_add_text(out, "{" KEY("kind"), "background");
    page_add_text(out, KEY("name"), item->spec->common.name.text);
    page_add_text(out, KEY("summary"), describe_background(scratch, linked, item));
    PAGE_ADD_NUMBERS(out, KEY("size"), art->picture.size.width, art->picture.size.height);
    page_add_text(out, KEY("file"), page_relative(scratch, linked->sheet, art->file));
    page_add_number(out, KEY("tiles"), item->tile_count);
    page_add_number(out, KEY("romBytes"),
                    background_stored_bytes(item, item->spec->tileset_owner == number));
    add_palette(out, linked, &loaded, item);
    add_pixels(scratch, out, &loaded);
    if (item->spec->kind != BACKGROUND_BITMAP) {
        add_cells(scratch, out, &loaded, item);
    }
    if (item->lossy || art->painted || linked->mode.console == RASTER_DMG) {
        page_add_source(scratch, out, &art->picture, art->painted);
    }
    buffer_add_u8(out, '}');
    arena_free(scratch);
}

void page_add_display(Buffer *out, const Packed *packed, int scene) {
    const Display *display = packed->backgrounds.count ? &packed->backgrounds.displays[scene]
                                                       : &(Display){.layer_count = 0};
    page_add_raw(out, KEY("backgrounds") "[");
    for (int i = 0; i < display->layer_count; i++) {
        page_add_number(out, "", display->layers[i].background);
    }
    buffer_add_u8(out, ']');
    page_add_number(out, KEY("backdrop"),
                    display->layer_count ? (int64_t)rgba_hex(rgba_from_rgb555(display->backdrop))
                                         : -1);
}
