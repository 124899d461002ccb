/* Chooses each sprite's cut and storage so that every scene fits, and lays the result out. */
#ifndef GBASPR_PACK_FIT_H
#define GBASPR_PACK_FIT_H

#include "layout/layout.h"
#include "model/packed_background.h"
#include "pack/curve.h"

typedef struct {
    const Sheet *sheet;
    const Art *art; /* one a sprite */
    const Colored *colored;
    const PackedBackgrounds *backgrounds;
} FitJob;

typedef enum {
    FIT_FOUND,
    FIT_CANNOT_CUT,           /* this alone has been reported */
    FIT_LACKS_OBJS,           /* a scene does, at the fewest of each sprite */
    FIT_LACKS_OBJS_FOR_TILES, /* its tiles would fit, in more OBJs than it has */
    FIT_LACKS_TILES,
    FIT_LACKS_PLACES /* each scene would fit by itself, or has the tiles but not in one piece */
} FitStatus;

/* The choice that fits, or else the one that shows best what is lacking. */
typedef struct {
    FitStatus status;
    int scene;    /* that lacks OBJs or tiles */
    Sheet *sheet; /* in which each sprite's storage is settled */
    Cut *cuts;    /* one a sprite, as are the next two */
    Option *chosen;
    int *usual_objs;      /* as in `PackedSprite` */
    const TileMap *taken; /* one a scene, or one for a sheet without scenes */
    Demand demand;
    Layout layout;
} Fit;

Fit fit_sheet(Context *context, const FitJob *job);

/* What a scene's sprites take of OAM. */
long fit_scene_objs(const Fit *fit, int scene);

#endif
