/* The runtime's `GbasprUpload` and `GbasprPalette`. */
#ifndef GBASPR_VERIFY_C_UPLOADS_H
#define GBASPR_VERIFY_C_UPLOADS_H

#include "verify/source/records.h"

/* The `uploads` and `upload_count` of a sheet, a sprite or a frame. */
LinkedUploads c_read_uploads(Table record);

/* The kind of stream that a record's `compression` names. */
StreamKind c_read_stream(Table record);

typedef struct {
    int bank, count;
    Bytes bytes; /* as palette RAM or the DMG's registers get them */
} StoredBanks;

StoredBanks c_read_banks(Table palette);

#endif
