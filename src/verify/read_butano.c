#include "verify/read_butano.h"

#include <string.h>

#include "verify/read_common.h"
#include "verify/source/c_source.h"

enum { BANK_SIZE = 16, TILE_BYTES = 32, LARGEST_SIDE = 64 };

/* Each class as a struct of its constructor's arguments. */
static const char BUTANO_HEADERS[] =
    "typedef uint32_t char32_t;\n"
    "typedef struct { uint32_t data[8]; } bn::tile;\n"
    "typedef struct { uint16_t data; } bn::color;\n"
    "typedef struct { int width, height; } bn::sprite_shape_size;\n"
    "typedef struct { int x, y; } bn::fixed_point;\n"
    "typedef struct { int x, y, width, height; } bn::top_left_rect;\n"
    "enum { bn::bpp_mode::BPP_4 = 4, bn::bpp_mode::BPP_8 = 8 };\n"
    "typedef struct { const bn::color *colors; int bpp; } bn::sprite_palette_item;\n"
    "enum { bn::compression_type::NONE, bn::compression_type::LZ77,\n"
    "       bn::compression_type::RUN_LENGTH, bn::compression_type::HUFFMAN };\n"
    "typedef struct { const bn::tile *tiles; int bpp, compression, graphics_count; }\n"
    "    bn::sprite_tiles_item;\n";

/* The two constructors of a sprite item. A header has the second only if it has a stream. */
static const char PLAIN_ITEM[] =
    "typedef struct { bn::sprite_shape_size size; const bn::tile *tiles; const bn::color *colors;\n"
    "                 int bpp, graphics_count; } bn::sprite_item;\n";
static const char NESTED_ITEM[] =
    "typedef struct { bn::sprite_shape_size size; bn::sprite_tiles_item tiles_item;\n"
    "                 bn::sprite_palette_item palette_item; } bn::sprite_item;\n";

typedef struct {
    Program *program;
    Linked *linked;
    LinkedSprite *sprite;
    Prefix prefix;
    Table parts;
    Table *palettes; /* `parts`, and then each variant's items */
} Reader;

static const char *spelled(Arena *arena, const char *identifier) {
    return *identifier >= '0' && *identifier <= '9' ? text_format(arena, "_%s", identifier)
                                                    : identifier;
}

const char *butano_header_name(Arena *arena, const Evidence *evidence, const char *kind,
                               const char *name) {
    Strings spellings = name_spellings(arena, name);
    const char *file = "";
    for (int i = 0; i < spellings.count; i++) {
        file = text_format(arena, "bn_%s_items_%s.h", kind, spelled(arena, spellings.items[i]));
        if (i + 1 < spellings.count && evidence_has(arena, evidence, file)) {
            break;
        }
    }
    return file;
}

Program *butano_program(Reading *reading) {
    Program *program = program_new(reading, 4);
    c_source_prepare(program, BUTANO_HEADERS);
    return program;
}

const char *butano_kind(const SpriteSpec *spec) {
    static const char *const kinds[] = {"sprite", "sprite_tiles", "sprite_palette", "bg_palette"};
    return kinds[spec->butano_item];
}

/* The record that holds an item's tiles or its palette. */
static Table half_of(Table item, const char *member) {
    return record_has(item, member) ? record_member(item, member) : item;
}

static int compression_of(Table tiles_item) {
    return record_has(tiles_item, "compression")
               ? record_int(tiles_item, "compression", STREAM_UNKNOWN, STREAM_HUFFMAN)
               : STREAM_UNKNOWN;
}

/* All its frames' tiles, unpacked as Butano would; NULL after a failure. */
static const uint8_t *read_tiles(const Reader *reader, Table item, int frame_bytes) {
    int frames = reader->sprite->art->frames.count;
    record_expect(item, "graphics_count", frames);
    record_expect(item, "bpp", reader->sprite->spec->style.bpp);
    Table all = record_follow(item, "tiles", ANY_COUNT);
    StreamKind stream = (StreamKind)compression_of(item);
    if (all.count != frames * (frame_bytes / TILE_BYTES) || all.count == 0) {
        table_fail(item, "does not have the tiles of its frames");
        return NULL;
    }
    if (stream == STREAM_UNKNOWN) {
        return table_bytes(all).data;
    }
    StreamHeader header = unpack_header(table_bytes(all));
    uint8_t *tiles = ARENA_NEW(reader->program->arena, uint8_t, frame_bytes);
    const char *fault = frames > 1              ? "it has several frames"
                        : header.kind != stream ? "it is of another format"
                        : header.size != (size_t)frame_bytes
                            ? "it is not as long as a frame"
                            : unpack_to_vram(table_bytes(all), tiles);
    if (fault) {
        table_fail(item, "has a stream that Butano cannot unpack: %s", fault);
    }
    return fault ? NULL : tiles;
}

