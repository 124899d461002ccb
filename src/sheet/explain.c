#include "sheet/explain.h"

#include <string.h>

static bool lacks_space_after_colon(const char *line) {
    const char *word = line + strspn(line, " ");
    const char *colon = word + strspn(word, "abcdefghijklmnopqrstuvwxyz_");
    return colon > word && *colon == ':' && colon[1] && colon[1] != ' ';
}

static const char *cause(const char *line, const char *line_above, const char *problem) {
    if (memchr(line, '\t', strspn(line, " \t")) || strstr(problem, "tab character")) {
        return "YAML cannot be indented with tabs; use spaces";
    }
    if (strstr(line, "\xC2\xA0") || strstr(line_above, "\xC2\xA0")) {
        return "this line or the one above holds a no-break space, as text copied from a web page "
               "does; retype it";
    }
    if (text_starts_with(line, "```")) {
        return "remove the Markdown fence that was copied with the sheet";
    }
    if (strstr(problem, "escape") || strstr(problem, "hexdecimal")) {
        return "a backslash in double quotes starts an escape; write `/` in paths";
    }
    if (strstr(problem, "alphabetic or numeric") && strchr(line, '*')) {
        return "put a file pattern that starts with `*` in quotes";
    }
    if (lacks_space_after_colon(line) || lacks_space_after_colon(line_above)) {
        return "a key needs a space after its colon";
    }
    if (strstr(problem, "end of stream") || strstr(problem, "document indicator")) {
        return "this quote is never closed";
    }
    if (strstr(problem, "expected ',' or") || strstr(problem, "node content")) {
        return strchr(line, '#') ? "`#` starts a comment; put a colour in quotes, as in \"#ff00ff\""
                                 : "close each `[` and `{`, and put commas between their items";
    }
    if (strstr(problem, "expected ':'")) {
        return "write each setting as `key: value`";
    }
    if (strstr(problem, "cannot start any token")) {
        return "put text that starts with this character in quotes";
    }
    return "indent the keys of one sprite alike, and put text that holds `: ` in quotes";
}

static const char *copy_line(Context *context, const char *start) {
    return text_copy(context->arena, start, strcspn(start, "\n"));
}

void document_explain(Context *context, const Strings *lines, int line, const char *problem) {
    const char *above = line > 1 ? copy_line(context, lines->items[line - 2]) : "";
    diag_note(context->diags, "%s",
              cause(copy_line(context, lines->items[line - 1]), above, problem));
}
