/* What a file says about its frames beyond their pixels. */
#ifndef GBASPR_IMAGE_TIMELINE_H
#define GBASPR_IMAGE_TIMELINE_H

#include "base/arena.h"
#include "base/numbers.h"

/* Slices and pivots lie within this many pixels of the frame's corner. */
enum { FARTHEST_COORDINATE = 32767 };

/* In the order of Aseprite's numbers. */
typedef enum { TAG_FORWARD, TAG_REVERSE, TAG_PINGPONG, TAG_PINGPONG_REVERSE } TagDirection;

typedef struct {
    const char *name;
    int first, count;
    const int *listed; /* NULL, or `count` frames as offsets from `first` */
    TagDirection direction;
    int passes; /* each direction of a ping-pong is one; 0 repeats for ever */
} Tag;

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
