/* Make rules that say which files a sheet was packed from. */
#ifndef GBASPR_EMIT_DEPFILE_H
#define GBASPR_EMIT_DEPFILE_H

#include "base/files.h"

/* Fails for a path that make cannot read back. */
bool emit_depfile(Context *context, const Strings *targets, const Strings *inputs, Buffer *out);

#endif
