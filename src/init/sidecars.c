#include "init/sidecars.h"

#include "base/files.h"
#include "base/json.h"
#include "base/limits.h"
#include "base/path.h"
#include "compat/sidecar.h"
#include "compat/source.h"

enum { BANK_COLORS = 16 };

/* False, and silent, unless the file is there and holds JSON. */
static bool peek_json(Arena *arena, const char *file, JsonDocument *out) {
    Diags ignored = {.arena = arena};
    Context quiet = {.arena = arena, .diags = &ignored};
    Bytes bytes;
    return file_exists(file) && file_read(&quiet, file, place_in_file(file), &bytes) &&
           json_parse(&quiet, file, bytes, out);
}

const char *sidecars_principal(Arena *arena, const char *file) {
    static const char *const images[] = {".bmp", ".png", ".gif", ".pcx", ".tga", ".jpg"};
    const char *json_file = path_with_extension(arena, file, ".json");
    JsonDocument json;
    const Json *root = peek_json(arena, json_file, &json) ? &json.root : NULL;
    const char *atlas_image = json_text(json_member(json_member(root, "meta"), "image"));
    if (atlas_image && json_member(root, "frames") &&
        text_equal(path_file_name(atlas_image), path_file_name(file))) {
        return json_file;
    }
    bool is_sidecar = text_equal(path_extension(file), ".grit") ||
                      (text_equal(file, json_file) && json_member(root, "type"));
    for (int i = 0; is_sidecar && i < COUNT_OF(images); i++) {
        const char *image = path_with_extension(arena, file, images[i]);
        if (file_exists(image)) {
            return image;
        }
    }
    return file;
}

static int highest_index(const Image *image) {
    int highest = 0;
    for (int pixel = 0; pixel < image_pixel_count(image); pixel++) {
        highest = max_int(highest, image->indices[pixel]);
    }
    return highest;
}

static void take_grit_backdrop(const Image *image, const Sidecar *grit, Hints *out) {
    if (image->indices) {
        int index = grit->transparent_index;
        if (index < 0 && grit->has_transparent_color) {
            index = nearest_to_key(image->palette, image->palette_size, grit->transparent_color);
        }
        out->backdrop = (Backdrop){BACKDROP_INDEX, .value = (unsigned)max_int(index, 0)};
    } else {
        out->backdrop = (Backdrop){BACKDROP_COLOR, .value = rgba_hex(grit->transparent_color)};
    }
    out->has_backdrop = image->indices || grit->has_transparent_color;
}

static bool read_grit(Context *context, const char *file, const Image *image, Hints *out) {
    Arena *arena = context->arena;
    Bytes bytes;
    if (!file_read(context, file, place_in_file(file), &bytes)) {
        return false;
    }
    const char *text = text_decode(arena, bytes);
    if (!text) {
        diag_add_error(context->diags, place_in_file(file),
                       "this is not a text file of grit flags");
        return diag_note(context->diags, "move it away to have the image judged by its pixels");
    }
    Sidecar grit = sidecar_read(context, file, text);
    *out = (Hints){.name = path_file_name(file), .frame = grit.frame, .bpp = grit.bpp};
    if (!grit.bpp && image->indices) {
        out->bpp = image->depth <= 4 ? 4 : 8;
    }
    out->keeps_indices = image->indices && highest_index(image) < 1 << out->bpp;
    take_grit_backdrop(image, &grit, out);
    out->compression =
        grit.compression == COMPRESSION_NONE ? NULL : COMPRESSION_NAMES[grit.compression];
    out->is_background = grit.is_background;
    if (!grit.is_background && grit.unmatched.count) {
        ADD_DOUBT(arena, out, "a sheet has no key for %s in %s",
                  text_join(arena, grit.unmatched.items, grit.unmatched.count, "and"), out->name);
    }
    return true;
}

/* Leaves `out` as it is if the key is absent. */
static bool read_number(Context *context, const JsonDocument *json, const char *key, int high,
                        int *out) {
    const Json *value = json_member(&json->root, key);
    int quoted = 0;
    if (!value || json_int(value, 1, high, out)) {
        return true;
    }
    if (json_text(value) && text_to_int(value->text, &quoted) && quoted >= 1 && quoted <= high) {
        *out = quoted;
        return true;
    }
    return diag_error(context->diags, json_place(json, value),
                      "`%s` must be a whole number from 1 to %d", key, high);
}

