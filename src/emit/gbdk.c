#include "emit/gbdk.h"

#include <string.h>

#include "emit/c_text.h"
#include "emit/gbdk_backgrounds.h"
#include "emit/gbdk_extras.h"
#include "emit/gbdk_scenes.h"
#include "emit/level_source.h"
#include "emit/unpacker.h"

/* A step of -128 rows ends a metasprite. */
enum { END_OF_METASPRITE = -128 };

/* An array for GBDK. */
typedef struct {
    Bytes stored;
    int count; /* of tiles, once they are unpacked */
    Compression compression;
    bool is_in_pieces; /* which are compressed, and so cannot be joined */
} Tiles;

/* What the uploads put in VRAM from `first_tile` up to `limit`, as far as they reach. */
static Tiles gather_tiles(const GbdkWriter *writer, Span uploads, int first_tile, int limit) {
    const Packed *packed = writer->packed;
    int tile_bytes = packed->sheet->target->tile_bytes;
    Tiles tiles = {0};
    uint8_t *plain = NULL;
    for (int i = uploads.first; i < uploads.first + uploads.count; i++) {
        const Upload *upload = &packed->uploads[i];
        if (upload->tile < first_tile || upload->tile >= limit) {
            continue;
        }
        size_t start = (size_t)(upload->tile - first_tile) * (size_t)tile_bytes;
        size_t end = start + (size_t)upload->unpacked_bytes;
        tiles.count = max_int(tiles.count, (int)end / tile_bytes);
        tiles.compression = upload->compression;
        tiles.stored = (Bytes){packed->tiles.data + upload->offset, (size_t)upload->bytes};
        if (upload->compression) {
            tiles.is_in_pieces |= start > 0;
            continue;
        }
        plain = plain
                    ? plain
                    : ARENA_NEW(writer->context->arena, uint8_t, (limit - first_tile) * tile_bytes);
        memcpy(plain + start, tiles.stored.data, tiles.stored.size);
        tiles.stored = (Bytes){plain, (size_t)tiles.count * (size_t)tile_bytes};
    }
    return tiles;
}

/* With no tiles there is no array, so that a game which expects one fails to compile. */
static bool add_tiles(GbdkWriter *writer, const Scope *scope, const char *count_suffix,
                      const char *array_suffix, Tiles tiles) {
    Context *context = writer->context;
    if (tiles.is_in_pieces) {
        diag_add_error(
            context->diags, writer->packed->sheet->at[KEY_RELOCATABLE],
            "`--emit gbdk` needs the resident tiles in one ZX0 stream, but they are in several");
        return diag_note(
            context->diags,
            "remove `relocatable`, since GBDK can load them at any tile; or remove `compression`");
    }
    gbdk_define(writer, scope, count_suffix, tiles.count);
    if (tiles.count) {
        gbdk_open_array(writer, scope, "const uint8_t",
                        unpacker_name(context->arena, array_suffix, tiles.compression),
                        (int)tiles.stored.size);
        c_add_numbers(&writer->source, tiles.stored, 1);
        gbdk_close_array(writer);
    }
    return true;
}

/* The tile that a resident OBJ's `dtile` counts from. Scenes give tiles fixed places. */
static int tile_origin(const Packed *packed) {
    const Sheet *sheet = packed->sheet;
    if (sheet->scene_count) {
        return 0;
    }
    int origin = packed->resident_upload_count ? sheet->target->tile_count : sheet->tile_base;
    for (int i = 0; i < packed->resident_upload_count; i++) {
        origin = min_int(origin, packed->uploads[i].tile);
    }
    return origin;
}

