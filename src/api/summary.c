#include "api/summary.h"

#include "api/background_summary.h"
#include "api/table.h"
#include "pack/unused.h"

enum { SPRITE, FRAMES, SIZE, COLOURS, TRANSPARENT, BANK, TILES, SAVED, CUT, OBJS, LINE };

static const char *describe_tiles(Arena *arena, const PackedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    int slot = sprite->layout->tile_count;
    if (!spec->streamed) {
        return text_format(arena, "%d", slot);
    }
    const char *times = spec->instances > 1 ? text_format(arena, "%dx", spec->instances) : "";
    return text_format(arena, "%s%d of %d", times, slot, sprite->stored_tiles);
}

static Row describe_sprite(Arena *arena, const PackedSprite *sprite) {
    const Reduced *reduced = sprite->reduced;
    const SpriteBanks *banks = sprite->banks;
    const Cut *cut = sprite->cut;
    Row row = {{
        [SPRITE] = table_printable(arena, sprite->spec->name.text),
        [FRAMES] = text_format(arena, "%d", sprite->frame_count),
        [SIZE] = text_format(arena, "%dx%d", reduced->size.width, reduced->size.height),
        [COLOURS] = text_format(arena, "%d", reduced->source_colors),
        [TRANSPARENT] = sprite->art->transparency,
        [BANK] = text_format(arena, "%d", banks->first_bank),
        [TILES] = describe_tiles(arena, sprite),
        [SAVED] = text_format(arena, "%d", cut->whole_frame_tiles - sprite->stored_tiles),
        [CUT] = cut->tight ? (cut->optimal ? "optimal" : "best found") : "none",
        [OBJS] = text_format(arena, "%d", sprite->most_objs),
        [LINE] = text_format(arena, "%d", sprite->worst_line.cost),
    }};
    if (reduced->lossy) {
        row.cells[COLOURS] =
            text_format(arena, "%d to %d", reduced->source_colors, reduced->drawn_colors);
    }
    if (banks->bank_count > 1) {
        row.cells[BANK] = text_format(arena, "%d-%d", banks->first_bank,
                                      banks->first_bank + banks->bank_count - 1);
    }
    return row;
}

static void add_remarks(Buffer *out, const Target *target, const PackedSprite *sprite) {
    const Strings *remarks = &sprite->art->remarks;
    if (sprite->usual_objs) {
        buffer_format(
            out,
            "  %s: to fit VRAM, it is cut tightly, with `max_objs: %d`; it would have had %d\n",
            table_printable(out->arena, sprite->spec->name.text), sprite->most_objs,
            sprite->usual_objs);
    }
    Unused unused = unused_frames(out->arena, target, sprite->spec, sprite->art, sprite->cut);
    if (unused.tiles && sprite->spec->selection == SELECT_ALL) {
        buffer_format(out,
                      "  %s: no animation plays %d frame%s, which take%s %ld tile%s%s; `select: "
                      "used` leaves %s out\n",
                      table_printable(out->arena, sprite->spec->name.text), unused.frames,
                      plural(unused.frames), unused.frames == 1 ? "s" : "", unused.tiles,
                      plural(unused.tiles), sprite->spec->streamed ? " of ROM" : "",
                      unused.frames == 1 ? "it" : "them");
    }
    for (int i = 0; i < remarks->count; i++) {
        buffer_format(out, "  %s: %s\n", table_printable(out->arena, sprite->spec->name.text),
                      table_printable(out->arena, remarks->items[i]));
    }
}

const char *summary_of_verification(Arena *arena, const Sheet *sheet, const Art *art) {
    long frames = 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        frames += art[i].frames.count;
    }
    Buffer out = {.arena = arena};
    buffer_format(&out, "%s: ", table_printable(arena, sheet->name));
    if (sheet->sprite_count) {
        buffer_format(&out, "%d sprite%s, %ld frame%s, ", sheet->sprite_count,
                      plural(sheet->sprite_count), frames, plural(frames));
    }
    if (sheet->background_count) {
        buffer_format(&out, "%d background%s, ", sheet->background_count,
                      plural(sheet->background_count));
    }
    buffer_format(&out, "verified for %s\n", sheet->target->name);
    return buffer_text(&out);
}

static void add_sprites(Buffer *out, Arena *scratch, const Packed *packed) {
    const Sheet *sheet = packed->sheet;
    const Target *target = sheet->target;
    Row *rows = ARENA_NEW(scratch, Row, sheet->sprite_count + 1);
    rows[0] = (Row){{"sprite", "frames", "size", "colours", "transparent", "bank", "tiles", "saved",
                     "cut", "OBJs", target->cycles_per_line ? "cycles/line" : "OBJs/line"}};
    int objs = 0;
    int saved = 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        const PackedSprite *sprite = &packed->sprites[i];
        rows[i + 1] = describe_sprite(scratch, sprite);
        objs += sprite->most_objs * sprite->spec->instances;
        saved += sprite->cut->whole_frame_tiles - sprite->stored_tiles;
    }
    table_add(out, rows, sheet->sprite_count + 1, 1 << SPRITE | 1 << TRANSPARENT | 1 << CUT);
    buffer_format(out,
                  "  %d of %d tiles (%d saved), %d of %d banks, %d of %d OBJs, %lu bytes of data\n",
                  packed->layout->tiles_used, sheet->tile_limit - sheet->tile_base, saved,
                  packed->colored->bank_end - sheet->palette_base,
                  sheet->palette_limit - sheet->palette_base, objs, target->oam_entries,
                  (unsigned long)(packed->tiles.size + packed->palette.size + packed->oam.size));
    for (int i = 0; i < sheet->sprite_count; i++) {
        add_remarks(out, target, &packed->sprites[i]);
    }
}

const char *summary_of(Arena *arena, const Packed *packed) {
    const Sheet *sheet = packed->sheet;
    Arena *scratch = arena_child(arena);
    Buffer out = {.arena = arena};
    buffer_add_text(&out, summary_of_verification(
                              scratch, sheet, sheet->sprite_count ? packed->sprites[0].art : NULL));
    if (sheet->sprite_count) {
        add_sprites(&out, scratch, packed);
    }
    summary_add_backgrounds(&out, packed);
    arena_free(scratch);
    return buffer_text(&out);
}
