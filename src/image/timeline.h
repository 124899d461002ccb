/* What a file says about its frames beyond their pixels. */
#ifndef GBASPR_IMAGE_TIMELINE_H
#define GBASPR_IMAGE_TIMELINE_H

#include "base/arena.h"
#include "base/numbers.h"

/* Slices and pivots lie within this many pixels of the frame's corner. */
enum { FARTHEST_COORDINATE = 32767 };

/* In the order of Aseprite's numbers. */
typedef enum { TAG_FORWARD, TAG_REVERSE, TAG_PINGPONG, TAG_PINGPONG_REVERSE } TagDirection;

typedef struct Tag Tag;

/* The tags that may play within one, in the frames of the file where they were made. */
typedef struct {
    const Tag *tags;
    int count;
    int first; /* the outer tag's first frame there */
} Nesting;

struct Tag {
    const char *name;
    int first, count;
    const int *listed; /* NULL, or `count` frames as offsets from `first` */
    TagDirection direction;
    int passes; /* each direction of a ping-pong is one; 0 repeats for ever */
    Nesting nesting;
};

/* For the tags of one file, while they count in its frames. */
void tags_nest(Arena *arena, Tag *tags, int count);

/* For each step, which of the tag's `count` frames it shows. */
typedef LIST(int) TagSteps;

/* All its passes, or one turn of its loop. It stops one past LIMIT_ANIMATION_STEPS. */
TagSteps tag_steps(Arena *arena, const Tag *tag);

/* It holds from `frame` until the next key. Empty bounds hide the slice. */
typedef struct {
    int frame;
    Rect bounds;
    bool has_pivot;
    Point pivot; /* from the corner of `bounds` */
} SliceKey;

typedef struct {
    const char *name;
    LIST(SliceKey) keys; /* by ascending frame */
} Slice;

typedef struct {
    const int *microseconds; /* one a frame; NULL if the file has no timing */
    bool is_movie;           /* its format has no tags: the file is one animation */
    bool plays_once;
    LIST(Tag) tags;
    LIST(Slice) slices;
} Timeline;

#endif
