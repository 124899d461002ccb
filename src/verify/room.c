#include "verify/room.h"

#include <string.h>

enum { MAX_TILES = 1024, CORNERS = 4, FIRST_BITMAP_MODE = 3, BITMAP_TILES = 512 };

struct TileClaims {
    Arena *arena;
    const Linked *linked;
    bool resident[MAX_TILES];
    const LinkedSprite *owners[MAX_TILES];
};

static void mark_uploads(LinkedUploads uploads, bool *tiles) {
    for (const LinkedUpload *upload = uploads.items; uploads.count-- > 0; upload++) {
        memset(tiles + upload->tile, true,
               (size_t)min_int(upload->tiles, MAX_TILES - upload->tile));
    }
}

TileClaims *claims_new(Arena *arena, const Linked *linked) {
    TileClaims *claims = ARENA_NEW(arena, TileClaims, 1);
    claims->arena = arena;
    claims->linked = linked;
    mark_uploads(linked->uploads, claims->resident);
    return claims;
}

static const char *claim(TileClaims *claims, const LinkedSprite *sprite, int tile) {
    const Linked *linked = claims->linked;
    const char *holder = NULL;
    if (tile < linked->sheet->tile_base || tile >= linked->tile_end) {
        holder = "lies outside the sheet's tiles";
    } else if (linked->mode.video_mode >= FIRST_BITMAP_MODE && tile < BITMAP_TILES) {
        holder = "the bitmap covers";
    } else if (claims->owners[tile] == sprite) {
        holder = "another of its slots takes too";
    } else if (claims->owners[tile]) {
        holder = text_format(claims->arena, "sprite `%s` takes too",
                             claims->owners[tile]->spec->name.text);
    } else if (sprite->instances && claims->resident[tile]) {
        holder = "is resident";
    } else {
        claims->owners[tile] = sprite;
        return NULL;
    }
    return text_format(claims->arena, "sprite `%s` takes tile %d, which %s",
                       sprite->spec->name.text, tile, holder);
}

static int corner_tile(const Linked *linked, const RasterObj *obj, int corner) {
    return raster_obj_tile(&linked->mode, obj, corner & 1 ? obj->size.width / 8 - 1 : 0,
                           corner & 2 ? obj->size.height / 8 - 1 : 0);
}

static int slot_count(const LinkedSprite *sprite) {
    return max_int(sprite->slot_count, 1);
}

static int slot_shift(const LinkedSprite *sprite, int slot) {
    return sprite->instances ? sprite->instances[slot] - sprite->tile : 0;
}

/* Moving an OBJ by a number of tiles must move all that it reads by as many. Alignment, and the
 * wrap of a row in 2D mapping, can prevent that. */
static const char *obj_fault(const TileClaims *claims, const LinkedSprite *sprite,
                             const RasterObj *obj, const bool *own) {
    for (int corner = 0; corner < CORNERS; corner++) {
        int tile = corner_tile(claims->linked, obj, corner);
        if (!own[tile]) {
            return text_format(claims->arena, "reads tile %d, which is not the sprite's", tile);
        }
        for (int slot = 1; slot < slot_count(sprite); slot++) {
            RasterObj moved = *obj;
            moved.tile += slot_shift(sprite, slot);
            if (corner_tile(claims->linked, &moved, corner) != tile + slot_shift(sprite, slot)) {
                return text_format(claims->arena, "cannot reach its tiles in instance %d", slot);
            }
        }
    }
    return NULL;
}

static const char *check_reads(const TileClaims *claims, const LinkedSprite *sprite,
                               const bool *own) {
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        const RasterObj *objs = sprite->frames[frame].objs;
        for (int i = 0; i < sprite->frames[frame].obj_count; i++) {
            const char *fault = obj_fault(claims, sprite, &objs[i], own);
            if (fault) {
                return frame_fault(claims->arena, sprite, frame, "OBJ %d %s", i, fault);
            }
        }
    }
    return NULL;
}

