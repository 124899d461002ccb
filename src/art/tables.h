/* What a sprite has besides pixels, from the sheet or else from its files. Results live in the
 * arena of `context`. */
#ifndef GBASPR_ART_TABLES_H
#define GBASPR_ART_TABLES_H

#include "art/reel.h"
#include "model/art.h"

typedef struct {
    Context *context;
    Library *library;
    const SpriteSpec *spec;
    const Reel *reel;
    Art *art;
} TableJob;

bool animations_build(const TableJob *job);
bool boxes_build(const TableJob *job);

/* Needs the frames. */
bool advances_build(Context *context, const SpriteSpec *spec, Art *art);

/* Fails unless the sprite has both of the range's ends. */
bool check_frame_range(const TableJob *job, FrameRange range);

/* Fails if a file would give the sprite more than LIMIT_NAMED_ITEMS of `what`. */
bool check_item_count(const TableJob *job, int count, const char *what);

/* A lasting copy of a name from `file`, numbered apart from those that are `taken`. */
Word distinct_name(const TableJob *job, InternTable *taken, const char *file, const char *what,
                   const char *name);

#endif
