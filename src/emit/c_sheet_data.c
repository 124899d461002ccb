#include "emit/c_sheet_data.h"

#include "hw/encode.h"
#include "model/scenes.h"

#include <stdlib.h>

enum {
    SCREEN_WIDTH = 240,
    SCREEN_HEIGHT = 160,
    NO_LOOP = 0xFFFF,
    ATTR0_AFFINE = 1 << 8,
    ATTR0_DOUBLE = 1 << 9,
    ATTR1_FLIP_X = 1 << 12,
    ATTR2_BANK_SHIFT = 12,
};

typedef enum {
    UPLOADS,
    OBJS,
    BOXES,
    FRAMES,
    STEPS,
    ANIMATIONS,
    CHAR_RUNS,
    INSTANCES,
    COLORS,
    PALETTES,
    SCENE_SPRITES,
    TABLE_COUNT
} Table;

static const DataSymbol TABLES[TABLE_COUNT] = {
    [UPLOADS] = {.type = "GbasprUpload", .name = "uploads", .item_bytes = 12},
    [OBJS] = {.type = "GbasprObj", .name = "objs", .item_bytes = 24},
    [BOXES] = {.type = "GbasprBox", .name = "boxes", .item_bytes = 8},
    [FRAMES] = {.type = "GbasprFrame", .name = "frames", .item_bytes = 24},
    [STEPS] = {.type = "GbasprStep", .name = "steps", .item_bytes = 6},
    [ANIMATIONS] = {.type = "GbasprAnimation", .name = "animations", .item_bytes = 8},
    [CHAR_RUNS] = {.type = "GbasprCharRun", .name = "chars", .item_bytes = 8},
    [INSTANCES] = {.type = "uint16_t", .name = "instances", .item_bytes = 2},
    [COLORS] = {.type = "uint16_t", .name = "colors", .item_bytes = 2},
    [PALETTES] = {.type = "GbasprPalette", .name = "palettes", .item_bytes = 8},
    [SCENE_SPRITES] = {.type = "GbasprSceneSprite", .name = "scene_sprites", .item_bytes = 8},
};

typedef struct {
    Arena *arena;
    const Packed *packed;
    const Target *target;
    const SheetSymbols *symbols;
    DataWriter *writer;
    DataSymbol tables[TABLE_COUNT];
    int counts[TABLE_COUNT];
    Span (*shares)[TABLE_COUNT]; /* each sprite's part of each table */
    const Appearances *appearances;
    Buffer numbers;              /* of the table of plain numbers being gathered */
    Buffer entry;                /* scratch */
    const SpriteSpec *too_large; /* the first with a number that overflowed */
} Data;

typedef void SpriteWriter(Data *data, const PackedSprite *sprite);

#define WRITE(data, symbol, ...) DATA_WRITE((data)->writer, symbol, __VA_ARGS__)
#define ADD_ROW(data, table, ...)                                                                  \
    (WRITE(data, &(data)->tables[table], __VA_ARGS__), (data)->counts[table]++)

/* Null for no items. */
static Field point_into(const DataSymbol *array, Span items) {
    return items.count ? (Field){FIELD_POINTER, items.first, array}
                       : (Field){FIELD_POINTER, 0, NULL};
}

static Field point(const Data *data, Table table, Span items) {
    return point_into(&data->tables[table], items);
}

static Span *shares_of(const Data *data, const PackedSprite *sprite) {
    return data->shares[sprite - data->packed->sprites];
}

static void add_number(Data *data, Table table, unsigned number) {
    buffer_add_le16(&data->numbers, number);
    data->counts[table]++;
}

static bool has_prepared_objs(const Data *data) {
    return data->target->family == FAMILY_GBA;
}

