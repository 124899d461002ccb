#include "pack/items.h"

#include "cut/drivers/fixed.h"
#include "hw/encode.h"
#include "pack/background_items.h"
#include "pack/codec.h"
#include "pack/item_colors.h"

typedef struct {
    const Sheet *sheet;
    Item *items;
} Job;

static Bytes encode_part(Arena *arena, const Target *target, const PackedSprite *sprite, int part) {
    const Cut *cut = sprite->cut;
    int bpp = sprite->spec->style.bpp;
    Buffer tiles = {.arena = arena};
    for (int frame = 0; frame < cut->frame_count; frame++) {
        Chunk chunk = cut->chunks[cut->pieces[cut->frames[frame].first + part].chunk];
        for (int y = 0; y < chunk.size.height; y += TILE_SIDE) {
            for (int x = 0; x < chunk.size.width; x += TILE_SIDE) {
                encode_tile(target, bpp, chunk.slots + y * chunk.size.width + x, chunk.size.width,
                            buffer_extend(&tiles, (size_t)(TILE_SIDE * bpp)));
            }
        }
    }
    return buffer_bytes(&tiles);
}

/* Butano unpacks only the BIOS's formats, and only an item of one frame. */
static Compression compression_of(const PackedSprite *sprite) {
    Compression wanted = sprite->spec->compression;
    bool may = sprite->frame_count == 1 && wanted != COMPRESSION_ZX0 &&
               !item_is_palette(sprite->spec->butano_item);
    return may ? wanted : COMPRESSION_NONE;
}

static bool check_parts(Context *context, const Item *item) {
    const SpriteSpec *spec = item->sprite.spec;
    bool is_layered = spec->style.bpp == 4 && item->sprite.banks->bank_count > 1;
    if (spec->butano_item == ITEM_SPRITE ||
        !(spec->butano_item == ITEM_TILES ? item->part_count > 1 : is_layered)) {
        return true;
    }
    diag_add_error(context->diags, spec->at[KEY_BUTANO_ITEM],
                   "sprite `%s` takes %d parts, but an item of %s is one", spec->name.text,
                   item->part_count, spec->butano_item == ITEM_TILES ? "tiles" : "a palette");
    return diag_note(context->diags, "%s; without `butano_item` a sprite may have several parts",
                     is_layered ? "each of its `banks` is a part" : "a part is at most 64x64");
}

static bool pack_item(Context *task, int index, void *data) {
    const Job *job = data;
    const Target *target = job->sheet->target;
    Item *item = &job->items[index];
    PackedSprite *sprite = &item->sprite;
    Cut *cut = ARENA_NEW(task->arena, Cut, 1);
    *cut = cut_fixed(task->arena, target, sprite->spec->style.bpp, sprite->reduced, sprite->banks);
    sprite->cut = cut;
    item->part_count = cut->frames[0].count;
    ItemPart *parts = ARENA_NEW(task->arena, ItemPart, item->part_count);
    for (int i = 0; i < item->part_count; i++) {
        Bytes plain = encode_part(task->arena, target, sprite, i);
        parts[i].tiles = plain;
        parts[i].compression = compression_of(sprite);
        parts[i].stored = codec_encode(task->arena, plain, &parts[i].compression);
        if (parts[i].stored.size >= plain.size) {
            parts[i].stored = plain;
            parts[i].compression = COMPRESSION_NONE;
        }
    }
    item->parts = parts;
    return check_parts(task, item);
}

bool pack_items(Context *context, const Sheet *sheet, const Art *art,
                const BackgroundArt *background_art, Items *out) {
    Job job = {sheet, ARENA_NEW(context->arena, Item, sheet->sprite_count)};
    Reduced *reduced = ARENA_NEW(context->arena, Reduced, sheet->sprite_count);
    int *palette_numbers = ARENA_NEW(context->arena, int, sheet->sprite_count);
    int64_t pixels = 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        job.items[i].sprite = (PackedSprite){
            .spec = &sheet->sprites[i], .art = &art[i], .frame_count = art[i].frames.count};
        pixels += frames_pixel_count(&art[i].frames);
    }
    if (!item_colors_choose(context, sheet, art, job.items)) {
        return false;
    }
    for (int i = 0; i < sheet->sprite_count; i++) {
        reduced[i] = *job.items[i].sprite.reduced;
        palette_numbers[i] = job.items[i].palette_number;
    }
    *out = (Items){sheet, job.items, reduced, .palette_numbers = palette_numbers};
    return background_items_pack(context, sheet, background_art, &out->backgrounds) &&
           parallel_for_pixels(context, "cutting", pixels, sheet->sprite_count, pack_item, &job);
}
