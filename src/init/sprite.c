/* From one file to the keys that say how to read it. */
#include "art/library.h"
#include "base/files.h"
#include "base/limits.h"
#include "hw/target.h"
#include "init/grid.h"
#include "init/sidecars.h"

typedef struct {
    Context *context;
    Arena *scratch;
    const Source *source;
    const Image *image;
    SpriteDraft *sprite;
    Hints hints;
    CellGrid grid;
    Backdrop backdrop;
} Study;

static bool is_legal_frame(Size size) {
    return max_int(size.width, size.height) <= LIMIT_FRAME_SIDE;
}

static Backdrop find_backdrop(const Study *study) {
    const CellGrid *grid = &study->grid;
    int count = size_area(grid->cells);
    Rect *cells = ARENA_NEW(study->scratch, Rect, count);
    for (int i = 0; i < count; i++) {
        Point corner = grid_corner(grid, i % grid->cells.width, i / grid->cells.width);
        cells[i] = (Rect){corner.x, corner.y, grid->frame.width, grid->frame.height};
    }
    Backdrop found = backdrop_find(
        &(Surroundings){study->image, study->source->least_alpha < DEFAULT_ALPHA_THRESHOLD,
                        study->source->has_magenta, cells, count});
    /* The other tools overlook alpha, but the artist meant it. */
    return study->hints.has_backdrop && found.kind != BACKDROP_ALPHA ? study->hints.backdrop
                                                                     : found;
}

static void backdrop_remove(const Image *image, Backdrop backdrop, Pixmap *out) {
    Keying keying = backdrop_keying(backdrop);
    for (int pixel = 0; pixel < size_area(out->size); pixel++) {
        out->pixels[pixel] =
            keying_clears(keying, image, pixel) ? 0 : pixmap_pixel_of(image_color(image, pixel));
    }
}

static const char *describe_grid(Arena *arena, const CellGrid *grid) {
    const char *margin = grid->margin ? text_format(arena, ", `margin: %d`", grid->margin) : "";
    const char *spacing = grid->spacing ? text_format(arena, ", `spacing: %d`", grid->spacing) : "";
    return text_format(arena, "`frame: %dx%d`%s%s", grid->frame.width, grid->frame.height, margin,
                       spacing);
}

static bool refuse_size(const Study *study) {
    Diags *diags = study->context->diags;
    diag_add_error(diags, place_in_file(study->image->file),
                   "no grid of frames up to %dx%d fits this %dx%d image", LIMIT_FRAME_SIDE,
                   LIMIT_FRAME_SIDE, study->image->size.width, study->image->size.height);
    return diag_note(diags, "crop or pad it to a whole number of frames, or export it as an atlas");
}

static bool guess_grid(Study *study) {
    const Image *image = study->image;
    Arena *arena = study->context->arena;
    Pixmap pixmap = {image->size, ARENA_NEW(study->scratch, uint32_t, image_pixel_count(image))};
    backdrop_remove(image, (Backdrop){.kind = BACKDROP_ALPHA}, &pixmap);
    bool ruled = grid_find_ruled(study->scratch, &pixmap, &study->grid);
    study->backdrop = find_backdrop(study);
    GridGuess guess = {.grid = study->grid};
    /* The grid is easier to see without the backdrop, and the backdrop with the grid. */
    for (int round = 0; round < 2 && !ruled; round++) {
        Backdrop removed = study->backdrop;
        backdrop_remove(image, removed, &pixmap);
        if (!grid_guess(study->scratch, &pixmap, &guess)) {
            return refuse_size(study);
        }
        study->grid = guess.grid;
        if (removed.kind == BACKDROP_NONE) {
            study->backdrop = find_backdrop(study);
        }
        if (study->backdrop.kind == removed.kind) {
            break;
        }
    }
    if (guess.has_rival) {
        DRAFT_DOUBT(arena, study->sprite, "the grid is a guess; %s would fit too",
                    describe_grid(arena, &guess.rival));
    } else if (guess.cuts_art) {
        DRAFT_DOUBT(arena, study->sprite, "the grid is a guess, and it cuts through the art");
    }
    int cells = size_area(study->grid.cells);
    study->sprite->looks_like_grid = cells > 1 && !guess.has_rival;
    return true;
}

static bool take_hinted_grid(Study *study) {
    Size frame = study->hints.frame, size = study->image->size;
    if (!frame.width) {
        return false;
    }
    if (size.width % frame.width || size.height % frame.height || !is_legal_frame(frame)) {
        DRAFT_DOUBT(study->context->arena, study->sprite,
                    "the %dx%d frames of %s do not fit the %dx%d image", frame.width, frame.height,
                    study->hints.name, size.width, size.height);
        return false;
    }
    study->grid = (CellGrid){frame, {size.width / frame.width, size.height / frame.height}, 0, 0};
    study->backdrop = find_backdrop(study);
    return true;
}

