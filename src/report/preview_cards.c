#include "report/preview_cards.h"

#include "base/path.h"

enum {
    GAP = 8,
    NAME_HEIGHT = 22,
    CHIP = 10,
    DOT_SPACING = 4,
    MIN_CARD_WIDTH = 120,
    MAX_ZOOM = 4,
    MAX_ZOOMED_SIDE = 200,
    MAX_LINES_OF_A_LIST = 4,
    MAX_LISTED_STEPS = 12,
    VARIANT_LABEL_WIDTH = 56,
    LARGEST_ZOOMED_SHARE = 1 << 19,
    SMALLEST_SHARE = 1 << 12,
};

/* About how many pixels one sprite's pictures may take. */
typedef struct {
    int zoomed, plain;
} Share;

/* "walk: 1-6", or "jump: 7 9 8, once" */
static char *describe_animation(Arena *arena, const Animation *animation) {
    const Step *steps = animation->steps;
    Buffer text = {.arena = arena};
    buffer_format(&text, "%s:", animation->name.text);
    int at = 0;
    for (int listed = 0; at < animation->step_count && listed < MAX_LISTED_STEPS; listed++) {
        int first = steps[at++].frame, last = first;
        for (; at < animation->step_count && steps[at].frame == last + 1; at++) {
            last++;
        }
        buffer_format(&text, last == first ? " %d" : " %d-%d", first, last);
    }
    buffer_format(&text, "%s%s", at < animation->step_count ? " ..." : "",
                  animation->loop == LOOP_NONE ? ", once" : "");
    return buffer_text(&text);
}

/* Several to a line, as far as there is room. `what` names an item. */
static void add_list(Arena *arena, const Strings *items, const char *what, int room,
                     Strings *lines) {
    int first = lines->count;
    for (int i = 0; i < items->count; i++) {
        const char *joined =
            text_format(arena, "%s      %s", lines->items[lines->count - 1], items->items[i]);
        if (i > 0 && text_width(joined, 1) <= room) {
            lines->items[lines->count - 1] = joined;
        } else if (lines->count - first < MAX_LINES_OF_A_LIST) {
            LIST_PUSH(arena, lines, items->items[i]);
        } else {
            int left = items->count - i;
            LIST_PUSH(arena, lines,
                      text_format(arena, "and %d more %s%s", left, what, plural(left)));
            break;
        }
    }
}

/* "0-2 from Idle.png" */
static Strings describe_files(Arena *arena, const Art *art) {
    Strings files = {0};
    for (int first = 0, last = 0; first < art->frames.count; first = ++last) {
        const char *file = art->sources[first].file;
        while (last + 1 < art->frames.count && text_equal(art->sources[last + 1].file, file)) {
            last++;
        }
        const char *frames = last - first + 1 == art->frames.count ? ""
                             : last > first ? text_format(arena, "%d-%d ", first, last)
                                            : text_format(arena, "%d ", first);
        LIST_PUSH(arena, &files, text_format(arena, "%sfrom %s", frames, path_file_name(file)));
    }
    return files;
}

static Strings describe(Arena *arena, const Linked *linked, const Card *card, int room) {
    const Art *art = card->sprite->art;
    Strings lines = {0};
    LIST_PUSH(arena, &lines, describe_sprite(arena, linked, card->sprite));
    Strings files = describe_files(arena, art);
    add_list(arena, &files, "file", room, &lines);
    Strings animations = {0};
    for (int i = 0; i < art->animations.count; i++) {
        LIST_PUSH(arena, &animations, describe_animation(arena, &art->animations.items[i]));
    }
    add_list(arena, &animations, "animation", room, &lines);
    for (int i = 0; i < card->marks.legend.count; i++) {
        LIST_PUSH(arena, &lines, card->marks.legend.items[i]);
    }
    return lines;
}

static Size cell_size(const Card *card, int zoom) {
    const LinkedSprite *sprite = card->sprite;
    const MarkPlan *marks = &card->marks;
    int label_width = sprite->spec->variants.count > 0  ? VARIANT_LABEL_WIDTH
                      : sprite->art->frames.count > 100 ? 20
                                                        : 10;
    return (Size){
        max_int(marks->extent.width * zoom, max_int(label_width, marks->numbers_width)) + GAP,
        marks->extent.height * zoom + (1 + marks->changing_count) * LINE_HEIGHT + GAP - 2};
}

static bool leaves_out(const Card *card) {
    return card->frames < card->sprite->art->frames.count ||
           card->variants < card->sprite->spec->variants.count;
}

