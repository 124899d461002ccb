/* What the readers of all formats share. After its first fault a reading reports no more, and
 * every read gives a harmless value; so a reader checks for failure only before it loops. */
#ifndef GBASPR_VERIFY_READING_H
#define GBASPR_VERIFY_READING_H

#include "verify/linked.h"

enum { ANY_COUNT = -1, FARTHEST = 1 << 24 /* of a coordinate, from 0 */ };

typedef struct {
    Context *context; /* its arena holds the description and the files that it points into */
    Arena *scratch;   /* for what is needed only while reading */
    const Evidence *evidence;
    Linked *linked;
    bool failed;
    bool lacks_file; /* it failed because a file is missing or unreadable */
} Reading;

PRINTF_LIKE(3) void reading_fail_at(Reading *reading, Place place, const char *format, ...);

/* Blames the output's main file. */
#define reading_fail(reading, ...)                                                                 \
    reading_fail_at(reading, place_in_file((reading)->linked->path), __VA_ARGS__)

/* The file of this bare name. The first that a reader asks for is the output's main file. */
OutputFile reading_file(Reading *reading, const char *name);

/* The same for the sheet's name plus `suffix`. */
OutputFile reading_sheet_file(Reading *reading, const char *suffix);

/* "3", or "a whole number from 0 to 3". */
const char *reading_range_text(Reading *reading, int64_t low, int64_t high);

#endif
