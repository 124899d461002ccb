#include "verify/c_uploads.h"

StreamKind c_read_stream(Table record) {
    static const StreamKind kinds[] = {STREAM_UNKNOWN, STREAM_LZ77, STREAM_RLE, STREAM_HUFFMAN,
                                       STREAM_ZX0};
    return kinds[record_int(record, "compression", 0, COUNT_OF(kinds) - 1)];
}

static LinkedUpload read_upload(Table record) {
    const Linked *linked = record.program->reading->linked;
    Table data = record_follow(record, "data", record_int(record, "bytes", 0, UINT16_MAX));
    if (data.offset % 4 != 0 || data.count % 4 != 0) {
        table_fail(record, "does not name whole, aligned words");
    }
    Bytes bytes = table_bytes(data);
    StreamKind stream = c_read_stream(record);
    record_expect(record, "unpacked_bytes",
                  (int64_t)(stream ? unpack_size_as(stream, bytes) : bytes.size));
    return linked_upload(linked, bytes, stream,
                         record_int(record, "tile", 0, linked->facts->tile_count - 1));
}

LinkedUploads c_read_uploads(Table record) {
    int most = record.program->reading->linked->facts->tile_count;
    Table table = record_follow(record, "uploads", record_int(record, "upload_count", 0, most));
    if (table.count == 0) {
        return (LinkedUploads){0};
    }
    LinkedUpload *uploads = ARENA_NEW(record.program->arena, LinkedUpload, table.count);
    for (int i = 0; i < table.count; i++) {
        uploads[i] = read_upload(table_item(table, i));
    }
    return (LinkedUploads){uploads, table.count};
}

StoredBanks c_read_banks(Table palette) {
    const Linked *linked = palette.program->reading->linked;
    const RasterFacts *facts = linked->facts;
    StoredBanks banks = {.bank = record_int(palette, "bank", 0, facts->bank_count)};
    int count = record_int(palette, "bank_count", 0, facts->bank_count - banks.bank);
    if (linked->mode.console != RASTER_DMG) {
        Table colors = record_follow(palette, "colors", count * facts->bank_size);
        if (colors.offset % 4 != 0) {
            table_fail(palette, "has colours that do not start on a word");
        }
        banks.bytes = table_bytes(table_as(colors, "uint16_t", colors.count));
    } else {
        Table registers = record_follow(palette, "colors", count);
        Buffer bytes = {.arena = palette.program->arena};
        for (int i = 0; i < registers.count; i++) {
            buffer_add_u8(&bytes, (unsigned)table_int(registers, i, 0, UINT8_MAX));
        }
        banks.bytes = buffer_bytes(&bytes);
    }
    banks.count = (int)banks.bytes.size / facts->bank_bytes;
    return banks;
}
