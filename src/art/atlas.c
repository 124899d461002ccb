#include "art/atlas.h"

#include <limits.h>
#include <string.h>

#include "art/atlas_series.h"
#include "base/intern.h"
#include "base/json.h"
#include "base/limits.h"

typedef struct {
    Context *context;
    Arena *scratch;
    JsonDocument document;
    Atlas *atlas;
    LIST(int) microseconds;
    bool is_aseprites, is_split_grid;
} Parser;

bool atlas_is_json(Bytes bytes) {
    static const char leading[] = " \t\r\n\xEF\xBB\xBF\xFE\xFF"; /* with UTF-16's zeros */
    size_t at = 0;
    while (at < bytes.size && memchr(leading, bytes.data[at], sizeof leading)) {
        at++;
    }
    return at < bytes.size && (bytes.data[at] == '{' || bytes.data[at] == '[');
}

#define fault(parser, value, ...)                                                                  \
    (diag_error((parser)->context->diags, json_place(&(parser)->document, value), __VA_ARGS__),    \
     diag_note((parser)->context->diags, "export it again as JSON (Hash) or JSON (Array)"))

static const char *kept(const Parser *parser, const char *text) {
    return text ? text_copy(parser->context->arena, text, strlen(text)) : NULL;
}

static bool is_kind(const Json *value, JsonKind kind) {
    return value && value->kind == kind;
}

/* NULL also where the member is null. */
static const Json *optional(const Json *object, const char *key) {
    const Json *value = json_member(object, key);
    return is_kind(value, JSON_NULL) ? NULL : value;
}

/* Aseprite writes some numbers as strings. */
static bool read_int(Parser *parser, const Json *object, const char *key, int low, int high,
                     int *out) {
    const Json *value = json_member(object, key);
    const char *text = json_text(value);
    return json_int(value, low, high, out) ||
           (text && text_to_int(text, out) && *out >= low && *out <= high) ||
           fault(parser, value ? value : object,
                 "the atlas needs `%s`, a whole number from %d to %d", key, low, high);
}

static bool read_flag(Parser *parser, const Json *object, const char *key, bool *out) {
    const Json *value = optional(object, key);
    *out = value && value->number != 0;
    return !value || value->kind == JSON_BOOL ||
           (value->kind == JSON_NUMBER && (value->number == 0 || value->number == 1)) ||
           fault(parser, value, "the atlas needs `%s` to be true or false", key);
}

static bool read_point(Parser *parser, const Json *object, int low, int high, Point *out) {
    return read_int(parser, object, "x", low, high, &out->x) &&
           read_int(parser, object, "y", low, high, &out->y);
}

static bool read_size(Parser *parser, const Json *object, int low, int high, Size *out) {
    return read_int(parser, object, "w", low, high, &out->width) &&
           read_int(parser, object, "h", low, high, &out->height);
}

static bool read_rect(Parser *parser, const Json *object, const char *key, int low, int high,
                      Rect *out) {
    const Json *rect = json_member(object, key);
    Point corner = {0};
    Size size = {0};
    if (!rect) {
        return fault(parser, object, "the atlas needs `%s` here", key);
    }
    bool ok =
        read_point(parser, rect, low, high, &corner) && read_size(parser, rect, 0, high, &size);
    *out = (Rect){corner.x, corner.y, size.width, size.height};
    return ok;
}

/* A list that may be missing. */
static bool read_list(Parser *parser, const Json *object, const char *key, int most, Json *out) {
    const Json *list = optional(object, key);
    *out = list ? *list : (Json){0};
    if (list && list->kind != JSON_ARRAY && list->kind != JSON_OBJECT) {
        return fault(parser, list, "the atlas needs `%s` to be a list", key);
    }
    return out->count <= most ||
           diag_error(parser->context->diags, json_place(&parser->document, out),
                      "the atlas has more `%s` than the limit of %d", key, most);
}

/* TexturePacker's pivot is a fraction of the frame. Halves round down, as for `origin`. */
static bool read_fraction(Parser *parser, const Json *pivot, const char *key, int side, int *out) {
    enum { MILLION = 1000000, FARTHEST = 100 };
    const Json *value = json_member(pivot, key);
    if (!is_kind(value, JSON_NUMBER) || !(value->number > -FARTHEST && value->number < FARTHEST)) {
        return fault(parser, value ? value : pivot, "the atlas needs `%s`, a fraction of the frame",
                     key);
    }
    int64_t positive = (int64_t)(value->number * MILLION) + (int64_t)FARTHEST * MILLION;
    *out = (int)((positive * side + MILLION / 2 - 1000) / MILLION) - FARTHEST * side;
    return true;
}

