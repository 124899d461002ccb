/* Headers, C and assembler. Butano reads two of the comments: the first number on the line that
 * has " tiles ", and the last word of the line that has "Total size:". */
#include "compat/grit_text.h"

#include <string.h>

#include "compat/grit_archives.h"
#include "compat/listing.h"

/* grit declares a GRF as a word longer than it is. */
enum { GRF_SURPLUS = 4 };

static const char *const CODEC_NAMES[] = {[CODEC_OFF] = "not compressed",
                                          [CODEC_LZ77] = "lz77 compressed",
                                          [CODEC_HUFFMAN] = "huf compressed",
                                          [CODEC_RLE] = "rle compressed",
                                          [CODEC_STORED] = "fake compressed"};

static void describe_part(Buffer *out, const GritOptions *options, const GritAsset *asset,
                          GritPartKind kind) {
    static const char *const LAYOUTS[] = {[MAP_FLAT] = "regular map (flat)",
                                          [MAP_SCREENBLOCKS] = "regular map (in SBBs)",
                                          [MAP_AFFINE] = "affine map"};
    const GritPart *part = &asset->parts[kind];
    const char *codec = CODEC_NAMES[part->codec];
    if (kind == PART_PALETTE) {
        buffer_format(out, "palette %d entries, %s\n", part->count, codec);
    } else if (kind == PART_METAMAP) {
        buffer_format(out, "metamap of %dx%d metatiles, %s\n", asset->meta.width,
                      asset->meta.height, codec);
    } else if (kind == PART_MAP) {
        Size cell = grit_metatile_size(&options->graphics);
        buffer_format(out, "%s, %s, %dx%d\n", LAYOUTS[options->map.layout], codec,
                      asset->size.width / cell.width, asset->size.height / cell.height);
    } else if (options->graphics.is_bitmap) {
        buffer_format(out, "bitmap %s\n", codec);
    } else {
        buffer_format(out, "%d tiles %s\n", part->count, codec);
    }
}

static void add_summary(Buffer *out, const char *comment, const GritOptions *options,
                        const GritAsset *asset, const char *symbol) {
    static const GritPartKind ORDER[] = {PART_PALETTE, PART_GRAPHICS, PART_MAP, PART_METAMAP};
    buffer_format(out, "%s\t%s, %dx%d@%d, converted by gbaspr\n", comment, symbol,
                  asset->size.width, asset->size.height, asset->depth);
    Buffer sizes = {.arena = out->arena};
    size_t total = 0;
    for (int i = 0; i < COUNT_OF(ORDER); i++) {
        const GritPart *part = &asset->parts[ORDER[i]];
        if (part->suffix) {
            buffer_format(out, "%s\t+ ", comment);
            describe_part(out, options, asset, ORDER[i]);
            buffer_format(&sizes, "%s%zu", sizes.size ? " + " : "", part->data.size);
            total += part->data.size;
        }
    }
    if (sizes.size > 0) {
        buffer_format(out, "%s\tTotal size: %s = %zu\n", comment, buffer_text(&sizes), total);
    }
    buffer_add_text(out, "\n");
}

static void add_part(Buffer *out, const char *symbol, const GritPart *part, GritLanguage language) {
    const char *name = text_format(out->arena, "%s%s", symbol, part->suffix);
    const char *type = listing_c_type(part->unit_bytes);
    size_t whole_bytes = (part->data.size + 3) / 4 * 4;
    size_t count = whole_bytes / (size_t)part->unit_bytes;
    if (language == TEXT_HEADER) {
        buffer_format(out, "#define %sLen %zu\nextern const %s %s[%zu];\n\n", name, part->data.size,
                      type, name, count);
    } else if (language == TEXT_C && count > 0) {
        buffer_format(out,
                      "const %s %s[%zu] __attribute__((aligned(4))) "
                      "__attribute__((visibility(\"hidden\")))=\n{\n",
                      type, name, count);
        listing_add_numbers(out, NULL, part->data, part->unit_bytes);
        buffer_add_text(out, "};\n\n");
    } else if (language == TEXT_ASM && !part->is_hollow) {
        buffer_format(out,
                      "\t.section .rodata\n\t.align\t2\n\t.global %s\t\t@ %zu unsigned chars\n"
                      "\t.hidden %s\n%s:\n",
                      name, whole_bytes, name, name);
        listing_add_numbers(out, listing_gnu_directive(part->unit_bytes), part->data,
                            part->unit_bytes);
        buffer_add_text(out, "\n");
    }
}

static void add_parts(Buffer *out, const GritOptions *options, const GritAsset *asset,
                      const char *symbol, GritLanguage language) {
    if (options->output.as_grf) {
        const GritStorage *graphics = &options->graphics.storage;
        GritPart whole = {.suffix = "Grf",
                          .data = grit_grf(out->arena, options, asset),
                          .unit_bytes = graphics->wanted ? graphics->unit_bytes : 4};
        whole.data.size += language == TEXT_HEADER ? GRF_SURPLUS : 0;
        add_part(out, symbol, &whole, language);
        return;
    }
    for (int i = 0; i < PART_COUNT; i++) {
        if (asset->parts[i].suffix) {
            add_part(out, symbol, &asset->parts[i], language);
        }
    }
}

static void add_guarded_parts(Buffer *out, const GritOptions *options, const GritAsset *asset,
                              GritNames names) {
    const char *guard = text_format(out->arena, "GRIT_%s_H", text_upper(out->arena, names.block));
    buffer_format(out, "#ifndef %s\n#define %s\n\n", guard, guard);
    add_parts(out, options, asset, names.symbol, TEXT_HEADER);
    buffer_format(out, "#endif // %s\n\n", guard);
}

static size_t next_line(Bytes text, size_t at) {
    const uint8_t *end = memchr(text.data + at, '\n', text.size - at);
    return end ? (size_t)(end - text.data) + 1 : text.size;
}

/* The first line from `at` on that starts with `marker`; the text's size if there is none. */
static size_t find_line(Bytes text, size_t at, Bytes marker) {
    while (at < text.size && (text.size - at < marker.size ||
                              memcmp(text.data + at, marker.data, marker.size) != 0)) {
        at = next_line(text, at);
    }
    return at;
}

bool grit_text(Buffer *out, Bytes earlier, const GritOptions *options, const GritAsset *asset,
               GritNames names, GritLanguage language) {
    const char *comment = language == TEXT_ASM ? "@" : "//";
    const char *opening = text_format(out->arena, "%s{{BLOCK(%s)", comment, names.block);
    const char *closing = text_format(out->arena, "%s}}BLOCK(%s)", comment, names.block);
    size_t start = find_line(earlier, 0, text_bytes(opening));
    size_t end = find_line(earlier, start, text_bytes(closing));
    buffer_add(out, earlier.data, start);
    if (start == earlier.size) {
        buffer_add_text(out, start > 0 && earlier.data[start - 1] != '\n' ? "\n\n" : "\n");
    }
    buffer_format(out, "%s\n\n", opening);
    add_summary(out, comment, options, asset, names.symbol);
    if (language == TEXT_HEADER) {
        add_guarded_parts(out, options, asset, names);
    } else {
        add_parts(out, options, asset, names.symbol, language);
    }
    buffer_format(out, "%s\n", closing);
    if (end < earlier.size) {
        size_t rest = next_line(earlier, end);
        buffer_add(out, earlier.data + rest, earlier.size - rest);
    }
    return start == earlier.size || end < earlier.size;
}
