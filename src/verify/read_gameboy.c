#include "verify/read_gameboy.h"

#include <string.h>

enum { BANK_SIZE = 4, NO_LOOP = 255, DMG_BANK_FLAG = 0x10 };

Prefix gameboy_start(Program *program, const GameBoyNames *names) {
    Linked *linked = program->reading->linked;
    if (linked->mode.console == RASTER_GBA) {
        reading_fail(program->reading, "`--emit %s` wrote this, but the target is now `%s`",
                     names->format, linked->sheet->target->name);
    }
    linked->format.wraps_positions = true;
    linked->format.splits_steps = true;
    linked->format.lacks_sprite_room = true;
    Prefix top = prefix_start(program, false);
    return prefix_within(&top, linked->sheet->name);
}

Prefix gameboy_sprite_prefix(const Prefix *sheet, const LinkedSprite *sprite) {
    const char *main_sprite = sheet->program->reading->linked->sheet->main_sprite;
    const char *name = sprite->spec->name.text;
    return prefix_within(sheet, main_sprite && text_equal(main_sprite, name) ? NULL : name);
}

/* A DMG takes its shades from the OBP constants, and a CGB that runs the same cartridge takes the
 * same greys from the table. */
static const RasterPixel *read_banks(const Prefix *prefix, int first, int count) {
    Program *program = prefix->program;
    RasterPixel *colors = ARENA_NEW(program->arena, RasterPixel, count * BANK_SIZE);
    if (count == 0 && !prefix_find_symbol(prefix, "palettes")) {
        return colors;
    }
    Table table = prefix_table(prefix, "palettes", "palette_color_t", count * BANK_SIZE);
    raster_decode_banks(RASTER_CGB, table_bytes(table).data, table.count / BANK_SIZE, colors);
    for (int i = 0; program->reading->linked->mode.console == RASTER_DMG && i < count; i++) {
        const char *name = text_format(program->reading->scratch, "OBP%d", first + i);
        uint8_t value = (uint8_t)prefix_constant(prefix, name, 0, UINT8_MAX);
        RasterPixel shades[BANK_SIZE];
        raster_decode_banks(RASTER_DMG, &value, 1, shades);
        if (memcmp(shades + 1, colors + i * BANK_SIZE + 1, sizeof shades - sizeof *shades) != 0) {
            table_fail(table, "does not hold the shades of %s", name);
        }
    }
    return colors;
}

void gameboy_read_palettes(const Prefix *sheet, const GameBoyNames *names) {
    Linked *linked = sheet->program->reading->linked;
    int base = linked->sheet->palette_base;
    prefix_expect(sheet, names->first_bank, base);
    int count = prefix_constant(sheet, "PALETTE_COUNT", 0, linked->sheet->palette_limit - base);
    linked->palette_end = base + count;
    memcpy(linked->colors + base * BANK_SIZE, read_banks(sheet, base, count),
           (size_t)count * BANK_SIZE * sizeof(RasterPixel));
}

void gameboy_read_scene_palettes(const Prefix *sheet, Table record, Linked *scene) {
    Prefix prefix = scene_prefix(sheet, scene->scene);
    int base = scene->sheet->palette_base;
    int count = record_int(record, "palette_count", 0, scene->sheet->palette_limit - base);
    scene->palette_end = base + count;
    memcpy(scene->colors + base * BANK_SIZE, read_banks(&prefix, base, count),
           (size_t)count * BANK_SIZE * sizeof(RasterPixel));
    Table palettes = record_follow(record, "palettes", count * BANK_SIZE);
    if (count && (palettes.symbol != prefix_find_symbol(&prefix, "palettes") || palettes.offset)) {
        table_fail(record, "does not point to the scene's palettes");
    }
    for (int bank = 0; bank < 2; bank++) {
        bool is_used = scene->mode.console == RASTER_DMG && bank >= base && bank < base + count;
        record_expect(record, bank ? "obp1" : "obp0",
                      is_used ? prefix_constant(&prefix, bank ? "OBP1" : "OBP0", 0, UINT8_MAX) : 0);
    }
}

RasterObj gameboy_obj(const Linked *linked, const LinkedSprite *sprite, const uint8_t entry[4]) {
    return linked_place_obj(linked, sprite, raster_decode_obj(&linked->mode, entry),
                            gameboy_middle(sprite));
}

