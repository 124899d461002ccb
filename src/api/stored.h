/* `gbaspr verify`: finds a sheet's outputs in a folder, and judges each by itself. */
#ifndef GBASPR_API_STORED_H
#define GBASPR_API_STORED_H

#include "api/formats.h"
#include "verify/verify.h"

/* The sources that a folder holds, and what judging them and any blobs takes. */
typedef struct {
    LIST(OutputKind) sources;
    bool needs_packed, needs_items;
} Stored;

/* `evidence` needs only its sheet and folder. */
Stored stored_find(Arena *arena, const Evidence *evidence);

/* `evidence` names the folder. Blobs that were stored without their index are judged by that of
 * `packed`, which is the same sheet packed again. */
Status stored_verify(Context *context, const Stored *found, const Packed *packed,
                     const Items *items, const Evidence *evidence);

#endif