static bool add_sheet(GbdkWriter *writer, const Scope *scope) {
    const Packed *packed = writer->packed;
    const Sheet *sheet = packed->sheet;
    const Target *target = sheet->target;
    int origin = tile_origin(packed), per_bank = target->tiles_per_vram_bank;
    int bank_count = packed->colored->bank_end - sheet->palette_base;
    gbdk_define(writer, scope, "TILE_ORIGIN", origin % per_bank);
    gbdk_define(writer, scope, "TILE_W", target->obj_sizes[0].width);
    gbdk_define(writer, scope, "TILE_H", target->obj_sizes[0].height);
    gbdk_define(writer, scope, "VRAM_BANK", origin / per_bank);

    Span resident = {0, packed->resident_upload_count};
    int next_bank = round_up(origin + 1, per_bank);
    bool ok = add_tiles(writer, scope, "TILE_COUNT", "tiles",
                        gather_tiles(writer, resident, origin, next_bank));
    Tiles overflow = gather_tiles(writer, resident, next_bank, target->tile_count);
    if (ok && overflow.count) {
        buffer_add_text(&writer->header, "/* These go to VRAM bank 1, from tile 0 on. */\n");
        ok = add_tiles(writer, scope, "BANK1_TILE_COUNT", "bank1_tiles", overflow);
    }

    gbdk_define(writer, scope, "PALETTE_ORIGIN", sheet->palette_base);
    gbdk_define(writer, scope, "PALETTE_COUNT", bank_count);
    gbdk_define(writer, scope, "COLORS_PER_PALETTE", target->bank_size);
    gbdk_define(writer, scope, "TOTAL_COLORS", bank_count * target->bank_size);
    gbdk_add_palettes(writer, scope,
                      packed->colored->colors + sheet->palette_base * target->bank_size,
                      sheet->palette_base, bank_count);
    return ok;
}

/* What is left of that once tiles and colours are the scenes'. */
static void add_sheet_of_scenes(GbdkWriter *writer, const Scope *scope) {
    const Sheet *sheet = writer->packed->sheet;
    gbdk_define(writer, scope, "TILE_W", sheet->target->obj_sizes[0].width);
    gbdk_define(writer, scope, "TILE_H", sheet->target->obj_sizes[0].height);
    gbdk_define(writer, scope, "PALETTE_ORIGIN", sheet->palette_base);
    gbdk_add_scenes(writer, scope);
}

/* GBDK adds the steps in eight bits, so a long one may wrap. */
static int wrap_step(int step) {
    return (int)((unsigned)(step + 128) % 256) - 128;
}

/* Where to start going round a frame's OBJs so that no step reads as the end, or -1. Their order is
 * free, because OBJs of one frame agree wherever they overlap. */
static int find_first_obj(const Obj *objs, int count, int pivot_y) {
    for (int first = 0; first < max_int(count, 1); first++) {
        int done = 0;
        for (int y = pivot_y; done < count; done++) {
            int next = objs[(first + done) % count].y;
            if (wrap_step(next - y) == END_OF_METASPRITE) {
                break;
            }
            y = next;
        }
        if (done == count) {
            return first;
        }
    }
    return -1;
}

static void add_item(GbdkWriter *writer, const PackedSprite *sprite, const Obj *obj, Point from,
                     int first_tile) {
    const Target *target = writer->packed->sheet->target;
    int per_bank = target->tiles_per_vram_bank;
    /* A DMG sprite names its CGB palette too, so that a cartridge for both shows the same greys. */
    buffer_format(
        &writer->source, "    METASPR_ITEM(%d, %d, %d, S_PAL(%d)%s%s%s%s%s),\n",
        wrap_step(obj->y - from.y), wrap_step(obj->x - from.x), (obj->tile - first_tile) % per_bank,
        obj->bank, obj->tile >= per_bank ? " | S_BANK" : "",
        target->shade_count && obj->bank ? " | S_PALETTE" : "", obj->flip_x ? " | S_FLIPX" : "",
        obj->flip_y ? " | S_FLIPY" : "", sprite->spec->style.behind_bg ? " | S_PRIORITY" : "");
}

