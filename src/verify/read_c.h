/* `--emit c` and `--emit asm`: the runtime's structs, and the constants of their header. */
#ifndef GBASPR_VERIFY_READ_C_H
#define GBASPR_VERIFY_READ_C_H

#include "verify/reading.h"

void read_c(Reading *reading);
void read_asm(Reading *reading);

#endif
