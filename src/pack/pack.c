#include "pack/pack.h"

#include "base/intern.h"
#include "hw/encode.h"
#include "pack/backgrounds/backgrounds.h"
#include "pack/crowded_scene.h"
#include "pack/no_room.h"
#include "pack/obj_limits.h"
#include "pack/oversize.h"
#include "pack/rom.h"
#include "pack/scanline.h"
#include "pack/scenes.h"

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

static bool describe_sprites(Context *context, const Art *art, const Arrangement *arrangement,
                             Packed *packed) {
    const Cut *cuts = arrangement->cuts;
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
                                 .frame_count = cuts[i].frame_count,
                                 .usual_objs = arrangement->usual_objs[i]};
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

bool pack_arrange(Context *context, const Sheet *sheet, const Art *art,
                  const BackgroundArt *background_art, Arrangement *out) {
    if (sheet->unshowable) {
        diags_append(context->diags, sheet->unshowable);
        return false;
    }
    PackedBackgrounds backgrounds;
    Colored *colored = ARENA_NEW(context->arena, Colored, 1);
    if (!oversize_check(context, sheet, art) ||
        !backgrounds_pack(context, sheet, background_art, &backgrounds) ||
        !color_within_obj_limits(context, sheet, art, colored)) {
        return false;
    }
    FitJob job = {sheet, art, colored, &backgrounds};
    Fit *fit = ARENA_NEW(context->arena, Fit, 1);
    *fit = fit_sheet(context, &job);
    if (fit->status != FIT_FOUND && fit->status != FIT_CANNOT_CUT) {
        (sheet->scene_count ? refuse_scene : refuse_sheet)(context, &job, fit);
    }
    *out =
        (Arrangement){fit->sheet, colored, fit->cuts, &fit->layout, fit->usual_objs, backgrounds};
    return fit->status == FIT_FOUND;
}

bool pack_sheet(Context *context, const Sheet *sheet, const Art *art,
                const BackgroundArt *background_art, Packed *out) {
    Arrangement arrangement;
    if (!pack_arrange(context, sheet, art, background_art, &arrangement)) {
        return false;
    }
    *out = (Packed){.sheet = arrangement.sheet,
                    .colored = arrangement.colored,
                    .layout = arrangement.layout,
                    .backgrounds = arrangement.backgrounds};
    rom_build(context, out);
    PackedScene *scenes = scenes_list_loads(context->arena, out);
    if (!describe_sprites(context, art, &arrangement, out)) {
        return false;
    }
    scenes_add_costs(context->arena, scenes, out);
    return true;
}
