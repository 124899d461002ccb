#include "compat/grit_map.h"

#include "compat/tile_strip.h"

/* Which tiles count as one. */
typedef struct {
    TileReuse reuse;
    bool ignores_banks;
} Likeness;

/* An entry without flip bits cannot stand for a flipped tile, and above four bits a pixel the
 * hardware ignores an entry's bank. grit minds neither. */
static Likeness that_shows(const GritOptions *options, int depth, Likeness asked) {
    const EntryFormat *format = &options->map.format;
    bool can_flip = format->flip_x.bits > 0 && format->flip_y.bits > 0;
    return options->exact
               ? asked
               : (Likeness){asked.reuse == REUSE_FLIPPED && !can_flip ? REUSE_EQUAL : asked.reuse,
                            asked.ignores_banks && depth <= 4};
}

static Likeness asked_of_tiles(const GritOptions *options) {
    return (Likeness){options->map.reuse, options->map.reduce_banks};
}

TileSet grit_tileset_new(Arena *arena, const GritOptions *options, int depth) {
    Likeness likeness = that_shows(options, depth, asked_of_tiles(options));
    return tileset_new(arena, options->graphics.tile, likeness.reuse, likeness.ignores_banks);
}

static void add_blank(Arena *arena, TileSet *set) {
    tileset_append(set, plane_new(arena, set->tile, 1).data);
}

bool grit_start_tileset(GritRun *run, const Source *tileset) {
    TileSet *set = &run->shared_tiles;
    if (!tileset) {
        add_blank(set->arena, set);
        return true;
    }
    Plane plane = tileset->plane;
    if (!source_is_indexed(tileset) || plane.size.width != set->tile.width ||
        plane.size.height % set->tile.height != 0) {
        diag_error(run->diags, place_in_file(tileset->file),
                   "a tileset must be an indexed image of one column of %dx%d tiles",
                   set->tile.width, set->tile.height);
        return diag_note(run->diags, "-fx adds to this file, or makes it if it is missing");
    }
    for (int y = 0; y < plane.size.height; y += set->tile.height) {
        tileset_append(set, plane.data + y * plane.size.width);
    }
    run->tileset_palette = tileset->palette;
    /* The colours that its tiles use keep their places. */
    run->shared_palette = tileset->palette;
    run->shared_palette.count = 0;
    for (int i = 0; i < plane_pixels(plane); i++) {
        run->shared_palette.count = max_int(run->shared_palette.count, plane.data[i] + 1);
    }
    return true;
}

static bool check_room(const GritRun *run, const char *file, const char *what, int count,
                       const EntryFormat *format, int offset) {
    int64_t room = INT64_C(1) << format->index.bits;
    int64_t first = offset > 0 && format->index.shift == 0 ? offset % room : 0;
    if (first + count <= room || run->options->exact) {
        return true;
    }
    diag_error(run->diags, place_in_file(file),
               "its map refers to %s %lld, but an entry can only count to %lld", what,
               (long long)(first + count - 1), (long long)(room - 1));
    diag_add_note(run->diags, "%s",
                  run->options->map.reuse == REUSE_NONE
                      ? "number 0 is an added blank; -mRt stores equal tiles once"
                      : "number 0 is an added blank; repeat more of the picture, or split it");
    return diag_note(run->diags, GRIT_EXACT_NOTE);
}

static int tiles_referred_to(const TileUse *uses, int count) {
    int highest = 0;
    for (int i = 0; i < count; i++) {
        highest = max_int(highest, uses[i].index);
    }
    return highest + 1;
}

static int count_distinct(Arena *arena, Plane strip, Size tile, Likeness likeness) {
    Arena *scratch = arena_child(arena);
    TileSet set = tileset_new(scratch, tile, likeness.reuse, likeness.ignores_banks);
    add_blank(scratch, &set);
    tile_strip_use(&set, scratch, strip);
    arena_free(scratch);
    return set.count;
}

