/* The command lines of grit and gfx2gba. `arguments` excludes the program's name; `out` takes what
 * belongs on standard output. */
#ifndef GBASPR_COMPAT_COMPAT_H
#define GBASPR_COMPAT_COMPAT_H

#include "base/context.h"

bool compat_grit(Context *context, const char *const *arguments, int count, Buffer *out);
bool compat_gfx2gba(Context *context, const char *const *arguments, int count, Buffer *out);
bool compat_png2asset(Context *context, const char *const *arguments, int count, Buffer *out);

#endif