/* `frame` may be larger than the pixels that it stands for: Aseprite counts its inner padding, and
 * some packers give a rotated frame's size as it lies. */
static bool fit_area(Parser *parser, const Json *frame, const Json *placed, Cell *cell) {
    Rect *area = &cell->area;
    Size size = {area->width, area->height};
    if (json_member(placed, "w") && !read_size(parser, placed, 0, LIMIT_IMAGE_SIDE, &size)) {
        return false;
    }
    if (cell->rotated && size_equal(size, (Size){area->height, area->width})) {
        *area = (Rect){area->x, area->y, size.width, size.height};
    }
    int padding = (area->width - size.width) / 2;

    bool is_padded = padding >= 0 && area->width == size.width + 2 * padding &&
                     area->height == size.height + 2 * padding;
    if (is_padded) {
        *area = (Rect){area->x + padding, area->y + padding, size.width, size.height};
    }
    return is_padded || (size.width >= area->width && size.height >= area->height) ||
           fault(parser, frame, "this frame's `frame` and `spriteSourceSize` differ in size");
}

static bool read_trimming(Parser *parser, const Json *frame, Cell *cell) {
    const Json *placed = optional(frame, "spriteSourceSize");
    const Json *whole = optional(frame, "sourceSize");
    int lowest = parser->is_aseprites ? -LIMIT_IMAGE_SIDE : 0;
    if (placed && !(read_point(parser, placed, lowest, LIMIT_IMAGE_SIDE, &cell->offset) &&
                    fit_area(parser, frame, placed, cell))) {
        return false;
    }
    Size least = {cell->offset.x + cell->area.width, cell->offset.y + cell->area.height};
    cell->size = least;
    if (whole && !read_size(parser, whole, 1, LIMIT_IMAGE_SIDE, &cell->size)) {
        return false;
    }
    /* Split Grid gives a cell's place on the canvas, but its own size as the whole. */
    if (parser->is_aseprites && (cell->offset.x || cell->offset.y) &&
        size_equal(cell->size, (Size){cell->area.width, cell->area.height})) {
        parser->is_split_grid = true;
        cell->offset = (Point){0, 0};
        least = cell->size;
    }
    if (cell->offset.x < 0 || cell->offset.y < 0) {
        return fault(parser, frame, "this frame starts outside its `sourceSize`");
    }
    if (least.width > cell->size.width || least.height > cell->size.height) {
        return fault(parser, frame, "this frame needs %dx%d pixels, but its `sourceSize` is %dx%d",
                     least.width, least.height, cell->size.width, cell->size.height);
    }
    return (cell->size.width && cell->size.height) ||
           fault(parser, frame, "this frame has no size");
}

static bool read_frame(Parser *parser, const Json *frame) {
    Arena *arena = parser->context->arena;
    Atlas *atlas = parser->atlas;
    const Json *pivot = optional(frame, optional(frame, "pivot") ? "pivot" : "anchor");
    Cell cell = {.source = atlas->images.count - 1, .has_pivot = pivot != NULL};
    if (!read_rect(parser, frame, "frame", 0, LIMIT_IMAGE_SIDE, &cell.area) ||
        !read_flag(parser, frame, "rotated", &cell.rotated) ||
        !read_trimming(parser, frame, &cell) ||
        (pivot && !(read_fraction(parser, pivot, "x", cell.size.width, &cell.anchor.x) &&
                    read_fraction(parser, pivot, "y", cell.size.height, &cell.anchor.y)))) {
        return false;
    }
    if (optional(frame, "duration") || parser->microseconds.count) {
        int milliseconds = 0;
        if (parser->microseconds.count < atlas->cells.count) {
            return fault(parser, frame,
                         "this frame has a `duration`, but those before it have none");
        }
        if (!read_int(parser, frame, "duration", 0, INT_MAX / 1000, &milliseconds)) {
            return false;
        }
        LIST_PUSH(arena, &parser->microseconds, milliseconds * 1000);
    }
    const char *name = frame->key ? frame->key : json_text(json_member(frame, "filename"));
    LIST_PUSH(arena, &atlas->cells, cell);
    LIST_PUSH(arena, &atlas->names, name ? kept(parser, name) : "");
    return true;
}

