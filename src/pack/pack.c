#include "pack/pack.h"

#include "base/intern.h"
#include "color/color.h"
#include "cut/cut.h"
#include "hw/encode.h"
#include "layout/layout.h"
#include "pack/rom.h"
#include "pack/scanline.h"

typedef struct {
    const Sheet *sheet;
    const Colored *colored;
    Cut *cuts;
} Cutting;

static bool cut_one(Context *task, int index, void *data) {
    const Cutting *cutting = data;
    return cut_sprite(task, cutting->sheet, &cutting->sheet->sprites[index],
                      &cutting->colored->reduced[index], &cutting->colored->banks[index],
                      &cutting->cuts[index]);
}

static Obj place_piece(const PackedSprite *sprite, int index) {
    const Piece *piece = &sprite->cut->pieces[index];
    Obj obj = {.x = piece->x - sprite->art->origin.x,
               .y = piece->y - sprite->art->origin.y,
               .size = sprite->cut->chunks[piece->chunk].size,
               .tile = sprite->layout->piece_tiles[index],
               .bank = piece->bank,
               .flip_x = piece->flip_x,
               .flip_y = piece->flip_y};
    /* The hardware centres the art in the doubled box. */
    if (sprite->spec->style.affine == AFFINE_DOUBLE) {
        obj.x -= obj.size.width / 2;
        obj.y -= obj.size.height / 2;
    }
    return obj;
}

/* A streamed sprite's distinct frames are stored whole, so its count comes from its uploads. */
static int count_stored_tiles(Arena *arena, const Packed *packed, const PackedSprite *sprite,
                              int first_upload) {
    if (!sprite->spec->streamed) {
        return sprite->layout->tile_count;
    }
    InternTable offsets = {.arena = arena_child(arena)};
    int bytes = 0;
    for (int i = 0; i < sprite->layout->transfers.count; i++) {
        const Upload *upload = &packed->uploads[first_upload + i];
        int known = offsets.entries.count;
        Bytes key = {(const uint8_t *)&upload->offset, sizeof upload->offset};
        bytes += intern_add(&offsets, key) == known ? upload->unpacked_bytes : 0;
    }
    arena_free(offsets.arena);
    return bytes / packed->sheet->target->tile_bytes;
}

static void list_frames(Arena *arena, int first_obj, int first_upload, PackedSprite *sprite) {
    PackedFrame *frames = ARENA_NEW(arena, PackedFrame, sprite->frame_count);
    for (int i = 0; i < sprite->frame_count; i++) {
        Span pieces = sprite->cut->frames[i];
        Span transfers = sprite->layout->frames ? sprite->layout->frames[i] : (Span){0, 0};
        frames[i] = (PackedFrame){{first_obj + pieces.first, pieces.count},
                                  {first_upload + transfers.first, transfers.count}};
        sprite->most_objs = max_int(sprite->most_objs, pieces.count);
    }
    sprite->frames = frames;
}

static bool describe_sprites(Context *context, const Art *art, const Cut *cuts, Packed *packed) {
    const Sheet *sheet = packed->sheet;
    for (int i = 0; i < sheet->sprite_count; i++) {
        packed->obj_count += cuts[i].piece_count;
    }
    Obj *objs = ARENA_NEW(context->arena, Obj, packed->obj_count);
    PackedSprite *sprites = ARENA_NEW(context->arena, PackedSprite, sheet->sprite_count);
    packed->objs = objs;
    packed->sprites = sprites;
    Buffer oam = {.arena = context->arena};
    int first_obj = 0;
    int first_upload = packed->resident_upload_count;
    bool ok = true;
    for (int i = 0; i < sheet->sprite_count; i++) {
        PackedSprite *sprite = &sprites[i];
        *sprite = (PackedSprite){.spec = &sheet->sprites[i],
                                 .art = &art[i],
                                 .reduced = &packed->colored->reduced[i],
                                 .banks = &packed->colored->banks[i],
                                 .cut = &cuts[i],
                                 .layout = &packed->layout->sprites[i],
                                 .frame_count = cuts[i].frame_count};
        list_frames(context->arena, first_obj, first_upload, sprite);
        sprite->stored_tiles = count_stored_tiles(context->arena, packed, sprite, first_upload);
        for (int piece = 0; piece < cuts[i].piece_count; piece++) {
            objs[first_obj] = place_piece(sprite, piece);
            encode_obj(sheet->target, &sprite->spec->style, &objs[first_obj++], &oam);
        }
        first_upload += sprite->layout->transfers.count;
        ok = scanline_check(context, packed, sprite) && ok;
    }
    packed->oam = buffer_bytes(&oam);
    return ok;
}

bool pack_sheet(Context *context, const Sheet *sheet, const Art *art, Packed *out) {
    Colored *colored = ARENA_NEW(context->arena, Colored, 1);
    Layout *layout = ARENA_NEW(context->arena, Layout, 1);
    Cutting cutting = {sheet, colored, ARENA_NEW(context->arena, Cut, sheet->sprite_count)};
    if (!color_sheet(context, sheet, art, colored) ||
        !parallel_for(context, "cutting", sheet->sprite_count, cut_one, &cutting) ||
        !layout_sheet(context, sheet, cutting.cuts, layout)) {
        return false;
    }
    Buffer palette = {.arena = context->arena};
    encode_banks(sheet->target, colored->colors + sheet->palette_base * sheet->target->bank_size,
                 colored->bank_end - sheet->palette_base, &palette);
    *out = (Packed){
        .sheet = sheet, .colored = colored, .layout = layout, .palette = buffer_bytes(&palette)};
    rom_build(context, out);
    return describe_sprites(context, art, cutting.cuts, out);
}
