#include "compat/compat.h"

bool compat_gfx2gba(Context *context, const char *const *arguments, int count, Buffer *out) {
    (void)arguments, (void)count, (void)out;
    return diag_error(context->diags, place_in_file(NULL), "the gfx2gba command is not built yet");
}
