#include "api/summary.h"

#include "pack/unused.h"

enum {
    SPRITE,
    FRAMES,
    SIZE,
    COLOURS,
    TRANSPARENT,
    BANK,
    TILES,
    SAVED,
    CUT,
    OBJS,
    LINE,
    COLUMN_COUNT
};

typedef struct {
    const char *cells[COLUMN_COUNT];
} Row;

static const char *printable(Arena *arena, const char *text) {
    Buffer out = {.arena = arena};
    buffer_add_printable(&out, text);
    return buffer_text(&out);
}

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
        [SPRITE] = printable(arena, sprite->spec->name.text),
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

static void add_table(Buffer *out, const Row *rows, int count) {
    int widths[COLUMN_COUNT] = {0};
    for (int i = 0; i < count; i++) {
        for (int column = 0; column < COLUMN_COUNT; column++) {
            widths[column] = max_int(widths[column], utf8_length(rows[i].cells[column]));
        }
    }
    for (int i = 0; i < count; i++) {
        for (int column = 0; column < COLUMN_COUNT; column++) {
            const char *cell = rows[i].cells[column];
            int gap = widths[column] - utf8_length(cell);
            bool is_text = column == SPRITE || column == TRANSPARENT || column == CUT;
            buffer_format(out, "  %*s%s%*s", is_text ? 0 : gap, "", cell, is_text ? gap : 0, "");
        }
        buffer_add_u8(out, '\n');
    }
}

static void add_remarks(Buffer *out, const Target *target, const PackedSprite *sprite) {
    const Strings *remarks = &sprite->art->remarks;
    if (sprite->usual_objs) {
        buffer_format(
            out,
            "  %s: to fit VRAM, it is cut tightly, with `max_objs: %d`; it would have had %d\n",
            printable(out->arena, sprite->spec->name.text), sprite->most_objs, sprite->usual_objs);
    }
    Unused unused = unused_frames(out->arena, target, sprite->spec, sprite->art, sprite->cut);
    if (unused.tiles && sprite->spec->selection == SELECT_ALL) {
        buffer_format(out,
                      "  %s: no animation plays %d frame%s, which take%s %ld tile%s%s; `select: "
                      "used` leaves %s out\n",
                      printable(out->arena, sprite->spec->name.text), unused.frames,
                      plural(unused.frames), unused.frames == 1 ? "s" : "", unused.tiles,
                      plural(unused.tiles), sprite->spec->streamed ? " of ROM" : "",
                      unused.frames == 1 ? "it" : "them");
    }
    for (int i = 0; i < remarks->count; i++) {
        buffer_format(out, "  %s: %s\n", printable(out->arena, sprite->spec->name.text),
                      printable(out->arena, remarks->items[i]));
    }
}

const char *summary_of_verification(Arena *arena, const Sheet *sheet, const Art *art) {
    long frames = 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        frames += art[i].frames.count;
    }
    return text_format(arena, "%s: %d sprite%s, %ld frame%s, verified for %s\n",
                       printable(arena, sheet->name), sheet->sprite_count,
                       plural(sheet->sprite_count), frames, plural(frames), sheet->target->name);
}

const char *summary_of(Arena *arena, const Packed *packed) {
    const Sheet *sheet = packed->sheet;
    const Target *target = sheet->target;
    Arena *scratch = arena_child(arena);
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
    Buffer out = {.arena = arena};
    buffer_add_text(&out, summary_of_verification(scratch, sheet, packed->sprites[0].art));
    add_table(&out, rows, sheet->sprite_count + 1);
    buffer_format(&out,
                  "  %d of %d tiles (%d saved), %d of %d banks, %d of %d OBJs, %lu bytes of data\n",
                  packed->layout->tiles_used, sheet->tile_limit - sheet->tile_base, saved,
                  packed->colored->bank_end - sheet->palette_base,
                  sheet->palette_limit - sheet->palette_base, objs, target->oam_entries,
                  (unsigned long)(packed->tiles.size + packed->palette.size + packed->oam.size));
    for (int i = 0; i < sheet->sprite_count; i++) {
        add_remarks(&out, target, &packed->sprites[i]);
    }
    arena_free(scratch);
    return buffer_text(&out);
}
