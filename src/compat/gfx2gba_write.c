#include "compat/gfx2gba_write.h"

#include "base/path.h"
#include "compat/listing.h"
#include "compress/compress.h"
#include "compress/lz77.h"

/* The declaration gives the array external linkage in C++ too. */
static void add_c(Buffer *out, const GfxOptions *options, const char *symbol, GfxArray array) {
    const char *declaration =
        text_format(out->arena, "const %s %s[%zu]", listing_c_type(array.unit_bytes), symbol,
                    array.data.size / (size_t)array.unit_bytes);
    buffer_format(out, "/* Converted by gbaspr. */\n\nextern %s;\n%s%s = {\n", declaration,
                  declaration, options->aligned ? " __attribute__((aligned(4)))" : "");
    listing_add_numbers(out, NULL, array.data, array.unit_bytes);
    buffer_add_text(out, "};\n");
}

static void add_gnu_asm(Buffer *out, const GfxOptions *options, const char *symbol,
                        GfxArray array) {
    /* Without the flag, a section that the assembler does not know would stay out of the ROM. */
    const char *flags = text_starts_with(options->section, ".text")   ? "ax"
                        : text_starts_with(options->section, ".data") ? "aw"
                                                                      : "a";
    buffer_format(out, "@ Converted by gbaspr.\n\n\t.section %s,\"%s\"\n\t.align 2\n",
                  options->section, flags);
    buffer_format(out, "\t.global %s\n\t.size %s, %zu\n%s:\n", symbol, symbol, array.data.size,
                  symbol);
    listing_add_numbers(out, listing_gnu_directive(array.unit_bytes), array.data, array.unit_bytes);
}

static void add_arm_asm(Buffer *out, const GfxOptions *options, const char *symbol,
                        GfxArray array) {
    buffer_format(out,
                  "; Converted by gbaspr.\n\n\tAREA |%s|, DATA, READONLY\n\tALIGN 4\n"
                  "\tEXPORT %s\n%s\n",
                  options->section, symbol, symbol);
    listing_add_numbers(out, array.unit_bytes == 1 ? "DCB " : "DCW ", array.data, array.unit_bytes);
    buffer_add_text(out, "\tEND\n");
}

bool gfx_write(Workspace *workspace, Arena *scratch, const GfxOptions *options,
               const GfxStorage *storage, GfxArray array) {
    static const struct {
        const char *extension;
        void (*add)(Buffer *out, const GfxOptions *options, const char *symbol, GfxArray array);
    } FORMATS[] = {[GFX_RAW] = {"", NULL},
                   [GFX_C] = {".c", add_c},
                   [GFX_GNU_ASM] = {".s", add_gnu_asm},
                   [GFX_ARM_ASM] = {".s", add_arm_asm}};
    if (storage->omitted) {
        return true;
    }
    Context *context = workspace->context;
    const char *path = path_join(
        context->arena, options->folder,
        text_format(scratch, "%s%s", array.file_name, FORMATS[options->format].extension));
    GfxOptions placed = *options;
    if (storage->compressed) {
        if (array.data.size > COMPRESS_MOST_BYTES) {
            return diag_error(context->diags, place_in_file(path),
                              "its %zu bytes are more than a compression header can count",
                              array.data.size);
        }
        array.data = compress_lz77(scratch, array.data);
        placed.aligned = true; /* the BIOS reads a stream's header as a word */
    }
    if (options->format == GFX_RAW) {
        return workspace_write(workspace, path, array.data, false);
    }
    const char *symbol =
        listing_symbol(scratch, text_format(scratch, "%s_%s", array.stem, array.suffix));
    Buffer text = workspace_buffer(workspace);
    FORMATS[options->format].add(&text, &placed, symbol, array);
    return workspace_put(workspace, path, text, false);
}
