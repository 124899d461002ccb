#include "art/palette_file.h"

#include <string.h>

#include "base/path.h"

enum { ACT_BYTES = 768, ACT_WITH_COUNT_BYTES = 772, RAW_BYTES = 2 * MAX_PALETTE_SIZE };

static const char BLANKS[] = " \t\x1A"; /* DOS ends a file with the last */
static const char SEPARATORS[] = " \t\x1A,;";

/* Walks the lines of a text that are not blank. */
typedef struct {
    Context *context;
    const char *file, *text;
    const char *line; /* past its indent */
    size_t length;    /* without trailing blanks */
    const char *rest;
    Colors *colors;
} Lines;

static bool next_line(Lines *lines) {
    lines->line = lines->rest + strspn(lines->rest, " \t\x1A\n");
    lines->length = strcspn(lines->line, "\n");
    lines->rest = lines->line + lines->length;
    while (lines->length && strchr(BLANKS, lines->line[lines->length - 1])) {
        lines->length--;
    }
    return lines->length > 0;
}

static bool line_starts_with(const Lines *lines, const char *prefix) {
    char start[16] = {0};
    size_t length = strlen(prefix);
    memcpy(start, lines->line, lines->length < length ? lines->length : length);
    return text_equal_any_case(start, prefix);
}

static Place line_place(const Lines *lines) {
    Place place = place_in_text(lines->file, lines->text, lines->line);
    place.length = max_int((int)lines->length, 1);
    return place;
}

static bool add_color(Lines *lines, Rgba color) {
    if (lines->colors->count == MAX_PALETTE_SIZE) {
        diag_error(lines->context->diags, line_place(lines),
                   "the palette has more colours than the limit of %d", MAX_PALETTE_SIZE);
        return diag_note(lines->context->diags, "keep those that the sprite needs");
    }
    LIST_PUSH(lines->context->arena, lines->colors, color);
    return true;
}

/* A decimal number that stands alone, after any separators; -1 if there is none up to `highest`. */
static int take_number(const char **at, int highest) {
    *at += strspn(*at, SEPARATORS);
    const char *start = *at;
    int value = 0;
    for (; **at >= '0' && **at <= '9' && value <= highest; ++*at) {
        value = value * 10 + (**at - '0');
    }
    bool ends = **at == '\n' || **at == '#' || strchr(SEPARATORS, **at);
    return *at > start && ends && value <= highest ? value : -1;
}

/* An alpha or a name may follow. */
static bool add_decimal_color(Lines *lines) {
    const char *at = lines->line;
    uint8_t channels[3];
    for (int i = 0; i < 3; i++) {
        int value = take_number(&at, 255);
        if (value < 0) {
            diag_error(lines->context->diags, line_place(lines), "this line is not a colour");
            return diag_note(lines->context->diags,
                             "write red, green and blue from 0 to 255, as in `255 128 0`");
        }
        channels[i] = (uint8_t)value;
    }
    return add_color(lines, (Rgba){channels[0], channels[1], channels[2], 255});
}

static bool parse_gimp(Lines *lines) {
    while (next_line(lines)) {
        bool is_heading = line_starts_with(lines, "#") || line_starts_with(lines, "Name:") ||
                          line_starts_with(lines, "Columns:") ||
                          line_starts_with(lines, "Channels:");
        if (!is_heading && !add_decimal_color(lines)) {
            return false;
        }
    }
    return true;
}

static bool parse_jasc(Lines *lines) {
    Diags *diags = lines->context->diags;
    next_line(lines); /* the version */
    next_line(lines);
    Lines count_line = *lines;
    const char *at = lines->line;
    int promised = take_number(&at, UINT16_MAX);
    if (promised < 0 || at < lines->line + lines->length) {
        diag_error(diags, line_place(lines), "a JASC palette gives its number of colours here");
        return diag_note(diags, "it starts with three lines: `JASC-PAL`, `0100` and that number");
    }
    while (next_line(lines)) {
        if (!line_starts_with(lines, "#") && !add_decimal_color(lines)) {
            return false;
        }
    }
    if (promised != lines->colors->count) {
        diag_error(diags, line_place(&count_line), "the palette promises %d colour%s, but has %d",
                   promised, plural(promised), lines->colors->count);
        return diag_note(diags, "mend this number, or save the file again if it is cut off");
    }
    return true;
}

