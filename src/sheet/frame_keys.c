#include "sheet/frame_keys.h"

#include "base/intern.h"
#include "base/limits.h"

enum { FARTHEST_BOX = 4096 };

/* A box or a point. */
typedef struct {
    int numbers;
    const char *form, *example;
} Shape;

FrameRange range_ascending(FrameRange range) {
    return (FrameRange){min_int(range.first, range.last), max_int(range.first, range.last),
                        range.at};
}

/* An empty node or list is no box. */
static bool read_rect(Value value, const Shape *shape, Rect *out) {
    Diags *diags = value.context->diags;
    int parts[4] = {0, 0, 1, 1};
    *out = (Rect){0};
    if (value.node->kind == NODE_EMPTY ||
        (value.node->kind == NODE_LIST && value.node->entries.count == 0)) {
        return true;
    }
    if (!value_tuple(value, shape->form, shape->numbers, -FARTHEST_BOX, FARTHEST_BOX, parts)) {
        return false;
    }
    *out = (Rect){parts[0], parts[1], parts[2], parts[3]};
    if (out->width < 0 || out->height < 0) {
        diag_error(diags, value.node->at, "box `%s` has a negative size", value.key);
        return diag_note(diags, "a box is [x, y, width, height] in the frame");
    }
    if ((!out->width || !out->height) && (out->x || out->y)) {
        diag_warning(diags, value.node->at,
                     "box `%s` is %dx%d, so it is no box, and its position is lost", value.key,
                     out->width, out->height);
        diag_note(diags, "for a position, write `points: {%s: [%d, %d]}`; for no box, `null`",
                  value.key, out->x, out->y);
    }
    return true;
}

static bool read_box(Value value, const Shape *shape, BoxSpec *box) {
    const Node *node = value.node;
    Arena *arena = value.context->arena;
    BoxFrames entry = {.frames.at = node->at};
    if (node->entries.count == 0) {
        return value_refuse(
            value,
            text_format(arena, "%s, a list of those, or a map of frames to those", shape->form));
    }
    if (node->kind == NODE_LIST && node->entries.items[0].value->kind == NODE_SCALAR) {
        bool ok = read_rect(value, shape, &entry.rect);
        LIST_PUSH(arena, &box->entries, entry);
        return ok;
    }
    box->kind = node->kind == NODE_LIST ? BOX_LIST : BOX_RANGES;
    for (int i = 0; i < node->entries.count; i++) {
        Value item = value_item(value, i);
        item.key = value.key;
        FrameRanges ranges = {.items = &(FrameRange){i, i, item.node->at}, .count = 1};
        if (!read_rect(item, shape, &entry.rect) ||
            (box->kind == BOX_RANGES && !value_frames(value_key(value, i), &ranges))) {
            return false;
        }
        for (int n = 0; n < ranges.count; n++) {
            entry.frames = range_ascending(ranges.items[n]);
            LIST_PUSH(arena, &box->entries, entry);
        }
    }
    return true;
}

static bool read_named(Value value, const Shape *shape, BoxSpecs *out) {
    *out = (BoxSpecs){0};
    bool ok = value_named_items(value, shape->example, LIMIT_NAMED_ITEMS);
    for (int i = 0; ok && i < value.node->entries.count; i++) {
        BoxSpec box = {.kind = BOX_EVERY_FRAME};
        ok = value_name(value_key(value, i), &box.name) &&
             read_box(value_item(value, i), shape, &box);
        LIST_PUSH(value.context->arena, out, box);
    }
    return ok;
}

bool read_boxes(Value value, BoxSpecs *out) {
    return read_named(value, &(Shape){4, "[x, y, width, height]", "hit: [4, 0, 16, 32]"}, out);
}

bool read_points(Value value, BoxSpecs *out) {
    return read_named(value, &(Shape){2, "[x, y]", "hand: [20, 12]"}, out);
}

bool read_selection(Value value, SpriteSpec *spec) {
    static const char *const words[] = {"all", "used"};
    int word = value_match(value, words, COUNT_OF(words));
    spec->selection = word < 0 ? SELECT_LISTED : word ? SELECT_USED : SELECT_ALL;
    char first = value.node->text[0];
    if (word < 0 && value.node->kind != NODE_LIST && (first < '0' || first > '9')) {
        return value_refuse(value, "all, used, or frame numbers such as [0, 2, 4-7]");
    }
    return word >= 0 || value_frames(value, &spec->selected);
}

bool read_chars(Value value, SpriteSpec *spec) {
    spec->chars = (Ints){0};
    InternTable seen = {.arena = value.context->arena};
    for (int i = 0; i < value_count(value); i++) {
        Value item = value_one_of_many(value, i);
        if (item.node->kind != NODE_SCALAR || !*item.node->text) {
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
