#include "cut/cover/poses.h"

#include <string.h>

#include "base/intern.h"

enum {
    /* Offsets up to here fit a signed byte from any origin in the frame. */
    OFFSET_REACH = 127,
    FAR_AWAY = 4 * LIMIT_FRAME_SIDE,
};

static Rect opaque_bounds(const uint8_t *inks, Size size) {
    Rect bounds = {0};
    for (int y = 0; y < size.height; y++, inks += size.width) {
        int first = 0;
        int end = size.width;
        while (first < end && !inks[first]) {
            first++;
        }
        while (first < end && !inks[end - 1]) {
            end--;
        }
        bounds = first < end ? rect_around(bounds, (Rect){first, y, end - first, 1}) : bounds;
    }
    return bounds;
}

/* Along an axis with `split` lines, or with no room to overhang, a picture's place matters. */
static Rect picture_area(const CutJob *job, Rect opaque) {
    Size size = job->reduced->size;
    if (is_affine(job) || job->spec->split_x.count || size.width > OFFSET_REACH) {
        opaque.x = 0;
        opaque.width = size.width;
    }
    if (is_affine(job) || job->spec->split_y.count || size.height > OFFSET_REACH) {
        opaque.y = 0;
        opaque.height = size.height;
    }
    return opaque;
}

static bool is_symmetric(const Ints *lines, int side) {
    for (int i = 0; i < lines->count; i++) {
        if (lines->items[i] != side - lines->items[lines->count - 1 - i]) {
            return false;
        }
    }
    return true;
}

static int allowed_flips(const CutJob *job) {
    const SpriteSpec *spec = job->spec;
    if (spec->dedup != DEDUP_FLIPS) {
        return 0;
    }
    return (is_symmetric(&spec->split_x, job->reduced->size.width) ? FLIP_X : 0) |
           (is_symmetric(&spec->split_y, job->reduced->size.height) ? FLIP_Y : 0);
}

/* The frame with the overhang that it can afford, as the pose sees it. */
static Rect room_of(const CutJob *job, Rect area, int flips) {
    Size size = job->reduced->size;
    int spare_x = max_int(OFFSET_REACH - size.width, 0);
    int spare_y = max_int(OFFSET_REACH - size.height, 0);
    int before_x = flips & FLIP_X ? size.width - rect_right(area) : area.x;
    int before_y = flips & FLIP_Y ? size.height - rect_bottom(area) : area.y;
    return (Rect){-before_x - spare_x, -before_y - spare_y, size.width + 2 * spare_x,
                  size.height + 2 * spare_y};
}

typedef struct {
    Arena *arena;
    const CutJob *job;
    InternTable pictures;       /* a byte for the width, and then the indices */
    Pose *poses;                /* numbered as `pictures` */
    uint8_t *upright, *flipped; /* keys under construction */
} Finder;

static Showing show_frame(Finder *finder, int frame) {
    const CutJob *job = finder->job;
    Size size = job->reduced->size;
    const uint8_t *inks = job->reduced->inks + frame * size_area(size);
    Rect area = opaque_bounds(inks, size);
    if (!area.width) {
        return (Showing){.pose = -1};
    }
    area = picture_area(job, area);
    size_t key_bytes = 1 + (size_t)size_area(rect_size(area));
    finder->upright[0] = finder->flipped[0] = (uint8_t)(area.width - 1);
    uint8_t *to = finder->upright + 1;
    for (int y = area.y; y < rect_bottom(area); y++) {
        for (int x = area.x; x < rect_right(area); x++) {
            *to++ = job->index_of_ink[inks[y * size.width + x]];
        }
    }
    Showing showing = {.corner = {area.x, area.y}};
    for (int allowed = allowed_flips(job); showing.flips < FLIP_SETS; showing.flips++) {
        if (showing.flips & ~allowed) {
            continue;
        }
        copy_flipped(finder->upright + 1, area.width, rect_size(area), showing.flips,
                     finder->flipped + 1);
        showing.pose = intern_find(&finder->pictures, (Bytes){finder->flipped, key_bytes});
        if (showing.pose >= 0) {
            Pose *pose = &finder->poses[showing.pose];
            pose->room = rect_overlap(pose->room, room_of(job, area, showing.flips));
            pose->frame_count++;
            return showing;
        }
    }
    uint8_t *key = memcpy(ARENA_NEW(finder->arena, uint8_t, key_bytes), finder->upright, key_bytes);
    showing = (Showing){intern_add(&finder->pictures, (Bytes){key, key_bytes}), showing.corner, 0};
    finder->poses[showing.pose] = (Pose){.size = rect_size(area),
                                         .indices = key + 1,
                                         .frame = frame,
                                         .corner = showing.corner,
                                         .frame_count = 1,
                                         .room = room_of(job, area, 0)};
    return showing;
}

Poses find_poses(Arena *arena, const CutJob *job) {
    int key_bytes = 1 + size_area(job->reduced->size);
    Finder finder = {.arena = arena,
                     .job = job,
                     .pictures = {.arena = arena},
                     .poses = ARENA_NEW(arena, Pose, job->reduced->frame_count),
                     .upright = ARENA_NEW(arena, uint8_t, key_bytes),
                     .flipped = ARENA_NEW(arena, uint8_t, key_bytes)};
    Showing *frames = ARENA_NEW(arena, Showing, job->reduced->frame_count);
    for (int frame = 0; frame < job->reduced->frame_count; frame++) {
        frames[frame] = show_frame(&finder, frame);
    }
    return (Poses){finder.poses, finder.pictures.entries.count, frames};
}

