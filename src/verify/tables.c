#include "verify/tables.h"

static bool shows_the_same(const Step *a, const Step *b) {
    return a->frame == b->frame && a->value == b->value;
}

/* A format may end a loop by playing its first steps once more, and return to the step after them.
 * `end` is where the art's steps are used up, and `start` where its loop begins. */
static bool loop_matches(const LinkedAnimation *linked, int start, int end) {
    for (int i = 0; end + i < linked->step_count; i++) {
        const Step *extra = &linked->steps[end + i], *first = &linked->steps[start + i];
        if (!shows_the_same(extra, first) || extra->ticks != first->ticks) {
            return false;
        }
    }
    return linked->loop == start + linked->step_count - end;
}

static bool animation_matches(const LinkedAnimation *linked, const Animation *art, bool may_split) {
    if (linked->has_values != art->has_values ||
        (!may_split && linked->step_count != art->step_count)) {
        return false;
    }
    int next = 0, loop_start = LOOP_NONE;
    for (int i = 0; i < art->step_count; i++) {
        loop_start = i == art->loop ? next : loop_start;
        for (int left = art->steps[i].ticks; left > 0; left -= linked->steps[next++].ticks) {
            if (next == linked->step_count ||
                !shows_the_same(&linked->steps[next], &art->steps[i]) ||
                linked->steps[next].ticks < 1 || linked->steps[next].ticks > left) {
                return false;
            }
        }
    }
    if (loop_start == LOOP_NONE) {
        return next == linked->step_count && linked->loop == LOOP_NONE;
    }
    return loop_matches(linked, loop_start, next);
}

/* Each of these gives the name of the first thing that differs, or NULL. */
static const char *animations_difference(Arena *arena, const Linked *linked,
                                         const LinkedSprite *sprite) {
    for (int i = 0; i < sprite->art->animations.count; i++) {
        const Animation *animation = &sprite->art->animations.items[i];
        if (!sprite->animations[i].steps && animation->is_optional) {
            continue;
        }
        if (!sprite->animations[i].steps) {
            return "list of animations";
        }
        if (!animation_matches(&sprite->animations[i], animation, linked->format.splits_steps)) {
            return text_format(arena, "animation `%s`", animation->name.text);
        }
    }
    return NULL;
}

/* A box without area touches nothing, so a format may leave it out or not move it. */
static bool box_matches(const LinkedSprite *sprite, Rect linked, Rect art) {
    Point shift = {sprite->art->origin.x - sprite->origin.x,
                   sprite->art->origin.y - sprite->origin.y};
    bool same_size = linked.width == art.width && linked.height == art.height;
    if (same_size && linked.x == art.x + shift.x && linked.y == art.y + shift.y) {
        return true;
    }
    return (art.width == 0 || art.height == 0) &&
           (!(linked.x | linked.y | linked.width | linked.height) ||
            (same_size && linked.x == art.x && linked.y == art.y));
}

static bool point_matches(const LinkedSprite *sprite, FramePoint linked, FramePoint art) {
    Point wanted = {art.at.x + sprite->art->origin.x - sprite->origin.x,
                    art.at.y + sprite->art->origin.y - sprite->origin.y};
    wanted = art.is_set ? wanted : (Point){0, 0};
    return linked.is_set == art.is_set && linked.at.x == wanted.x && linked.at.y == wanted.y;
}

static const char *frame_difference(Arena *arena, const LinkedSprite *sprite, int frame) {
    const Art *art = sprite->art;
    for (int i = 0; i < art->boxes.count; i++) {
        const Box *box = &art->boxes.items[i];
        if (!sprite->boxes[i] || !box_matches(sprite, sprite->boxes[i][frame], box->rects[frame])) {
            return text_format(arena, "box `%s`", box->name.text);
        }
    }
    for (int i = 0; i < art->points.count; i++) {
        const NamedPoint *point = &art->points.items[i];
        if (sprite->points[i]
                ? !point_matches(sprite, sprite->points[i][frame], point->frames[frame])
                : !point->is_optional && point->frames[frame].is_set) {
            return text_format(arena, "point `%s`", point->name.text);
        }
    }
    if ((sprite->advances ? sprite->advances[frame] : NOT_LINKED) !=
        (art->advances ? art->advances[frame] : NOT_LINKED)) {
        return "`advance`";
    }
    const Ints *chars = &art->chars;
    bool same_char = (sprite->chars ? sprite->chars[frame] : NOT_LINKED) ==
                     (frame < chars->count ? chars->items[frame] : NOT_LINKED);
    return same_char ? NULL : "`char`";
}

/* Game code writes to a named pin's index, so that must be the pinned slot, and hold its colour. */
static bool pin_matches(const Linked *linked, const LinkedSprite *sprite, const Pin *pin, int at) {
    if (at == NOT_LINKED ||
        (linked->mode.console != RASTER_DMG &&
         linked->colors[at] != (RASTER_OPAQUE | rgb555_from_rgba(pin->color)))) {
        return false;
    }
    int bank_size = linked->facts->bank_size, start = at - pin->slot;
    if (sprite->spec->style.bpp == 8) {
        return start == 0;
    }
    if (!linked->format.lacks_sprite_room) {
        return start == sprite->bank * bank_size;
    }
    /* The sprite's first bank is known only if an OBJ draws from it. */
    return start % bank_size == 0 && linked->colors[at] != UNLOADED_COLOR &&
           (sprite->banks == 0 || start <= sprite->bank * bank_size);
}

static const char *pins_difference(Arena *arena, const Linked *linked, const LinkedSprite *sprite) {
    for (int i = 0; i < sprite->spec->pins.count && !linked->format.lacks_pins; i++) {
        const Pin *pin = &sprite->spec->pins.items[i];
        if (pin->name && !pin_matches(linked, sprite, pin, sprite->pins[i])) {
            return text_format(arena, "pin `%s`", pin->name);
        }
    }
    return NULL;
}

static const char *sprite_difference(Arena *arena, const Linked *linked,
                                     const LinkedSprite *sprite) {
    if (!size_equal(sprite->size, sprite->art->frames.size)) {
        return "`size`";
    }
    Point origin = linked_wanted_origin(linked, sprite);
    if (sprite->origin.x != origin.x || sprite->origin.y != origin.y) {
        return "`origin`";
    }
    const char *difference = sprite->stray;
    difference = difference ? difference : animations_difference(arena, linked, sprite);
    return difference ? difference : pins_difference(arena, linked, sprite);
}

const char *check_tables(Arena *arena, const Linked *linked, const LinkedSprite *sprite) {
    const char *difference = sprite_difference(arena, linked, sprite);
    if (difference) {
        return text_format(arena, "sprite `%s`: the output's %s does not match the sheet",
                           sprite->spec->name.text, difference);
    }
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        difference = frame_difference(arena, sprite, frame);
        if (difference) {
            return frame_fault(arena, sprite, frame, "the output's %s does not match the sheet",
                               difference);
        }
    }
    return NULL;
}
