/* Keeps a run from overwriting what is not its own. */
#ifndef GBASPR_API_PROTECT_H
#define GBASPR_API_PROTECT_H

#include "base/files.h"

/* Refuses an output that is an input or another output, or, unless forced, a source file that
 * gbaspr did not generate. `owners` names what each output comes from. */
bool protect_files(Context *context, const OutputFiles *outputs, const Strings *owners,
                   const Strings *inputs, bool force);

#endif
