#include "pack/backgrounds/budget.h"

#include "pack/backgrounds/colors.h"

/* Whose bank is taken away first. */
typedef enum {
    CLAIM_WHATEVER_IS_FREE, /* a painting without `banks` */
    CLAIM_SPARE,            /* beyond what holds the art exactly */
    CLAIM_WRITTEN,          /* a painting's `banks` */
    CLAIM_EXACT,            /* without it colours change */
    CLAIM_FIRM,
} Claim;

static Claim claim_on_last_bank(const BackgroundJob *job, const SharedTiles *tileset) {
    const SpriteSpec *keys = &tileset->spec->common;
    if (tileset->bank_count <= tileset->fewest_banks) {
        return CLAIM_FIRM;
    }
    if (!tileset->fit.fits) {
        return keys->banks ? CLAIM_WRITTEN : CLAIM_WHATEVER_IS_FREE;
    }
    if (tileset->bank_count > colors_count_exact_banks(job, tileset)) {
        return CLAIM_SPARE;
    }
    return keys->quantize == QUANTIZE_OFF ? CLAIM_FIRM : CLAIM_EXACT;
}

static bool report_shortage(Context *context, const BackgroundJob *job, int scene, int total) {
    SharedTiles *tilesets[MAX_BACKGROUND_LAYERS];
    int count = job_list_tilesets(job, scene, tilesets);
    diag_error(context->diags, tilesets[count - 1]->spec->common.name.at,
               "the backgrounds of %s need %d banks, but the console has %d",
               job_describe_scene(context->arena, job, scene), total, job->layers->bank_count);
    for (int i = 0; i < count; i++) {
        diag_note(context->diags, "%s takes %d", tileset_describe(context->arena, tilesets[i]),
                  tilesets[i]->bank_count);
    }
    return diag_note(context->diags,
                     "backgrounds with one `tileset` share their banks; one without "
                     "`quantize: false`, `palette` and `pin` can do with fewer");
}

static bool budget_scene(Context *context, BackgroundJob *job, int scene) {
    SharedTiles *tilesets[MAX_BACKGROUND_LAYERS];
    int count = job_list_tilesets(job, scene, tilesets), total = 0;
    for (int i = 0; i < count; i++) {
        total += tilesets[i]->bank_count;
    }
    for (; total > job->layers->bank_count; total--) {
        SharedTiles *weakest = tilesets[0];
        for (int i = 1; i < count; i++) {
            int order =
                (int)claim_on_last_bank(job, tilesets[i]) - (int)claim_on_last_bank(job, weakest);
            weakest = order < 0 || (order == 0 && tilesets[i]->bank_count >= weakest->bank_count)
                          ? tilesets[i]
                          : weakest;
        }
        if (claim_on_last_bank(job, weakest) == CLAIM_FIRM) {
            return report_shortage(context, job, scene, total);
        }
        weakest->bank_count--;
    }
    return true;
}

bool budget_banks(Context *context, BackgroundJob *job) {
    for (int i = 0; i < job->tilesets.count; i++) {
        SharedTiles *tileset = &job->tilesets.items[i];
        bool wants_all = !tileset->fit.fits || tileset->rules.spends_banks;
        tileset->bank_count = !tileset->allowed_banks || wants_all
                                  ? tileset->allowed_banks
                                  : colors_count_exact_banks(job, tileset);
    }
    /* A screen of shades has one palette, which all layers share. */
    for (int scene = 0; scene < job->scene_count && !job->sheet->target->shade_count; scene++) {
        if (!budget_scene(context, job, scene)) {
            return false;
        }
    }
    return true;
}
