#include "api/background_summary.h"

#include "api/table.h"

enum { NAME, KIND, SIZE, COLOURS, TRANSPARENT, BANK, TILES, MAP, BYTES };

static const char *describe_banks(Arena *arena, const PackedBackground *item) {
    int last = item->first_bank + item->bank_count - 1;
    return !item->bank_count       ? "-"
           : item->bank_count == 1 ? text_format(arena, "%d", last)
                                   : text_format(arena, "%d-%d", item->first_bank, last);
}

static const char *describe_map(Arena *arena, const PackedBackground *item) {
    if (item->metatile_count) {
        return text_format(arena, "%dx%d of %d metatile%s", item->columns, item->rows,
                           item->metatile_count, plural(item->metatile_count));
    }
    return item->map.bytes ? text_format(arena, "%dx%d%s", item->columns, item->rows,
                                         item->streamed ? " streamed" : "")
                           : "-";
}

static Row describe_background(Arena *arena, const PackedBackground *item, bool owns_tiles) {
    const BackgroundSpec *spec = item->spec;
    Size size = item->art->picture.size;
    return (Row){{
        [NAME] = table_printable(arena, spec->common.name.text),
        [KIND] = text_format(arena, "%s %dbpp", BACKGROUND_KIND_NAMES[spec->kind],
                             spec->common.style.bpp),
        [SIZE] = text_format(arena, "%dx%d", size.width, size.height),
        [COLOURS] = item->lossy
                        ? text_format(arena, "%d to %d", item->source_colors, item->drawn_colors)
                        : text_format(arena, "%d", item->source_colors),
        [TRANSPARENT] = item->art->transparency,
        [BANK] = describe_banks(arena, item),
        [TILES] = item->tile_count
                      ? text_format(arena, "%s%d", owns_tiles ? "" : "same ", item->tile_count)
                      : "-",
        [MAP] = describe_map(arena, item),
        [BYTES] = text_format(arena, "%d", background_stored_bytes(item, owns_tiles)),
    }};
}

static void add_taken_tiles(Buffer *out, const Packed *packed, int scene) {
    const int *taken = packed->backgrounds.displays[scene].obj_tiles_taken;
    const Sheet *sheet = packed->sheet;
    if (taken[0] + taken[1] > 0) {
        buffer_format(
            out, "  %s%sbackgrounds take %d of the tiles that OBJs could use\n",
            sheet->scene_count ? table_printable(out->arena, sheet->scenes[scene].name.text) : "",
            sheet->scene_count ? ": " : "", taken[0] + taken[1]);
    }
}

void summary_add_backgrounds(Buffer *out, const Packed *packed) {
    const PackedBackgrounds *backgrounds = &packed->backgrounds;
    if (!backgrounds->count) {
        return;
    }
    Arena *scratch = arena_child(out->arena);
    Row *rows = ARENA_NEW(scratch, Row, backgrounds->count + 1);
    rows[0] = (Row){
        {"background", "kind", "size", "colours", "transparent", "bank", "tiles", "map", "bytes"}};
    for (int i = 0; i < backgrounds->count; i++) {
        rows[i + 1] = describe_background(scratch, &backgrounds->items[i],
                                          backgrounds->items[i].spec->tileset_owner == i);
    }
    table_add(out, rows, backgrounds->count + 1,
              1 << NAME | 1 << KIND | 1 << TRANSPARENT | 1 << MAP);
    for (int i = 0; i < backgrounds->count; i++) {
        const Strings *remarks = &backgrounds->items[i].art->remarks;
        for (int n = 0; n < remarks->count; n++) {
            buffer_format(out, "  %s: %s\n", rows[i + 1].cells[NAME],
                          table_printable(scratch, remarks->items[n]));
        }
    }
    for (int scene = 0; scene < backgrounds->display_count; scene++) {
        add_taken_tiles(out, packed, scene);
    }
    if (packed->sheet->follows_backgrounds) {
        buffer_add_text(out,
                        "  `after` moves only sprites, so these backgrounds replace the earlier "
                        "ones; to show both, list them in one sheet\n");
    }
    arena_free(scratch);
}

void summary_add_idle_keys(Buffer *out, const Sheet *sheet) {
    const char *names[KEY_COUNT];
    int count = 0;
    for (int key = 0; !sheet->sprite_count && key < KEY_COUNT; key++) {
        bool is_for_sprites = key >= KEY_IMAGE || (key >= KEY_TILE_BASE && key <= KEY_RELOCATABLE);
        if (sheet->given[key] && is_for_sprites && key != KEY_AFTER) {
            names[count++] = text_format(out->arena, "`%s`", KEY_NAMES[key]);
        }
    }
    if (count) {
        buffer_format(
            out,
            "  at the top level, %s concern%s only sprites; each background has keys of its own\n",
            text_join(out->arena, names, count, "and"), count == 1 ? "s" : "");
    }
}