static bool add_metasprite(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite,
                           int frame, int first_tile) {
    Context *context = writer->context;
    Span span = sprite->frames[frame].objs;
    const Obj *objs = span.count ? &writer->packed->objs[span.first] : NULL;
    Point pivot = engine_pivot(sprite);
    Point from = {pivot.x - sprite->art->origin.x, pivot.y - sprite->art->origin.y};
    int first = find_first_obj(objs, span.count, from.y);
    if (first < 0) {
        diag_add_error(context->diags, sprite->spec->at[KEY_ORIGIN],
                       "sprite `%s`, frame %d needs a step of 128 rows between OBJs, which GBDK "
                       "reads as the end of the metasprite",
                       sprite->spec->name.text, frame);
        return diag_note(context->diags, "move `origin` or a part of the art up or down a pixel");
    }
    buffer_format(&writer->source, "\nconst metasprite_t %s[] = {\n",
                  scope_claim(scope, text_format(context->arena, "metasprite%d", frame)));
    for (int i = 0; i < span.count; i++) {
        const Obj *obj = &objs[(first + i) % span.count];
        add_item(writer, sprite, obj, from, first_tile);
        from = (Point){obj->x, obj->y};
    }
    buffer_add_text(&writer->source, "    METASPR_TERM\n};\n");
    return true;
}

static bool add_slots(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite) {
    const SpriteLayout *layout = sprite->layout;
    gbdk_define(writer, scope, "SLOT_TILE_COUNT", layout->tile_count);
    gbdk_open_array(writer, scope, "const uint8_t", "slots", sprite->spec->instances);
    for (int i = 0; i < sprite->spec->instances; i++) {
        if (layout->instance_tiles[i] + max_int(layout->tile_count, 1) >
            writer->packed->sheet->target->tiles_per_vram_bank) {
            diag_add_error(writer->context->diags, sprite->spec->at[KEY_STORAGE],
                           "streamed sprite `%s` lies in the second VRAM bank, which `--emit gbdk` "
                           "cannot stream to",
                           sprite->spec->name.text);
            return diag_note(writer->context->diags,
                             writer->packed->sheet->scene_count
                                 ? "have fewer of it in its scenes, or make it `resident`"
                                 : "give it a sheet of its own, with a `tile_base` below 256");
        }
        buffer_format(&writer->source, "    %d,\n", layout->instance_tiles[i]);
    }
    gbdk_close_array(writer);
    return true;
}

static void add_streamed_tiles(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite) {
    Arena *arena = writer->context->arena;
    InternTable distinct = {.arena = arena};
    const char **arrays = ARENA_NEW(arena, const char *, sprite->frame_count);
    Buffer pointers = {.arena = arena}, counts = {.arena = arena};
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        Tiles tiles =
            gather_tiles(writer, sprite->frames[frame].uploads, sprite->layout->first_tile,
                         sprite->layout->first_tile + sprite->layout->tile_count);
        int number = intern_add(&distinct, tiles.stored);
        if (!arrays[number]) {
            const char *array = scope_claim(scope, text_format(arena, "frame%d_tiles", frame));
            arrays[number] = array;
            buffer_add_text(&writer->source, "\n");
            c_add_array(&writer->source, text_format(arena, "static const uint8_t %s[]", array),
                        tiles.stored, 1);
        }
        buffer_format(&pointers, "    %s,\n", arrays[number]);
        buffer_add_u8(&counts, (unsigned)tiles.count);
    }
    gbdk_open_array(writer, scope, "const uint8_t *const",
                    unpacker_name(arena, "frame_tiles", sprite->spec->compression),
                    sprite->frame_count);
    buffer_add(&writer->source, pointers.data, pointers.size);
    gbdk_close_array(writer);
    gbdk_open_array(writer, scope, "const uint8_t", "frame_tile_counts", sprite->frame_count);
    c_add_numbers(&writer->source, buffer_bytes(&counts), 1);
    gbdk_close_array(writer);
}

