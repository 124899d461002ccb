#include "emit/butano_parts.h"

#include <string.h>

/* A sprite's frames as indices into OBJ palette RAM; 0 is clear. */
typedef struct {
    const Target *target;
    Size size;
    int frame_count, bpp;
    uint8_t *indices;
} Drawing;

static void load_transfers(const Target *target, const Transfers *transfers, Span span,
                           uint8_t *vram) {
    for (int i = span.first; i < span.first + span.count; i++) {
        const Transfer *transfer = &transfers->items[i];
        memcpy(vram + transfer->tile * target->tile_bytes, transfer->data.data,
               transfer->data.size);
    }
}

uint8_t *butano_load_vram(Arena *arena, const Packed *packed) {
    const Target *target = packed->sheet->target;
    const Transfers *resident = &packed->layout->transfers;
    uint8_t *vram = ARENA_NEW(arena, uint8_t, target->tile_count * target->tile_bytes);
    load_transfers(target, resident, (Span){0, resident->count}, vram);
    return vram;
}

static int read_index(const Sheet *sheet, int bpp, const Obj *obj, const uint8_t *vram, int x,
                      int y) {
    const Target *target = sheet->target;
    int per_tile = bpp / target->bpp;
    int per_row = sheet->mapping == MAPPING_2D ? target->grid_columns
                                               : obj->size.width / TILE_SIDE * per_tile;
    int tile = obj->tile + y / TILE_SIDE * per_row + x / TILE_SIDE * per_tile;
    int pixel = y % TILE_SIDE * TILE_SIDE + x % TILE_SIDE;
    int byte = vram[tile * target->tile_bytes + pixel * bpp / 8];
    if (bpp == 8) {
        return byte;
    }
    int slot = pixel % 2 ? byte / target->bank_size : byte % target->bank_size;
    return slot ? obj->bank * target->bank_size + slot : 0;
}

static void draw_obj(const Sheet *sheet, const PackedSprite *sprite, const Obj *obj,
                     const uint8_t *vram, uint8_t *frame) {
    const ObjStyle *style = &sprite->spec->style;
    Size size = obj->size, limit = sprite->art->frames.size;
    Rect box = obj_upright_box(style, obj);
    int left = sprite->art->origin.x + box.x;
    int top = sprite->art->origin.y + box.y;
    for (int y = max_int(-top, 0); y < min_int(size.height, limit.height - top); y++) {
        for (int x = max_int(-left, 0); x < min_int(size.width, limit.width - left); x++) {
            int index =
                read_index(sheet, style->bpp, obj, vram, obj->flip_x ? size.width - 1 - x : x,
                           obj->flip_y ? size.height - 1 - y : y);
            uint8_t *pixel = &frame[(top + y) * limit.width + left + x];
            *pixel = *pixel ? *pixel : (uint8_t)index;
        }
    }
}

static Drawing draw_sprite(Arena *arena, const Packed *packed, const PackedSprite *sprite,
                           uint8_t *vram) {
    int area = frames_area(&sprite->art->frames);
    Drawing drawing = {packed->sheet->target, sprite->art->frames.size, sprite->frame_count,
                       sprite->spec->style.bpp,
                       ARENA_NEW(arena, uint8_t, sprite->frame_count * area)};
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        if (sprite->layout->frames) {
            load_transfers(drawing.target, &sprite->layout->transfers,
                           sprite->layout->frames[frame], vram);
        }
        Span objs = sprite->frames[frame].objs;
        for (int i = objs.first; i < objs.first + objs.count; i++) {
            draw_obj(packed->sheet, sprite, &packed->objs[i], vram, drawing.indices + frame * area);
        }
    }
    return drawing;
}

/* What the OBJs of `bank` hold for a pixel. */
static uint8_t slot_in_bank(const Drawing *drawing, int bank, int frame, int x, int y) {
    uint8_t index = drawing->indices[(frame * drawing->size.height + y) * drawing->size.width + x];
    int bank_size = 1 << drawing->bpp;
    return (uint8_t)(index / bank_size == bank ? index % bank_size : 0);
}

