#include "init/butano.h"

#include "base/files.h"
#include "base/path.h"
#include "hw/target.h"
#include "init/sidecars.h"

enum { BANK_COLORS = 16 };

bool butano_is_game(Arena *arena, const Inputs *inputs) {
    int count = 0;
    const char *type = NULL;
    for (int i = 0; i < inputs->files.count; i++) {
        const char *own = sidecars_butano_type(arena, inputs->files.items[i]);
        count += own != NULL;
        type = own ? own : type;
    }
    /* A folder may hold the artist's originals too. */
    if (inputs->has_folder) {
        return 2 * count >= inputs->files.count;
    }
    return type && count == inputs->files.count && (count > 1 || sidecars_butano_item(type));
}

/* A pin keeps the colours of an 8bpp palette that come after the last one drawn. */
static const char *pin_last_color(Arena *arena, const Image *image, const Hints *hints,
                                  bool is_cropped) {
    int last = round_up(hints->color_count, BANK_COLORS) - 1;
    if (hints->bpp != 8 || (!is_cropped && hints->highest_index > last - BANK_COLORS)) {
        return NULL;
    }
    return text_format(arena, "{%d: \"#%06x\"}", last, rgba_hex(image->palette[last]));
}

static SpriteDraft draft_item(Arena *arena, const Image *image, const Hints *hints) {
    SpriteDraft sprite = {path_stem(arena, image->file), image->file, .doubts = hints->doubts};
    LIST_PUSH(arena, &sprite.image.files, image->file);
    bool is_palette = hints->butano_item && !text_equal(hints->butano_item, "tiles");
    bool is_cropped = is_palette && max_int(image->size.width, image->size.height) > MAX_OBJ_SIDE;
    draft_set(&sprite, SETTING_BUTANO_ITEM, hints->butano_item, NULL);
    if (is_cropped) {
        draft_set(&sprite, SETTING_RECTS, "[[0, 0, 8, 8]]", "only its palette counts");
    } else if (!size_equal(hints->frame, image->size)) {
        draft_set(&sprite, SETTING_FRAME,
                  text_format(arena, "%dx%d", hints->frame.width, hints->frame.height), NULL);
    }
    draft_set(&sprite, SETTING_BPP, hints->bpp == 8 ? "8" : NULL, NULL);
    draft_set(&sprite, SETTING_PIN, pin_last_color(arena, image, hints, is_cropped),
              "as many colours as Butano took");
    draft_set(&sprite, SETTING_COMPRESSION, is_palette ? NULL : hints->compression, NULL);
    if (!hints->keeps_indices) {
        draft_set(&sprite, SETTING_PALETTE, "pack", NULL);
        ADD_DOUBT(arena, &sprite, "its indices do not fit %d bits, so it gets new ones",
                  hints->bpp);
    }
    return sprite;
}

static BackgroundDraft draft_background(Arena *arena, const Image *image, const Hints *hints) {
    bool is_affine = text_equal(hints->butano_type, "affine_bg");
    return (BackgroundDraft){path_stem(arena, image->file),
                             image->file,
                             .transparent.value = "0",
                             .kind = is_affine ? "affine" : NULL,
                             .bpp = !is_affine && hints->bpp == 8 ? "8" : NULL,
                             .palette = hints->keeps_indices ? "keep" : NULL,
                             .compression = hints->compression,
                             .doubts = hints->doubts};
}

/* A background's 4bpp palette may be of several banks, and a sprite's is of one. */
static bool is_one_item(const Hints *hints) {
    return hints->bpp && !hints->is_background &&
           (hints->bpp == 8 || hints->color_count <= BANK_COLORS ||
            !text_equal(hints->butano_type, "bg_palette"));
}

static bool add_file(Context *context, const char *file, SheetDraft *sheet) {
    Arena *arena = context->arena;
    if (!sidecars_butano_type(arena, file)) {
        ADD_DOUBT(arena, sheet, "%s is left out, as it has no JSON file of Butano's", file);
        return true;
    }
    Context scratch = *context;
    scratch.arena = arena_child(arena);
    Bytes bytes;
    Image image;
    Hints hints;
    bool ok = file_read(&scratch, file, place_in_file(file), &bytes) &&
              image_decode(&scratch, file, bytes, &image) && sidecars_read(context, &image, &hints);
    const char *type = ok ? hints.butano_type : NULL;
    if (type && image.indices && is_one_item(&hints)) {
        LIST_PUSH(arena, &sheet->sprites, draft_item(arena, &image, &hints));
    } else if (type && image.indices && hints.is_background && !hints.has_several_maps) {
        LIST_PUSH(arena, &sheet->backgrounds, draft_background(arena, &image, &hints));
    } else if (ok) {
        ADD_DOUBT(arena, sheet,
                  "%s is left out, as a sheet cannot make such a `%s`: keep it in GRAPHICS", file,
                  type ? type : "item");
    }
    arena_free(scratch.arena);
    return ok;
}

bool butano_draft_game(Context *context, const Inputs *inputs, SheetDraft *out) {
    *out = (SheetDraft){.is_for_butano = true};
    bool ok = true;
    for (int i = 0; i < inputs->files.count; i++) {
        ok = add_file(context, inputs->files.items[i], out) && ok;
    }
    if (ok && out->sprites.count + out->backgrounds.count == 0) {
        diag_add_error(context->diags, place_in_file(inputs->files.items[0]),
                       "none of these is an item that a sheet can make");
        return diag_note(context->diags, "leave them to Butano's own tool");
    }
    return ok;
}
