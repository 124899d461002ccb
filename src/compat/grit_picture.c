#include "compat/grit_picture.h"

#include "base/limits.h"
#include "compat/grit_indices.h"

enum { OPAQUE_BIT = 0x8000, SMALLEST_TEXTURE = 8, LARGEST_TEXTURE = 1024 };

/* The DS rounds a texture's height up by itself. */
static bool is_texture_size(Rect area) {
    return min_int(area.width, area.height) >= SMALLEST_TEXTURE &&
           max_int(area.width, area.height) <= LARGEST_TEXTURE &&
           (area.width & (area.width - 1)) == 0;
}

static bool choose_area(const GritRun *run, const Source *source, int depth, Rect *out) {
    const GritGraphics *graphics = &run->options->graphics;
    const GritMap *map = &run->options->map;
    Size size = source->plane.size;
    GritRange across = grit_settle_range(graphics->across, size.width);
    GritRange down = grit_settle_range(graphics->down, size.height);
    Place place = place_in_file(source->file);
    if (across.length == 0 || down.length == 0 || across.end <= 0 || down.end <= 0 ||
        across.start >= size.width || down.start >= size.height) {
        diag_error(run->diags, place, "the area %dx%d at (%d, %d) holds none of its %dx%d pixels",
                   across.length, down.length, across.start, down.start, size.width, size.height);
        return diag_note(run->diags, "-al and -at set the area's corner, -aw and -ah its size");
    }
    bool has_map = grit_has_map(run->options, depth);
    bool is_tiled = graphics->storage.wanted || has_map;
    Size block = is_tiled ? grit_metatile_size(graphics) : (Size){1, 1};
    if (has_map && map->layout == MAP_SCREENBLOCKS) {
        block = (Size){SCREENBLOCK_SIDE, SCREENBLOCK_SIDE};
    }
    *out = (Rect){across.start, down.start, round_up(across.length, block.width),
                  round_up(down.length, block.height)};
    if ((int64_t)round_up(out->width, 4) * out->height > LIMIT_PIXELS) {
        return diag_error(run->diags, place,
                          "an area of %dx%d is larger than the limit of %d megapixels", out->width,
                          out->height, LIMIT_PIXELS >> 20);
    }
    if (graphics->is_texture && graphics->is_bitmap && graphics->storage.wanted &&
        !is_texture_size(*out)) {
        diag_error(run->diags, place, "a texture cannot be %dx%d", out->width, out->height);
        return diag_note(run->diags, "its sides are from %d to %d, and its width is a power of two",
                         SMALLEST_TEXTURE, LARGEST_TEXTURE);
    }
    return true;
}

static bool check_key_index(const GritRun *run, const Source *source) {
    int index = run->options->graphics.key.index;
    int count = source_is_indexed(source) && !run->options->exact ? source->palette.count
                                                                  : MAX_PALETTE_SIZE;
    if (index >= count) {
        diag_error(run->diags, place_in_file(source->file),
                   "its palette has no index %d to make transparent", index);
        return diag_note(run->diags, "-pT takes 0 to %d here", count - 1);
    }
    return true;
}

/* Rows are padded here, because the padding gets bit 15 as well. */
static void make_direct_colors(const GritRun *run, Arena *arena, Source *source) {
    const GritKey *key = &run->options->graphics.key;
    int clear = key->has_color ? rgb555_from_rgba(key->color) : -1;
    if (!key->has_color && key->index >= 0 && source_is_indexed(source)) {
        clear = rgb555_from_rgba(source->palette.colors[key->index]);
    }
    if (!source_is_indexed(source)) {
        grit_flag_ignored(run->flags, FLAG_KEY_INDEX, "on true colour; use -gT");
    }
    Plane direct = source_direct_colors(arena, source);
    if (direct.size.width % 2 != 0 && run->options->graphics.is_bitmap) {
        direct = plane_crop(arena, direct, (Rect){0, 0, direct.size.width + 1, direct.size.height});
    }
    for (int i = 0; i < plane_pixels(direct) && (clear >= 0 || key->all_opaque); i++) {
        if ((int)load_le16(direct.data + 2 * i) != clear) {
            direct.data[2 * i + 1] |= OPAQUE_BIT >> 8;
        }
    }
    source->plane = direct;
    grit_flag_ignored(run->flags, FLAG_OFFSET_OPAQUE, "on direct colours");
    grit_flag_ignored(run->flags, FLAG_OFFSET_ALL, "on direct colours");
}

