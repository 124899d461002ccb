#include "api/item_summary.h"

#include "api/table.h"

enum { SPRITE, ITEM, FRAMES, SIZE, COLOURS, TRANSPARENT, BPP, PARTS, COMPRESSION, BYTES };

static size_t item_bytes(const Item *item) {
    const SpriteSpec *spec = item->sprite.spec;
    size_t palette = (size_t)item->color_count * sizeof(Rgb555), bytes = 0;
    for (int i = 0; i < item->part_count; i++) {
        bytes += item_is_palette(spec->butano_item) ? 0 : item->parts[i].stored.size;
        bytes += spec->butano_item == ITEM_TILES ? 0 : palette;
        bytes += palette * (size_t)spec->variants.count;
    }
    return bytes;
}

static Row describe_item(Arena *arena, const Item *item) {
    const PackedSprite *sprite = &item->sprite;
    const Reduced *reduced = sprite->reduced;
    return (Row){{
        [SPRITE] = table_printable(arena, sprite->spec->name.text),
        [ITEM] = BUTANO_ITEM_NAMES[sprite->spec->butano_item],
        [FRAMES] = text_format(arena, "%d", sprite->frame_count),
        [SIZE] = text_format(arena, "%dx%d", reduced->size.width, reduced->size.height),
        [COLOURS] = reduced->lossy ? text_format(arena, "%d to %d", reduced->source_colors,
                                                 reduced->drawn_colors)
                                   : text_format(arena, "%d", reduced->source_colors),
        [TRANSPARENT] = sprite->art->transparency,
        [BPP] = text_format(arena, "%d", sprite->spec->style.bpp),
        [PARTS] = text_format(arena, "%d", item->part_count),
        [COMPRESSION] = COMPRESSION_NAMES[item->parts[0].compression],
        [BYTES] = text_format(arena, "%lu", (unsigned long)item_bytes(item)),
    }};
}

static void add_sprite_table(Buffer *out, const Items *items) {
    Arena *scratch = arena_child(out->arena);
    int count = items->sheet->sprite_count;
    Row *rows = ARENA_NEW(scratch, Row, count + 1);
    rows[0] = (Row){{"sprite", "item", "frames", "size", "colours", "transparent", "bpp", "parts",
                     "compression", "bytes"}};
    size_t bytes = 0;
    for (int i = 0; i < count; i++) {
        rows[i + 1] = describe_item(scratch, &items->items[i]);
        bytes += item_bytes(&items->items[i]);
    }
    table_add(out, rows, count + 1,
              1U << SPRITE | 1U << ITEM | 1U << TRANSPARENT | 1U << COMPRESSION);
    buffer_format(out, "  %lu bytes of tiles and colours\n", (unsigned long)bytes);
    for (int i = 0; i < count; i++) {
        const PackedSprite *sprite = &items->items[i].sprite;
        for (int j = 0; j < sprite->art->remarks.count; j++) {
            buffer_format(out, "  %s: %s\n", table_printable(scratch, sprite->spec->name.text),
                          table_printable(scratch, sprite->art->remarks.items[j]));
        }
    }
    arena_free(scratch);
}

static void add_background_table(Buffer *out, const PackedBackgrounds *all) {
    Arena *scratch = arena_child(out->arena);
    Row *rows = ARENA_NEW(scratch, Row, all->count + 1);
    rows[0] = (Row){{"background", "kind", "size", "colours", "bpp", "banks", "tiles"}};
    for (int i = 0; i < all->count; i++) {
        const PackedBackground *item = &all->items[i];
        Size size = item->art->picture.size;
        rows[i + 1] = (Row){
            {table_printable(scratch, item->spec->common.name.text),
             BACKGROUND_KIND_NAMES[item->spec->kind],
             text_format(scratch, "%dx%d", size.width, size.height),
             item->lossy ? text_format(scratch, "%d to %d", item->source_colors, item->drawn_colors)
                         : text_format(scratch, "%d", item->source_colors),
             text_format(scratch, "%d", item->spec->common.style.bpp),
             text_format(scratch, "%d", item->bank_count),
             text_format(scratch, "%d", item->tile_count)}};
    }
    table_add(out, rows, all->count + 1, 1U | 2U);
    buffer_format(out, "  %lu bytes of backgrounds\n", (unsigned long)all->blob.size);
    arena_free(scratch);
}