/* Eight digits are Paint.NET's AARRGGBB, or after `#` the web's RRGGBBAA. */
static bool parse_hex_word(const char *at, size_t length, Rgba *out) {
    char word[12] = {0};
    if (length >= sizeof word) {
        return false;
    }
    memcpy(word, at, length);
    size_t prefix = word[0] == '#' || word[0] == '$';
    bool has_alpha = length == prefix + 8 && strspn(word + prefix, "0123456789abcdefABCDEF") == 8;
    if (has_alpha && prefix) {
        word[7] = 0;
    }
    return text_to_color(word + (has_alpha && !prefix ? 2 : word[0] == '$'), out);
}

static bool is_comment(const char *at) {
    return at[0] == ';' || (at[0] == '/' && at[1] == '/') ||
           (at[0] == '#' && (at[1] == '\n' || at[1] == '#' || strchr(BLANKS, at[1])));
}

static bool parse_hex(Lines *lines) {
    do {
        const char *end = lines->line + lines->length;
        for (const char *at = lines->line; at < end && !is_comment(at);
             at += strspn(at, " \t,\"")) {
            at += strspn(at, ",\"");
            size_t length = strcspn(at, " \t\x1A\n,;\"");
            Rgba color;
            if (!parse_hex_word(at, length, &color)) {
                diag_error(lines->context->diags, line_place(lines), "this line is not a colour");
                return diag_note(lines->context->diags,
                                 "write one a line, as in `ff8000`; a GIMP or JASC palette starts "
                                 "with `GIMP Palette` or `JASC-PAL`");
            }
            if (!add_color(lines, color)) {
                return false;
            }
            at += length;
            if (at[0] == ';' && parse_hex_word(at + 1, strcspn(at + 1, " \t\n;"), &color)) {
                at++;
            }
        }
    } while (next_line(lines));
    return true;
}

typedef enum { STATEMENT_NONE, STATEMENT_RGB, STATEMENT_WORDS, STATEMENT_OTHER } Statement;

static bool ends_statement(const char *at) {
    return !*at || *at == '\n' || *at == '@' || is_comment(at);
}

/* What a line of assembler holds after any label. Steps to its operands. */
static Statement take_statement(const char **at) {
    static const char *const mnemonics[] = {"rgb", "dw", ".dw", ".hword", ".short", ".2byte"};
    size_t label = strcspn(*at, " \t\n;:");
    if ((*at)[label] == ':' && !ends_statement(*at)) {
        *at += label + strspn(*at + label, ": \t");
    }
    char word[8] = {0};
    size_t length = strcspn(*at, " \t\n");
    memcpy(word, *at, length < sizeof word ? length : 0);
    for (int i = 0; i < COUNT_OF(mnemonics); i++) {
        if (text_equal_any_case(word, mnemonics[i])) {
            *at += length;
            return i ? STATEMENT_WORDS : STATEMENT_RGB;
        }
    }
    return ends_statement(*at) ? STATEMENT_NONE : STATEMENT_OTHER;
}

static bool is_assembler(Lines lines) {
    do {
        const char *at = lines.line;
        Statement statement = take_statement(&at);
        if (statement == STATEMENT_RGB || statement == STATEMENT_WORDS) {
            return true;
        }
    } while (next_line(&lines));
    return false;
}