static void write_uploads(Data *data) {
    const DataSymbol *tiles = &data->symbols->tiles;
    for (int i = 0; i < data->packed->upload_count; i++) {
        const Upload *upload = &data->packed->uploads[i];
        ADD_ROW(data, UPLOADS, point_into(tiles, (Span){upload->offset / tiles->item_bytes, 1}),
                U16(upload->bytes), U16(upload->unpacked_bytes), U16(upload->tile),
                U16(upload->compression));
    }
}

static uint32_t add_position(uint32_t attr01, int x, int y) {
    return attr01 + ((uint32_t)x << 16) + (uint32_t)y;
}

static void add_obj_row(Data *data, const PackedSprite *sprite, Obj obj) {
    /* The runtime applies `affine` only to turn an OBJ, so its tables hold no doubling. */
    Rect box = obj_upright_box(&sprite->spec->style, &obj);
    Point flipped = {-box.x - box.width, -box.y - box.height};
    ObjStyle style = sprite->spec->style;
    style.affine = AFFINE_OFF;
    obj.x = obj.y = 0;
    data->entry.size = 0;
    encode_obj(data->target, &style, &obj, &data->entry);
    uint32_t attr01 = load_le32(data->entry.data);
    int base = sprite->layout->first_tile + (sprite->banks->first_bank << ATTR2_BANK_SHIFT);
    unsigned attr2 = (load_le16(data->entry.data + 4) - (unsigned)base) & UINT16_MAX;
    ADD_ROW(data, OBJS, U32(add_position(attr01, box.x, box.y)),
            U32(add_position(attr01 ^ ATTR1_FLIP_X << 16, flipped.x, box.y)), U32(attr01),
            I16(box.x), I16(flipped.x), I16(box.y), I16(flipped.y), U16(attr2), U8(box.width),
            U8(box.height));
}

static void write_objs(Data *data, const PackedSprite *sprite) {
    for (int frame = 0; has_prepared_objs(data) && frame < sprite->frame_count; frame++) {
        Span objs = sprite->frames[frame].objs;
        for (int i = objs.first; i < objs.first + objs.count; i++) {
            add_obj_row(data, sprite, data->packed->objs[i]);
        }
    }
}

static void write_boxes(Data *data, const PackedSprite *sprite) {
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        for (int i = 0; i < sprite->art->boxes.count; i++) {
            Rect box = sprite->art->boxes.items[i].rects[frame];
            ADD_ROW(data, BOXES, I16(box.x), I16(box.y), I16(box.width), I16(box.height));
        }
    }
}

/* The origins on the screen that put every OBJ's corner on it too, mirrored or not. */
static Rect safe_origins(const Data *data, const PackedSprite *sprite, Span objs) {
    int left = 0, top = 0, right = SCREEN_WIDTH, bottom = SCREEN_HEIGHT;
    for (int i = objs.first; i < objs.first + objs.count; i++) {
        Rect box = obj_upright_box(&sprite->spec->style, &data->packed->objs[i]);
        left = max_int(left, max_int(-box.x, box.x + box.width));
        right = min_int(right, SCREEN_WIDTH - max_int(box.x, -box.x - box.width));
        top = max_int(top, -box.y);
        bottom = min_int(bottom, SCREEN_HEIGHT - box.y);
    }
    if (!objs.count || left >= right || top >= bottom) {
        return (Rect){0};
    }
    return (Rect){left, top, right - left, bottom - top};
}

static void write_frames(Data *data, const PackedSprite *sprite) {
    const Span *shares = shares_of(data, sprite);
    const Art *art = sprite->art;
    Span objs = {shares[OBJS].first, 0}, boxes = {shares[BOXES].first, art->boxes.count};
    for (int i = 0; i < sprite->frame_count; i++) {
        const PackedFrame *frame = &sprite->frames[i];
        objs.count = has_prepared_objs(data) ? frame->objs.count : 0;
        Rect safe = safe_origins(data, sprite, (Span){frame->objs.first, objs.count});
        ADD_ROW(data, FRAMES, point(data, OBJS, objs), point(data, UPLOADS, frame->uploads),
                point(data, BOXES, boxes), U32(frame->objs.first), U8(frame->objs.count),
                U8(art->advances ? art->advances[i] : 0), U16(frame->uploads.count), U8(safe.x),
                U8(safe.y), U8(safe.width), U8(safe.height));
        objs.first += objs.count;
        boxes.first += boxes.count;
    }
}