/* The tiles of the first slot, or of the whole sprite. */
static const char *find_own_tiles(const TileClaims *claims, const LinkedSprite *sprite, bool *own) {
    const Linked *linked = claims->linked;
    bool contiguous = !linked->mode.mapping_2d;
    if (contiguous) {
        memset(own + sprite->tile, true, (size_t)min_int(sprite->tiles, MAX_TILES - sprite->tile));
    }
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        LinkedUploads uploads = sprite->frames[frame].uploads;
        for (int i = 0; contiguous && i < uploads.count; i++) {
            const LinkedUpload *upload = &uploads.items[i];
            if (upload->tile < sprite->tile ||
                upload->tile + upload->tiles > sprite->tile + sprite->tiles) {
                return frame_fault(claims->arena, sprite, frame, "upload %d leaves the slot", i);
            }
        }
        if (!contiguous) {
            mark_uploads(uploads, own);
        }
    }
    return NULL;
}

static const char *refuse_uploads(const TileClaims *claims, const LinkedSprite *sprite) {
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        if (sprite->frames[frame].uploads.count > 0) {
            return frame_fault(claims->arena, sprite, frame, "a resident frame has uploads");
        }
    }
    return NULL;
}

const char *check_room(TileClaims *claims, const LinkedSprite *sprite) {
    const char *fault = sprite->instances ? NULL : refuse_uploads(claims, sprite);
    bool moves = claims->linked->sheet->relocatable && !claims->linked->format.lacks_sprite_room;
    if (fault || (!sprite->instances && !moves)) {
        return fault;
    }
    bool own[MAX_TILES] = {0};
    fault = find_own_tiles(claims, sprite, own);
    for (int tile = 0; tile < MAX_TILES && !fault; tile++) {
        for (int slot = 0; own[tile] && slot < slot_count(sprite) && !fault; slot++) {
            fault = claim(claims, sprite, tile + slot_shift(sprite, slot));
        }
    }
    return fault ? fault : check_reads(claims, sprite, own);
}

const char *check_tile_end(Arena *arena, const Linked *linked) {
    /* In 2D mapping a slot's tiles lie apart, and with scenes the end is the largest scene's. */
    if (linked->format.lacks_tile_end || linked->mode.mapping_2d || linked->sheet->scene_count) {
        return NULL;
    }
    int end = linked->sheet->tile_base;
    for (int i = 0; i < linked->uploads.count; i++) {
        end = max_int(end, linked->uploads.items[i].tile + linked->uploads.items[i].tiles);
    }
    for (int i = 0; i < linked->sprite_count; i++) {
        const LinkedSprite *sprite = &linked->sprites[i];
        for (int slot = 0; sprite->instances && slot < slot_count(sprite); slot++) {
            end = max_int(end, sprite->instances[slot] + sprite->tiles);
        }
    }
    return linked->tile_end <= end ? NULL
                                   : text_format(arena, "the sheet's tiles end at %d, not at %d",
                                                 end, linked->tile_end);
}

static const char *bank_fault(Arena *arena, const Linked *linked, const LinkedSprite *sprite,
                              int first, const LinkedSprite *allowed_owner) {
    for (int bank = first; bank < first + sprite->banks; bank++) {
        const LinkedSprite *owner = linked->bank_owners[bank];
        if (bank < linked->sheet->palette_base || bank >= linked->palette_end) {
            return text_format(arena, "takes bank %d, which lies outside the sheet's banks", bank);
        }
        if (owner != allowed_owner) {
            return text_format(arena, "takes bank %d, which sprite `%s` must have to itself", bank,
                               owner->spec->name.text);
        }
    }
    return NULL;
}

const char *check_banks(Arena *arena, const Linked *linked, const LinkedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    const char *fault =
        sprite->has_own_banks ? bank_fault(arena, linked, sprite, sprite->bank, sprite) : NULL;
    if (fault) {
        return text_format(arena, "sprite `%s` %s", spec->name.text, fault);
    }
    for (int i = 0; i < spec->variants.count; i++) {
        int bank = sprite->variants[i].bank;
        fault = bank < 0 ? NULL : bank_fault(arena, linked, sprite, bank, NULL);
        if (fault) {
            return text_format(arena, "variant `%s` of sprite `%s` %s",
                               spec->variants.items[i].name.text, spec->name.text, fault);
        }
    }
    return NULL;
}