static const char *butano_compression(const Json *root) {
    static const char *const names[][2] = {{"lz77", "lz77"},
                                           {"run_length", "rle"},
                                           {"huffman", "huffman"},
                                           {"auto", "best"},
                                           {"auto_no_huffman", "lz77"}};
    const Json *own = json_member(root, "tiles_compression");
    const char *name = json_text(own ? own : json_member(root, "compression"));
    for (int i = 0; name && i < COUNT_OF(names); i++) {
        if (text_equal(name, names[i][0])) {
            return names[i][1];
        }
    }
    return NULL;
}

const char *sidecars_butano_item(const char *type) {
    static const char *const items[][2] = {
        {"sprite_tiles", "tiles"}, {"sprite_palette", "palette"}, {"bg_palette", "bg_palette"}};
    for (int i = 0; i < COUNT_OF(items); i++) {
        if (text_equal(type, items[i][0])) {
            return items[i][1];
        }
    }
    return NULL;
}

static bool read_butano(Context *context, const JsonDocument *json, const char *type,
                        const Image *image, Hints *out) {
    *out = (Hints){.name = path_file_name(json->file),
                   .has_backdrop = image->indices != NULL,
                   .backdrop = {.kind = BACKDROP_INDEX},
                   .butano_type = type};
    out->is_background = text_equal(type, "regular_bg") || text_equal(type, "affine_bg");
    out->butano_item = sidecars_butano_item(type);
    if (!out->is_background && !out->butano_item && !text_equal(type, "sprite")) {
        ADD_DOUBT(context->arena, out, "%s makes a `%s`, not a sprite", out->name, type);
        return true;
    }
    out->highest_index = image->indices ? highest_index(image) : -1;
    out->color_count = out->highest_index + 1;
    out->frame = image->size;
    int longest = out->is_background ? LIMIT_IMAGE_SIDE : LIMIT_FRAME_SIDE;
    if (!read_number(context, json, "width", longest, &out->frame.width) ||
        !read_number(context, json, "height", longest, &out->frame.height) ||
        !read_number(context, json, "colors_count", MAX_PALETTE_SIZE, &out->color_count)) {
        return false;
    }
    if (out->is_background) {
        out->has_several_maps = !size_equal(out->frame, image->size);
        out->frame = (Size){0, 0};
    }
    const char *mode = json_text(json_member(&json->root, "bpp_mode"));
    if (mode || out->color_count) {
        out->bpp = (mode ? text_equal(mode, "bpp_8") : out->color_count > BANK_COLORS) ? 8 : 4;
    }
    /* A 4bpp background has a bank in the high bits of each index, unless Butano is to choose. */
    out->keeps_indices =
        image->indices && (out->is_background ? !mode || !text_equal(mode, "bpp_4_auto")
                                              : out->highest_index < 1 << out->bpp);
    if (json_member(&json->root, "palette_item")) {
        ADD_DOUBT(context->arena, out, "it gets a palette of its own, not the `palette_item` of %s",
                  out->name);
    }
    out->compression = butano_compression(&json->root);
    return true;
}

const char *sidecars_butano_type(Arena *arena, const char *file) {
    JsonDocument json;
    const char *json_file = path_with_extension(arena, file, ".json");
    bool is_image =
        !text_equal(file, json_file) && !file_exists(path_with_extension(arena, file, ".grit"));
    return is_image && peek_json(arena, json_file, &json) && !json_member(&json.root, "layers")
               ? json_text(json_member(&json.root, "type"))
               : NULL;
}

bool sidecars_read(Context *context, const Image *image, Hints *out) {
    *out = (Hints){0};
    const char *grit = path_with_extension(context->arena, image->file, ".grit");
    if (file_exists(grit)) {
        return read_grit(context, grit, image, out);
    }
    const char *json_file = path_with_extension(context->arena, image->file, ".json");
    JsonDocument json;
    if (peek_json(context->arena, json_file, &json)) {
        const char *type = json_text(json_member(&json.root, "type"));
        return !type || read_butano(context, &json, type, image, out);
    }
    if (file_exists(json_file)) {
        ADD_DOUBT(context->arena, out, "%s is not valid JSON, and was passed over",
                  path_file_name(json_file));
    }
    return true;
}
