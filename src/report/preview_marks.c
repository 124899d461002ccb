#include "report/preview_marks.h"

#include <string.h>

enum { FARTHEST_SHOWN = 256 };

Rgb555 mark_color(int number) {
    static const Rgb555 colors[] = {CANVAS_COLOR(0xf8e050), CANVAS_COLOR(0x80f880),
                                    CANVAS_COLOR(0xf89850), CANVAS_COLOR(0xd0a0f8)};
    return colors[number % COUNT_OF(colors)];
}

const char *mark_numbers(Arena *arena, Mark mark) {
    Rect rect = mark.rect;
    return !mark.is_set ? ""
           : rect.width ? text_format(arena, "%d,%d,%d,%d", rect.x, rect.y, rect.width, rect.height)
                        : text_format(arena, "%d,%d", rect.x, rect.y);
}

static Rect extended(Rect extent, Size frame, Rect rect) {
    int left = clamp_int(rect.x, -FARTHEST_SHOWN, extent.x);
    int top = clamp_int(rect.y, -FARTHEST_SHOWN, extent.y);
    int right =
        clamp_int(rect.x + rect.width, extent.x + extent.width, frame.width + FARTHEST_SHOWN);
    int bottom =
        clamp_int(rect.y + rect.height, extent.y + extent.height, frame.height + FARTHEST_SHOWN);
    return (Rect){left, top, right - left, bottom - top};
}

static void plan_mark(Arena *arena, const LinkedSprite *sprite, int number, MarkPlan *plan) {
    Mark first = mark_in_frame(sprite, number, 0);
    bool changes = false;
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        Mark mark = mark_in_frame(sprite, number, frame);
        if (mark.is_set) {
            first = first.is_set ? first : mark;
            changes |= memcmp(&mark.rect, &first.rect, sizeof mark.rect) != 0;
            plan->extent = extended(plan->extent, sprite->art->frames.size, mark.rect);
        }
    }
    if (number >= MOST_LISTED_MARKS) {
        return;
    }
    bool is_under_frames = changes && plan->changing_count < MOST_CHANGING_MARKS;
    LIST_PUSH(arena, &plan->legend,
              text_format(arena, "%s %s: %s%s", number < sprite->art->boxes.count ? "box" : "point",
                          first.name,
                          is_under_frames ? "under each frame" : mark_numbers(arena, first),
                          changes && !is_under_frames ? " at first" : ""));
    if (!is_under_frames) {
        return;
    }
    plan->changing[plan->changing_count++] = number;
    Arena *scratch = arena_child(arena);
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        const char *numbers = mark_numbers(scratch, mark_in_frame(sprite, number, frame));
        plan->numbers_width = max_int(plan->numbers_width, text_width(numbers, 1));
    }
    arena_free(scratch);
}

MarkPlan marks_plan(Arena *arena, const LinkedSprite *sprite) {
    Size size = sprite->art->frames.size;
    MarkPlan plan = {.extent = extended((Rect){0, 0, size.width, size.height}, size,
                                        (Rect){sprite->origin.x, sprite->origin.y, 0, 0})};
    for (int i = 0; i < mark_count(sprite); i++) {
        plan_mark(arena, sprite, i, &plan);
    }
    return plan;
}

void marks_draw(const Canvas *canvas, Point at, int zoom, const LinkedSprite *sprite, int frame) {
    for (int i = 0; i < mark_count(sprite); i++) {
        Mark mark = mark_in_frame(sprite, i, frame);
        Rect rect = {at.x + mark.rect.x * zoom, at.y + mark.rect.y * zoom, mark.rect.width * zoom,
                     mark.rect.height * zoom};
        if (mark.is_set && rect.width) {
            canvas_outline(canvas, rect, mark_color(i));
        } else if (mark.is_set) {
            canvas_fill(canvas, (Rect){rect.x - 3, rect.y - 1, 6, 2}, mark_color(i));
            canvas_fill(canvas, (Rect){rect.x - 1, rect.y - 3, 2, 6}, mark_color(i));
        }
    }
}
