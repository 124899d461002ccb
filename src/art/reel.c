#include "art/reel.h"

#include <string.h>

#include "art/grid.h"
#include "art/pattern.h"
#include "art/scale.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/path.h"

/* What a file, a tag or a slice counts as against the limit on table entries. */
enum { ENTRIES_OF_A_NAME = 8 };

typedef struct {
    Library *library;
    const SpriteSpec *spec; /* of the part */
    int part;
    Layering layering;
    bool several_files;
    Strings *inputs;
    Reel *reel;
} Gathering;

bool report_too_many_frames(Diags *diags, const SpriteSpec *spec, Place at) {
    diag_error(diags, at, "sprite `%s` has more frames than the limit of %d", spec->name.text,
               LIMIT_FRAMES);
    return diag_note(diags, "use larger frames, or split it into several sprites");
}

static bool reserve_cells(Gathering *gathering, Word path, int64_t count) {
    if (gathering->reel->cells.count + count > LIMIT_FRAMES) {
        return report_too_many_frames(gathering->library->context->diags, gathering->spec, path.at);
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
                  (Clip){path.text, timeline, reel->cells.count, count, margin,
                         .scale = max_int(gathering->spec->scale, 1)});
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

static bool check_rects(Diags *diags, const SpriteSpec *spec, const Image *image) {
    for (int i = 0; i < spec->rects.count; i++) {
        Rect rect = spec->rects.items[i];
        if (rect.x + rect.width > image->size.width || rect.y + rect.height > image->size.height) {
            diag_error(diags, spec->at[KEY_RECTS],
                       "frame %d, %dx%d at (%d, %d), lies outside %s (%dx%d)", i, rect.width,
                       rect.height, rect.x, rect.y, image->file, image->size.width,
                       image->size.height);
            return diag_note(diags, "each of `rects` is [x, y, width, height]%s",
                             spec->scale > 1 ? ", in the pixels that `scale` leaves" : "");
        }
    }
    return true;
}

static void warn_of_cut_frames(Diags *diags, const SpriteSpec *spec, const Image *image,
                               int cells) {
    Key key = spec->rects.count ? KEY_RECTS : spec->grid.width ? KEY_GRID : KEY_FRAME;
    diag_warning(diags, spec->at[key],
                 "each frame of %s is cut into %d, so its timing, tags and slices are not used",
                 image->file, cells);
    diag_note(diags, "`frame: %dx%d` keeps the file's own frames", image->size.width,
              image->size.height);
}

static bool add_image(Gathering *gathering, Word path, Strip *strip) {
    Context *context = gathering->library->context;
    const SpriteSpec *spec = gathering->spec;
    const Source *source = add_source(gathering, path);
    if (!source) {
        return false;
    }
    const Image *image = &source->image;
    const Rects *rects = &spec->rects;
    Grid grid = {image->size, .columns = max_int(rects->count, 1), .rows = 1};
    if (rects->count ? !check_rects(context->diags, spec, image)
                     : !fits_in_frame(gathering, image) && !grid_fit(context, spec, image, &grid)) {
        return false;
    }
    if (!reserve_cells(gathering, path, (int64_t)grid.columns * grid.rows * image->frame_count)) {
        return false;
    }
    int per_picture = grid.columns * grid.rows;
    const Timeline *timeline = &image->timeline;
    Point margin = rects->count ? (Point){rects->items[0].x, rects->items[0].y} : spec->margin;
    if (per_picture == 1 && !add_clip(gathering, path, timeline, image->frame_count, margin)) {
        return false;
    }
    if (per_picture > 1 &&
        (image->frame_count > 1 || timeline->tags.count || timeline->slices.count)) {
        warn_of_cut_frames(context->diags, spec, image, per_picture);
    }
    Reel *reel = gathering->reel;
    reel->names_strips |= !gathering->part && per_picture > 1 && image->frame_count == 1;
    strip->left_out = grid.left_out;
    for (int i = 0; i < per_picture * image->frame_count; i++) {
        int cell = i % per_picture;
        Rect area = rects->count ? rects->items[cell] : grid_area(spec, image, &grid, cell);
        LIST_PUSH(context->arena, &reel->cells,
                  (Cell){reel->sources.count - 1, i / per_picture, area,
                         .size = rects->count ? (Size){area.width, area.height} : grid.cell});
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

static bool add_atlas(Gathering *gathering, Word path, const Atlas *atlas) {
    Context *context = gathering->library->context;
    Reel *reel = gathering->reel;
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
        if (!scale_cell(context->diags, gathering->spec, path.text, i, &cell) ||
            !check_cell(context->diags, path.text, atlas->names.items[i], i, &cell,
                        &reel->sources.items[cell.source]->image)) {
            return false;
        }
        LIST_PUSH(context->arena, &reel->cells, cell);
    }
    return true;
}

static bool add_font(Gathering *gathering, Word path) {
    Diags *diags = gathering->library->context->diags;
    if (gathering->part || gathering->several_files) {
        diag_error(diags, path.at, "%s is a font, so it must be a sprite's only `image`",
                   path.text);
        return diag_note(diags, "give it a sprite of its own");
    }
    const Font *font = gathering->reel->font = library_font(gathering->library, path);
    return font && add_atlas(gathering, path, &font->atlas);
}

static bool add_file(Gathering *gathering, Word path) {
    Library *library = gathering->library;
    Reel *reel = gathering->reel;
    const Bytes *bytes = library_file(library, path);
    if (!bytes) {
        return false;
    }
    bool is_font = font_is_known(*bytes);
    Strip strip = {path.text, reel->cells.count, .part = gathering->part,
                   .is_atlas = is_font || (atlas_is_json(*bytes) && !image_is_known(*bytes))};
    bool ok = is_font          ? add_font(gathering, path)
              : strip.is_atlas ? add_atlas(gathering, path, library_atlas(library, path))
                               : add_image(gathering, path, &strip);
    strip.count = reel->cells.count - strip.first;
    reel->gathered = reel->cells.count;
    LIST_PUSH(library->context->arena, &reel->strips, strip);
    return ok;
}

static bool list_files(Library *library, const Words *paths, Strings *inputs, Words *files) {
    bool ok = true;
    *files = (Words){0};
    for (int i = 0; i < paths->count && files->count <= LIMIT_FRAMES; i++) {
        ok = pattern_expand(library, paths->items[i], files, inputs) && ok;
    }
    for (int i = 0; i < files->count; i++) {
        LIST_PUSH(library->context->arena, inputs, files->items[i].text);
        ok = library_spend(library, COST_TABLE_ENTRIES, named_entries(files->items[i].text),
                           files->items[i].at) &&
             ok;
    }
    return ok;
}

static bool add_part(Library *library, const SpriteSpec *spec, Strings *inputs, Reel *reel) {
    Words files;
    bool ok = list_files(library, &spec->images, inputs, &files);
    int part = reel->parts.count;
    int first = reel->cells.count;
    Gathering gathering = {
        library, spec, part, library_layering(library, spec), files.count > 1 || part,
        inputs,  reel};
    for (int i = 0; ok && i < files.count; i++) {
        ok = add_file(&gathering, files.items[i]);
    }
    if (!part && files.count == 1 && !spec->images_listed &&
        text_equal(files.items[0].text, spec->images.items[0].text)) {
        reel->names_strips = false;
    }
    LIST_PUSH(library->context->arena, &reel->parts,
              (Part){spec, first, reel->cells.count - first});
    return ok;
}

/* The sprite's `rects` are places in its own picture, so they alone are not inherited. */
static const SpriteSpec *with_own_keys(Arena *arena, const SpriteSpec *sprite,
                                       const OwnFraming *own) {
    SpriteSpec *spec = ARENA_NEW(arena, SpriteSpec, 1);
    *spec = *sprite;
    spec->images = own->images;
    spec->rects = own->rects;
    spec->at[KEY_IMAGE] = own->image_at;
    if (own->given[KEY_FRAME] || own->given[KEY_GRID] || own->given[KEY_RECTS]) {
        spec->frame = own->frame;
        spec->grid = own->grid;
        spec->at[KEY_FRAME] = spec->at[KEY_GRID] = spec->at[KEY_RECTS] = own->size_at;
    }
    if (own->given[KEY_MARGIN]) {
        spec->margin = own->margin;
        spec->at[KEY_MARGIN] = own->margin_at;
    }
    spec->spacing = own->given[KEY_SPACING] ? own->spacing : spec->spacing;
    if (own->given[KEY_ORIGIN]) {
        spec->origin_kind = own->origin_kind;
        spec->origin = own->origin;
    }
    return spec;
}

bool reel_gather(Library *library, const SpriteSpec *spec, Strings *inputs, Reel *out) {
    *out = (Reel){0};
    bool ok = add_part(library, spec, inputs, out);
    for (int i = 0; i < spec->animations.count; i++) {
        const AnimationSpec *animation = &spec->animations.items[i];
        if (animation_has_image(animation)) {
            ok = library_spend(library, COST_DECODED_BYTES, sizeof *spec, animation->name.at) &&
                 add_part(library, with_own_keys(library->context->arena, spec, animation->own),
                          inputs, out) &&
                 ok;
        }
    }
    return ok;
}

/* A pattern gives files in the order of their names, which need not be the animations'. */
static void order_like(Arena *arena, const Reel *original, Words *files) {
    InternTable names = {.arena = arena};
    for (int i = 0; i < files->count; i++) {
        intern_add(&names, text_bytes(path_file_name(files->items[i].text)));
    }
    Words ordered = {0};
    for (int i = 0; names.entries.count == files->count && i < original->strips.count; i++) {
        int found = intern_find(&names, text_bytes(path_file_name(original->strips.items[i].file)));
        if (found >= 0 && found < files->count) {
            LIST_PUSH(arena, &ordered, files->items[found]);
        }
    }
    *files = ordered.count == original->strips.count ? ordered : *files;
}

static bool check_same_cells(Diags *diags, const char *sprite, const VariantSpec *variant,
                             const Reel *original, const Reel *reel) {
    static const char remedy[] = "a variant is the sprite's image with only its colours changed";
    Place at = variant->files.items[0].at;
    if (reel->cells.count != original->cells.count) {
        diag_error(diags, at, "variant `%s` has %d frame%s, but sprite `%s` has %d",
                   variant->name.text, reel->cells.count, plural(reel->cells.count), sprite,
                   original->cells.count);
        return diag_note(diags, "%s%s", remedy,
                         original->parts.count > 1
                             ? "; list a file for each of the sprite's and its animations'"
                             : "");
    }
    for (int i = 0; i < reel->cells.count; i++) {
        Size size = reel->cells.items[i].size;
        Size model = original->cells.items[i].size;
        if (!size_equal(size, model)) {
            diag_error(diags, at, "frame %d is %dx%d in variant `%s`, but %dx%d in sprite `%s`", i,
                       size.width, size.height, variant->name.text, model.width, model.height,
                       sprite);
            return diag_note(diags, remedy);
        }
    }
    return true;
}

bool reel_gather_like(Library *library, const VariantSpec *variant, const Reel *original,
                      Strings *inputs, Reel *out) {
    const SpriteSpec *spec = original->parts.items[0].spec;
    Words files;
    bool ok = list_files(library, &variant->files, inputs, &files);
    if (original->parts.count > 1) {
        order_like(library->context->arena, original, &files);
    }
    *out = (Reel){.parts = original->parts};
    Gathering gathering = {library, .layering = library_layering(library, spec), .inputs = inputs,
                           .reel = out};
    for (int i = 0; ok && i < files.count; i++) {
        int first = min_int(out->cells.count, original->cells.count - 1);
        gathering.part = reel_strip_of(original, first)->part;
        gathering.spec = original->parts.items[gathering.part].spec;
        gathering.several_files = files.count > 1 || gathering.part;
        ok = add_file(&gathering, files.items[i]);
    }
    return ok && check_same_cells(library->context->diags, spec->name.text, variant, original, out);
}

const Strip *reel_strip_of(const Reel *reel, int cell) {
    int low = 0;
    for (int high = reel->strips.count - 1; low < high;) {
        int middle = (low + high + 1) / 2;
        if (reel->strips.items[middle].first <= cell) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return &reel->strips.items[low];
}
