/* A decoder for ZX0, version 2, which shares nothing with the encoder. */
#ifndef GBASPR_VERIFY_UNPACK_ZX0_H
#define GBASPR_VERIFY_UNPACK_ZX0_H

#include "base/buffer.h"

/* Sets `*size`, which stays below 16 MiB, and writes that many bytes unless `out` is NULL. Returns
 * NULL, or for a bad stream the reason, as a clause. */
const char *unpack_zx0(Bytes stream, uint8_t *out, size_t *size);

#endif
