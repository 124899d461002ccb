#include "cut/drivers/fixed.h"

typedef struct {
    const Reduced *reduced;
    const uint8_t *index_of_ink;
    int bank_size;
} Picture;

/* What one OBJ shows in every frame. */
typedef struct {
    int bank;
    Rect area;
} Region;

typedef LIST(Region) Regions;

static uint8_t slot_in_bank(const Picture *picture, int bank, int frame, int x, int y) {
    Size size = picture->reduced->size;
    int index =
        picture->index_of_ink[picture->reduced->inks[(frame * size.height + y) * size.width + x]];
    return (uint8_t)(index / picture->bank_size == bank ? index % picture->bank_size : 0);
}

/* The smallest rectangle that holds all that any frame draws from `bank` within `area`. */
static Rect find_bounds(const Picture *picture, int bank, Rect area) {
    int right = area.x + area.width, bottom = area.y + area.height;
    Point low = {right, bottom}, high = {area.x, area.y};
    for (int frame = 0; frame < picture->reduced->frame_count; frame++) {
        for (int y = area.y; y < bottom; y++) {
            for (int x = area.x; x < right; x++) {
                if (slot_in_bank(picture, bank, frame, x, y)) {
                    low = (Point){min_int(low.x, x), min_int(low.y, y)};
                    high = (Point){max_int(high.x, x + 1), max_int(high.y, y + 1)};
                }
            }
        }
    }
    return (Rect){low.x, low.y, max_int(high.x - low.x, 0), max_int(high.y - low.y, 0)};
}

static void add_layer(Arena *arena, const Picture *picture, int bank, Rect bounds,
                      Regions *regions) {
    int right = bounds.x + bounds.width, bottom = bounds.y + bounds.height;
    for (int y = bounds.y; y < bottom; y += MAX_OBJ_SIDE) {
        for (int x = bounds.x; x < right; x += MAX_OBJ_SIDE) {
            Rect cell = {x, y, min_int(MAX_OBJ_SIDE, right - x), min_int(MAX_OBJ_SIDE, bottom - y)};
            Rect area = find_bounds(picture, bank, cell);
            if (area.width) {
                LIST_PUSH(arena, regions, (Region){bank, area});
            }
        }
    }
}

static Regions find_regions(Arena *arena, const Picture *picture, int first_bank, int bank_count) {
    Rect whole = {0, 0, picture->reduced->size.width, picture->reduced->size.height};
    Regions regions = {0};
    if (bank_count == 1 && max_int(whole.width, whole.height) <= MAX_OBJ_SIDE) {
        LIST_PUSH(arena, &regions, (Region){first_bank, whole});
        return regions;
    }
    for (int bank = first_bank; bank < first_bank + bank_count; bank++) {
        add_layer(arena, picture, bank, find_bounds(picture, bank, whole), &regions);
    }
    if (regions.count == 0) {
        LIST_PUSH(arena, &regions, (Region){first_bank, {0, 0, 1, 1}});
    }
    return regions;
}

/* The smallest OBJ that holds `area`, centred on it, because engines flip and turn about there. */
static Rect enclosing_obj(const Target *target, Rect area) {
    Size best = target_smallest_obj(target, (Size){area.width, area.height});
    return (Rect){area.x + area.width / 2 - best.width / 2,
                  area.y + area.height / 2 - best.height / 2, best.width, best.height};
}

static Chunk draw_region(Arena *arena, const Picture *picture, int frame, Region region, Rect obj) {
    Rect area = region.area;
    uint8_t *slots = ARENA_NEW(arena, uint8_t, obj.width * obj.height);
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            slots[(y - obj.y) * obj.width + x - obj.x] =
                slot_in_bank(picture, region.bank, frame, x, y);
        }
    }
    return (Chunk){{obj.width, obj.height}, slots};
}

Cut cut_fixed(Arena *arena, const Target *target, int bpp, const Reduced *reduced,
              const SpriteBanks *banks) {
    Picture picture = {reduced, banks->index_of_ink, 1 << bpp};
    Regions regions = bpp == target->bpp ? find_regions(arena, &picture, banks->first_bank,
                                                        max_int(banks->bank_count, 1))
                                         : find_regions(arena, &picture, 0, 1);
    int count = regions.count * reduced->frame_count;
    Chunk *chunks = ARENA_NEW(arena, Chunk, count);
    Piece *pieces = ARENA_NEW(arena, Piece, count);
    Span *frames = ARENA_NEW(arena, Span, reduced->frame_count);
    for (int frame = 0, at = 0; frame < reduced->frame_count; frame++) {
        frames[frame] = (Span){at, regions.count};
        for (int i = 0; i < regions.count; i++, at++) {
            Rect obj = enclosing_obj(target, regions.items[i].area);
            chunks[at] = draw_region(arena, &picture, frame, regions.items[i], obj);
            pieces[at] =
                (Piece){.x = obj.x, .y = obj.y, .chunk = at, .bank = regions.items[i].bank};
        }
    }
    return (Cut){.chunks = chunks,
                 .chunk_count = count,
                 .pieces = pieces,
                 .piece_count = count,
                 .frames = frames,
                 .frame_count = reduced->frame_count};
}