static void write_steps(Data *data, const PackedSprite *sprite) {
    for (int i = 0; i < sprite->art->animations.count; i++) {
        const Animation *animation = &sprite->art->animations.items[i];
        for (int k = 0; k < animation->step_count; k++) {
            const Step *step = &animation->steps[k];
            ADD_ROW(data, STEPS, U16(step->frame), U16(step->ticks), I16(step->value));
        }
    }
}

static void write_animations(Data *data, const PackedSprite *sprite) {
    const Span *shares = shares_of(data, sprite);
    Span steps = {shares[STEPS].first, 0};
    for (int i = 0; i < sprite->art->animations.count; i++) {
        const Animation *animation = &sprite->art->animations.items[i];
        steps = (Span){steps.first + steps.count, animation->step_count};
        ADD_ROW(data, ANIMATIONS, point(data, STEPS, steps), U16(steps.count),
                U16(animation->loop == LOOP_NONE ? NO_LOOP : animation->loop));
    }
}

typedef struct {
    int character, frame;
} Glyph;

static int compare_glyphs(const void *left, const void *right) {
    const Glyph *a = left, *b = right;
    return a->character - b->character;
}

static void write_char_runs(Data *data, const PackedSprite *sprite) {
    int count = min_int(sprite->art->chars.count, sprite->frame_count);
    Glyph *glyphs = ARENA_NEW(data->arena, Glyph, count);
    for (int i = 0; i < count; i++) {
        glyphs[i] = (Glyph){sprite->art->chars.items[i], i};
    }
    qsort(glyphs, (size_t)count, sizeof *glyphs, compare_glyphs);
    for (int start = 0, length; start < count; start += length) {
        Glyph first = glyphs[start];
        length = 1;
        while (start + length < count && glyphs[start + length].frame == first.frame + length &&
               glyphs[start + length].character == first.character + length) {
            length++;
        }
        ADD_ROW(data, CHAR_RUNS, U32(first.character), U16(length), U16(first.frame));
    }
}

static void gather_instances(Data *data, const PackedSprite *sprite) {
    for (int i = 0; sprite->layout->instance_tiles && i < sprite->spec->instances; i++) {
        add_number(data, INSTANCES, (unsigned)sprite->layout->instance_tiles[i]);
    }
}

/* How many numbers of `GbasprPalette.colors` make a bank. */
static int bank_numbers(const Data *data) {
    return data->target->shade_count ? 1 : data->target->bank_size;
}

/* Adds to COLORS from the bytes of a palette file. */
static void gather_banks(Data *data, Bytes banks) {
    size_t width = (size_t)data->symbols->palette.item_bytes;
    for (size_t at = 0; at < banks.size; at += width) {
        add_number(data, COLORS, width == 1 ? banks.data[at] : load_le16(banks.data + at));
    }
}

static void gather_variant_colors(Data *data, const PackedSprite *sprite) {
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        Buffer banks = {.arena = data->arena};
        encode_banks(data->target, sprite->banks->variants[i].colors, sprite->banks->bank_count,
                     &banks);
        gather_banks(data, buffer_bytes(&banks));
    }
}

/* The DMG's palette array holds bytes, so COLORS starts with a copy of it in halfwords. */
static void add_palette_row(Data *data, int scene, int bank, int bank_count) {
    const DataSymbol *array =
        data->target->shade_count ? &data->tables[COLORS] : &data->symbols->palette;
    int first = data->packed->scenes[scene].palette.first / data->symbols->palette.item_bytes +
                (bank - data->packed->sheet->palette_base) * bank_numbers(data);
    ADD_ROW(data, PALETTES, point_into(array, (Span){first, bank_count}), U16(bank),
            U16(bank_count));
}