static bool read_page(Parser *parser, const Json *page, const Json *image) {
    Json frames;
    if (!read_list(parser, page, "frames", LIMIT_FRAMES, &frames)) {
        return false;
    }
    if (!frames.count) {
        return fault(parser, page, "this is not an atlas: it has no `frames`");
    }
    LIST_PUSH(parser->context->arena, &parser->atlas->images, kept(parser, json_text(image)));
    for (int i = 0; i < frames.count; i++) {
        if (!read_frame(parser, &frames.items[i])) {
            return false;
        }
    }
    return true;
}

static bool read_name(Parser *parser, const Json *object, const char **out) {
    *out = kept(parser, json_text(json_member(object, "name")));
    return *out || fault(parser, object, "the atlas needs `name` here");
}

static bool read_tag(Parser *parser, const Json *object) {
    static const char *const directions[] = {"forward", "reverse", "pingpong", "pingpong_reverse"};
    int last = (parser->is_aseprites ? LIMIT_FRAMES : parser->atlas->cells.count) - 1;
    Tag tag = {0};
    if (!read_name(parser, object, &tag.name) ||
        !read_int(parser, object, "from", 0, last, &tag.first) ||
        !read_int(parser, object, "to", tag.first, last, &last) ||
        (optional(object, "repeat") &&
         !read_int(parser, object, "repeat", 0, UINT16_MAX, &tag.passes))) {
        return false;
    }
    const Json *direction = optional(object, "direction");
    int found = 0;
    while (direction && found < COUNT_OF(directions) &&
           !(json_text(direction) && text_equal_any_case(direction->text, directions[found]))) {
        found++;
    }
    if (found == COUNT_OF(directions)) {
        return fault(parser, direction, "a tag's direction is %s",
                     text_join(parser->scratch, directions, COUNT_OF(directions), "or"));
    }
    tag.direction = (TagDirection)found;
    tag.count = last - tag.first + 1;
    LIST_PUSH(parser->context->arena, &parser->atlas->timeline.tags, tag);
    return true;
}

static bool read_slice(Parser *parser, const Json *object) {
    enum { FAR = FARTHEST_COORDINATE };
    Slice slice = {0};
    Json keys;
    if (!read_name(parser, object, &slice.name) ||
        !read_list(parser, object, "keys", LIMIT_FRAMES, &keys)) {
        return false;
    }
    for (int i = 0, earliest = 0; i < keys.count; i++) {
        const Json *pivot = optional(&keys.items[i], "pivot");
        SliceKey key = {.has_pivot = pivot != NULL};
        if (!read_int(parser, &keys.items[i], "frame", earliest, LIMIT_FRAMES, &key.frame) ||
            !read_rect(parser, &keys.items[i], "bounds", -FAR, FAR, &key.bounds) ||
            (pivot && !read_point(parser, pivot, -FAR, FAR, &key.pivot))) {
            return false;
        }
        earliest = key.frame;
        LIST_PUSH(parser->context->arena, &slice.keys, key);
    }
    LIST_PUSH(parser->context->arena, &parser->atlas->timeline.slices, slice);
    return true;
}

static bool read_each(Parser *parser, const Json *object, const char *key,
                      bool (*read)(Parser *parser, const Json *item)) {
    Json list;
    bool ok = read_list(parser, object, key, LIMIT_NAMED_ITEMS, &list);
    for (int i = 0; ok && i < list.count; i++) {
        ok = read(parser, &list.items[i]);
    }
    return ok;
}

/* TexturePacker's exporter for PixiJS lists each animation's frames by name. */
static bool read_listed_animations(Parser *parser, const Json *animations) {
    Atlas *atlas = parser->atlas;
    InternTable names = {.arena = parser->scratch};
    int *cell_of_name = ARENA_NEW(parser->scratch, int, atlas->cells.count);
    for (int i = 0; i < atlas->cells.count; i++) {
        cell_of_name[intern_add(&names, text_bytes(atlas->names.items[i]))] = i;
    }
    for (const Json *list = animations->items; list < animations->items + animations->count;
         list++) {
        if (list->kind != JSON_ARRAY || !list->count) {
            return fault(parser, list, "an animation is a list of the names of frames");
        }
        int *listed = ARENA_NEW(parser->context->arena, int, list->count);
        for (int i = 0; i < list->count; i++) {
            const char *name = json_text(&list->items[i]);
            int found = name ? intern_find(&names, text_bytes(name)) : -1;
            if (found < 0) {
                return fault(parser, &list->items[i], "the atlas has no frame of this name");
            }
            listed[i] = cell_of_name[found];
        }
        LIST_PUSH(parser->context->arena, &atlas->timeline.tags,
                  (Tag){kept(parser, list->key), .count = list->count, .listed = listed});
    }
    return true;
}

