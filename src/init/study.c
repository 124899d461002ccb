#include "init/study.h"

#include <string.h>

#include "art/library.h"
#include "art/scale.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/path.h"
#include "init/file_name.h"
#include "init/ruled.h"
#include "level/level.h"

typedef struct {
    Arena *arena, *scratch;
    Source *source;
    Image *image;
    Pixmap pixmap;
    Study *out;
} Desk;

static bool is_legal_frame(Size size) {
    return max_int(size.width, size.height) <= LIMIT_FRAME_SIDE;
}

static bool same_pixels(const Image *image, int a, int b) {
    Rgba first = image_color(image, a), second = image_color(image, b);
    return first.a == second.a && (!first.a || rgba_hex(first) == rgba_hex(second));
}

/* In enlarged art, every edge lies on a multiple of the scale. That may also be chance, unless
 * there are many edges. */
static void find_scale(Desk *desk) {
    enum { FEWEST_EDGES = 10, SMALLEST_SIDE = 8 };
    const Image *image = desk->image;
    int width = image->size.width, height = image->size.height, edges = 0;
    int grain = greatest_common_divisor(width, height);
    bool *has_edge = ARENA_NEW(desk->scratch, bool, width + height);
    for (int i = 0; grain > 1 && i < image_pixel_count(image); i++) {
        int x = i % width, y = i / width % height;
        if (x && !has_edge[x] && !same_pixels(image, i, i - 1)) {
            edges += has_edge[x] = true;
            grain = greatest_common_divisor(grain, x);
        }
        if (y && !has_edge[width + y] && !same_pixels(image, i, i - width)) {
            edges += has_edge[width + y] = true;
            grain = greatest_common_divisor(grain, y);
        }
    }
    bool is_enlarged = edges >= FEWEST_EDGES && grain <= LARGEST_SCALE &&
                       min_int(width, height) >= SMALLEST_SIDE * grain;
    desk->out->grain = grain;
    desk->out->scale = is_enlarged && !desk->out->hints.name ? grain : 1;
}

static void shrink(Context *context, Image *image, int scale) {
    Image enlarged = *image;
    if (scale > 1 &&
        scale_open(context->diags, &enlarged, scale, place_in_file(image->file), image)) {
        scale_draw(context, &enlarged, place_in_file(image->file), image);
    }
}

static void find_backdrop(const Desk *desk, const CellGrid *grid) {
    Size size = desk->image->size;
    int count = size_area(grid->cells);
    Rect *cells = ARENA_NEW(desk->scratch, Rect, count);
    for (int i = 0; i < count; i++) {
        Point corner = grid_corner(grid, i % grid->cells.width, i / grid->cells.width);
        cells[i] =
            (Rect){corner.x, corner.y, min_int(grid->frame.width, size.width - corner.x),
                   min_int(grid->frame.height, size.height * desk->image->frame_count - corner.y)};
    }
    Study *out = desk->out;
    out->backdrop = backdrop_find(
        &(Surroundings){desk->image, desk->source->least_alpha < DEFAULT_ALPHA_THRESHOLD,
                        desk->source->has_magenta, cells, count});
    /* The other tools overlook alpha, but the artist meant it. */
    if (out->hints.has_backdrop && out->backdrop.kind != BACKDROP_ALPHA) {
        out->backdrop = out->hints.backdrop;
    }
    out->backdrop_color =
        out->backdrop.kind == BACKDROP_INDEX
            ? rgba_hex(desk->image->palette[out->backdrop.value % MAX_PALETTE_SIZE])
            : out->backdrop.value;
}

/* Of the first frame. */
static void draw_pixmap(const Desk *desk, Backdrop backdrop) {
    Keying keying = backdrop_keying(backdrop);
    const Image *image = desk->image;
    uint32_t entries[MAX_PALETTE_SIZE];
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        bool is_clear = i == keying.index || keying_clears_color(keying, image->palette[i]);
        entries[i] = is_clear ? 0 : pixmap_pixel_of(image->palette[i]);
    }
    for (int i = 0, count = size_area(image->size); i < count; i++) {
        desk->pixmap.pixels[i] = image->indices ? entries[image->indices[i]]
                                 : keying_clears_color(keying, image->colors[i])
                                     ? 0
                                     : pixmap_pixel_of(image->colors[i]);
    }
}