static void set_grid(const Study *study) {
    Arena *arena = study->context->arena;
    const CellGrid *grid = &study->grid;
    int cells = size_area(grid->cells);
    const char *count = cells == 1 ? "the whole image"
                        : min_int(grid->cells.width, grid->cells.height) == 1
                            ? text_format(arena, "%d frames", cells)
                            : text_format(arena, "%d frames in %d rows", cells, grid->cells.height);
    draft_set(study->sprite, SETTING_FRAME,
              text_format(arena, "%dx%d", grid->frame.width, grid->frame.height), count);
    if (grid->margin) {
        draft_set(study->sprite, SETTING_MARGIN, text_format(arena, "%d", grid->margin), NULL);
    }
    if (grid->spacing) {
        draft_set(study->sprite, SETTING_SPACING, text_format(arena, "%d", grid->spacing), NULL);
    }
    study->sprite->steps_to_suggest = grid->cells.width > 1 ? grid->cells.width : cells;
}

static void set_backdrop(const Study *study) {
    Arena *arena = study->context->arena;
    Backdrop backdrop = study->backdrop;
    SpriteDraft *sprite = study->sprite;
    if (backdrop.kind == BACKDROP_NONE) {
        draft_set(sprite, SETTING_TRANSPARENT, "none", "no alpha, and no plain backdrop");
    } else if (backdrop.kind == BACKDROP_ALPHA) {
        draft_set(sprite, SETTING_TRANSPARENT, "auto", "by alpha");
    } else if (backdrop.kind == BACKDROP_COLOR) {
        draft_set(sprite, SETTING_TRANSPARENT, backdrop_yaml(arena, backdrop), "the backdrop");
    } else {
        Rgba color = study->image->palette[backdrop.value % MAX_PALETTE_SIZE];
        draft_set(sprite, SETTING_TRANSPARENT, text_format(arena, "%u", backdrop.value),
                  text_format(arena, "the palette index of #%06x", rgba_hex(color)));
    }
    if (backdrop.unsure) {
        sprite->has_unsure_backdrop = true;
        DRAFT_DOUBT(arena, sprite, "%s", DOUBT_OF_BACKDROP);
    }
}

/* A game that moves over counts on its indices, and on the other tool's layout of frames. */
static void set_hinted(const Study *study) {
    Arena *arena = study->context->arena;
    const Hints *hints = &study->hints;
    SpriteDraft *sprite = study->sprite;
    bool animated = size_area(study->grid.cells) > 1;
    if (hints->bpp) {
        draft_set(sprite, SETTING_BPP, hints->bpp == 8 ? "8" : "4",
                  text_format(arena, "as with %s", hints->name));
    }
    if (hints->keeps_indices) {
        draft_set(sprite, SETTING_PALETTE, "keep", "the image's own indices");
    }
    if (hints->is_butano) {
        draft_set(sprite, SETTING_ORIGIN, "center", "where Butano holds a sprite");
        if (animated) {
            draft_set(sprite, SETTING_STORAGE, "streamed", "one frame at a time, as in Butano");
        }
    } else if (animated && target_has_obj_size(target_get(CONSOLE_GBA, 0), study->grid.frame)) {
        draft_set(sprite, SETTING_DEDUP, "none", "grit's fixed stride; remove it to save tiles");
    }
}

static bool study_image(Study *study) {
    const Image *image = study->image;
    study->grid = (CellGrid){image->size, {1, image->frame_count}, 0, 0};
    if (image->frame_count > 1 ||
        (image->format == IMAGE_ASEPRITE && is_legal_frame(image->size))) {
        study->backdrop = find_backdrop(study);
        set_backdrop(study);
        return true;
    }
    if (!sidecars_read(study->context, image, study->sprite, &study->hints) ||
        !(take_hinted_grid(study) || guess_grid(study))) {
        return false;
    }
    set_grid(study);
    set_backdrop(study);
    if (study->hints.name) {
        set_hinted(study);
    } else if (is_legal_frame(image->size)) {
        study->sprite->size = image->size;
    }
    return true;
}

bool draft_sprite(Context *context, const char *file, SpriteDraft *out) {
    *out = (SpriteDraft){0};
    LIST_PUSH(context->arena, &out->files, file);
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Bytes bytes;
    Source source = {0};
    Study study = {.context = context,
                   .scratch = scratch.arena,
                   .source = &source,
                   .image = &source.image,
                   .sprite = out};
    /* What is no image may be an atlas. Loading the sheet will tell. */
    bool ok = file_read(&scratch, file, place_in_file(NULL), &bytes) &&
              (!image_is_known(bytes) || (image_decode(&scratch, file, bytes, &source.image) &&
                                          (source_survey(&source), study_image(&study))));
    arena_free(scratch.arena);
    return ok;
}
