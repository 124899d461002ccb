/* One attempt to pack a draft. Its messages stay with it unless they are passed on. */
#ifndef GBASPR_INIT_TRIAL_H
#define GBASPR_INIT_TRIAL_H

#include "init/draft.h"
#include "model/art.h"

typedef struct {
    Context context; /* its arena is the trial's own */
    Diags diags;
    Sheet sheet;
} Trial;

/* Prints the draft and reads it back as a sheet. Ends any attempt that `trial` held before. */
bool trial_start(Trial *trial, const Context *outer, const SheetDraft *draft);
void trial_end(Trial *trial);

/* Returns false. */
bool trial_pass_errors_on(const Trial *trial, Diags *to);

/* What one sprite takes when it is alone and streamed. */
typedef struct {
    bool fits, is_exact;
    int slot_tiles, all_tiles, objs, banks;
} SpriteCost;

/* Of its first `most_frames`. */
SpriteCost trial_measure(const Context *outer, const SpriteDraft *sprite, const Art *art,
                         int most_frames);

#endif