/* Decimal, `$1F`, `0x1F` or `%11111`, with any comma after it; -1 unless it is up to `highest`. */
static int take_operand(const char **at, int highest) {
    static const char digits[] = "0123456789abcdef";
    *at += strspn(*at, BLANKS);
    bool has_0x = (*at)[0] == '0' && ((*at)[1] | 0x20) == 'x';
    int base = has_0x || **at == '$' ? 16 : **at == '%' ? 2 : 10;
    *at += has_0x ? 2 : base != 10;
    int value = -1;
    for (const char *digit;
         value <= highest && **at > ' ' && (digit = memchr(digits, **at | 0x20, (size_t)base));
         ++*at) {
        value = max_int(value, 0) * base + (int)(digit - digits);
    }
    *at += strspn(*at, BLANKS);
    bool ends = **at == ',' || ends_statement(*at);
    *at += strspn(*at, ", \t");
    return ends && value <= highest ? value : -1;
}

/* An RGB555 colour, or -1. */
static int take_assembled_color(const char **at, Statement statement) {
    enum { CHANNEL_BITS = 5 };
    if (statement != STATEMENT_RGB) {
        return statement == STATEMENT_WORDS ? take_operand(at, UINT16_MAX) : -1;
    }
    int color = 0;
    for (int i = 0; i < 3 && color >= 0; i++) {
        int channel = take_operand(at, (1 << CHANNEL_BITS) - 1);
        color = channel < 0 ? -1 : color | channel << i * CHANNEL_BITS;
    }
    return color;
}

/* The `RGB` macro of Game Boy disassemblies, and plain 16-bit data. */
static bool parse_assembler(Lines *lines) {
    do {
        const char *at = lines->line;
        for (Statement statement = take_statement(&at); !ends_statement(at);) {
            int color = take_assembled_color(&at, statement);
            if (color < 0) {
                diag_error(lines->context->diags, line_place(lines), "this line is not a colour");
                return diag_note(lines->context->diags,
                                 "write red, green and blue from 0 to 31, as in `RGB 31, 16, 0`, "
                                 "or `dw $021F`; nothing else is assembled");
            }
            if (!add_color(lines, rgba_from_rgb555((Rgb555)color))) {
                return false;
            }
        }
    } while (next_line(lines));
    return true;
}

static bool parse_text(Lines *lines) {
    return is_assembler(*lines) ? parse_assembler(lines) : parse_hex(lines);
}

static bool has_binary_size(Bytes bytes) {
    return bytes.size == ACT_BYTES || bytes.size == ACT_WITH_COUNT_BYTES ||
           (bytes.size % 2 == 0 && bytes.size <= RAW_BYTES);
}

static bool is_named_binary(const char *file, Bytes bytes) {
    static const char *const extensions[] = {".act", ".bin", ".raw", ".gbapal", ".gbcpal"};
    return has_binary_size(bytes) && path_has_extension(file, extensions, COUNT_OF(extensions));
}

/* The binary formats have no signature, so their first colours can spell an image's. */
bool palette_is_image(Arena *arena, const char *file, Bytes bytes) {
    bool is_raw = has_binary_size(bytes) && text_equal_any_case(path_extension(file), ".pal");
    if (!image_is_known(bytes) || !(is_raw || is_named_binary(file, bytes))) {
        return image_is_known(bytes);
    }
    Diags ignored = {.arena = arena_child(arena)};
    Image image;
    bool opens = image_open(&(Context){.arena = ignored.arena, .diags = &ignored}, file, bytes,
                            NULL, &image);
    arena_free(ignored.arena);
    return opens;
}

static bool reads_as_text(const char *file, Bytes bytes, const char *text) {
    static const char *const extensions[] = {".hex", ".txt", ".gpl", ".asm", ".inc"};
    if (path_has_extension(file, extensions, COUNT_OF(extensions))) {
        return true;
    }
    int highest = strchr(text, '\n') ? UINT8_MAX : '~';
    for (const uint8_t *at = (const uint8_t *)text; *at; at++) {
        if ((*at < ' ' || *at == 0x7F || *at > highest) && *at != '\n' && *at != '\t') {
            return false;
        }
    }
    return !is_named_binary(file, bytes);
}