static void write_palette(Data *data, const PackedSprite *sprite) {
    int scene = data->appearances[sprite - data->packed->sprites].items[0].scene;
    add_palette_row(data, scene, sprite->banks->first_bank, sprite->banks->bank_count);
}

static void write_variants(Data *data, const PackedSprite *sprite, const Span *shares,
                           const SpriteSymbols *symbols) {
    const SpriteBanks *banks = sprite->banks;
    Span colors = {shares[COLORS].first, banks->bank_count * bank_numbers(data)};
    for (int i = 0; i < sprite->spec->variants.count; i++, colors.first += colors.count) {
        int bank = banks->variants[i].bank < 0 ? banks->first_bank : banks->variants[i].bank;
        WRITE(data, &symbols->variants[i], point(data, COLORS, colors), U16(bank),
              U16(banks->bank_count));
    }
}

static void write_points(Data *data, const Art *art, const SpriteSymbols *symbols) {
    for (int i = 0; i < art->points.count; i++) {
        for (int frame = 0; frame < art->frames.count; frame++) {
            FramePoint own = art->points.items[i].frames[frame];
            WRITE(data, &symbols->points[i], I16(own.at.x), I16(own.at.y), U16(own.is_set));
        }
    }
}

static void write_sprite(Data *data, const PackedSprite *sprite) {
    const Span *shares = shares_of(data, sprite);
    static const int affine_bits[] = {
        [AFFINE_ON] = ATTR0_AFFINE, [AFFINE_DOUBLE] = ATTR0_AFFINE | ATTR0_DOUBLE};
    const SpriteSymbols *symbols = &data->symbols->sprites[sprite - data->packed->sprites];
    const Art *art = sprite->art;
    const SpriteLayout *layout = sprite->layout;
    Span uploads = data->packed->sheet->relocatable ? layout->resident : (Span){0};
    WRITE(data, &symbols->sprite, point(data, FRAMES, shares[FRAMES]),
          point(data, ANIMATIONS, shares[ANIMATIONS]), point(data, PALETTES, shares[PALETTES]),
          point(data, UPLOADS, uploads), point(data, INSTANCES, shares[INSTANCES]),
          point(data, CHAR_RUNS, shares[CHAR_RUNS]), U16(sprite->frame_count),
          U16(art->animations.count), U16(uploads.count), U16(shares[INSTANCES].count),
          U16(shares[CHAR_RUNS].count), U16(art->boxes.count), U16(layout->first_tile),
          U16(layout->tile_count), U16(art->frames.size.width), U16(art->frames.size.height),
          I16(art->origin.x), I16(art->origin.y), U16(sprite->spec->style.bpp),
          U16(affine_bits[sprite->spec->style.affine]));
    write_variants(data, sprite, shares, symbols);
    write_points(data, art, symbols);
}

static void note_overflow(Data *data, int sprite) {
    if (data->writer->overflowed && !data->too_large) {
        data->too_large = &data->packed->sheet->sprites[sprite];
    }
}

static void write_table(Data *data, Table table, SpriteWriter *write) {
    for (int i = 0; i < data->packed->sheet->sprite_count; i++) {
        int first = data->counts[table];
        write(data, &data->packed->sprites[i]);
        data->shares[i][table] = (Span){first, data->counts[table] - first};
        note_overflow(data, i);
    }
    if (data->numbers.size) {
        data_write_numbers(data->writer, &data->tables[table], buffer_bytes(&data->numbers));
        data->numbers.size = 0;
    }
}