static void warn_of_kept_tiles(const GritRun *run, Arena *arena, const GritPicture *picture,
                               Plane strip, Size tile, Likeness asked) {
    Likeness used = that_shows(run->options, picture->depth, asked);
    bool keeps_banks = used.ignores_banks != asked.ignores_banks && plane_exceeds_depth(strip, 4);
    if (!keeps_banks && used.reuse == asked.reuse) {
        return;
    }
    int count = count_distinct(arena, strip, tile, used);
    Place place = place_in_file(picture->source.file);
    if (keeps_banks && count_distinct(arena, strip, tile, (Likeness){used.reuse, true}) < count) {
        diag_warning(run->diags, place,
                     "its tiles are not reduced by bank, because at 8 bits there are no banks");
        diag_add_note(run->diags, "use -mR8, or -gB4 if it is drawn in banks of 16 colours");
    } else if (count_distinct(arena, strip, tile, asked) < count) {
        diag_warning(
            run->diags, place,
            "its mirrored tiles are all stored, because its map's entries cannot flip them");
        diag_add_note(run->diags, "use -mRa");
    } else {
        return;
    }
    diag_add_note(run->diags, GRIT_EXACT_NOTE);
}

/* grit writes only the tile's number into an entry of one byte. */
static Bytes encode_map(const GritRun *run, Arena *arena, const char *file, const TileUse *uses,
                        int count) {
    const GritMap *map = &run->options->map;
    Bytes entries = encode_entries(arena, &map->format, uses, count, map->offset);
    if (entry_bytes(&map->format) > 1 || map->format.index.bits == 8) {
        return entries;
    }
    EntryFormat plain = entry_format_parse("i8");
    Bytes numbers = encode_entries(arena, &plain, uses, count, 0);
    if (!run->options->exact && !bytes_equal(numbers, entries)) {
        diag_warning(run->diags, place_in_file(file),
                     "its map has every field of `%s`, where grit writes tile numbers alone",
                     grit_flag_text(run->flags, FLAG_MAP_FORMAT));
        diag_add_note(run->diags, GRIT_EXACT_NOTE);
    }
    return run->options->exact ? numbers : entries;
}

/* Replaces `*plane` with a strip of its distinct metatiles. */
static bool make_metamap(const GritRun *run, Arena *arena, const GritPicture *picture, Size block,
                         Plane *plane, GritPart *part) {
    const GritOptions *options = run->options;
    bool banks = options->map.reduce_meta_banks;
    Likeness asked = {REUSE_EQUAL, banks};
    TileSet set = tileset_new(arena, block, REUSE_EQUAL,
                              that_shows(options, picture->depth, asked).ignores_banks);
    add_blank(arena, &set);
    Plane strip = plane_cut(arena, *plane, block, block, options->graphics.columns_first);
    warn_of_kept_tiles(run, arena, picture, strip, block, asked);
    TileUse *uses = tile_strip_use(&set, arena, strip);
    int count = strip.size.height / block.height;
    for (int i = 0; i < count && !banks; i++) {
        uses[i].bank = 0;
    }
    EntryFormat format = entry_format_parse("p4vhi10");
    part->data = encode_entries(arena, &format, uses, count, 0);
    *plane = tile_strip_of(&set);
    return check_room(run, picture->source.file, "metatile", set.count, &format, 0);
}

bool grit_make_map(GritRun *run, Arena *arena, const GritPicture *picture, GritAsset *asset,
                   Plane *tiles) {
    const GritGraphics *graphics = &run->options->graphics;
    const GritMap *map = &run->options->map;
    Plane plane = picture->source.plane;
    if (map->layout == MAP_SCREENBLOCKS) {
        Size screen = {SCREENBLOCK_SIDE, SCREENBLOCK_SIDE};
        plane = plane_cut(arena, plane, screen, screen, graphics->columns_first);
    }
    Size block = grit_metatile_size(graphics);
    if (grit_has_metatiles(graphics) &&
        !make_metamap(run, arena, picture, block, &plane, &asset->parts[PART_METAMAP])) {
        return false;
    }
    TileSet own = grit_tileset_new(arena, run->options, picture->depth);
    add_blank(arena, &own);
    TileSet *set = graphics->shared ? &run->shared_tiles : &own;
    Plane strip = plane_cut(arena, plane, block, graphics->tile, graphics->columns_first);
    warn_of_kept_tiles(run, arena, picture, strip, graphics->tile, asked_of_tiles(run->options));
    TileUse *uses = tile_strip_use(set, arena, strip);
    int count = strip.size.height / graphics->tile.height;
    for (int i = 0; i < count && !map->reduce_banks; i++) {
        uses[i].bank = max_int(map->bank, 0);
    }
    GritPart *part = &asset->parts[PART_MAP];
    part->data = encode_map(run, arena, picture->source.file, uses, count);
    *tiles = tile_strip_of(set);
    return check_room(run, picture->source.file, "tile", tiles_referred_to(uses, count),
                      &map->format, map->offset);
}
