#include "report/preview.h"

#include "report/preview_backgrounds.h"
#include "report/preview_cards.h"
#include "report/preview_sidebar.h"
#include "report/report.h"

enum { MARGIN = 16, GUTTER = 8, HEADER_HEIGHT = 50, FOOTER_HEIGHT = 22, LEGEND_WIDTH = 110 };

enum {
    CARDS_WIDTH = 880,
    USUAL_CARDS_HEIGHT = 2200,
    LARGEST_CARDS_HEIGHT = 8000,
    LARGEST_BACKGROUNDS_HEIGHT = 4000
};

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
    if (linked->sprite_count) {
        draw_legend(canvas, (Point){MARGIN + room - LEGEND_WIDTH + 16, at.y});
    }
}

static void draw_left_out(Arena *arena, const Canvas *canvas, Point at, int count,
                          const char *what) {
    if (count) {
        canvas_text(canvas, (Point){at.x, at.y + PADDING}, CARDS_WIDTH,
                    (TextStyle){COLOR_WARNING, 1},
                    text_format(arena, "Not shown: %d more %s%s. --emit html shows everything.",
                                count, what, plural(count)));
    }
}

/* Backgrounds go below the sprites. The memory is that of the fullest scene's OBJs. */
static Canvas draw_preview(Arena *arena, const Linked *linked, const Packed *packed) {
    int scene = linked->scene_count ? (int)(linked->shown - linked->scenes) : 0;
    const Survey *survey = linked->sprite_count ? survey_new(arena, linked, packed, scene) : NULL;
    Cards cards = survey ? arrange(arena, linked) : (Cards){0};
    BackgroundCards backgrounds = background_cards_arrange(
        arena, &packed->backgrounds, (Size){CARDS_WIDTH, LARGEST_BACKGROUNDS_HEIGHT});
    int sprites_left = linked->sprite_count - cards.count;
    int backgrounds_left = packed->backgrounds.count - backgrounds.count;
    int sprites_height = cards.size.height + (sprites_left ? FOOTER_HEIGHT : 0) +
                         (survey && backgrounds.count ? GUTTER : 0);
    int body = sprites_height + backgrounds.size.height + (backgrounds_left ? FOOTER_HEIGHT : 0);
    int width = max_int(cards.size.width, backgrounds.size.width);
    Size size = {2 * MARGIN + width + (survey ? GUTTER + SIDEBAR_WIDTH : 0),
                 2 * MARGIN + HEADER_HEIGHT + max_int(body, survey ? sidebar_height(survey) : 0)};
    Canvas canvas = canvas_filled(arena, size, COLOR_PAGE);
    Point at = {MARGIN, MARGIN + HEADER_HEIGHT};
    draw_header(arena, &canvas, linked);
    if (survey) {
        cards_draw(arena, &canvas, at, linked, &cards);
        sidebar_draw(arena, &canvas, (Point){at.x + width + GUTTER, at.y}, survey);
        draw_left_out(arena, &canvas, (Point){at.x, at.y + cards.size.height}, sprites_left,
                      "sprite");
    }
    at.y += sprites_height;
    background_cards_draw(&canvas, at, linked, &packed->backgrounds, &backgrounds);
    draw_left_out(arena, &canvas, (Point){at.x, at.y + backgrounds.size.height}, backgrounds_left,
                  "background");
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