/* The grid is easier to see without the backdrop, and the backdrop with the grid. */
static bool guess_grid(const Desk *desk) {
    Study *out = desk->out;
    draw_pixmap(desk, (Backdrop){.kind = BACKDROP_ALPHA});
    bool is_ruled = grid_find_ruled(desk->scratch, &desk->pixmap, &out->guess.grid);
    find_backdrop(desk, &out->guess.grid);
    if (out->backdrop.kind != BACKDROP_ALPHA && out->backdrop.kind != BACKDROP_NONE) {
        draw_pixmap(desk, out->backdrop);
    }
    out->guess.repeats = is_ruled;
    if (is_ruled || !grid_guess(desk->arena, &desk->pixmap, NULL, &out->guess)) {
        return is_ruled;
    }
    if (out->backdrop.kind == BACKDROP_NONE) {
        find_backdrop(desk, &out->guess.grid);
        if (out->backdrop.kind != BACKDROP_NONE) {
            draw_pixmap(desk, out->backdrop);
            return grid_guess(desk->arena, &desk->pixmap, NULL, &out->guess);
        }
    }
    return true;
}

static bool fills(Size frame, Size size) {
    return frame.width > 0 && frame.height > 0 && size.width % frame.width == 0 &&
           size.height % frame.height == 0 && is_legal_frame(frame);
}

static void set_frame(Study *study, Size frame) {
    Size cells = {study->size.width / frame.width, study->size.height / frame.height};
    study->guess.grid = (CellGrid){frame, cells, .margin = 0};
    study->guess.has_rival = study->guess.cuts_art = false;
}

/* The size in a name may be that of the art before it was enlarged, or of the figure alone, or of
 * the whole picture. */
static bool take_named_frame(const Desk *desk) {
    Study *out = desk->out;
    FileName name = file_name_read(desk->scratch, path_stem(desk->scratch, out->file));
    const Size frames[] = {
        {name.frame.width / out->scale, name.frame.height / out->scale},
        name.frame,
        {name.cell_count ? out->size.width / name.cell_count : 0, out->size.height}};
    for (int i = 0; i < COUNT_OF(frames); i++) {
        bool is_whole = name.frame.width && size_equal(frames[i], out->size);
        if (fills(frames[i], out->size) &&
            !(is_whole && out->guess.repeats && !out->guess.has_rival)) {
            set_frame(out, frames[i]);
            for (int j = 0; j < out->guess.options.count; j++) {
                FrameOption *option = &out->guess.options.items[j];
                option->score += size_equal(option->frame, frames[i]) ? 10 * GRID_CLEAR_LEAD : 0;
            }
            return true;
        }
    }
    return false;
}

static const char *describe_grid(Arena *arena, const CellGrid *grid) {
    const char *margin = grid->margin ? text_format(arena, ", `margin: %d`", grid->margin) : "";
    const char *spacing = grid->spacing ? text_format(arena, ", `spacing: %d`", grid->spacing) : "";
    return text_format(arena, "`frame: %dx%d`%s%s", grid->frame.width, grid->frame.height, margin,
                       spacing);
}

/* Loose poses are taken over a grid that does not part them, unless the picture repeats with it. */
static void settle_frames(const Desk *desk, bool has_grid) {
    Study *out = desk->out;
    const GridGuess *guess = &out->guess;
    if (!has_grid || !guess->repeats || guess->cuts_art || guess->grid.has_remainder ||
        guess->score < GRID_CLEAR_LEAD) {
        Poses poses = poses_find(desk->arena, &desk->pixmap);
        bool are_loose = poses.rects.count > (has_grid ? 2 : 1) &&
                         !(has_grid && poses_fit_grid(&poses, &guess->grid));
        if (are_loose && grid_guess(desk->arena, &desk->pixmap, &poses, &out->guess)) {
            has_grid = true;
        } else if (are_loose) {
            out->poses = poses;
            out->row_lengths = poses.row_lengths;
            ADD_DOUBT(desk->arena, out,
                      "no grid parts the figures, so each is a frame, lined up on its feet");
            return;
        }
    }
    if (!has_grid) {
        out->kind = FILE_UNCUT;
    } else if (guess->has_rival) {
        ADD_DOUBT(desk->arena, out, "the grid is a guess; %s would fit too",
                  describe_grid(desk->arena, &guess->rival));
    } else if (guess->cuts_art) {
        ADD_DOUBT(desk->arena, out, "the grid is a guess, and it cuts through the art");
    } else if (guess->grid.has_remainder) {
        ADD_DOUBT(desk->arena, out, "the grid is a guess, as its cells do not fill the image");
    }
}