static void check_plain_tiles(const Reader *reader, int part, Bytes shown) {
    const char *name = text_format(reader->program->arena, "tiles_%d", part);
    Table tiles = prefix_table(&reader->prefix, name, "bn::tile", ANY_COUNT);
    if (!bytes_equal(table_bytes(tiles), shown)) {
        table_fail(tiles, "does not hold the tiles of its part");
    }
}

static Bytes part_colors(const Reader *reader, int look, int part) {
    int bpp = reader->sprite->spec->style.bpp;
    Table item = half_of(table_item(reader->palettes[look], part), "palette_item");
    record_expect(item, "bpp", bpp);
    Table colors = record_follow(item, "colors", ANY_COUNT);
    if (colors.count == 0 || colors.count % BANK_SIZE != 0 || colors.count > 1 << bpp) {
        table_fail(item, "does not have whole banks of colours for its depth");
        return (Bytes){0};
    }
    return table_bytes(colors);
}

static bool have_same_colors(const Reader *reader, int part, int other) {
    bool same = true;
    for (int look = 0; look <= reader->sprite->spec->variants.count && same; look++) {
        same = bytes_equal(part_colors(reader, look, part), part_colors(reader, look, other));
    }
    return same;
}

/* Gives the part a bank, as Butano does: one for each palette that differs. */
static int load_colors(const Reader *reader, int part, const RasterObj *earlier) {
    LinkedSprite *sprite = reader->sprite;
    for (int other = 0; other < part; other++) {
        if (have_same_colors(reader, part, other)) {
            return earlier[other].bank;
        }
    }
    int bank = sprite->banks;
    size_t size = part_colors(reader, 0, part).size;
    sprite->banks += (int)size / reader->linked->facts->bank_bytes;
    if (sprite->banks > MAX_BANKS || (sprite->spec->style.bpp == 8 && part > 0)) {
        table_fail(reader->parts, "needs more palettes than the console has");
    }
    for (int look = 0; look <= sprite->spec->variants.count; look++) {
        Bytes colors = part_colors(reader, look, part);
        if (colors.size != size) {
            table_fail(reader->palettes[look], "does not have as many colours as the sprite");
        }
        if (reader->program->reading->failed) {
            return 0;
        }
        RasterPixel *out =
            look ? (RasterPixel *)sprite->variants[look - 1].colors : reader->linked->colors;
        raster_decode_banks(RASTER_GBA, colors.data, sprite->banks - bank, out + bank * BANK_SIZE);
    }
    return bank;
}

static bool is_obj_size(Size size) {
    int least = min_int(size.width, size.height), most = max_int(size.width, size.height);
    return !(least & (least - 1)) && !(most & (most - 1)) &&
           (most <= 2 * least || (least == 8 && most == 32));
}

/* Butano places an item by its centre. */
static RasterObj place_part(const Reader *reader, int part, Table offset) {
    const LinkedSprite *sprite = reader->sprite;
    Table item = table_item(reader->parts, part), shape = record_member(item, "size");
    Size size = {record_int(shape, "width", 8, LARGEST_SIDE),
                 record_int(shape, "height", 8, LARGEST_SIDE)};
    if (!is_obj_size(size)) {
        table_fail(item, "does not have the size of an OBJ");
    }
    return (RasterObj){
        .x = sprite->origin.x + record_int(offset, "x", -FARTHEST, FARTHEST) - size.width / 2,
        .y = sprite->origin.y + record_int(offset, "y", -FARTHEST, FARTHEST) - size.height / 2,
        .size = size,
        .box = size,
        .bpp = sprite->spec->style.bpp};
}

static void read_parts(const Reader *reader) {
    Arena *arena = reader->program->arena;
    LinkedSprite *sprite = reader->sprite;
    int count = reader->parts.count, frames = sprite->art->frames.count;
    Table offsets = prefix_table(&reader->prefix, "offsets", "bn::fixed_point", count);
    RasterObj *objs = ARENA_NEW(arena, RasterObj, count);
    const uint8_t **tiles = ARENA_NEW(arena, const uint8_t *, count *frames);
    for (int part = 0; part < count && !reader->program->reading->failed; part++) {
        objs[part] = place_part(reader, part, table_item(offsets, part));
        objs[part].bank = load_colors(reader, part, objs);
        int frame_bytes = size_area(objs[part].size) * objs[part].bpp / 8;
        const uint8_t *all =
            read_tiles(reader, half_of(table_item(reader->parts, part), "tiles_item"), frame_bytes);
        if (!all) {
            return;
        }
        check_plain_tiles(reader, part, (Bytes){all, (size_t)(frames * frame_bytes)});
        for (int frame = 0; frame < frames; frame++) {
            tiles[frame * count + part] = all + frame * frame_bytes;
        }
    }
    for (int frame = 0; frame < frames; frame++) {
        sprite->frames[frame] = (LinkedFrame){objs, count, .obj_tiles = tiles + frame * count};
    }
}

