#include "art/reel.h"

#include <string.h>

#include "art/grid.h"
#include "art/pattern.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/path.h"

/* What a file, a tag or a slice counts as against the limit on table entries. */
enum { ENTRIES_OF_A_NAME = 8 };

typedef struct {
    Library *library;
    const SpriteSpec *spec;
    Layering layering;
    bool several_files;
    Strings *inputs;
    Reel *reel;
} Gathering;

static bool reserve_cells(Gathering *gathering, Word path, int64_t count) {
    Diags *diags = gathering->library->context->diags;
    if (gathering->reel->cells.count + count > LIMIT_FRAMES) {
        diag_error(diags, path.at, "sprite `%s` has more frames than the limit of %d",
                   gathering->spec->name.text, LIMIT_FRAMES);
        return diag_note(diags, "use larger frames, or split it into several sprites");
    }
    return library_spend(gathering->library, COST_TABLE_ENTRIES, count, path.at);
}

static int64_t named_entries(const char *name) {
    return ENTRIES_OF_A_NAME + (int64_t)strlen(name) / 16;
}

static bool add_clip(Gathering *gathering, Word path, const Timeline *timeline, int count,
                     Point margin) {
    Reel *reel = gathering->reel;
    int64_t entries = 0;
    for (int i = 0; i < timeline->tags.count; i++) {
        entries += named_entries(timeline->tags.items[i].name);
    }
    for (int i = 0; i < timeline->slices.count; i++) {
        const Slice *slice = &timeline->slices.items[i];
        entries += named_entries(slice->name) + slice->keys.count;
    }
    if (timeline->microseconds || entries) {
        LIST_PUSH(gathering->library->context->arena, &reel->clips,
                  (Clip){path.text, timeline, reel->cells.count, count, margin});
    }
    return library_spend(gathering->library, COST_TABLE_ENTRIES, entries, path.at);
}

static const Source *add_source(Gathering *gathering, Word path) {
    const Source *source = library_source(gathering->library, path, &gathering->layering);
    if (source) {
        LIST_PUSH(gathering->library->context->arena, &gathering->reel->sources, source);
    }
    return source;
}

/* Where files give the frames, `frame` is a size to pad them to. */
static bool fits_in_frame(const Gathering *gathering, const Image *image) {
    const SpriteSpec *spec = gathering->spec;
    return (gathering->several_files || image->frame_count > 1) && !spec->grid.width &&
           !spec->margin.x && !spec->margin.y && image->size.width <= spec->frame.width &&
           image->size.height <= spec->frame.height;
}

static bool add_image(Gathering *gathering, Word path) {
    Context *context = gathering->library->context;
    const SpriteSpec *spec = gathering->spec;
    const Source *source = add_source(gathering, path);
    if (!source) {
        return false;
    }
    const Image *image = &source->image;
    Grid grid = {image->size, 1, 1};
    if (!fits_in_frame(gathering, image) && !grid_fit(context, spec, image, &grid)) {
        return false;
    }
    int per_picture = grid.columns * grid.rows;
    if (!reserve_cells(gathering, path, (int64_t)per_picture * image->frame_count)) {
        return false;
    }
    const Timeline *timeline = &image->timeline;
    if (per_picture == 1 &&
        !add_clip(gathering, path, timeline, image->frame_count, spec->margin)) {
        return false;
    }
    if (per_picture > 1 &&
        (image->frame_count > 1 || timeline->tags.count || timeline->slices.count)) {
        diag_warning(context->diags, spec->at[spec->grid.width ? KEY_GRID : KEY_FRAME],
                     "each frame of %s is cut into %d, so its timing, tags and slices are not used",
                     path.text, per_picture);
        diag_note(context->diags, "`frame: %dx%d` keeps the file's own frames", image->size.width,
                  image->size.height);
    }
    for (int i = 0; i < per_picture * image->frame_count; i++) {
        int column = i % grid.columns;
        int row = i % per_picture / grid.columns;
        Rect area = {spec->margin.x + column * (grid.cell.width + spec->spacing.x),
                     spec->margin.y + row * (grid.cell.height + spec->spacing.y), grid.cell.width,
                     grid.cell.height};
        LIST_PUSH(
            context->arena, &gathering->reel->cells,
            (Cell){gathering->reel->sources.count - 1, i / per_picture, area, .size = grid.cell});
    }
    return true;
}