static bool is_aseprites(Arena *arena, const Json *meta) {
    const char *app = json_text(json_member(meta, "app"));
    app = app ? text_lower(arena, app) : "";
    return strstr(app, "aseprite") || strstr(app, "libresprite");
}

static void settle_tags(Parser *parser, const Json *meta) {
    Arena *arena = parser->context->arena;
    Atlas *atlas = parser->atlas;
    if (!parser->is_aseprites) {
        tags_nest(arena, atlas->timeline.tags.items, atlas->timeline.tags.count);
        return;
    }
    Strings names = {0};
    const Json *layers = json_member(meta, "layers");
    for (int i = 0; is_kind(layers, JSON_ARRAY) && i < layers->count; i++) {
        const char *name = json_text(json_member(&layers->items[i], "name"));
        LIST_PUSH(parser->scratch, &names, name ? name : "");
    }
    atlas->doubts =
        export_settle(arena, &atlas->names, &names, parser->is_split_grid, &atlas->timeline);
}

static bool read_atlas(Parser *parser) {
    const Json *root = &parser->document.root;
    const Json *meta = json_member(root, "meta");
    const Json *pages = json_member(root, "textures");
    parser->is_aseprites = is_aseprites(parser->scratch, meta);
    bool has_pages = is_kind(pages, JSON_ARRAY) && pages->count;
    bool ok = has_pages || read_page(parser, root, json_member(meta, "image"));
    for (int i = 0; ok && has_pages && i < pages->count; i++) {
        ok = read_page(parser, &pages->items[i], json_member(&pages->items[i], "image"));
    }
    if (!ok || !read_each(parser, meta, "frameTags", read_tag) ||
        !read_each(parser, meta, "slices", read_slice)) {
        return false;
    }
    settle_tags(parser, meta);
    Timeline *timeline = &parser->atlas->timeline;
    timeline->microseconds = parser->microseconds.items;
    const Json *animations = json_member(root, "animations");
    if (is_kind(animations, JSON_OBJECT) && animations->count) {
        return read_listed_animations(parser, animations);
    }
    if (!timeline->microseconds && !timeline->tags.count) {
        atlas_tag_series(parser->context->arena, parser->scratch, parser->atlas);
    }
    return true;
}

bool atlas_parse(Context *context, const char *file, Bytes bytes, Atlas *out) {
    *out = (Atlas){0};
    Context scratch = {.arena = arena_child(context->arena), .diags = context->diags};
    Parser parser = {context, scratch.arena, .atlas = out};
    bool ok = json_parse(&scratch, file, bytes, &parser.document) && read_atlas(&parser);
    arena_free(scratch.arena);
    return ok;
}

static bool lists_every_frame(const SpriteSpec *spec) {
    for (int i = 0; i < spec->animations.count; i++) {
        if (!spec->animations.items[i].frames.count || spec->animations.items[i].tag.text) {
            return false;
        }
    }
    return spec->given[KEY_ANIMATIONS];
}

void atlas_warn(Diags *diags, const SpriteSpec *spec, Word path, const Atlas *atlas) {
    if (atlas->doubts.tags && !lists_every_frame(spec)) {
        diag_warning(diags, path.at, "the animations of %s may play the wrong frames: %s",
                     path.text, atlas->doubts.tags);
        diag_note(diags,
                  "%s, use the .aseprite file itself, or give `animations`, each with its `frames`",
                  atlas->doubts.remedy);
    }
    if (atlas->doubts.slices && !spec->given[KEY_BOXES]) {
        diag_warning(diags, path.at, "the boxes of %s may be in the wrong frames: %s", path.text,
                     atlas->doubts.slices);
        diag_note(diags, "export each file on its own, or give `boxes`");
    }
}