/* The smallest rectangle that holds all that any frame draws from `bank` within `area`. */
static Rect find_bounds(const Drawing *drawing, int bank, Rect area) {
    int right = area.x + area.width, bottom = area.y + area.height;
    Point low = {right, bottom}, high = {area.x, area.y};
    for (int frame = 0; frame < drawing->frame_count; frame++) {
        for (int y = area.y; y < bottom; y++) {
            for (int x = area.x; x < right; x++) {
                if (slot_in_bank(drawing, bank, frame, x, y)) {
                    low = (Point){min_int(low.x, x), min_int(low.y, y)};
                    high = (Point){max_int(high.x, x + 1), max_int(high.y, y + 1)};
                }
            }
        }
    }
    return (Rect){low.x, low.y, max_int(high.x - low.x, 0), max_int(high.y - low.y, 0)};
}

/* The smallest OBJ that holds `area`, centred on it, because Butano flips and turns about there. */
static Rect enclosing_obj(const Target *target, Rect area) {
    Size best = target_smallest_obj(target, (Size){area.width, area.height});
    return (Rect){area.x + area.width / 2 - best.width / 2,
                  area.y + area.height / 2 - best.height / 2, best.width, best.height};
}

static ButanoPart make_part(Arena *arena, const Drawing *drawing, int bank, Rect area) {
    Rect place = enclosing_obj(drawing->target, area);
    Buffer tiles = {.arena = arena};
    uint8_t slots[MAX_OBJ_SIDE][MAX_OBJ_SIDE] = {{0}};
    for (int frame = 0; frame < drawing->frame_count; frame++) {
        for (int y = area.y; y < area.y + area.height; y++) {
            for (int x = area.x; x < area.x + area.width; x++) {
                slots[y - place.y][x - place.x] = slot_in_bank(drawing, bank, frame, x, y);
            }
        }
        for (int y = 0; y < place.height; y += TILE_SIDE) {
            for (int x = 0; x < place.width; x += TILE_SIDE) {
                encode_tile(drawing->target, drawing->bpp,
                            (const uint8_t *)slots + y * MAX_OBJ_SIDE + x, MAX_OBJ_SIDE,
                            buffer_extend(&tiles, (size_t)(TILE_SIDE * drawing->bpp)));
            }
        }
    }
    return (ButanoPart){place, bank, buffer_bytes(&tiles)};
}

static void add_layer(Arena *arena, const Drawing *drawing, int bank, Rect bounds,
                      ButanoParts *parts) {
    int right = bounds.x + bounds.width, bottom = bounds.y + bounds.height;
    for (int y = bounds.y; y < bottom; y += MAX_OBJ_SIDE) {
        for (int x = bounds.x; x < right; x += MAX_OBJ_SIDE) {
            Rect cell = {x, y, min_int(MAX_OBJ_SIDE, right - x), min_int(MAX_OBJ_SIDE, bottom - y)};
            Rect area = find_bounds(drawing, bank, cell);
            if (area.width) {
                LIST_PUSH(arena, parts, make_part(arena, drawing, bank, area));
            }
        }
    }
}

ButanoParts butano_parts(Arena *arena, const Packed *packed, const PackedSprite *sprite,
                         uint8_t *vram) {
    Arena *scratch = arena_child(arena);
    Drawing drawing = draw_sprite(scratch, packed, sprite, vram);
    Rect whole = {0, 0, drawing.size.width, drawing.size.height};
    int first_bank = drawing.bpp == 8 ? 0 : sprite->banks->first_bank;
    int bank_count = drawing.bpp == 8 ? 1 : max_int(sprite->banks->bank_count, 1);
    ButanoParts parts = {0};
    if (bank_count == 1 && max_int(whole.width, whole.height) <= MAX_OBJ_SIDE) {
        LIST_PUSH(arena, &parts, make_part(arena, &drawing, first_bank, whole));
    } else {
        for (int bank = first_bank; bank < first_bank + bank_count; bank++) {
            add_layer(arena, &drawing, bank, find_bounds(&drawing, bank, whole), &parts);
        }
    }
    if (parts.count == 0) {
        LIST_PUSH(arena, &parts, make_part(arena, &drawing, first_bank, (Rect){0, 0, 1, 1}));
    }
    arena_free(scratch);
    return parts;
}