static char *describe_omission(Arena *arena, const Card *card) {
    int frames = card->sprite->art->frames.count - card->frames;
    int variants = card->sprite->spec->variants.count - card->variants;
    const char *parts[2];
    int count = 0;
    if (frames > 0) {
        parts[count++] = text_format(arena, "%d more frame%s", frames, plural(frames));
    }
    if (variants > 0) {
        parts[count++] = text_format(arena, "%d more variant%s", variants, plural(variants));
    }
    return text_format(arena, "Not shown: %s", text_join(arena, parts, count, "and"));
}

static int picture_count(const LinkedSprite *sprite) {
    return sprite->art->frames.count + sprite->spec->variants.count;
}

static int largest_zoom(const Card *card) {
    Rect size = card->marks.extent;
    return clamp_int(MAX_ZOOMED_SIDE / max_int(size.width, size.height), 1, MAX_ZOOM);
}

static int columns_within(const Card *card, int card_width) {
    return max_int(1, (card_width - 2 * PADDING + GAP) / card->cell.width);
}

/* Variants get up to half of the places. */
static void show_pictures(Card *card, int places) {
    int frames = card->sprite->art->frames.count;
    card->variants =
        min_int(card->sprite->spec->variants.count, max_int(places / 2, places - frames));
    card->frames = min_int(frames, places - card->variants);
}

static int height_without_pictures(const Card *card) {
    return 2 * PADDING + NAME_HEIGHT + card->lines.count * LINE_HEIGHT;
}

static void size_card(Card *card, int room, Share share) {
    const LinkedSprite *sprite = card->sprite;
    int places = 0;
    for (card->zoom = largest_zoom(card);; card->zoom--) {
        card->cell = cell_size(card, card->zoom);
        places =
            (card->zoom > 1 ? share.zoomed : share.plain) / (card->cell.width * card->cell.height);
        if (places >= picture_count(sprite) || card->zoom == 1) {
            break;
        }
    }
    places = clamp_int(places, 1, picture_count(sprite));
    int columns = min_int(columns_within(card, room), places);
    int width = max_int(columns * card->cell.width - GAP, MIN_CARD_WIDTH);
    width = max_int(width, CHIP + GAP + text_width(sprite->spec->name.text, 2));
    for (int i = 0; i < card->lines.count; i++) {
        width = max_int(width, text_width(card->lines.items[i], 1));
    }
    card->rect.width = min_int(room, width + 2 * PADDING);
    card->rect.height = height_without_pictures(card) +
                        divide_up(places, columns) * card->cell.height +
                        (places < picture_count(sprite) ? LINE_HEIGHT : 0);
}

/* Shows every picture as large as the card's final size allows, or else as many as it can. */
static void fill_card(Card *card) {
    int height = card->rect.height - height_without_pictures(card);
    for (card->zoom = largest_zoom(card); card->zoom > 0; card->zoom--) {
        card->cell = cell_size(card, card->zoom);
        card->columns = columns_within(card, card->rect.width);
        bool fits_across = card->cell.width - GAP <= card->rect.width - 2 * PADDING;
        if (fits_across &&
            card->columns * (height / card->cell.height) >= picture_count(card->sprite)) {
            show_pictures(card, picture_count(card->sprite));
            return;
        }
    }
    card->zoom = 1;
    show_pictures(card, card->columns * ((height - LINE_HEIGHT) / card->cell.height));
}

/* Widens and heightens a row's cards to fill it. */
static void justify_row(Card *cards, int count, int width, int height) {
    int spare = width - cards[count - 1].rect.x - cards[count - 1].rect.width;
    for (int i = 0; i < count; i++) {
        cards[i].rect.x += spare * i / count;
        cards[i].rect.width += spare * (i + 1) / count - spare * i / count;
        cards[i].rect.height = height;
        fill_card(&cards[i]);
    }
}

static Cards flow(Arena *arena, const Linked *linked, Card *cards, Size room, Share share) {
    Cards placed = {.cards = cards};
    for (Point at = {0}; placed.count < linked->sprite_count; placed.count++) {
        Card *card = &cards[placed.count];
        if (!card->sprite) {
            card->sprite = &linked->sprites[placed.count];
            card->marks = marks_plan(arena, card->sprite);
            card->lines = describe(arena, linked, card, room.width - 2 * PADDING);
        }
        size_card(card, room.width, share);
        if (at.x + card->rect.width > room.width) {
            at = (Point){0, placed.size.height + GAP};
        }
        if (at.y + card->rect.height > room.height) {
            break;
        }
        card->rect.x = at.x;
        card->rect.y = at.y;
        placed.size.width = max_int(placed.size.width, at.x + card->rect.width);
        placed.size.height = max_int(placed.size.height, at.y + card->rect.height);
        at.x += card->rect.width + GAP;
    }
    return placed;
}

