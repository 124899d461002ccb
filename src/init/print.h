/* A draft as YAML. */
#ifndef GBASPR_INIT_PRINT_H
#define GBASPR_INIT_PRINT_H

#include "init/draft.h"

void draft_print(const SheetDraft *sheet, Buffer *out);

#endif
