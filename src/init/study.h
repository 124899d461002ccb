/* What the pixels, the name and the sidecar of one file say about how to read it. */
#ifndef GBASPR_INIT_STUDY_H
#define GBASPR_INIT_STUDY_H

#include "init/grid.h"
#include "init/poses.h"
#include "init/sidecars.h"

enum { COLOR_SET_WORDS = RGB555_COUNT / 64 };

typedef enum {
    FILE_PICTURE,
    FILE_FRAMED, /* it has frames of its own: an animated file, an atlas or a font */
    FILE_MAP,
    FILE_SCENERY, /* a picture that is meant as a background */
    FILE_UNCUT,   /* a picture that no legal frames fill */
} FileKind;

/* What the other files of a character have settled; zero leaves a thing open. */
typedef struct {
    int scale;
    Size frame;
} StudyOrders;

typedef struct {
    const char *file;
    FileKind kind;
    bool is_movie; /* FILE_FRAMED, with several frames and no tags */
    bool is_indexed;
    int grain; /* the side of the largest squares of one colour that make it up */
    int scale;
    Size size; /* at that scale, as is all below */
    Hints hints;
    Backdrop backdrop;
    unsigned backdrop_color; /* also where it is an index */
    GridGuess guess;
    Poses poses;      /* if there are any, they stand in for the grid */
    Ints row_lengths; /* of the grid or the poses, without trailing empty cells */
    uint64_t colors[COLOR_SET_WORDS];
    int tile_count; /* the different ones of FILE_SCENERY; 0 if not counted */
    Strings doubts; /* about the grid */
    Strings parts;  /* the other files that a map reads, such as its tilesets */
} Study;

bool study_file(Context *context, const char *file, StudyOrders orders, Study *out);

typedef struct {
    int shared, first, second;
} ColorCounts;

ColorCounts study_count_colors(const Study *first, const Study *second);

/* Whether the one with fewer colours has at least half of them in common with the other. */
bool study_shares_colors(const Study *first, const Study *second);

static inline int study_cell_count(const Study *study) {
    return study->poses.rects.count ? study->poses.rects.count : size_area(study->guess.grid.cells);
}

#endif
