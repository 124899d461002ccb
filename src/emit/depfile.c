#include "emit/depfile.h"

#include <string.h>

static bool is_drive_colon(const char *path, const char *at) {
    return at == path + 1 && *at == ':' && (at[1] == '/' || at[1] == '\\');
}

/* gcc escapes only space, `#` and `$`. Make also needs `:` escaped, and has no escape at all for
 * the characters refused here, with which a name would turn into a recipe or an assignment. */
static bool add_path(Context *context, const char *path, bool is_target, Buffer *out) {
    for (const char *at = path; *at; at++) {
        if ((unsigned char)*at < ' ' || strchr(";=|", *at) || (*at == ')' && !at[1])) {
            diag_error(context->diags, place_in_file(path),
                       "make cannot read this path from a depfile, because of its `%c`", *at);
            return diag_note(context->diags, "rename the file or its folder");
        }
        if (*at == '$') {
            buffer_add_u8(out, '$');
        } else if (strchr(" #:", *at) ? !is_drive_colon(path, at) : *at == '%' && is_target) {
            buffer_add_u8(out, '\\');
        }
        buffer_add_u8(out, *at == '\\' ? '/' : (uint8_t)*at);
    }
    return true;
}

bool emit_depfile(Context *context, const Strings *targets, const Strings *inputs, Buffer *out) {
    bool ok = true;
    for (int i = 0; ok && i < targets->count; i++) {
        buffer_add_text(out, i ? " " : "");
        ok = add_path(context, targets->items[i], true, out);
    }
    buffer_add_text(out, ":");
    for (int i = 0; ok && i < inputs->count; i++) {
        buffer_add_text(out, i ? " \\\n " : " ");
        ok = add_path(context, inputs->items[i], false, out);
    }
    buffer_add_text(out, "\n");
    /* An empty rule lets make go on when that input has been renamed or removed. */
    for (int i = 0; ok && i < inputs->count; i++) {
        ok = add_path(context, inputs->items[i], true, out);
        buffer_add_text(out, ":\n");
    }
    return ok;
}