/* An exporter may have written the path that the image had on the artist's machine. */
static const char *atlas_image_path(Arena *arena, const char *atlas, const char *named) {
    const char *folder = path_folder(arena, atlas);
    if (!named || !*named) {
        return path_join(arena, folder, text_format(arena, "%s.png", path_stem(arena, atlas)));
    }
    char *written = path_join(arena, folder, named);
    for (char *at = written; *at; at++) {
        *at = (char)(*at == '\\' ? '/' : *at);
    }
    const char *beside = path_join(arena, folder, path_file_name(named));
    bool prefers_beside = path_is_absolute(named) || !file_exists(written);
    return prefers_beside && file_exists(beside) ? beside : written;
}

static bool check_cell(Diags *diags, const char *file, const char *name, int index,
                       const Cell *cell, const Image *image) {
    Size stored = {cell->area.width, cell->area.height};
    if (cell->rotated) {
        stored = (Size){stored.height, stored.width};
    }
    if (cell->area.x + stored.width > image->size.width ||
        cell->area.y + stored.height > image->size.height) {
        diag_error(diags, place_in_file(file),
                   "frame %d (`%s`), %dx%d at (%d, %d), lies outside %s (%dx%d)", index, name,
                   stored.width, stored.height, cell->area.x, cell->area.y, image->file,
                   image->size.width, image->size.height);
        return diag_note(diags, "export the atlas and its image together");
    }
    if (cell->size.width > LIMIT_FRAME_SIDE || cell->size.height > LIMIT_FRAME_SIDE) {
        diag_error(diags, place_in_file(file), "frame %d (`%s`) is %dx%d, past the limit of %dx%d",
                   index, name, cell->size.width, cell->size.height, LIMIT_FRAME_SIDE,
                   LIMIT_FRAME_SIDE);
        return diag_note(diags, "crop it, or leave it out of the atlas");
    }
    return true;
}

static bool add_atlas(Gathering *gathering, Word path) {
    Context *context = gathering->library->context;
    Reel *reel = gathering->reel;
    const Atlas *atlas = library_atlas(gathering->library, path);
    if (!atlas || !reserve_cells(gathering, path, atlas->cells.count) ||
        !add_clip(gathering, path, &atlas->timeline, atlas->cells.count, (Point){0, 0})) {
        return false;
    }
    atlas_warn(context->diags, gathering->spec, path, atlas);
    int first_source = reel->sources.count;
    for (int i = 0; i < atlas->images.count; i++) {
        const char *image = atlas_image_path(context->arena, path.text, atlas->images.items[i]);
        LIST_PUSH(context->arena, gathering->inputs, image);
        if (!library_spend(gathering->library, COST_TABLE_ENTRIES, named_entries(image), path.at) ||
            !add_source(gathering, (Word){image, place_in_file(path.text)})) {
            return false;
        }
    }

    for (int i = 0; i < atlas->cells.count; i++) {
        Cell cell = atlas->cells.items[i];
        cell.source += first_source;
        if (!check_cell(context->diags, path.text, atlas->names.items[i], i, &cell,
                        &reel->sources.items[cell.source]->image)) {
            return false;
        }
        LIST_PUSH(context->arena, &reel->cells, cell);
    }
    return true;
}

static bool add_file(Gathering *gathering, Word path) {
    const Bytes *bytes = library_file(gathering->library, path);
    return bytes && (atlas_is_json(*bytes) && !image_is_known(*bytes) ? add_atlas(gathering, path)
                                                                      : add_image(gathering, path));
}

bool reel_gather(Library *library, const SpriteSpec *spec, const Words *paths, Strings *inputs,
                 Reel *out) {
    Arena *arena = library->context->arena;
    Words files = {0};
    bool ok = true;
    for (int i = 0; i < paths->count && files.count <= LIMIT_FRAMES; i++) {
        ok = pattern_expand(library, paths->items[i], &files, inputs) && ok;
    }
    for (int i = 0; i < files.count; i++) {
        LIST_PUSH(arena, inputs, files.items[i].text);
        ok = library_spend(library, COST_TABLE_ENTRIES, named_entries(files.items[i].text),
                           files.items[i].at) &&
             ok;
    }
    *out = (Reel){0};

    Gathering gathering = {library,         spec,   library_layering(library, spec),
                           files.count > 1, inputs, out};
    for (int i = 0; ok && i < files.count; i++) {
        ok = add_file(&gathering, files.items[i]);
    }
    return ok;
}