static void write_scenes(Data *data) {
    const Sheet *sheet = data->packed->sheet;
    for (const SceneSpec *spec = sheet->scenes; spec < sheet->scenes + sheet->scene_count; spec++) {
        for (int i = 0; i < spec->sprites.count; i++) {
            const SceneSprite *held = &spec->sprites.items[i];
            ADD_ROW(data, SCENE_SPRITES,
                    point_into(&data->symbols->sprites[held->sprite].sprite, (Span){0, 1}),
                    U32(held->slots));
        }
    }
    Span sprites = {0, 0};
    for (int i = 0; i < sheet->scene_count; i++) {
        const PackedScene *scene = &data->packed->scenes[i];
        int control = has_prepared_objs(data)
                          ? c_sheet_display_control(sheet, sheet->scenes[i].video_mode)
                          : 0;
        sprites = (Span){sprites.first + sprites.count, sheet->scenes[i].sprites.count};
        WRITE(data, &data->symbols->scenes[i], point(data, UPLOADS, scene->uploads),
              point(data, PALETTES, (Span){i, 1}), point(data, SCENE_SPRITES, sprites),
              POINTER(sheet->background_count ? &data->symbols->backgrounds.displays[i] : NULL),
              U16(scene->uploads.count), U16(sprites.count), U16(scene->objs), U16(control));
    }
}

static void write_tables(Data *data) {
    const Packed *packed = data->packed;
    const Sheet *sheet = packed->sheet;
    write_uploads(data);
    write_table(data, OBJS, write_objs);
    write_table(data, BOXES, write_boxes);
    write_table(data, FRAMES, write_frames);
    write_table(data, STEPS, write_steps);
    write_table(data, ANIMATIONS, write_animations);
    write_table(data, CHAR_RUNS, write_char_runs);
    write_table(data, INSTANCES, gather_instances);
    if (data->target->shade_count) {
        gather_banks(data, packed->palette);
    }
    write_table(data, COLORS, gather_variant_colors);
    for (int i = 0; i < scenes_or_one(sheet); i++) {
        add_palette_row(data, i, sheet->palette_base, packed->scenes[i].bank_count);
    }
    write_table(data, PALETTES, write_palette);
    for (int i = 0; i < sheet->sprite_count; i++) {
        write_sprite(data, &packed->sprites[i]);
        note_overflow(data, i);
    }
    if (sheet->scene_count) {
        write_scenes(data);
    } else {
        WRITE(data, &data->symbols->sheet,
              point(data, UPLOADS, (Span){0, packed->resident_upload_count}),
              point(data, PALETTES, (Span){0, 1}), U16(packed->resident_upload_count),
              U16(sheet->tile_base), U16(packed->layout->tile_end), U16(packed->colored->bank_end));
    }
    data_finish(data->writer);
}

bool c_sheet_write_data(Context *context, const Packed *packed, const SheetSymbols *symbols,
                        DataWriter *writer) {
    Arena *arena = context->arena;
    Data data = {.arena = arena,
                 .packed = packed,
                 .target = packed->sheet->target,
                 .symbols = symbols,
                 .writer = writer,
                 .appearances = sheet_appearances(arena, packed->sheet),
                 .numbers = {.arena = arena},
                 .entry = {.arena = arena}};
    data.shares = arena_alloc(arena, (size_t)packed->sheet->sprite_count, sizeof *data.shares);
    for (int i = 0; i < TABLE_COUNT; i++) {
        data.tables[i] = TABLES[i];
        data.tables[i].name =
            text_format(arena, "gbaspr_data_%s_%s", symbols->prefix, TABLES[i].name);
    }
    data_write_numbers(writer, &symbols->tiles, packed->tiles);
    data_write_numbers(writer, &symbols->palette, packed->palette);
    data_write_numbers(writer, &symbols->oam, packed->oam);
    c_backgrounds_write(arena, packed, &symbols->backgrounds, writer);
    write_tables(&data);
    if (data.too_large) {
        diag_add_error(context->diags, data.too_large->name.at,
                       "sprite `%s` has an origin or a box beyond the 16 bits of the C tables",
                       data.too_large->name.text);
        return diag_note(context->diags, "keep both within 32767 pixels of the frame");
    }
    return true;
}