LinkedAnimation gameboy_animation(const Prefix *own, Table steps, int loop) {
    Step *read = ARENA_NEW(own->program->arena, Step, steps.count);
    bool has_values = prefix_find_symbol(own, "values");
    Table values = has_values ? prefix_table(own, "values", "int16_t", steps.count) : steps;
    for (int i = 0; i < steps.count; i++) {
        read[i] = (Step){record_int(table_item(steps, i), "frame", 0, UINT8_MAX),
                         record_int(table_item(steps, i), "ticks", 0, UINT8_MAX),
                         has_values ? table_int(values, i, INT16_MIN, INT16_MAX) : 0};
    }
    return (LinkedAnimation){read, steps.count, loop == NO_LOOP ? LOOP_NONE : loop, has_values};
}

static void find_used_banks(LinkedSprite *sprite) {
    int first = MAX_BANKS, end = 0;
    for (int i = 0; i < sprite->art->frames.count; i++) {
        const LinkedFrame *frame = &sprite->frames[i];
        for (int obj = 0; obj < frame->obj_count; obj++) {
            first = min_int(first, frame->objs[obj].bank);
            end = max_int(end, frame->objs[obj].bank + 1);
        }
    }
    sprite->bank = end ? first : 0;
    sprite->banks = end - sprite->bank;
}

/* A game adds the constant to each OBJ's flags, so it must change nothing but their bank. */
static int read_resident_bank(const Prefix *own, const GameBoyNames *names,
                              const LinkedSprite *sprite) {
    const Linked *linked = own->program->reading->linked;
    int per_bank =
        linked->mode.console == RASTER_CGB ? 1 : DMG_BANK_FLAG + names->follows_png2asset;
    int flags = prefix_constant(own, names->flags, 0, UINT8_MAX);
    for (int bank = 0; sprite->banks && bank <= linked->facts->bank_count - sprite->banks; bank++) {
        if (((bank - sprite->bank) * per_bank & UINT8_MAX) == flags) {
            return bank;
        }
    }
    if (sprite->banks > 0) {
        const Name *name = prefix_find_constant(own, names->flags);
        program_fail(own->program, name ? name->place : (SourcePlace){0},
                     "`%s` should move the sprite to other banks", name ? name->text : "");
    }
    return NOT_LINKED;
}

/* The variants that a game loads say which banks are the sprite's, and must agree. */
static void read_variants(const Prefix *prefix, const GameBoyNames *names, LinkedSprite *sprite) {
    int bank_count = prefix->program->reading->linked->facts->bank_count;
    bool banks_known = false;
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        if (sprite->spec->variants.items[i].resident) {
            continue;
        }
        Prefix own = prefix_within(prefix, sprite->spec->variants.items[i].name.text);
        sprite->bank = prefix_constant(&own, names->first_bank, banks_known ? sprite->bank : 0,
                                       banks_known ? sprite->bank : bank_count);
        sprite->banks = prefix_constant(&own, "PALETTE_COUNT", banks_known ? sprite->banks : 0,
                                        banks_known ? sprite->banks : bank_count - sprite->bank);
        sprite->variants[i].colors = read_banks(&own, sprite->bank, sprite->banks);
        banks_known = true;
    }
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        if (sprite->spec->variants.items[i].resident) {
            Prefix own = prefix_within(prefix, sprite->spec->variants.items[i].name.text);
            sprite->variants[i].bank = read_resident_bank(&own, names, sprite);
        }
    }
}

void gameboy_read_extras(const Prefix *prefix, const GameBoyNames *names, LinkedSprite *sprite) {
    sprite->size.width = prefix_constant(prefix, "WIDTH", 0, FARTHEST);
    sprite->size.height = prefix_constant(prefix, "HEIGHT", 0, FARTHEST);
    read_frame_constants(prefix, sprite);
    find_used_banks(sprite);
    read_variants(prefix, names, sprite);
    read_pin_constants(prefix, sprite->spec, sprite->pins);
    read_box_tables(prefix, "gbaspr_box_t", sprite);
    read_point_tables(prefix, "gbaspr_point_t", sprite);
    read_font_tables(prefix, sprite);
}