static int read_int(const Prefix *prefix, const char *suffix, int low, int high) {
    return table_int(prefix_table(prefix, suffix, "int", 1), 0, low, high);
}

static LinkedAnimation read_animation(const Prefix *own, const Animation *animation) {
    Table frames = prefix_table(own, "frames", "uint16_t", ANY_COUNT);
    bool has_values = prefix_find_symbol(own, "values");
    Table values = has_values ? prefix_table(own, "values", "int16_t", frames.count) : frames;
    int ticks = read_int(own, "wait", 0, UINT16_MAX) + 1;
    int count = frames.count, loop = read_int(own, "loop", LOOP_NONE, count - 1);
    Step *steps = ARENA_NEW(own->program->arena, Step, count);
    for (int i = 0; i < count; i++) {
        steps[i] = (Step){table_int(frames, i, 0, UINT16_MAX), ticks,
                          has_values ? table_int(values, i, INT16_MIN, INT16_MAX) : 0};
    }
    /* An action changes tiles only where an entry differs from the one before it in the list. */
    if (count < 2 || (loop > 0 && steps[loop].frame == steps[loop - 1].frame &&
                      steps[loop].frame != steps[count - 1].frame)) {
        table_fail(frames, "is not an animation that an action can play");
    } else if (animation->step_count == 1 && count == 2 &&
               !memcmp(steps, steps + 1, sizeof *steps)) {
        count = 1; /* an action needs two entries, so a single step stands twice */
    }
    return (LinkedAnimation){steps, count, loop, has_values};
}

static void read_animations(const Reader *reader) {
    const Art *art = reader->sprite->art;
    for (int i = 0; i < art->animations.count; i++) {
        const Animation *animation = &art->animations.items[i];
        Prefix own = prefix_within(&reader->prefix, animation->name.text);
        const Name *frames = prefix_find_symbol(&own, "frames");
        if (frames && !frames->is_read) {
            reader->sprite->animations[i] = read_animation(&own, animation);
        }
    }
}

/* Whether the two records have the same depth, and `member` points to the same data. */
static bool same_half(Table a, Table b, const char *member) {
    return record_int(a, "bpp", 4, 8) == record_int(b, "bpp", 4, 8) &&
           table_bytes(record_follow(a, member, ANY_COUNT)).data ==
               table_bytes(record_follow(b, member, ANY_COUNT)).data;
}

/* A palette item is for tiles that the sheet does not know, so its unused colours count too. */
static void check_kept_colors(const Reader *reader) {
    const SpriteSpec *spec = reader->sprite->spec;
    const Frames *frames = &reader->sprite->art->frames;
    Bytes colors = part_colors(reader, 0, 0);
    int count = min_int((int)colors.size / 2, frames->palette_size);
    bool is_kept = spec->palette.kind == PALETTE_KEEP && frames->indices && !frames->palette[0].a;
    for (int i = 0; is_kept && i < frames_pixel_count(frames); i++) {
        is_kept = frames->indices[i] < count;
    }
    for (int index = 0; is_kept && index < count; index++) {
        Rgba wanted = frames->palette[index];
        for (int i = 0; i < spec->pins.count; i++) {
            wanted = spec->pins.items[i].slot == index ? spec->pins.items[i].color : wanted;
        }
        if (load_le16(colors.data + 2 * index) != rgb555_from_rgba(wanted)) {
            table_fail(reader->parts, "does not have colour %d of the image's palette", index);
        }
    }
}

