#include "sheet/grid_keys.h"

#include "base/limits.h"

enum { FARTHEST_ORIGIN = 1024 };

static bool read_gap(Value value, Point *out) {
    int sides[2] = {0, 0};
    if (value.node->kind == NODE_LIST) {
        if (!value_tuple(value, "a number or [x, y]", 2, 0, LIMIT_IMAGE_SIDE, sides)) {
            return false;
        }
    } else if (value_int(value, 0, LIMIT_IMAGE_SIDE, &sides[0])) {
        sides[1] = sides[0];
    } else {
        return false;
    }
    *out = (Point){sides[0], sides[1]};
    return true;
}

static bool read_origin(Value value, SpriteSpec *spec) {
    static const char *const words[] = {"top-left", "center", "bottom-center", "centre",
                                        "bottom-centre"};
    static const OriginKind kinds[] = {ORIGIN_POINT, ORIGIN_CENTER, ORIGIN_BOTTOM_CENTER,
                                       ORIGIN_CENTER, ORIGIN_BOTTOM_CENTER};
    int word = value_match(value, words, COUNT_OF(words));
    int point[2] = {0, 0};
    if (word < 0 && !value_tuple(value, "[x, y], top-left, center or bottom-center", 2,
                                 -FARTHEST_ORIGIN, FARTHEST_ORIGIN, point)) {
        return false;
    }
    spec->origin_kind = word < 0 ? ORIGIN_POINT : kinds[word];
    spec->origin = (Point){point[0], point[1]};
    return true;
}

static bool read_rects(Value value, Rects *out) {
    static const char what[] = "a list of [x, y, width, height], one a frame";
    *out = (Rects){0};
    if (value.node->kind != NODE_LIST || !value.node->entries.count) {
        return value_refuse(value, what);
    }
    for (int i = 0; i < value.node->entries.count; i++) {
        Value item = value_item(value, i);
        int parts[4];
        if (!value_tuple(item, what, 4, 0, LIMIT_IMAGE_SIDE, parts)) {
            return false;
        }
        if (min_int(parts[2], parts[3]) < 1 || max_int(parts[2], parts[3]) > LIMIT_FRAME_SIDE) {
            diag_error(value.context->diags, item.node->at,
                       "a frame is from 1x1 to %dx%d, but this is %dx%d", LIMIT_FRAME_SIDE,
                       LIMIT_FRAME_SIDE, parts[2], parts[3]);
            return diag_note(value.context->diags, "each of `rects` is [x, y, width, height]");
        }
        LIST_PUSH(value.context->arena, out, (Rect){parts[0], parts[1], parts[2], parts[3]});
    }
    return true;
}

bool read_grid_key(Key key, Value value, SpriteSpec *spec) {
    switch (key) {
    case KEY_IMAGE:
        spec->images_listed = value.node->kind == NODE_LIST;
        return value_words(value, value_path, &spec->images);
    case KEY_FRAME:
        return value_size(value, "a size such as 24x32", LIMIT_FRAME_SIDE, &spec->frame);
    case KEY_GRID:
        return value_size(value, "columns and rows, such as 4x1", LIMIT_IMAGE_SIDE, &spec->grid);
    case KEY_MARGIN:
        return read_gap(value, &spec->margin);
    case KEY_SPACING:
        return read_gap(value, &spec->spacing);
    case KEY_RECTS:
        return read_rects(value, &spec->rects);
    default:
        return read_origin(value, spec);
    }
}

bool check_grid_keys(Diags *diags, const SpriteSpec *spec) {
    if (spec->given[KEY_GRID] && (spec->given[KEY_FRAME] || spec->given[KEY_RECTS])) {
        diag_error(diags, spec->at[KEY_GRID], "`%s` and `grid` both give the size of a frame",
                   KEY_NAMES[spec->given[KEY_FRAME] ? KEY_FRAME : KEY_RECTS]);
        return diag_note(diags, "keep one");
    }
    return true;
}
