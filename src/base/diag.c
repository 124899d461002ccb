#include "base/diag.h"

#include <string.h>

/* A longer line, such as minified JSON, is not quoted. */
enum { LONGEST_QUOTED_LINE = 400 };

Place place_in_text(const char *file, const char *text, const char *at) {
    Place place = {.file = file, .line = 1, .column = 1, .length = 1, .line_start = text};
    while (text < at && *text) {
        if (utf8_next(&text) == '\n') {
            place.line++;
            place.column = 1;
            place.line_start = text;
        } else {
            place.column++;
        }
    }
    return place;
}

static const char *copy(Diags *diags, const char *text) {
    return text ? text_copy(diags->arena, text, strlen(text)) : NULL;
}

static void add(Diags *diags, Severity severity, Place place, const char *message) {
    place.file = copy(diags, place.file);
    if (place.line_start) {
        size_t length = strcspn(place.line_start, "\n");
        place.line_start =
            length > LONGEST_QUOTED_LINE ? NULL : text_copy(diags->arena, place.line_start, length);
    }
    LIST_PUSH(diags->arena, &diags->list,
              (Diag){.severity = severity, .place = place, .message = message});
    diags->errors += severity == SEVERITY_ERROR;
    diags->warnings += severity == SEVERITY_WARNING;
}

static const char *format_message(Diags *diags, const char *format, va_list arguments) {
    Buffer text = {.arena = diags->arena};
    buffer_format_list(&text, format, arguments);
    return buffer_text(&text);
}

static void add_note(Diags *diags, const char *note) {
    if (diags->list.count > 0) {
        LIST_PUSH(diags->arena, &diags->list.items[diags->list.count - 1].notes, note);
    }
}

void diag_add_error(Diags *diags, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diags, SEVERITY_ERROR, place, format_message(diags, format, arguments));
    va_end(arguments);
}

void diag_warning(Diags *diags, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diags, SEVERITY_WARNING, place, format_message(diags, format, arguments));
    va_end(arguments);
}

void diag_add_note(Diags *diags, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_note(diags, format_message(diags, format, arguments));
    va_end(arguments);
}

void diags_append(Diags *diags, const Diags *more) {
    for (int i = 0; i < more->list.count; i++) {
        const Diag *diag = &more->list.items[i];
        add(diags, diag->severity, diag->place, copy(diags, diag->message));
        for (int note = 0; note < diag->notes.count; note++) {
            add_note(diags, copy(diags, diag->notes.items[note]));
        }
    }
}
