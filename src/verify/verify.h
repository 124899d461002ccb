/* The independent witness: reads one output's files as a game's tools would, draws what they hold
 * with the rasterizer, and compares that with the art. It shares no encoding code with the packer.
 */
#ifndef GBASPR_VERIFY_VERIFY_H
#define GBASPR_VERIFY_VERIFY_H

#include "verify/linked.h"

/* The sets of files that a game can link. */
typedef enum {
    OUTPUT_BIN,
    OUTPUT_C,
    OUTPUT_ASM,
    OUTPUT_GBDK,
    OUTPUT_RGBDS,
    OUTPUT_BUTANO
} OutputKind;

typedef enum { VERDICT_SAME, VERDICT_LACKS_FILE, VERDICT_DIFFERS } Verdict;

/* Any verdict but the first comes with errors. If `kept` is given, a description that has passed is
 * left there, in the context's arena; Butano's output has no single one. */
Verdict verify_output(Context *context, const Evidence *evidence, OutputKind kind,
                      const Linked **kept);

#endif