static void add_triples(Arena *arena, const uint8_t *at, size_t count, size_t step, Colors *out) {
    for (size_t i = 0; i < count; i++, at += step) {
        LIST_PUSH(arena, out, (Rgba){at[0], at[1], at[2], 255});
    }
}

static bool has_mark(Bytes bytes, size_t at, const char *mark) {
    return bytes.size >= at + 4 && memcmp(bytes.data + at, mark, 4) == 0;
}

static bool parse_riff(Context *context, const char *file, Bytes bytes, Colors *out) {
    size_t at = 12;
    while (at + 8 <= bytes.size && !has_mark(bytes, at, "data")) {
        size_t length = load_le32(bytes.data + at + 4);
        at += length < bytes.size ? 8 + length + length % 2 : bytes.size;
    }
    size_t count = at + 12 <= bytes.size ? load_le16(bytes.data + at + 10) : 0;
    if (count > MAX_PALETTE_SIZE) {
        return diag_error(context->diags, place_in_file(file),
                          "the palette has more colours than the limit of %d", MAX_PALETTE_SIZE);
    }
    if (at + 12 + 4 * count > bytes.size) {
        diag_error(context->diags, place_in_file(file), "this RIFF palette is cut off");
        return diag_note(context->diags, "save or copy it again");
    }
    add_triples(context->arena, bytes.data + at + 12, count, 4, out);
    return true;
}

static bool parse_binary(Context *context, const char *file, Bytes bytes, Colors *out) {
    if (has_mark(bytes, 0, "RIFF") && has_mark(bytes, 8, "PAL ")) {
        return parse_riff(context, file, bytes, out);
    }
    const char *extension = path_extension(file);
    bool is_act = bytes.size == ACT_BYTES || bytes.size == ACT_WITH_COUNT_BYTES;
    if (!is_act && text_equal_any_case(extension, ".act")) {
        diag_error(context->diags, place_in_file(file),
                   "an Adobe colour table has %d or %d bytes, but this has %zu", ACT_BYTES,
                   ACT_WITH_COUNT_BYTES, bytes.size);
        return diag_note(context->diags, "save or copy it again");
    }
    bool is_swatches = has_mark(bytes, 0, "ASEF") || text_equal_any_case(extension, ".aco");
    if (is_swatches || !has_binary_size(bytes)) {
        diag_error(context->diags, place_in_file(file), "%s",
                   is_swatches ? "this is an Adobe swatch file, which gbaspr does not read"
                               : "this is not a palette in a format that gbaspr knows");
        return diag_note(context->diags, "save it as .gpl, .pal, .act, .hex, raw RGB555 or PNG");
    }
    if (is_act) {
        const uint8_t *end = bytes.data + ACT_BYTES;
        size_t count = bytes.size > ACT_BYTES ? (size_t)(end[0] << 8 | end[1]) : 0;
        add_triples(context->arena, bytes.data,
                    count && count < MAX_PALETTE_SIZE ? count : MAX_PALETTE_SIZE, 3, out);
        return true;
    }
    for (size_t at = 0; at < bytes.size; at += 2) {
        LIST_PUSH(context->arena, out, rgba_from_rgb555((Rgb555)load_le16(bytes.data + at)));
    }
    return true;
}

bool palette_parse(Context *context, const char *file, Bytes bytes, Colors *out) {
    *out = (Colors){0};
    Arena *scratch = arena_child(context->arena);
    const char *text = text_decode(scratch, bytes);
    Lines lines = {context, file, text, .rest = text ? text : "", .colors = out};
    next_line(&lines);
    bool ok = line_starts_with(&lines, "GIMP Palette")   ? parse_gimp(&lines)
              : line_starts_with(&lines, "JASC-PAL")     ? parse_jasc(&lines)
              : text && reads_as_text(file, bytes, text) ? parse_text(&lines)
                                                         : parse_binary(context, file, bytes, out);
    arena_free(scratch);
    if (ok && !out->count) {
        diag_error(context->diags, place_in_file(file), "the palette has no colours");
        return diag_note(context->diags, "save it again with the colours in it");
    }
    return ok;
}