static Extent between(const Ints *lines, int gap) {
    return (Extent){gap ? lines->items[gap - 1] : -FAR_AWAY,
                    gap < lines->count ? lines->items[gap] : FAR_AWAY};
}

static bool refuse_fence(Context *context, const CutJob *job, const Pose *pose, Rect fence) {
    Size smallest = smallest_obj(job);
    bool narrow = fence.width < smallest.width;
    char axis = narrow ? 'x' : 'y';
    diag_add_error(context->diags, job->spec->at[KEY_SPLIT],
                   "sprite `%s`, frame %d has pixels between the splits at %c=%d and %c=%d, where "
                   "no OBJ fits",
                   job->spec->name.text, pose->frame, axis, narrow ? fence.x : fence.y, axis,
                   narrow ? rect_right(fence) : rect_bottom(fence));
    return diag_note(context->diags, "keep the lines at least %d pixels apart",
                     narrow ? smallest.width : smallest.height);
}

static bool add_parts_within(Context *context, const CutJob *job, Pose *pose, Rect fence) {
    Rect area = rect_overlap(fence, (Rect){0, 0, pose->size.width, pose->size.height});
    Mask masks[MAX_BANKS] = {0};
    for (int y = area.y; y < rect_bottom(area); y++) {
        for (int x = area.x; x < rect_right(area); x++) {
            int index = pose->indices[y * pose->size.width + x];
            if (!index) {
                continue;
            }
            Mask *mask = &masks[index >> job->slot_bits];
            if (!mask->bits) {
                *mask = mask_new(context->arena, (Size){rect_right(area), rect_bottom(area)});
            }
            row_set(mask_row(mask, y), x);
        }
    }
    for (int bank = 0; bank < MAX_BANKS; bank++) {
        if (!masks[bank].bits) {
            continue;
        }
        mask_shrink(&masks[bank]);
        Part part = {bank, fence, masks[bank],
                     .shapes = shapes_within(job->target, rect_size(fence))};
        if (!part.shapes.count) {
            return refuse_fence(context, job, pose, fence);
        }
        /* Most poses have one part, and a list would start with room for eight. */
        pose->parts =
            arena_grow(context->arena, pose->parts, (size_t)pose->part_count * sizeof part,
                       (size_t)(pose->part_count + 1) * sizeof part);
        pose->parts[pose->part_count++] = part;
    }
    return true;
}

bool find_parts(Context *context, const CutJob *job, Pose *pose) {
    const SpriteSpec *spec = job->spec;
    for (int row = 0; row <= spec->split_y.count; row++) {
        for (int column = 0; column <= spec->split_x.count; column++) {
            Extent x = between(&spec->split_x, column);
            Extent y = between(&spec->split_y, row);
            Rect fence = {x.first, y.first, x.end - x.first, y.end - y.first};
            if (!add_parts_within(context, job, pose, fence)) {
                return false;
            }
            if (pose->part_count > job->target->oam_entries) {
                diag_add_error(
                    context->diags, spec->at[KEY_SPLIT],
                    "sprite `%s`, frame %d is split into more parts than the %d OBJs that `%s` has",
                    spec->name.text, pose->frame, job->target->oam_entries, job->target->name);
                return diag_note(context->diags, "use fewer `split` lines");
            }
        }
    }
    return true;
}

Chunk window_chunk(const CutJob *job, const Pose *pose, Window window, uint8_t *slots) {
    const Part *part = &pose->parts[window.part];
    Rect rect = window.rect;
    Rect area = rect_overlap(rect, part->mask.box);
    int base = part->bank << job->slot_bits;
    int bank_size = 1 << job->slot_bits;
    memset(slots, 0, (size_t)size_area(rect_size(rect)));
    for (int y = area.y; y < rect_bottom(area); y++) {
        const uint8_t *from = pose->indices + y * pose->size.width + area.x;
        uint8_t *to = slots + (y - rect.y) * rect.width + area.x - rect.x;
        for (int x = 0; x < area.width; x++) {
            uint8_t slot = (uint8_t)(from[x] - base);
            to[x] = slot < bank_size ? slot : 0;
        }
    }
    for (int y = 0; y < MOST_ROWS; y++) {
        for (unsigned bits = window.left_out[y]; bits; bits &= bits - 1) {
            slots[y * rect.width + __builtin_ctz(bits)] = 0;
        }
    }
    return (Chunk){rect_size(rect), slots};
}

Rect rect_moved_into(Rect rect, Rect bounds) {
    rect.x = max_int(min_int(rect.x, rect_right(bounds) - rect.width), bounds.x);
    rect.y = max_int(min_int(rect.y, rect_bottom(bounds) - rect.height), bounds.y);
    return rect;
}

Window window_in_bounds(const Pose *pose, int part, Rect rect) {
    return (Window){.rect =
                        rect_moved_into(rect_moved_into(rect, pose->room), pose->parts[part].fence),
                    .part = part};
}
