/* The named runs of frames that a part's files give: their tags, and the files themselves. */
#ifndef GBASPR_ART_TAGS_H
#define GBASPR_ART_TAGS_H

#include "art/tables.h"

typedef struct {
    Word name;
    Tag tag; /* counting the reel's cells */
    bool is_strip;
    bool is_spare; /* a strip whose file has tags already, or whose name is taken */
} NamedTag;

typedef struct {
    LIST(NamedTag) list; /* the strips come last */
    InternTable exact;   /* the names of the others, in their order */
    InternTable lowered; /* every name in lower case */
    Ints first_lowered;  /* which tag each of those is of */
    bool has_own;        /* a file has tags, and not only timing */
} Tags;

Tags tags_collect(const TableJob *job, int part);

/* Each gives NULL if there is none. `tags_find_exact` passes over strips. */
const NamedTag *tags_find_exact(const Tags *tags, const char *name);
const NamedTag *tags_find_any_case(const Tags *tags, const char *name);

/* Adds a note that offers the closest name, or lists some after `lead`. */
void tags_suggest(Diags *diags, const Tags *tags, const char *name, const char *lead);

#endif