static void warn_of_lost_bits(const GritRun *run, const GritPicture *picture) {
    const GritGraphics *graphics = &run->options->graphics;
    Plane plane = picture->source.plane;
    int depth = picture->depth - graphics->alpha_bits;
    Size unit = graphics->is_bitmap ? plane.size : graphics->tile;
    Point at;
    if (depth < 8 && graphics->storage.wanted && graphics->offset == 0 &&
        plane_find_mixed_banks(plane, unit, depth, &at)) {
        diag_warning(run->diags, place_in_file(picture->source.file),
                     "pixel (%d, %d) has index %d, outside the %d colours that the rest of its %s "
                     "uses",
                     picture->area.x + at.x, picture->area.y + at.y,
                     plane.data[at.y * plane.size.width + at.x], 1 << depth,
                     graphics->is_bitmap ? "bitmap" : "tile");
        diag_add_note(run->diags, "only an index's low bits are kept, so it will show in another "
                                  "colour; -gB8 keeps them all");
    }
}

void grit_apply_offset(const GritGraphics *graphics, Plane indices, int depth) {
    int offset = depth < 8 ? -graphics->offset : graphics->offset;
    for (int i = 0; i < plane_pixels(indices) && offset != 0; i++) {
        if (indices.data[i] != 0 || graphics->offset_zero_too) {
            indices.data[i] = (uint8_t)(indices.data[i] + offset);
        }
    }
}

/* `colors` is the picture before it got indices; an indexed one is opaque throughout. */
static void add_alpha(const GritGraphics *graphics, GritPicture *picture, Plane colors) {
    Plane plane = picture->source.plane;
    grit_apply_offset(graphics, plane, picture->depth - graphics->alpha_bits);
    int in_index = (256 >> graphics->alpha_bits) - 1;
    for (int i = 0; i < plane_pixels(plane); i++) {
        int alpha = colors.pixel_bytes > 1 ? ((const Rgba *)colors.data)[i].a : 255;
        plane.data[i] = (uint8_t)((alpha & ~in_index) | (plane.data[i] & in_index));
    }
}

bool grit_prepare_picture(GritRun *run, Arena *arena, const Source *source, GritPicture *out) {
    const GritGraphics *graphics = &run->options->graphics;
    *out = (GritPicture){.source = *source,
                         .depth = graphics->depth    ? graphics->depth
                                  : graphics->shared ? 8
                                                     : source->depth};
    if (!choose_area(run, source, out->depth, &out->area) || !check_key_index(run, source)) {
        return false;
    }
    Plane cropped = out->source.plane = plane_crop(arena, source->plane, out->area);
    bool is_direct = out->depth == 16 &&
                     (graphics->is_bitmap || (!source_is_indexed(source) && !run->options->exact));
    if (out->depth == 16 && !graphics->is_bitmap && graphics->storage.wanted) {
        diag_warning(run->diags, place_in_file(source->file),
                     "it becomes tiles of 16 bits a pixel, which the GBA cannot show");
        diag_add_note(run->diags, "use -gB4 or -gB8 for tiles, or -gb for a bitmap");
        if (is_direct) {
            diag_add_note(run->diags,
                          "these are colours, where grit writes indices; " GRIT_EXACT_NOTE);
        }
    }
    if (is_direct) {
        make_direct_colors(run, arena, &out->source);
        return true;
    }
    if (!grit_settle_indices(run, arena, out)) {
        return false;
    }
    warn_of_lost_bits(run, out);
    if (graphics->alpha_bits > 0) {
        add_alpha(graphics, out, cropped);
    }
    return true;
}