static bool add_sprite(GbdkWriter *writer, const Scope *scope, const PackedSprite *sprite) {
    Size size = sprite->art->frames.size;
    Point pivot = engine_pivot(sprite);
    buffer_add_text(&writer->header, "\n");
    gbdk_define(writer, scope, "WIDTH", size.width);
    gbdk_define(writer, scope, "HEIGHT", size.height);
    gbdk_define(writer, scope, "PIVOT_X", pivot.x);
    gbdk_define(writer, scope, "PIVOT_Y", pivot.y);
    gbdk_define(writer, scope, "PIVOT_W", size.width);
    gbdk_define(writer, scope, "PIVOT_H", size.height);
    gbdk_define(writer, scope, "FRAME_COUNT", sprite->frame_count);
    gbdk_define(writer, scope, "MAX_OBJS", sprite->most_objs);

    bool streamed = sprite->spec->streamed;
    int first_tile = streamed ? sprite->layout->first_tile : tile_origin(writer->packed);
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        if (!add_metasprite(writer, scope, sprite, frame, first_tile)) {
            return false;
        }
    }
    gbdk_open_array(writer, scope, "const metasprite_t *const", "metasprites", sprite->frame_count);
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        buffer_format(&writer->source, "    %s_metasprite%d,\n", scope->prefix, frame);
    }
    gbdk_close_array(writer);
    if (streamed) {
        if (!add_slots(writer, scope, sprite)) {
            return false;
        }
        add_streamed_tiles(writer, scope, sprite);
    }
    return gbdk_add_extras(writer, scope, sprite);
}

static bool write_files(Naming *naming, const void *subject, OutputFiles *out) {
    Context *context = naming->context;
    const Packed *packed = subject;
    Arena *arena = context->arena;
    const Sheet *sheet = packed->sheet;
    Symbols symbols = symbols_start(naming, symbol_is_reserved_in_c);
    Scope scope = scope_of_sheet(&symbols, sheet);
    GbdkWriter writer = {context, packed, {.arena = arena}, {.arena = arena}};
    const char *mark = "/* " GENERATED_MARK ". Do not edit. */\n";
    const char *opening =
        text_format(arena,
                    "\n#include <stdint.h>\n#include <gbdk/platform.h>\n"
                    "#include <gbdk/metasprites.h>\n\n%s%s%s",
                    gbdk_scene_types(packed), gbdk_extra_types(packed), gbdk_point_type(packed));
    buffer_format(&writer.header,
                  "%s#ifndef METASPRITE_%s_H\n#define METASPRITE_%s_H\n%sBANKREF_EXTERN(%s)\n\n",
                  mark, scope.prefix, scope.prefix, opening, scope.prefix);
    buffer_format(&writer.source, "%s%sBANKREF(%s)\n", mark, opening, scope.prefix);

    if (sheet->sprite_count && sheet->scene_count) {
        add_sheet_of_scenes(&writer, &scope);
    } else if (sheet->sprite_count && !add_sheet(&writer, &scope)) {
        return false;
    }
    if (sheet_uses_zx0(sheet)) {
        unpacker_add_to_gbdk(&writer, &scope);
    }
    for (int i = 0; i < sheet->sprite_count; i++) {
        Scope own = scope_of_sprite(&symbols, sheet, &sheet->sprites[i]);
        if (!add_sprite(&writer, &own, &packed->sprites[i])) {
            return false;
        }
    }
    gbdk_add_backgrounds(&writer, &scope);
    LevelRecords levels;
    if (!level_records(sheet, &packed->backgrounds, &symbols, false, &levels)) {
        return false;
    }
    level_source_header(&levels, &writer.header);
    level_source_types(&levels, &writer.source);
    level_source_c(&levels, false, &writer.source);
    symbols_define_aliases(&symbols, &writer.header);
    buffer_add_text(&writer.header, "\n#endif\n");
    emit_file(context, packed, ".c", buffer_bytes(&writer.source), out);
    emit_file(context, packed, ".h", buffer_bytes(&writer.header), out);
    return !symbols.failed;
}

bool emit_gbdk(Context *context, const Packed *packed, OutputFiles *out) {
    return engine_check_target(context, packed->sheet, "gbdk", true) &&
           naming_settle(context, write_files, packed, out);
}
