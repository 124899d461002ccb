#include "api/table.h"

#include "base/diag.h"
#include "base/diag_print.h"
#include "base/numbers.h"

const char *table_printable(Arena *arena, const char *text) {
    Buffer out = {.arena = arena};
    buffer_add_printable(&out, text);
    return buffer_text(&out);
}

void table_add(Buffer *out, const Row *rows, int count, unsigned text_columns) {
    int widths[MOST_COLUMNS] = {0}, columns = 0;
    for (; columns < MOST_COLUMNS && rows->cells[columns]; columns++) {
        for (int i = 0; i < count; i++) {
            widths[columns] = max_int(widths[columns], utf8_length(rows[i].cells[columns]));
        }
    }
    for (int i = 0; i < count; i++) {
        for (int column = 0; column < columns; column++) {
            const char *cell = rows[i].cells[column];
            int gap = widths[column] - utf8_length(cell);
            bool is_text = text_columns >> column & 1;
            buffer_format(out, "  %*s%s%*s", is_text ? 0 : gap, "", cell, is_text ? gap : 0, "");
        }
        buffer_add_u8(out, '\n');
    }
}
