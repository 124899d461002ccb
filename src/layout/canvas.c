#include "layout/canvas.h"

#include <string.h>

Size chunk_extent(const Sheet *sheet, Size size, int bpp) {
    int tiles = target_obj_tiles(sheet->target, size, bpp);
    int rows = sheet->mapping == MAPPING_2D ? size.height / TILE_SIDE : 1;
    return (Size){tiles / rows, rows};
}

Canvas canvas_new(Arena *arena, const Sheet *sheet, int tile_end) {
    return (Canvas){.sheet = sheet,
                    .bytes = ARENA_NEW(arena, uint8_t, tile_end * sheet->target->tile_bytes),
                    .drawn = ARENA_NEW(arena, bool, tile_end),
                    .first = sheet->target->tile_count};
}

static void mark(Canvas *canvas, int tile, int count) {
    memset(canvas->drawn + tile, true, (size_t)count * sizeof(bool));
    canvas->first = min_int(canvas->first, tile);
    canvas->end = max_int(canvas->end, tile + count);
}

void canvas_draw(Canvas *canvas, Chunk chunk, int bpp, int tile) {
    if (canvas->drawn[tile]) {
        return;
    }
    const Target *target = canvas->sheet->target;
    int width = chunk.size.width;
    int row_tiles = target_obj_tiles(target, (Size){width, TILE_SIDE}, bpp);
    int row_step = canvas->sheet->mapping == MAPPING_2D ? target->grid_columns : row_tiles;
    for (int y = 0; y < chunk.size.height; y += TILE_SIDE, tile += row_step) {
        uint8_t *out = canvas->bytes + tile * target->tile_bytes;
        for (int x = 0; x < width; x += TILE_SIDE) {
            encode_tile(target, bpp, chunk.slots + y * width + x, width, out + x * bpp);
        }
        mark(canvas, tile, row_tiles);
    }
}

void canvas_pad(Canvas *canvas, int tile) {
    int tile_bytes = canvas->sheet->target->tile_bytes;
    memset(canvas->bytes + tile * tile_bytes, 0, (size_t)tile_bytes);
    mark(canvas, tile, 1);
}

Span canvas_flush(Canvas *canvas, Arena *arena, Transfers *out) {
    const Target *target = canvas->sheet->target;
    int first_transfer = out->count;
    for (int tile = canvas->first; tile < canvas->end;) {
        if (!canvas->drawn[tile]) {
            tile++;
            continue;
        }
        int start = tile;
        int end = min_int(canvas->end, round_up(start + 1, target->tiles_per_vram_bank));
        while (tile < end && canvas->drawn[tile]) {
            canvas->drawn[tile++] = false;
        }
        size_t size = (size_t)(tile - start) * (size_t)target->tile_bytes;
        uint8_t *data = arena_grow(arena, NULL, 0, size);
        memcpy(data, canvas->bytes + start * target->tile_bytes, size);
        LIST_PUSH(arena, out, (Transfer){{data, size}, start});
    }
    canvas->first = target->tile_count;
    canvas->end = 0;
    return (Span){first_transfer, out->count - first_transfer};
}
