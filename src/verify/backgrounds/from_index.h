/* The index's `backgrounds` and `displays`, and the parts of NAME.bg.bin that they name. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_FROM_INDEX_H
#define GBASPR_VERIFY_BACKGROUNDS_FROM_INDEX_H

#include "verify/json_fields.h"

void backgrounds_from_index(JsonFields *fields);

#endif