Cards cards_arrange(Arena *arena, const Linked *linked, Size room) {
    Card *cards = ARENA_NEW(arena, Card, linked->sprite_count);
    Share share = {LARGEST_ZOOMED_SHARE, room.width * room.height};
    Cards placed = flow(arena, linked, cards, room, share);
    while (placed.count < linked->sprite_count && share.plain > SMALLEST_SHARE) {
        int *shrinking = share.zoomed > SMALLEST_SHARE ? &share.zoomed : &share.plain;
        *shrinking -= *shrinking / 8;
        placed = flow(arena, linked, cards, room, share);
    }
    for (int first = 0, end = 0; first < placed.count; first = end) {
        int height = 0;
        for (; end < placed.count && cards[end].rect.y == cards[first].rect.y; end++) {
            height = max_int(height, cards[end].rect.height);
        }
        justify_row(cards + first, end - first, placed.size.width, height);
    }
    return placed;
}

void draw_origin_mark(const Canvas *canvas, Point at) {
    canvas_fill(canvas, (Rect){at.x - 3, at.y - 1, 6, 2}, COLOR_ORIGIN);
    canvas_fill(canvas, (Rect){at.x - 1, at.y - 3, 2, 6}, COLOR_ORIGIN);
}

static void draw_pixels(const Canvas *canvas, Point at, const Card *card, const Painter *painter,
                        const RasterPixel *colors) {
    Size size = card->sprite->art->frames.size;
    int zoom = card->zoom;
    for (int y = 0; y < size.height * zoom; y++) {
        const uint8_t *indices = painter_row(painter, y / zoom);
        Rgb555 *out = canvas->pixels + (at.y + y) * canvas->size.width + at.x;
        for (int x = 0; x < size.width; x++, out += zoom) {
            for (int i = 0; indices[x] && i < zoom; i++) {
                out[i] = colors[indices[x]] & (RGB555_COUNT - 1);
            }
        }
    }
}

/* An outline is dim where it stands in for an edge that lies beyond the clip. */
static void draw_outlines(const Canvas *near, Point at, int zoom, const Painter *painter) {
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < painter->obj_count; i++) {
            Rect obj = obj_texture_rect(&painter->objs[i]);
            Rect rect = {at.x + obj.x * zoom - 1, at.y + obj.y * zoom - 1, obj.width * zoom + 1,
                         obj.height * zoom + 1};
            canvas_outline(near, pass ? rect : canvas_within(near, rect).clip,
                           pass ? COLOR_OBJ : COLOR_OBJ_BEYOND);
        }
    }
}

static void dot_outlines(const Canvas *near, Point at, int zoom, const Painter *painter) {
    for (int i = 0; i < painter->obj_count; i++) {
        Rect obj = obj_texture_rect(&painter->objs[i]);
        Point corner = {at.x + obj.x * zoom - 1, at.y + obj.y * zoom - 1};
        for (int side = 0; side < 2; side++) {
            for (int x = 0; x < obj.width * zoom; x += DOT_SPACING) {
                canvas_fill(near, (Rect){corner.x + x, corner.y + side * obj.height * zoom, 1, 1},
                            COLOR_OBJ);
            }
            for (int y = 0; y < obj.height * zoom; y += DOT_SPACING) {
                canvas_fill(near, (Rect){corner.x + side * obj.width * zoom, corner.y + y, 1, 1},
                            COLOR_OBJ);
            }
        }
    }
}

