#include "api/summary.h"

#include "emit/c_sheet.h"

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

static int percent_of_vblank(const Packed *packed, const PackedScene *scene) {
    return (int)((int64_t)scene->streaming.cycles * 100 / packed->sheet->target->vblank_cycles);
}

static void add_scenes(Buffer *out, Arena *arena, const Packed *packed) {
    const Sheet *sheet = packed->sheet;
    Row *rows = ARENA_NEW(arena, Row, sheet->scene_count + 1);
    rows[0] = (Row){{"scene", "tiles", "banks", "OBJs", "streamed bytes", "cycles", "of V-blank"}};
    for (int i = 0; i < sheet->scene_count; i++) {
        const PackedScene *scene = &packed->scenes[i];
        rows[i + 1] =
            (Row){{table_printable(arena, sheet->scenes[i].name.text),
                   text_format(arena, "%d of %d", scene->tiles, scene->tile_room),
                   text_format(arena, "%d of %d", scene->bank_count,
                               sheet->palette_limit - sheet->palette_base),
                   text_format(arena, "%d of %d", scene->objs, sheet->scenes[i].oam_entries),
                   text_format(arena, "%d", scene->streaming.bytes),
                   text_format(arena, "%d", scene->streaming.cycles),
                   text_format(arena, "%d%%", percent_of_vblank(packed, scene))}};
    }
    table_add(out, rows, sheet->scene_count + 1, 1);
}

static void add_sprites(Buffer *out, Arena *scratch, const Packed *packed) {
    const Sheet *sheet = packed->sheet;
    const Target *target = sheet->target;
    Row *rows = ARENA_NEW(scratch, Row, sheet->sprite_count + 1);
    rows[0] = (Row){{"sprite", "frames", "size", "colours", "transparent", "bank", "tiles", "saved",
                     "cut", "OBJs", target->cycles_per_line ? "cycles/line" : "OBJs/line"}};
    int saved = 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        const PackedSprite *sprite = &packed->sprites[i];
        rows[i + 1] = describe_sprite(scratch, sprite);
        saved += sprite->cut->whole_frame_tiles - sprite->stored_tiles;
    }
    table_add(out, rows, sheet->sprite_count + 1, 1 << SPRITE | 1 << TRANSPARENT | 1 << CUT);
    const PackedScene *whole = packed->scenes;
    if (!sheet->scene_count) {
        buffer_format(
            out, "  %d of %d tiles (%d saved), %d of %d banks, %d of %d OBJs, %lu bytes of ROM\n",
            whole->tiles, whole->tile_room, saved, whole->bank_count,
            sheet->palette_limit - sheet->palette_base, whole->objs, target->oam_entries,
            (unsigned long)c_sheet_rom_bytes(scratch, packed));
    }
    if (!sheet->scene_count && whole->streaming.bytes) {
        buffer_format(
            out, "  streaming takes up to %d bytes and about %d cycles, %d%% of a V-blank\n",
            whole->streaming.bytes, whole->streaming.cycles, percent_of_vblank(packed, whole));
    }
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
    if (sheet->scene_count) {
        add_scenes(&out, scratch, packed);
        buffer_format(&out, "  %lu bytes of ROM\n",
                      (unsigned long)c_sheet_rom_bytes(scratch, packed));
    }
    arena_free(scratch);
    return buffer_text(&out);
}
