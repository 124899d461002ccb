/* The index's tables against the art that they were made from. */
#include "verify/checks.h"

static bool is_int(const Json *value, int wanted) {
    return value && value->kind == JSON_NUMBER && value->number == wanted;
}

static bool is_list(const Json *value, int count) {
    return value && value->kind == JSON_ARRAY && value->count == count;
}

static bool is_ints(const Json *value, const int *wanted, int count) {
    bool same = is_list(value, count);
    for (int i = 0; same && i < count; i++) {
        same = is_int(&value->items[i], wanted[i]);
    }
    return same;
}

static bool animation_matches(const Json *json, const Animation *animation) {
    const Json *frames = json_member(json, "frames"), *ticks = json_member(json, "ticks");
    const Json *values = json_member(json, "values"), *loop = json_member(json, "loop");
    bool same = index_names_match(json_text(json_member(json, "name")), animation->name.text) &&
                is_list(frames, animation->step_count) && is_list(ticks, animation->step_count) &&
                (animation->has_values ? is_list(values, animation->step_count) : !values) &&
                (animation->loop == LOOP_NONE ? loop && loop->kind == JSON_NULL
                                              : is_int(loop, animation->loop));
    for (int i = 0; same && i < animation->step_count; i++) {
        const Step *step = &animation->steps[i];
        same = is_int(&frames->items[i], step->frame) && is_int(&ticks->items[i], step->ticks) &&
               (!values || is_int(&values->items[i], step->value));
    }
    return same;
}

/* Each of these gives the name of the first thing that differs, or NULL. */
static const char *animations_difference(Arena *arena, const IndexSprite *sprite) {
    const Json *list = json_member(sprite->json, "animations");
    if (!is_list(list, sprite->art->animations.count)) {
        return "list of animations";
    }
    for (int i = 0; i < list->count; i++) {
        const Animation *animation = &sprite->art->animations.items[i];
        if (!animation_matches(&list->items[i], animation)) {
            return text_format(arena, "animation `%s`", animation->name.text);
        }
    }
    return NULL;
}

static const char *boxes_difference(Arena *arena, const IndexSprite *sprite, int frame) {
    const Json *boxes = json_member(sprite->frames[frame].json, "boxes");
    int listed = boxes && boxes->kind == JSON_OBJECT ? boxes->count : 0, next = 0;
    for (int i = 0; i < sprite->art->boxes.count; i++) {
        const Box *box = &sprite->art->boxes.items[i];
        Rect rect = box->rects[frame];
        if (rect.width == 0 || rect.height == 0) {
            continue;
        }
        const Json *json = next < listed ? &boxes->items[next++] : NULL;
        if (!json || !index_names_match(json->key, box->name.text) ||
            !is_ints(json, (const int[]){rect.x, rect.y, rect.width, rect.height}, 4)) {
            return text_format(arena, "box `%s`", box->name.text);
        }
    }
    return next < listed ? "list of boxes" : NULL;
}

static const char *glyph_difference(const IndexSprite *sprite, int frame) {
    const Json *json = sprite->frames[frame].json;
    const int *advances = sprite->art->advances;
    if (advances && !is_int(json_member(json, "advance"), advances[frame])) {
        return "`advance`";
    }
    if (frame < sprite->spec->chars.count) {
        const char *text = json_text(json_member(json, "char"));
        if (!text || !*text || utf8_next(&text) != sprite->spec->chars.items[frame] || *text) {
            return "`char`";
        }
    }
    return NULL;
}

/* Game code writes to a named pin's index, so the pinned colour must be what lies there. */
static const char *pins_difference(Arena *arena, const Index *index, const IndexSprite *sprite) {
    const Json *pins = json_member(sprite->json, "pins");
    int listed = pins && pins->kind == JSON_OBJECT ? pins->count : 0, next = 0;
    for (int i = 0; i < sprite->spec->pins.count; i++) {
        const Pin *pin = &sprite->spec->pins.items[i];
        if (!pin->name) {
            continue;
        }
        const Json *json = next < listed ? &pins->items[next++] : NULL;
        int at = 0;
        if (!json || !index_names_match(json->key, pin->name) ||
            !json_int(json, 0, MAX_PALETTE_SIZE - 1, &at) ||
            (index->mode.console != RASTER_DMG &&
             index->colors[at] != (RASTER_OPAQUE | rgb555_from_rgba(pin->color)))) {
            return text_format(arena, "pin `%s`", pin->name);
        }
    }
    return NULL;
}

static const char *sprite_difference(Arena *arena, const Index *index, const IndexSprite *sprite) {
    const Art *art = sprite->art;
    Size size = art->frames.size;
    if (!is_ints(json_member(sprite->json, "size"), (const int[]){size.width, size.height}, 2)) {
        return "`size`";
    }
    if (sprite->origin.x != art->origin.x || sprite->origin.y != art->origin.y) {
        return "`origin`";
    }
    const char *difference = animations_difference(arena, sprite);
    return difference ? difference : pins_difference(arena, index, sprite);
}

const char *check_tables(Arena *arena, const Index *index, const IndexSprite *sprite) {
    const char *difference = sprite_difference(arena, index, sprite);
    if (difference) {
        return text_format(arena, "sprite `%s`: the index's %s does not match the sheet",
                           sprite->spec->name.text, difference);
    }
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        difference = boxes_difference(arena, sprite, frame);
        difference = difference ? difference : glyph_difference(sprite, frame);
        if (difference) {
            return frame_fault(arena, sprite, frame, "the index's %s does not match the sheet",
                               difference);
        }
    }
    return NULL;
}
