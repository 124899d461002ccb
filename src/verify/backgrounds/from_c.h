/* Backgrounds and displays in the runtime's structs. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_FROM_C_H
#define GBASPR_VERIFY_BACKGROUNDS_FROM_C_H

#include "verify/source/prefix.h"

/* `sheet` is the sheet's prefix. */
void backgrounds_from_c(const Prefix *sheet);

#endif
