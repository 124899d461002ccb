#include "sheet/animation_keys.h"

#include <string.h>

#include "base/limits.h"
#include "sheet/frame_keys.h"
#include "sheet/grid_keys.h"

enum {
    FRAMES,
    TICKS,
    MS,
    DIRECTION,
    LOOP,
    VALUES,
    TAG,
    ROW,
    BOXES,
    POINTS,
    /* in the order of FRAMING_KEYS */
    IMAGE,
    FRAME,
    GRID,
    MARGIN,
    SPACING,
    RECTS,
    ORIGIN,
    FIELD_COUNT
};

static const char *const FIELDS[FIELD_COUNT] = {
    "frames", "ticks", "ms",    "direction", "loop",   "values",  "tag",   "row",   "boxes",
    "points", "image", "frame", "grid",      "margin", "spacing", "rects", "origin"};

static const Key FRAMING_KEYS[] = {KEY_IMAGE,   KEY_FRAME, KEY_GRID,  KEY_MARGIN,
                                   KEY_SPACING, KEY_RECTS, KEY_ORIGIN};

static bool read_direction(Value value, Direction *out) {
    static const char *const words[] = {"forward", "reverse", "pingpong"};
    int word = 2;
    if (!text_equal_any_case(value.node->text, "ping-pong") &&
        !value_choice(value, words, COUNT_OF(words), &word)) {
        return false;
    }
    *out = (Direction)(DIRECTION_FORWARD + word);
    return true;
}

static bool read_loop(Value value, AnimationSpec *animation) {
    animation->loop_at = value.node->at;
    if (value_match_bool(value) >= 0) {
        animation->loop = value_match_bool(value) ? 0 : LOOP_NONE;
        return true;
    }
    return (text_to_int(value.node->text, &animation->loop) && animation->loop >= 0) ||
           value_refuse(value, "true, false or the step to return to");
}

static bool read_durations(Value ticks, Value ms, AnimationSpec *animation) {
    if (ticks.node && ms.node) {
        diag_error(ms.context->diags, ms.node->at, "animation `%s` has both `ticks` and `ms`",
                   animation->name.text);
        return diag_note(ms.context->diags, "keep one; a tick is about 16.7 ms");
    }
    animation->in_ms = ms.node != NULL;
    Value given = ms.node ? ms : ticks;
    if (!given.node) {
        return true;
    }
    animation->durations_at = given.node->at;
    return value_ints(given, 1, ms.node ? LONGEST_STEP_MS : LIMIT_TICKS, &animation->durations);
}

static bool read_values(Value value, AnimationSpec *animation) {
    animation->values_at = value.node->at;
    if (value.node->kind != NODE_MAP || !value.node->entries.count) {
        return value_ints(value, INT16_MIN, INT16_MAX, &animation->values);
    }
    for (int i = 0; i < value.node->entries.count; i++) {
        Value item = value_item(value, i);
        item.key = value.key;
        FrameRanges ranges;
        int number = 0;
        if (!value_frames(value_key(value, i), &ranges) ||
            !value_int(item, INT16_MIN, INT16_MAX, &number)) {
            return false;
        }
        for (int n = 0; n < ranges.count; n++) {
            LIST_PUSH(value.context->arena, &animation->value_ranges,
                      (ValueFrames){range_ascending(ranges.items[n]), number});
        }
    }
    return true;
}

static bool refuse_without_image(Value value, const AnimationSpec *animation) {
    Diags *diags = value.context->diags;
    diag_error(diags, value.node->at, "animation `%s` has `%s`, but no `image` to cut",
               animation->name.text, value.key);
    return diag_note(
        diags, "%sgive it an `image` of its own, or move `%s` to the sprite",
        text_equal(value.key, "frame") ? "to list what it plays, write `frames`; otherwise " : "",
        value.key);
}

static bool read_own_framing(const Value *fields, AnimationSpec *animation) {
    SpriteSpec read = {.scale = 0};
    Context *context = NULL;
    for (int field = IMAGE; field < FIELD_COUNT; field++) {
        Value value = fields[field];
        Key key = FRAMING_KEYS[field - IMAGE];
        if (!value.node) {
            continue;
        }
        if (field != ORIGIN && !fields[IMAGE].node) {
            return refuse_without_image(value, animation);
        }
        context = value.context;
        read.given[key] = true;
        read.at[key] = value.node->at;
        if (!read_grid_key(key, value, &read)) {
            return false;
        }
    }
    if (!context) {
        return true;
    }
    Key size = read.given[KEY_RECTS] ? KEY_RECTS : read.given[KEY_GRID] ? KEY_GRID : KEY_FRAME;
    OwnFraming *own = ARENA_NEW(context->arena, OwnFraming, 1);
    *own = (OwnFraming){.image_at = read.at[KEY_IMAGE],
                        .size_at = read.at[size],
                        .margin_at = read.at[KEY_MARGIN],
                        .origin_at = read.at[KEY_ORIGIN],
                        .images = read.images,
                        .frame = read.frame,
                        .grid = read.grid,
                        .margin = read.margin,
                        .spacing = read.spacing,
                        .rects = read.rects,
                        .origin_kind = read.origin_kind,
                        .origin = read.origin};
    memcpy(own->given, read.given, sizeof own->given);
    animation->own = own;
    return check_grid_keys(context->diags, &read);
}

static bool read_row(Value value, AnimationSpec *animation) {
    animation->has_row = true;
    animation->row_at = value.node->at;
    return value_int(value, 0, LIMIT_FRAMES - 1, &animation->row);
}

static bool read_animation(Value value, AnimationSpec *animation) {
    Value fields[FIELD_COUNT];
    if (value.node->kind == NODE_SCALAR || value.node->kind == NODE_LIST) {
        return value_frames(value, &animation->frames);
    }
    return value_fields(value, "an animation", FIELDS, FIELD_COUNT, fields) &&
           read_own_framing(fields, animation) &&
           (!fields[TAG].node || value_name(fields[TAG], &animation->tag)) &&
           (!fields[ROW].node || read_row(fields[ROW], animation)) &&
           (!fields[FRAMES].node || value_frames(fields[FRAMES], &animation->frames)) &&
           read_durations(fields[TICKS], fields[MS], animation) &&
           (!fields[DIRECTION].node || read_direction(fields[DIRECTION], &animation->direction)) &&
           (!fields[LOOP].node || read_loop(fields[LOOP], animation)) &&
           (!fields[VALUES].node || read_values(fields[VALUES], animation)) &&
           (!fields[BOXES].node || read_boxes(fields[BOXES], &animation->boxes)) &&
           (!fields[POINTS].node || read_points(fields[POINTS], &animation->points));
}

bool read_animations(Value value, SpriteSpec *spec) {
    memset(&spec->animations, 0, sizeof spec->animations);
    bool ok = value_named_items(value, "walk: {frames: 1-6}", LIMIT_NAMED_ITEMS);
    for (int i = 0; ok && i < value.node->entries.count; i++) {
        Place at = value_key(value, i).node->at;
        AnimationSpec animation = {
            .loop = LOOP_DEFAULT, .durations_at = at, .values_at = at, .loop_at = at};
        ok = value_name(value_key(value, i), &animation.name) &&
             read_animation(value_item(value, i), &animation);
        LIST_PUSH(value.context->arena, &spec->animations, animation);
    }
    return ok;
}
