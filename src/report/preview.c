#include "report/preview.h"

#include "report/preview_cards.h"
#include "report/preview_sidebar.h"
#include "report/report.h"

enum { MARGIN = 16, GUTTER = 8, HEADER_HEIGHT = 50, FOOTER_HEIGHT = 22, LEGEND_WIDTH = 110 };

enum { CARDS_WIDTH = 880, USUAL_CARDS_HEIGHT = 2200, LARGEST_CARDS_HEIGHT = 8000 };

static bool shows_every_frame(const Linked *linked, Cards cards) {
    bool shows = cards.count == linked->sprite_count;
    for (const Card *card = cards.cards; card < cards.cards + cards.count; card++) {
        shows = shows && card->frames == card->sprite->art->frames.count;
    }
    return shows;
}

/* The room bounds the time and memory that every default build spends here. Much art gets up to
 * twice its own area, if all of it then shows. */
static Cards arrange(Arena *arena, const Linked *linked) {
    Cards usual = cards_arrange(arena, linked, (Size){CARDS_WIDTH, USUAL_CARDS_HEIGHT});
    int64_t pixels = 0;
    for (int i = 0; i < linked->sprite_count; i++) {
        const Frames *frames = &linked->sprites[i].art->frames;
        pixels += (int64_t)frames->count * frames_area(frames);
    }
    int height = min_int((int)(2 * pixels / CARDS_WIDTH), LARGEST_CARDS_HEIGHT);
    if (height <= USUAL_CARDS_HEIGHT || shows_every_frame(linked, usual)) {
        return usual;
    }
    Cards tall = cards_arrange(arena, linked, (Size){CARDS_WIDTH, height});
    return shows_every_frame(linked, tall) ? tall : usual;
}

static void draw_legend(const Canvas *canvas, Point at) {
    TextStyle style = {COLOR_QUIET, 1};
    canvas_outline(canvas, (Rect){at.x, at.y - 1, 9, 9}, COLOR_OBJ);
    canvas_text(canvas, (Point){at.x + 14, at.y}, LEGEND_WIDTH, style, "OBJ");
    draw_origin_mark(canvas, (Point){at.x + 56, at.y + 4});
    canvas_text(canvas, (Point){at.x + 64, at.y}, LEGEND_WIDTH, style, "origin");
}

static void draw_header(Arena *arena, const Canvas *canvas, const Linked *linked) {
    int room = canvas->size.width - 2 * MARGIN;
    canvas_text(canvas, (Point){MARGIN, MARGIN}, room, (TextStyle){COLOR_TEXT, 3},
                linked->sheet->name);
    Point at = {MARGIN, MARGIN + 32};
    canvas_text(canvas, at, room - LEGEND_WIDTH, (TextStyle){COLOR_QUIET, 1},
                describe_sheet(arena, linked));
    draw_legend(canvas, (Point){MARGIN + room - LEGEND_WIDTH + 16, at.y});
}

/* The memory is that of the fullest scene. */
static Canvas draw_preview(Arena *arena, const Linked *linked, const Packed *packed) {
    int scene = linked->scene_count ? (int)(linked->shown - linked->scenes) : 0;
    const Survey *survey = survey_new(arena, linked, packed, scene);
    Cards cards = arrange(arena, linked);
    int left_out = linked->sprite_count - cards.count;
    int body = max_int(cards.size.height + (left_out ? FOOTER_HEIGHT : 0), sidebar_height(survey));
    Size size = {2 * MARGIN + cards.size.width + GUTTER + SIDEBAR_WIDTH,
                 2 * MARGIN + HEADER_HEIGHT + body};
    Canvas canvas = canvas_filled(arena, size, COLOR_PAGE);
    Point at = {MARGIN, MARGIN + HEADER_HEIGHT};
    draw_header(arena, &canvas, linked);
    cards_draw(arena, &canvas, at, linked, &cards);
    sidebar_draw(arena, &canvas, (Point){at.x + cards.size.width + GUTTER, at.y}, survey);
    if (left_out) {
        canvas_text(&canvas, (Point){at.x, at.y + cards.size.height + PADDING}, cards.size.width,
                    (TextStyle){COLOR_WARNING, 1},
                    text_format(arena, "Not shown: %d more sprite%s. --emit html shows everything.",
                                left_out, plural(left_out)));
    }
    return canvas;
}

bool report_preview(Context *context, const Linked *linked, const Packed *packed,
                    OutputFiles *out) {
    Arena *scratch = arena_child(context->arena);
    Canvas canvas = draw_preview(scratch, linked, packed);
    OutputFile file = {text_format(context->arena, "%s.preview.png", linked->sheet->name),
                       canvas_finish(context->arena, &canvas)};
    LIST_PUSH(context->arena, out, file);
    arena_free(scratch);
    return true;
}
