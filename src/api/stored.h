/* `gbaspr verify`: finds a sheet's outputs in a folder, and judges each by itself. */
#ifndef GBASPR_API_STORED_H
#define GBASPR_API_STORED_H

#include "api/formats.h"

/* `evidence` names the folder. Blobs that were stored without their index are judged by that of
 * `packed`, which is the same sheet packed again. */
Status stored_verify(Context *context, const Packed *packed, const Evidence *evidence);

#endif
