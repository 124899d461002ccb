#include "pack/rom.h"

#include "base/intern.h"
#include "pack/codec.h"

/* Tile data that is stored once, however many uploads name it. */
typedef struct {
    Bytes plain, stored;
    Compression compression;
    int offset;
} Block;

typedef struct {
    Arena *arena;
    LIST(Block) blocks;
    Ints block_of_upload;
    LIST(Upload) uploads;
    /* The same data under two codecs is two blocks. */
    InternTable seen[COMPRESSION_BEST + 1];
    Ints seen_blocks[COMPRESSION_BEST + 1];
} Rom;

static void add_transfers(Rom *rom, const Transfers *transfers, Compression compression,
                          bool shares, Arena *results) {
    Ints *seen_blocks = &rom->seen_blocks[compression];
    rom->seen[compression].arena = rom->arena;
    for (int i = 0; i < transfers->count; i++) {
        const Transfer *transfer = &transfers->items[i];
        int block = rom->blocks.count;
        int number = shares ? intern_add(&rom->seen[compression], transfer->data) : -1;
        if (number == seen_blocks->count) {
            LIST_PUSH(rom->arena, seen_blocks, block);
        } else if (number >= 0) {
            block = seen_blocks->items[number];
        }
        if (block == rom->blocks.count) {
            LIST_PUSH(rom->arena, &rom->blocks,
                      (Block){transfer->data, transfer->data, compression, 0});
        }
        LIST_PUSH(rom->arena, &rom->block_of_upload, block);
        LIST_PUSH(results, &rom->uploads, (Upload){.tile = transfer->tile});
    }
}

static bool compress_block(Context *task, int index, void *data) {
    Block *block = (Block *)data + index;
    block->stored = codec_encode(task->arena, block->plain, &block->compression);
    return true;
}

static Bytes join_blocks(Arena *arena, Rom *rom) {
    size_t size = 0;
    for (int i = 0; i < rom->blocks.count; i++) {
        rom->blocks.items[i].offset = (int)size;
        size += rom->blocks.items[i].stored.size;
    }
    Buffer tiles = {.arena = arena};
    buffer_extend(&tiles, size);
    tiles.size = 0;
    for (int i = 0; i < rom->blocks.count; i++) {
        buffer_add(&tiles, rom->blocks.items[i].stored.data, rom->blocks.items[i].stored.size);
    }
    return buffer_bytes(&tiles);
}

void rom_build(Context *context, Packed *packed) {
    const Sheet *sheet = packed->sheet;
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Rom rom = {.arena = scratch.arena};
    add_transfers(&rom, &packed->layout->transfers, sheet->compression, sheet->scene_count > 0,
                  context->arena);
    bool compresses = sheet->compression != COMPRESSION_NONE;
    for (int i = 0; i < sheet->sprite_count; i++) {
        const SpriteSpec *spec = &sheet->sprites[i];
        add_transfers(&rom, &packed->layout->sprites[i].transfers, spec->compression,
                      spec->dedup != DEDUP_NONE, context->arena);
        compresses |= spec->compression != COMPRESSION_NONE;
    }
    if (compresses) {
        parallel_for(&scratch, "compressing", rom.blocks.count, compress_block, rom.blocks.items);
    }
    packed->tiles = join_blocks(context->arena, &rom);
    for (int i = 0; i < rom.uploads.count; i++) {
        const Block *block = &rom.blocks.items[rom.block_of_upload.items[i]];
        Upload *upload = &rom.uploads.items[i];
        *upload = (Upload){block->offset, (int)block->stored.size, upload->tile,
                           (int)block->plain.size, block->compression};
    }
    packed->uploads = rom.uploads.items;
    packed->upload_count = rom.uploads.count;
    packed->resident_upload_count = packed->layout->transfers.count;
    arena_free(scratch.arena);
}