static bool cell_has_art(const Pixmap *pixmap, const CellGrid *grid, int column, int row) {
    Point corner = grid_corner(grid, column, row);
    for (int y = corner.y; y < min_int(corner.y + grid->frame.height, pixmap->size.height); y++) {
        for (int x = corner.x; x < min_int(corner.x + grid->frame.width, pixmap->size.width); x++) {
            if (pixmap->pixels[y * pixmap->size.width + x]) {
                return true;
            }
        }
    }
    return false;
}

static void measure_rows(const Desk *desk) {
    const CellGrid *grid = &desk->out->guess.grid;
    for (int row = 0; row < grid->cells.height; row++) {
        int length = grid->cells.width;
        while (length > 0 && !cell_has_art(&desk->pixmap, grid, length - 1, row)) {
            length--;
        }
        LIST_PUSH(desk->arena, &desk->out->row_lengths, length);
    }
}

static void list_colors(const Desk *desk) {
    uint32_t latest = 0;
    for (int i = 0, count = size_area(desk->pixmap.size); i < count; i++) {
        if (desk->pixmap.pixels[i] && desk->pixmap.pixels[i] != latest) {
            latest = desk->pixmap.pixels[i];
            Rgb555 color = rgb555_from_rgba(rgba_from_hex(latest));
            desk->out->colors[color / 64] |= (uint64_t)1 << color % 64;
        }
    }
}

/* A picture as large as the screen that shows no frames. */
static bool is_scenery(const Study *study) {
    enum { SCREEN_WIDTH = 240, LEAST_HEIGHT = 112 };
    bool is_opaque = study->backdrop.kind == BACKDROP_NONE || study->backdrop.unsure;
    const GridGuess *guess = &study->guess;
    bool shows_frames =
        study->poses.rects.count || (study->kind == FILE_PICTURE && !guess->cuts_art &&
                                     !(is_opaque && (!guess->repeats || guess->has_rival)));
    return study->size.width >= SCREEN_WIDTH && study->size.height >= LEAST_HEIGHT && !shows_frames;
}

/* It stops counting past `most`. */
static int count_tiles(const Desk *desk, int most) {
    const Pixmap *pixmap = &desk->pixmap;
    InternTable seen = {.arena = desk->scratch};
    int columns = pixmap->size.width / TILE_SIDE,
        count = columns * (pixmap->size.height / TILE_SIDE);
    uint64_t *hashes = ARENA_NEW(desk->scratch, uint64_t, most + 1);
    for (int i = 0; i < count && seen.entries.count <= most; i++) {
        uint32_t tile[TILE_SIDE][TILE_SIDE];
        for (int y = 0; y < TILE_SIDE; y++) {
            memcpy(tile[y],
                   pixmap->pixels + (i / columns * TILE_SIDE + y) * pixmap->size.width +
                       i % columns * TILE_SIDE,
                   sizeof tile[y]);
        }
        uint64_t *hash = &hashes[seen.entries.count];
        *hash = bytes_hash((Bytes){(const uint8_t *)tile, sizeof tile});
        intern_add(&seen, (Bytes){(const uint8_t *)hash, sizeof *hash});
    }
    return seen.entries.count;
}

/* Merged down to what the console holds, a picture of more tiles than this is past recognition. */
static void weigh_scenery(const Desk *desk) {
    enum { MOST_TILES = 16 << 10 };
    Study *out = desk->out;
    if (is_scenery(out)) {
        out->tile_count = count_tiles(desk, MOST_TILES);
        out->kind = out->tile_count <= MOST_TILES ? FILE_SCENERY : out->kind;
    }
}