void item_summary_add_table(Buffer *out, const Items *items) {
    if (items->sheet->sprite_count) {
        add_sprite_table(out, items);
    }
    if (items->backgrounds.count) {
        add_background_table(out, &items->backgrounds);
    }
}

static void add_background_remarks(Buffer *out, const BackgroundSpec *spec) {
    const char *name = table_printable(out->arena, spec->common.name.text);
    if (spec->metatile.width) {
        buffer_format(out, "  %s: its Butano item has a whole map, as Butano has no metatiles\n",
                      name);
    }
    if (spec->common.compression == COMPRESSION_ZX0) {
        buffer_format(
            out,
            "  %s: its Butano item is not compressed, as Butano unpacks only the BIOS's formats\n",
            name);
    }
}

static void add_compression_remark(Buffer *out, const PackedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    const char *reason = spec->compression == COMPRESSION_ZX0 ? "only the BIOS's formats"
                         : sprite->frame_count > 1            ? "only items of one frame"
                                                              : NULL;
    if (spec->compression && reason && !item_is_palette(spec->butano_item)) {
        buffer_format(out, "  %s: its Butano item is not compressed, as Butano unpacks %s\n",
                      table_printable(out->arena, spec->name.text), reason);
    }
}

/* Butano sets the display up itself, so items have no place for these keys. */
static void add_display_remarks(Buffer *out, const Sheet *sheet) {
    bool has_backdrop = sheet->given[KEY_BACKDROP], limits_objs = false;
    for (int i = 0; i < sheet->scene_count; i++) {
        has_backdrop |= sheet->scenes[i].has_backdrop;
        limits_objs |= sheet->scenes[i].oam_entries < sheet->target->oam_entries;
    }
    if (has_backdrop) {
        buffer_add_text(out, "  no Butano item holds the `backdrop`: give it to "
                             "`bn::bg_palettes::set_transparent_color`\n");
    }
    if (limits_objs) {
        buffer_add_text(out, "  Butano's items are cut without regard to `oam_entries`\n");
    }
}

static bool is_8bpp_sprite(const Item *item) {
    return item->sprite.spec->style.bpp == 8 && item->sprite.spec->butano_item == ITEM_SPRITE;
}

void item_summary_add_remarks(Buffer *out, const Items *items) {
    const Sheet *sheet = items->sheet;
    const Item *first = NULL, *other = NULL;
    int most = 0;
    for (const Item *item = items->items; item < items->items + sheet->sprite_count; item++) {
        add_compression_remark(out, &item->sprite);
        if (is_8bpp_sprite(item)) {
            first = first ? first : item;
            other = other || item->palette_number == first->palette_number ? other : item;
            most = max_int(most, item->color_count / sheet->target->bank_size);
        }
    }
    for (int i = 0; i < sheet->background_count; i++) {
        add_background_remarks(out, &sheet->backgrounds[i]);
    }
    add_display_remarks(out, sheet);
    if (first) {
        buffer_format(out, "  an 8bpp sprite takes %s%d of Butano's %d sprite palettes\n",
                      other ? "up to " : "", most, sheet->target->bank_count);
    }
    if (other && !sheet->scene_count) {
        buffer_format(
            out,
            "  the 8bpp sprites, such as %s and %s, do not fit one palette: show one at a "
            "time, or say in `scenes` which meet\n",
            table_printable(out->arena, first->sprite.spec->name.text),
            table_printable(out->arena, other->sprite.spec->name.text));
    }
}

void item_summary_add_idle_key(Buffer *out, const Sheet *sheet) {
    for (int i = 0; i < sheet->sprite_count; i++) {
        if (sheet->sprites[i].butano_item != ITEM_SPRITE) {
            buffer_add_text(out, "  `butano_item` concerns only `--emit butano`; here every sprite "
                                 "is packed whole\n");
            return;
        }
    }
}
