#include "pack/stream_cost.h"

typedef struct {
    int per_upload;
    int per_written, per_read; /* in tenths of a cycle a byte */
} Rates;

/* docs/scenes.md says where each row comes from. */
static Rates rates_of(const Target *target, Compression compression) {
    static const Rates gba[COMPRESSION_BEST] = {[COMPRESSION_NONE] = {280, 17, 0},
                                                [COMPRESSION_LZ77] = {280, 101, 243},
                                                [COMPRESSION_RLE] = {280, 150, 50},
                                                [COMPRESSION_HUFFMAN] = {280, 120, 2400},
                                                [COMPRESSION_ZX0] = {1500, 140, 50}};
    static const Rates game_boy[COMPRESSION_BEST] = {
        [COMPRESSION_NONE] = {20, 100, 0}, [COMPRESSION_ZX0] = {20, 250, 500}};
    const Rates *const families[] = {[FAMILY_GBA] = gba, [FAMILY_GAME_BOY] = game_boy};
    return families[target->family][compression];
}

StreamCost stream_cost_of(const Packed *packed, const PackedSprite *sprite) {
    StreamCost most = {0, 0};
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        Span uploads = sprite->frames[frame].uploads;
        StreamCost cost = {0, 0};
        for (int i = uploads.first; i < uploads.first + uploads.count; i++) {
            const Upload *upload = &packed->uploads[i];
            Rates rates = rates_of(packed->sheet->target, upload->compression);
            cost.bytes += upload->unpacked_bytes;
            cost.cycles +=
                rates.per_upload +
                (rates.per_written * upload->unpacked_bytes + rates.per_read * upload->bytes) / 10;
        }
        most = (StreamCost){max_int(most.bytes, cost.bytes), max_int(most.cycles, cost.cycles)};
    }
    return most;
}
