#include "layout/vram_image.h"

#include "hw/encode.h"

#include <string.h>

Size chunk_extent(const Sheet *sheet, Size size, int bpp) {
    int tiles = target_obj_tiles(sheet->target, size, bpp);
    int rows = sheet->mapping == MAPPING_2D ? size.height / TILE_SIDE : 1;
    return (Size){tiles / rows, rows};
}

VramImage vram_image_new(Arena *arena, const Sheet *sheet, int tile_end) {
    return (VramImage){.sheet = sheet,
                       .bytes = ARENA_NEW(arena, uint8_t, tile_end * sheet->target->tile_bytes),
                       .drawn = ARENA_NEW(arena, bool, tile_end),
                       .first = sheet->target->tile_count};
}

static void mark(VramImage *image, int tile, int count) {
    memset(image->drawn + tile, true, (size_t)count * sizeof(bool));
    image->first = min_int(image->first, tile);
    image->end = max_int(image->end, tile + count);
}

void vram_image_draw(VramImage *image, Chunk chunk, int bpp, int tile) {
    if (image->drawn[tile]) {
        return;
    }
    const Target *target = image->sheet->target;
    int width = chunk.size.width;
    int row_tiles = target_obj_tiles(target, (Size){width, TILE_SIDE}, bpp);
    int row_step = image->sheet->mapping == MAPPING_2D ? target->grid_columns : row_tiles;
    for (int y = 0; y < chunk.size.height; y += TILE_SIDE, tile += row_step) {
        uint8_t *out = image->bytes + tile * target->tile_bytes;
        for (int x = 0; x < width; x += TILE_SIDE) {
            encode_tile(target, bpp, chunk.slots + y * width + x, width, out + x * bpp);
        }
        mark(image, tile, row_tiles);
    }
}

void vram_image_pad(VramImage *image, int tile) {
    int tile_bytes = image->sheet->target->tile_bytes;
    memset(image->bytes + tile * tile_bytes, 0, (size_t)tile_bytes);
    mark(image, tile, 1);
}

Span vram_image_flush(VramImage *image, Arena *arena, Transfers *out) {
    const Target *target = image->sheet->target;
    int first_transfer = out->count;
    for (int tile = image->first; tile < image->end;) {
        if (!image->drawn[tile]) {
            tile++;
            continue;
        }
        int start = tile;
        int end = min_int(image->end, round_up(start + 1, target->tiles_per_vram_bank));
        while (tile < end && image->drawn[tile]) {
            image->drawn[tile++] = false;
        }
        size_t size = (size_t)(tile - start) * (size_t)target->tile_bytes;
        uint8_t *data = arena_grow(arena, NULL, 0, size);
        memcpy(data, image->bytes + start * target->tile_bytes, size);
        LIST_PUSH(arena, out, (Transfer){{data, size}, start});
    }
    image->first = target->tile_count;
    image->end = 0;
    return (Span){first_transfer, out->count - first_transfer};
}
