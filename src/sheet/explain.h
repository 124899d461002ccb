/* libyaml's messages name a token; these name the slip that a person made. */
#ifndef GBASPR_SHEET_EXPLAIN_H
#define GBASPR_SHEET_EXPLAIN_H

#include "sheet/document.h"

/* Notes what probably caused the syntax error `problem` on a line, which counts from 1. */
void document_explain(Context *context, const Strings *lines, int line, const char *problem);

#endif
