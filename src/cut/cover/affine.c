#include "cut/cover/affine.h"

/* The bounds of the parts that share this one's fence. Layers get the same OBJs, so that a matrix
 * moves their pixels alike. */
static Rect layers_bounds(const Pose *pose, const Part *part, Rect area) {
    Rect bounds = {0};
    for (int i = 0; i < pose->part_count; i++) {
        if (rect_holds(part->fence, pose->parts[i].mask.box)) {
            bounds = rect_around(bounds, mask_bounds(&pose->parts[i].mask, area));
        }
    }
    return bounds;
}

/* Over `pixels`, with its centre as near that of `around` as they allow. */
static Rect centred_over(Rect around, Size size, Rect pixels) {
    int x = around.x + around.width / 2 - size.width / 2;
    int y = around.y + around.height / 2 - size.height / 2;
    return (Rect){clamp_int(x, rect_right(pixels) - size.width, pixels.x),
                  clamp_int(y, rect_bottom(pixels) - size.height, pixels.y), size.width,
                  size.height};
}

/* Whether the pixels stay in the OBJ's doubled box at every angle. In a square they always do. */
static bool turns_within_double_box(Rect obj, Rect pixels) {
    Point centre = {obj.x + obj.width / 2, obj.y + obj.height / 2};
    int dx = max_int(centre.x - pixels.x, rect_right(pixels) - centre.x);
    int dy = max_int(centre.y - pixels.y, rect_bottom(pixels) - centre.y);
    int radius = min_int(obj.width, obj.height);
    return dx * dx + dy * dy <= radius * radius;
}

/* An OBJ turns about its own centre, so that is put near the frame's if it can be. */
static Rect obj_over(const CutJob *job, const Pose *pose, const Shapes *shapes, Rect pixels) {
    const Rect centres[] = {{0, 0, pose->size.width, pose->size.height}, pixels};
    int smallest = shape_holding(shapes, pixels.width, pixels.height);
    for (int shape = smallest; shape >= 0 && job->spec->style.affine == AFFINE_DOUBLE; shape--) {
        Size size = shapes->sizes[shape];
        for (int i = 0; i < COUNT_OF(centres); i++) {
            Rect obj = centred_over(centres[i], size, pixels);
            if (rect_holds(obj, pixels) && turns_within_double_box(obj, pixels)) {
                return obj;
            }
        }
    }
    return centred_over(centres[0], shapes->sizes[smallest], pixels);
}

Windows affine_windows(Arena *arena, const CutJob *job, const Pose *pose) {
    enum { OVERLAP = 2 }; /* pixels that hide the crack which rounding opens between pieces */
    Windows windows = {0};
    for (int i = 0; i < pose->part_count; i++) {
        const Part *part = &pose->parts[i];
        Rect all = layers_bounds(pose, part, part->fence);
        Size largest = part->shapes.sizes[0];
        for (int y = 0; !y || y + OVERLAP < all.height; y += largest.height - OVERLAP) {
            for (int x = 0; !x || x + OVERLAP < all.width; x += largest.width - OVERLAP) {
                Rect cell = {all.x + x, all.y + y, largest.width, largest.height};
                if (!mask_bounds(&part->mask, cell).width) {
                    continue;
                }
                Rect rect = obj_over(job, pose, &part->shapes, layers_bounds(pose, part, cell));
                LIST_PUSH(arena, &windows, window_in_bounds(pose, i, rect));
            }
        }
    }
    return windows;
}
