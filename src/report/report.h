/* Pictures of a packed sheet for people, drawn by the rasterizer from verified files. Each writer
 * adds files under their bare names. */
#ifndef GBASPR_REPORT_REPORT_H
#define GBASPR_REPORT_REPORT_H

#include "model/packed.h"
#include "verify/linked.h"

/* `packed` is for figures, so that they are the summary's. */
typedef bool Reporter(Context *context, const Linked *linked, const Packed *packed,
                      OutputFiles *out);

#endif
