/* Which clips are the animations of one sprite, and the scale and the frame that they share. */
#ifndef GBASPR_INIT_CHARACTERS_H
#define GBASPR_INIT_CHARACTERS_H

#include "init/clips.h"

typedef struct {
    LIST(const Clip *) clips;
    const char *owner; /* the words that its clips' names start with; may be empty */
    int owner_words;
    bool is_guess; /* no name says that they belong together */
    Size frame;    /* that most of its pictures have; zero if it has none */
    Size rival;    /* a frame that would fit them nearly as well, or zero */
} Character;

typedef LIST(Character) Characters;

/* Studies again each file that its character would read otherwise. */
bool characters_gather(Context *context, const Clips *clips, Characters *out);

#endif
