/* Reads the keys that say something about single frames: animations, boxes and characters. */
#include <string.h>

#include "base/intern.h"
#include "base/limits.h"
#include "sheet/keys.h"

enum { LONGEST_STEP_MS = 1000000, FARTHEST_BOX = 4096 };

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

static bool read_animation(Value value, AnimationSpec *animation) {
    enum { FRAMES, TICKS, MS, DIRECTION, LOOP, VALUES, FIELD_COUNT };
    static const char *const keys[] = {"frames", "ticks", "ms", "direction", "loop", "values"};
    Value fields[FIELD_COUNT];
    if (value.node->kind == NODE_SCALAR || value.node->kind == NODE_LIST) {
        return value_frames(value, &animation->frames);
    }
    if (!value_fields(value, "an animation", keys, FIELD_COUNT, fields)) {
        return false;
    }
    if (fields[VALUES].node) {
        animation->values_at = fields[VALUES].node->at;
    }
    return (!fields[FRAMES].node || value_frames(fields[FRAMES], &animation->frames)) &&
           read_durations(fields[TICKS], fields[MS], animation) &&
           (!fields[DIRECTION].node || read_direction(fields[DIRECTION], &animation->direction)) &&
           (!fields[LOOP].node || read_loop(fields[LOOP], animation)) &&
           (!fields[VALUES].node ||
            value_ints(fields[VALUES], INT16_MIN, INT16_MAX, &animation->values));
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

/* An empty node or list is no box. */
static bool read_rect(Value value, Rect *out) {
    int parts[4] = {0};
    bool is_none = value.node->kind == NODE_EMPTY ||
                   (value.node->kind == NODE_LIST && value.node->entries.count == 0);
    if (!is_none &&
        !value_tuple(value, "[x, y, width, height]", 4, -FARTHEST_BOX, FARTHEST_BOX, parts)) {
        return false;
    }
    *out = (Rect){parts[0], parts[1], parts[2], parts[3]};
    if (out->width < 0 || out->height < 0) {
        diag_error(value.context->diags, value.node->at, "box `%s` has a negative size", value.key);
        return diag_note(value.context->diags, "a box is [x, y, width, height] in the frame");
    }
    return true;
}

static bool read_box(Value value, BoxSpec *box) {
    const Node *node = value.node;
    Arena *arena = value.context->arena;
    BoxFrames entry = {.frames.at = node->at};
    if (node->entries.count == 0) {
        return value_refuse(value, "[x, y, width, height], a list of those, or a map of frames to "
                                   "those");
    }
    if (node->kind == NODE_LIST && node->entries.items[0].value->kind == NODE_SCALAR) {
        bool ok = read_rect(value, &entry.rect);
        LIST_PUSH(arena, &box->entries, entry);
        return ok;
    }
    box->kind = node->kind == NODE_LIST ? BOX_LIST : BOX_RANGES;
    for (int i = 0; i < node->entries.count; i++) {
        Value item = value_item(value, i);
        item.key = value.key;
        FrameRanges ranges = {.items = &(FrameRange){i, i, item.node->at}, .count = 1};
        if (!read_rect(item, &entry.rect) ||
            (box->kind == BOX_RANGES && !value_frames(value_key(value, i), &ranges))) {
            return false;
        }
        for (int n = 0; n < ranges.count; n++) {
            FrameRange range = ranges.items[n];
            entry.frames = (FrameRange){min_int(range.first, range.last),
                                        max_int(range.first, range.last), range.at};
            LIST_PUSH(arena, &box->entries, entry);
        }
    }
    return true;
}

bool read_boxes(Value value, SpriteSpec *spec) {
    memset(&spec->boxes, 0, sizeof spec->boxes);
    bool ok = value_named_items(value, "hit: [4, 0, 16, 32]", LIMIT_NAMED_ITEMS);
    for (int i = 0; ok && i < value.node->entries.count; i++) {
        BoxSpec box = {.kind = BOX_EVERY_FRAME};
        ok = value_name(value_key(value, i), &box.name) && read_box(value_item(value, i), &box);
        LIST_PUSH(value.context->arena, &spec->boxes, box);
    }
    return ok;
}

bool read_chars(Value value, SpriteSpec *spec) {
    spec->chars = (Ints){0};
    InternTable seen = {.arena = value.context->arena};
    for (int i = 0; i < value_count(value); i++) {
        Value item = value_one_of_many(value, i);
        if (!*item.node->text) {
            return value_refuse(item, "the characters of the frames, in quotes");
        }
        for (const char *at = item.node->text; *at;) {
            const char *start = at;
            int character = utf8_next(&at);
            if (character == '\n') {
                continue; /* a block scalar has a line for each row of glyphs */
            }
            int frame = intern_add(&seen, (Bytes){(const uint8_t *)start, (size_t)(at - start)});
            if (character == UTF8_INVALID) {
                return value_refuse(item, "UTF-8 text");
            }
            if (frame < spec->chars.count) {
                diag_error(value.context->diags, item.node->at,
                           "`chars` gives `%.*s` to both frame %d and frame %d", (int)(at - start),
                           start, frame, spec->chars.count);
                return diag_note(value.context->diags,
                                 "give an unused frame any character that the game never draws");
            }
            LIST_PUSH(value.context->arena, &spec->chars, character);
        }
    }
    return true;
}
