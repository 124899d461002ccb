/* What the steps from a reel to a sprite's tables share. Results live in the arena of `context`. */
#ifndef GBASPR_ART_TABLES_H
#define GBASPR_ART_TABLES_H

#include "art/transparency.h"
#include "model/art.h"

typedef struct {
    Context *context;
    Library *library;
    const SpriteSpec *spec;
    Reel *reel;
    const Keying *keyings; /* one for each of the reel's sources */
    Art *art;
    Arena *scratch; /* lasts until the sprite's tables are built */
} TableJob;

/* Fails unless the sprite has both of the range's ends. */
bool check_frame_range(const TableJob *job, FrameRange range);

/* Fails unless an animation lists as many frames as a range of its `key` needs. */
bool check_listed_range(const TableJob *job, const AnimationSpec *animation, int listed,
                        const char *key, FrameRange range);

/* Fails if a file would give the sprite more than LIMIT_NAMED_ITEMS of `what`. */
bool check_item_count(const TableJob *job, int count, const char *what);

/* `what` is "box" or "point". Yields false. */
bool report_given_twice(Diags *diags, const char *what, const BoxSpec *box, FrameRange range,
                        int frame);

/* A lasting copy of a name from `file`. */
Word name_from_file(const TableJob *job, const char *file, const char *name);

/* The same, numbered apart from those that are `taken`. */
Word distinct_name(const TableJob *job, InternTable *taken, const char *file, const char *what,
                   const char *name);

/* Adds a line to the summary. */
#define REMARK(job, ...)                                                                           \
    LIST_PUSH((job)->context->arena, &(job)->art->remarks,                                         \
              text_format((job)->context->arena, __VA_ARGS__))

#endif