/* The item under the name that Butano's own tool gives it must be the first part, or half of it. */
static void check_item(const Reader *reader, const char *identifier) {
    Arena *arena = reader->program->arena;
    const SpriteSpec *spec = reader->sprite->spec;
    Prefix top = prefix_start(reader->program, false);
    Prefix items = prefix_with(&top, text_format(arena, "bn::%s_items::", butano_kind(spec)));
    Table item =
        prefix_table(&items, identifier, text_format(arena, "bn::%s_item", butano_kind(spec)), 1);
    Table part = table_item(reader->parts, 0);
    bool same = true;
    if (!item_is_palette(spec->butano_item)) {
        Table tiles = half_of(item, "tiles_item"), own = half_of(part, "tiles_item");
        Table size = spec->butano_item == ITEM_SPRITE
                         ? record_member(item, "size")
                         : prefix_table(&items, text_format(arena, "%s_shape_size", identifier),
                                        "bn::sprite_shape_size", 1);
        record_expect(tiles, "graphics_count", reader->sprite->art->frames.count);
        same = reader->parts.count == 1 && same_half(tiles, own, "tiles") &&
               compression_of(tiles) == compression_of(own) &&
               bytes_equal(table_bytes(size), table_bytes(record_member(part, "size")));
    }
    if (spec->butano_item != ITEM_TILES) {
        same &= same_half(half_of(item, "palette_item"), half_of(part, "palette_item"), "colors");
    }
    if (!same) {
        table_fail(item, "is not the sprite's part");
    }
    if (item_is_palette(spec->butano_item)) {
        check_kept_colors(reader);
    }
}

static bool has_stream(Bytes text) {
    static const char mark[] = "\nextern ";
    const uint8_t *at = text.data, *end = text.data + text.size;
    while (at && (at = memchr(at, '\n', (size_t)(end - at))) &&
           (size_t)(end - at) >= strlen(mark)) {
        if (memcmp(at++, mark, strlen(mark)) == 0) {
            return true;
        }
    }
    return false;
}

static void find_palettes(Reader *reader) {
    LinkedSprite *sprite = reader->sprite;
    Arena *arena = reader->program->arena;
    reader->palettes = ARENA_NEW(arena, Table, 1 + sprite->spec->variants.count);
    reader->palettes[0] = reader->parts;
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        Prefix own = prefix_within(&reader->prefix, sprite->spec->variants.items[i].name.text);
        reader->palettes[1 + i] =
            prefix_table(&own, "palettes", "bn::sprite_palette_item", reader->parts.count);
        sprite->variants[i].colors = ARENA_NEW(arena, RasterPixel, MAX_PALETTE_SIZE);
    }
}

static void check_shared_colors(const Reader *reader, Buffer *shared) {
    Bytes colors = part_colors(reader, 0, 0);
    if (shared->size == 0) {
        buffer_add(shared, colors.data, colors.size);
    } else if (!bytes_equal(colors, buffer_bytes(shared))) {
        table_fail(reader->parts, "does not have the 8bpp palette of the sheet's earlier sprites");
    }
}

void read_butano(Reading *reading, Buffer *shared_colors) {
    Arena *arena = reading->context->arena;
    Linked *linked = reading->linked;
    LinkedSprite *sprite = linked->sprites;
    linked->mode = (RasterMode){.console = RASTER_GBA};
    linked->facts = raster_facts(RASTER_GBA);
    linked->format = (LinkedFormat){.centers_origin = true,
                                    .splits_steps = true,
                                    .lacks_sprite_room = true,
                                    .lacks_tile_end = true,
                                    .lacks_styles = true,
                                    .lacks_pins = true};
    sprite->size = sprite->art->frames.size;
    sprite->origin = linked_wanted_origin(linked, sprite);
    sprite->has_own_banks = false;

    Program *program = butano_program(reading);
    const char *kind = butano_kind(sprite->spec);
    const char *file = butano_header_name(arena, reading->evidence, kind, sprite->spec->name.text);
    OutputFile header = reading_file(reading, file);
    c_source_prepare(program, has_stream(header.content) ? NESTED_ITEM : PLAIN_ITEM);
    c_source_prepare(program,
                     "typedef struct { const bn::color *colors; int bpp; } bn::bg_palette_item;\n");
    c_source_parse(program, header, NULL);
    const char *start = file + strlen("bn__items_") + strlen(kind);
    const char *identifier = text_copy(arena, start, strlen(start) - strlen(".h"));
    Prefix top = prefix_start(program, false);
    Reader reader = {program, linked, sprite,
                     .prefix = prefix_with(&top, text_format(arena, "gbaspr::%s::", identifier))};
    int count = read_int(&reader.prefix, "part_count", 1, MAX_FRAME_OBJS);
    reader.parts = prefix_table(&reader.prefix, "parts", "bn::sprite_item", count);
    find_palettes(&reader);
    read_parts(&reader);
    if (count == 1 || sprite->spec->butano_item != ITEM_SPRITE) {
        check_item(&reader, identifier);
    }
    if (sprite->spec->style.bpp == 8) {
        check_shared_colors(&reader, shared_colors);
    }
    read_box_tables(&reader.prefix, "bn::top_left_rect", sprite);
    read_point_tables(&reader.prefix, "bn::fixed_point", sprite);
    read_font_tables(&reader.prefix, sprite);
    read_animations(&reader);
    program_finish(program);
}
