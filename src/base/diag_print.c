#include "base/diag_print.h"

#include "base/json.h"

#define BOLD "\x1b[1m"
#define RED "\x1b[1;31m"
#define GREEN "\x1b[1;32m"
#define YELLOW "\x1b[1;33m"
#define CYAN "\x1b[1;36m"
#define RESET "\x1b[0m"

/* Controls, and the marks that reorder text or end a line. */
static bool steers_terminal(int c) {
    return c < ' ' || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
           (c >= 0x2066 && c <= 0x2069);
}

void buffer_add_printable(Buffer *out, const char *text) {
    while (*text) {
        const char *start = text;
        int c = utf8_next(&text);
        if (!steers_terminal(c)) {
            buffer_add(out, start, (size_t)(text - start));
        } else if (c > 0xFF) {
            buffer_format(out, "\\u%04x", (unsigned)c);
        } else {
            buffer_format(out, "\\x%02x", c == UTF8_INVALID ? (uint8_t)*start : (unsigned)c);
        }
    }
}

static const char *severity_name(const Diag *diag) {
    return diag->severity == SEVERITY_ERROR ? "error" : "warning";
}

static void style(Buffer *out, bool color, const char *code) {
    buffer_add_text(out, color ? code : "");
}

static void print_caret(Place place, bool color, Buffer *out) {
    buffer_format(out, "%5d | ", place.line);
    int columns = 0;
    for (const char *at = place.line_start; *at; columns++) {
        int c = utf8_next(&at);
        utf8_add(out, !steers_terminal(c) ? c : (c == '\t' ? ' ' : '?'));
    }
    buffer_format(out, "\n      | %*s", place.column - 1, "");
    style(out, color, GREEN);
    buffer_add_u8(out, '^');
    for (int i = 1; i < place.length && place.column + i <= columns; i++) {
        buffer_add_u8(out, '~');
    }
    style(out, color, RESET);
    buffer_add_u8(out, '\n');
}

static void print_diag(const Diag *diag, bool color, Buffer *out) {
    style(out, color, BOLD);
    buffer_add_printable(out, diag->place.file ? diag->place.file : "gbaspr");
    if (diag->place.line > 0) {
        buffer_format(out, ":%d:%d", diag->place.line, diag->place.column);
    }
    buffer_add_text(out, ": ");
    style(out, color, diag->severity == SEVERITY_ERROR ? RED : YELLOW);
    buffer_format(out, "%s: ", severity_name(diag));
    style(out, color, RESET BOLD);
    buffer_add_printable(out, diag->message);
    style(out, color, RESET);
    buffer_add_u8(out, '\n');
    if (diag->place.line > 0 && diag->place.line_start) {
        print_caret(diag->place, color, out);
    }
    for (int i = 0; i < diag->notes.count; i++) {
        buffer_add_text(out, color ? CYAN "note: " RESET : "note: ");
        buffer_add_printable(out, diag->notes.items[i]);
        buffer_add_u8(out, '\n');
    }
}

void diags_print(const Diags *diags, bool color, Buffer *out) {
    for (int i = 0; i < diags->list.count; i++) {
        print_diag(&diags->list.items[i], color, out);
    }
}

void diags_print_json(const Diags *diags, Buffer *out) {
    for (int i = 0; i < diags->list.count; i++) {
        const Diag *diag = &diags->list.items[i];
        buffer_format(out, "{\"severity\": \"%s\"", severity_name(diag));
        if (diag->place.file) {
            buffer_add_text(out, ", \"file\": ");
            json_add_string(out, diag->place.file);
        }
        if (diag->place.line > 0) {
            buffer_format(out, ", \"line\": %d, \"column\": %d, \"length\": %d", diag->place.line,
                          diag->place.column, diag->place.length);
        }
        buffer_add_text(out, ", \"message\": ");
        json_add_string(out, diag->message);
        buffer_add_text(out, ", \"notes\": [");
        for (int note = 0; note < diag->notes.count; note++) {
            buffer_add_text(out, note ? ", " : "");
            json_add_string(out, diag->notes.items[note]);
        }
        buffer_add_text(out, "]}\n");
    }
}
