/* What the names of an Aseprite atlas's frames say about where the frames came from. By default a
 * name is `TITLE (LAYER) #TAG NUMBER.aseprite`, less the parts that do not apply, but the artist
 * can choose any other form. */
#ifndef GBASPR_ART_EXPORT_NAMES_H
#define GBASPR_ART_EXPORT_NAMES_H

#include "base/text.h"
#include "image/timeline.h"

enum { EXPORT_NONE = -1 };

/* Neighbouring cells that are named alike, but for a rising number. */
typedef struct {
    int first, count;
    int file;  /* in `titles` */
    int layer; /* 0 unless its file's layers were exported apart */
    int tag;   /* that it is named after, or EXPORT_NONE */
} ExportRun;

typedef struct {
    LIST(ExportRun) runs;
    const int *numbers; /* one a cell; EXPORT_NONE if its name has none */
    Strings titles;     /* as `export_words` gives them */
    bool is_default;    /* every name has the exporter's own form */
    bool has_layers;
} ExportNames;

/* `layers` are those that the atlas lists, if any. */
ExportNames export_names_read(Arena *arena, const Strings *names, const Timeline *timeline,
                              const Strings *layers);

/* In lower case, with one space after each word: "Hero #Run" gives "hero run ". */
const char *export_words(Arena *arena, const char *text);

#endif