static void cut_picture(const Desk *desk, Size ordered) {
    Study *out = desk->out;
    Size frame = ordered.width ? ordered : out->hints.frame;
    if (fills(frame, out->size)) {
        set_frame(out, frame);
        find_backdrop(desk, &out->guess.grid);
        draw_pixmap(desk, out->backdrop);
    } else {
        if (out->hints.frame.width) {
            ADD_DOUBT(desk->arena, &out->hints, "the %dx%d frames of %s do not fit the %dx%d image",
                      frame.width, frame.height, out->hints.name, out->size.width,
                      out->size.height);
        }
        bool has_grid = guess_grid(desk);
        if (!take_named_frame(desk)) {
            settle_frames(desk, has_grid);
            weigh_scenery(desk);
        }
    }
    if (out->kind == FILE_PICTURE && !out->poses.rects.count) {
        measure_rows(desk);
    }
}

static bool study_image(Context *context, Desk *desk, StudyOrders orders) {
    Image *image = desk->image;
    Study *out = desk->out;
    bool is_framed =
        image->frame_count > 1 || (image->format == IMAGE_ASEPRITE && is_legal_frame(image->size));
    if (!is_framed && !sidecars_read(context, image, &out->hints)) {
        return false;
    }
    find_scale(desk);
    out->scale = orders.scale ? orders.scale : out->scale;
    Context scratch = {.arena = desk->scratch, .diags = context->diags};
    shrink(&scratch, image, out->scale);
    source_survey(desk->source);
    out->kind = is_framed ? FILE_FRAMED : out->hints.is_background ? FILE_SCENERY : FILE_PICTURE;
    out->is_movie = image->frame_count > 1 && !image->timeline.tags.count;
    out->is_indexed = image->indices != NULL;
    out->size = image->size;
    out->guess.grid = (CellGrid){image->size, {1, image->frame_count}, .margin = 0};
    desk->pixmap =
        (Pixmap){image->size, ARENA_NEW(desk->scratch, uint32_t, size_area(image->size))};
    if (out->kind != FILE_PICTURE) {
        find_backdrop(desk, &out->guess.grid);
        draw_pixmap(desk, out->backdrop);
    } else {
        cut_picture(desk, orders.frame);
    }
    list_colors(desk);
    return true;
}

/* Its faults are reported when the sheet is loaded. */
static void study_map(const Context *scratch, const Desk *desk, Bytes bytes) {
    Study *out = desk->out;
    Context quiet = *scratch;
    quiet.diags = &(Diags){.arena = scratch->arena};
    Level level;
    Strings parts = {0};
    out->kind = FILE_MAP;
    level_read(&quiet, &(LevelRequest){.file.text = out->file, .skips_tables = true}, bytes,
               desk->image, &level, &parts);
    for (int i = 0; i < parts.count; i++) {
        LIST_PUSH(desk->arena, &out->parts, text_format(desk->arena, "%s", parts.items[i]));
    }
}

bool study_file(Context *context, const char *file, StudyOrders orders, Study *out) {
    *out = (Study){file, FILE_FRAMED, .scale = 1};
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Bytes bytes;
    Source source = {0};
    Desk desk = {context->arena, scratch.arena, &source, &source.image, .out = out};
    bool ok = file_read(&scratch, file, place_in_file(NULL), &bytes);
    /* What is neither a map nor an image may be an atlas or a font. Loading the sheet will tell. */
    if (ok && level_is_map(file, bytes)) {
        study_map(&scratch, &desk, bytes);
    } else if (ok && image_is_known(bytes)) {
        ok = image_decode(&scratch, file, bytes, &source.image) &&
             study_image(context, &desk, orders);
    }
    arena_free(scratch.arena);
    return ok;
}

ColorCounts study_count_colors(const Study *first, const Study *second) {
    ColorCounts counts = {0};
    for (int i = 0; i < COLOR_SET_WORDS; i++) {
        counts.shared += __builtin_popcountll(first->colors[i] & second->colors[i]);
        counts.first += __builtin_popcountll(first->colors[i]);
        counts.second += __builtin_popcountll(second->colors[i]);
    }
    return counts;
}

bool study_shares_colors(const Study *first, const Study *second) {
    ColorCounts counts = study_count_colors(first, second);
    return 2 * counts.shared >= min_int(counts.first, counts.second);
}
