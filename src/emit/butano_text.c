#include "emit/butano_text.h"

#include "base/diag_print.h"
#include "emit/c_text.h"
#include "emit/emit.h"
#include "emit/symbols.h"

const char *butano_opening(Arena *arena, const char *sheet_name) {
    Buffer text = {.arena = arena};
    buffer_add_text(&text, "// " GENERATED_MARK ". Do not edit.\n// From the sheet `");
    buffer_add_printable(&text, sheet_name);
    buffer_add_text(&text, "`.\n");
    return buffer_text(&text);
}

bool butano_is_reserved(const char *symbol) {
    return symbol_is_reserved_in_c(symbol) || symbol_is_library_macro(symbol) ||
           text_equal(symbol, "bn");
}

const char *butano_compression(Compression compression) {
    static const char *const names[] = {[COMPRESSION_NONE] = "bn::compression_type::NONE",
                                        [COMPRESSION_LZ77] = "bn::compression_type::LZ77",
                                        [COMPRESSION_RLE] = "bn::compression_type::RUN_LENGTH",
                                        [COMPRESSION_HUFFMAN] = "bn::compression_type::HUFFMAN"};
    return names[compression];
}

void butano_add_tiles(Buffer *out, const char *array, Bytes tiles) {
    static const HexStyle style = {"        {{", "0x", "}},\n", 8};
    buffer_format(out, "    constexpr inline bn::tile %s[] = {\n", array);
    hex_add_table(out, tiles, 4, &style);
    buffer_add_text(out, "    };\n");
}

void butano_add_colors(Buffer *out, const char *array, Bytes colors) {
    buffer_format(out, "    alignas(4) constexpr inline bn::color %s[] = {\n", array);
    for (size_t i = 0; i < colors.size / 2; i++) {
        buffer_format(out, "%sbn::color(0x%04X),%s", i % 4 ? " " : "        ",
                      load_le16(colors.data + 2 * i), i % 4 == 3 ? "\n" : "");
    }
    buffer_add_text(out, "    };\n");
}

/* Butano takes a stream as an array of as many items as it unpacks to, and C++ lets no definition
 * be shorter than its declaration. So the assembler defines it, once for all who include the
 * header.
 */
void butano_add_stream(Buffer *out, const char *type, const char *symbol, int count, Bytes stream) {
    static const HexStyle style = {"    .4byte ", "0x", "\n", 8};
    buffer_format(out,
                  "extern const %s %s[%d];\n"
                  "asm(R\"(\n"
                  "    .ifndef %s\n"
                  "    .pushsection .rodata.%s,\"aG\",%%progbits,%s,comdat\n"
                  "    .weak %s\n"
                  "    .balign 4\n"
                  "%s:\n",
                  type, symbol, count, symbol, symbol, symbol, symbol, symbol);
    hex_add_table(out, stream, 4, &style);
    buffer_add_text(out, "    .popsection\n    .endif\n)\");\n\n");
}
