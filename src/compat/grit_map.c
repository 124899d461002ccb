/* Maps and metamaps. */
#include "compat/grit_convert.h"

/* Above four bits a pixel the hardware ignores an entry's bank, so tiles must match in full. */
TileSet grit_tileset_new(Arena *arena, const GritOptions *options, int depth) {
    return tileset_new(arena, options->graphics.tile, options->map.reuse,
                       options->map.reduce_banks && depth <= 4);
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
    if (first + count <= room) {
        return true;
    }
    diag_error(run->diags, place_in_file(file),
               "its map refers to %s %lld, but an entry can only count to %lld", what,
               (long long)(first + count - 1), (long long)(room - 1));
    return diag_note(run->diags, "%s",
                     run->options->map.reuse == REUSE_NONE
                         ? "number 0 is an added blank; -mRt stores equal tiles once"
                         : "number 0 is an added blank; repeat more of the picture, or split it");
}

static int tiles_referred_to(const TileUse *uses, int count) {
    int highest = 0;
    for (int i = 0; i < count; i++) {
        highest = max_int(highest, uses[i].index);
    }
    return highest + 1;
}

static void warn_of_unreduced_banks(const GritRun *run, const GritPicture *picture) {
    const GritMap *map = &run->options->map;
    if (picture->depth > 4 && (map->reduce_banks || map->reduce_meta_banks) &&
        plane_exceeds_depth(picture->source.plane, 4)) {
        diag_warning(run->diags, place_in_file(picture->source.file),
                     "its tiles are not reduced by bank, because at 8 bits there are no banks");
        diag_add_note(run->diags, "use -mR8, or -gB4 if it is drawn in banks of 16 colours");
    }
}

/* Replaces `*plane` with a strip of its distinct metatiles. */
static bool make_metamap(const GritRun *run, Arena *arena, const GritPicture *picture, Size block,
                         Plane *plane, GritPart *part) {
    const GritOptions *options = run->options;
    bool banks = options->map.reduce_meta_banks;
    TileSet set = tileset_new(arena, block, REUSE_EQUAL, banks && picture->depth <= 4);
    add_blank(arena, &set);
    Plane strip = plane_cut(arena, *plane, block, block, options->graphics.columns_first);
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
    warn_of_unreduced_banks(run, picture);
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
    TileUse *uses = tile_strip_use(set, arena, strip);
    int count = strip.size.height / graphics->tile.height;
    for (int i = 0; i < count && !map->reduce_banks; i++) {
        uses[i].bank = max_int(map->bank, 0);
    }
    GritPart *part = &asset->parts[PART_MAP];
    part->data = encode_entries(arena, &map->format, uses, count, map->offset);
    *tiles = tile_strip_of(set);
    return check_room(run, picture->source.file, "tile", tiles_referred_to(uses, count),
                      &map->format, map->offset);
}
