#include "verify/read_unpacker.h"

#include <zlib.h>

#define CODE_CRC 0xD81EB392U

static Table read_code(const Prefix *sheet) {
    Table table = prefix_table(sheet, "unpack", "uint8_t", ANY_COUNT);
    Bytes code = table_bytes(table);
    if (crc32(0, code.data, (uInt)code.size) != CODE_CRC) {
        table_fail(table, "is not the ZX0 decoder");
    }
    return table;
}

void read_gbdk_unpacker(const Prefix *sheet) {
    static const char signature[] = "(uint8_t *to, const uint8_t *stream) __sdcccall(1);";
    if (sheet_uses_zx0(sheet->program->reading->linked->sheet)) {
        Table code = read_code(sheet);
        if (code.symbol && !bytes_equal(code.symbol->signature, text_bytes(signature))) {
            table_fail(code, "is not declared as the function that it is");
        }
    }
}

void read_rgbds_unpacker(const Prefix *sheet) {
    if (sheet_uses_zx0(sheet->program->reading->linked->sheet)) {
        read_code(sheet);
    }
}

StreamKind gameboy_stream(Compression compression) {
    return compression == COMPRESSION_ZX0 ? STREAM_ZX0 : STREAM_UNKNOWN;
}

const char *gameboy_stream_name(const Prefix *prefix, const char *suffix, Compression compression) {
    return gameboy_stream(compression) ? text_format(prefix->program->arena, "%s_zx0", suffix)
                                       : suffix;
}