/* OBJs and the origin lie under the art. Only enlarged art can also bear them on top. */
static void draw_frame(const Canvas *canvas, Point cell, const Card *card, int frame,
                       const Painter *painter, const RasterPixel *colors) {
    const LinkedSprite *sprite = card->sprite;
    int zoom = card->zoom;
    Size size = sprite->art->frames.size;
    Rect extent = card->marks.extent;
    Point at = {cell.x - extent.x * zoom, cell.y - extent.y * zoom};
    Rect rect = {at.x, at.y, size.width * zoom, size.height * zoom};
    Canvas whole = canvas_within(
        canvas, (Rect){cell.x - 3, cell.y - 3, extent.width * zoom + 6, extent.height * zoom + 6});
    Canvas near =
        canvas_within(canvas, (Rect){at.x - 3, at.y - 3, rect.width + 6, rect.height + 6});
    canvas_checker(canvas, rect, zoom == 1 ? 8 : 4 * zoom, COLOR_CHECKER_LIGHT, COLOR_CHECKER_DARK);
    Point origin = {at.x + sprite->origin.x * zoom, at.y + sprite->origin.y * zoom};
    draw_outlines(&near, at, zoom, painter);
    draw_origin_mark(&whole, origin);
    draw_pixels(canvas, at, card, painter, colors);
    marks_draw(&whole, at, zoom, sprite, frame);
    if (zoom > 1) {
        dot_outlines(&near, at, zoom, painter);
        draw_origin_mark(&whole, origin);
    }
}

static int first_drawn_frame(const LinkedSprite *sprite) {
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        if (sprite->frames[frame].obj_count > 0) {
            return frame;
        }
    }
    return 0;
}

static void draw_pictures(const Canvas *canvas, Point at, const Card *card, Painter *painter) {
    const LinkedSprite *sprite = card->sprite;
    RasterPixel colors[MAX_PALETTE_SIZE];
    sprite_colors(painter->linked, sprite, NO_VARIANT, colors);
    for (int i = 0; i < card->frames + card->variants; i++) {
        int variant = i - card->frames;
        int frame = variant < 0 ? i : first_drawn_frame(sprite);
        if (variant <= 0) {
            painter_show(painter, sprite, frame);
        }
        if (variant >= 0) {
            sprite_colors(painter->linked, sprite, variant, colors);
        }
        Point cell = {at.x + i % card->columns * card->cell.width,
                      at.y + i / card->columns * card->cell.height};
        draw_frame(canvas, cell, card, frame, painter, colors);
        cell.y += card->marks.extent.height * card->zoom + 5;
        canvas_text(canvas, cell, card->cell.width - 2,
                    (TextStyle){variant < 0 ? COLOR_QUIET : COLOR_TEXT, 1},
                    variant < 0 ? text_format(painter->arena, "%d", i)
                                : sprite->spec->variants.items[variant].name.text);
        for (int n = 0; variant < 0 && n < card->marks.changing_count; n++) {
            int mark = card->marks.changing[n];
            cell.y += LINE_HEIGHT;
            canvas_text(canvas, cell, card->cell.width - 2, (TextStyle){mark_color(mark), 1},
                        mark_numbers(painter->arena, mark_in_frame(sprite, mark, frame)));
        }
    }
}

static void draw_card(const Canvas *canvas, Point corner, const Card *card, Painter *painter) {
    const LinkedSprite *sprite = card->sprite;
    int room = card->rect.width - 2 * PADDING;
    canvas_fill(canvas, (Rect){corner.x, corner.y, card->rect.width, card->rect.height},
                COLOR_CARD);
    Point at = {corner.x + PADDING, corner.y + PADDING};
    canvas_fill(canvas, (Rect){at.x, at.y + 4, CHIP, CHIP}, sprite_accent(painter->linked, sprite));
    canvas_text(canvas, (Point){at.x + CHIP + GAP, at.y}, room - CHIP - GAP,
                (TextStyle){COLOR_TEXT, 2}, sprite->spec->name.text);
    at.y += NAME_HEIGHT;
    for (int i = 0; i < card->lines.count; i++, at.y += LINE_HEIGHT) {
        Rgb555 color = i > 0 ? COLOR_TEXT : sprite->reduced->lossy ? COLOR_WARNING : COLOR_QUIET;
        int mark = i - (card->lines.count - card->marks.legend.count);
        color = mark >= 0 ? mark_color(mark) : color;
        canvas_text(canvas, at, room, (TextStyle){color, 1}, card->lines.items[i]);
    }
    if (leaves_out(card)) {
        canvas_text(canvas, at, room, (TextStyle){COLOR_WARNING, 1},
                    describe_omission(painter->arena, card));
        at.y += LINE_HEIGHT;
    }
    draw_pictures(canvas, (Point){at.x, at.y + GAP / 2}, card, painter);
}

void cards_draw(Arena *arena, const Canvas *canvas, Point at, const Linked *linked,
                const Cards *cards) {
    Painter *painter = painter_new(arena, linked);
    for (const Card *card = cards->cards; card < cards->cards + cards->count; card++) {
        draw_card(canvas, (Point){at.x + card->rect.x, at.y + card->rect.y}, card, painter);
    }
}
