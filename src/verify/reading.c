#include "verify/reading.h"

void reading_fail_at(Reading *reading, Place place, const char *format, ...) {
    if (reading->failed) {
        return;
    }
    Buffer text = {.arena = reading->scratch};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    place.line_start = NULL; /* generated lines are too long to quote */
    diag_add_error(reading->context->diags, place, "%s", buffer_text(&text));
    reading->failed = true;
}

OutputFile reading_file(Reading *reading, const char *name) {
    OutputFile file = {name, text_bytes("")};
    if (!reading->failed && !evidence_read(reading->context, reading->evidence, name, &file)) {
        reading->failed = reading->lacks_file = true;
    }
    if (!file.content.data) {
        file.content = text_bytes("");
    }
    if (!reading->linked->path) {
        reading->linked->path = file.path;
    }
    return file;
}

OutputFile reading_sheet_file(Reading *reading, const char *suffix) {
    const char *sheet = reading->evidence->sheet->name;
    return reading_file(reading, text_format(reading->context->arena, "%s%s", sheet, suffix));
}

const char *reading_range_text(Reading *reading, int64_t low, int64_t high) {
    Buffer text = {.arena = reading->scratch};
    if (low != high) {
        buffer_add_text(&text, "a whole number from ");
        buffer_add_int(&text, low);
        buffer_add_text(&text, " to ");
    }
    buffer_add_int(&text, high);
    return buffer_text(&text);
}
