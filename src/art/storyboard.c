#include "art/storyboard.h"

#include "art/animations.h"
#include "art/blanks.h"
#include "art/boxes.h"
#include "art/place.h"

static bool spend_on_frames(const TableJob *job) {
    int64_t pixels = (int64_t)size_area(job->reel->size) * job->reel->cells.count;
    return library_spend(job->library, COST_FRAME_PIXELS, pixels, job->spec->at[KEY_IMAGE]);
}

bool storyboard_build(TableJob job) {
    job.scratch = arena_child(job.context->arena);
    Scripts scripts;
    const Extras *extras = NULL;
    bool ok = remainders_check(&job, job.reel, job.keyings) &&
              place_anchors(job.context->diags, job.reel) && scripts_build(&job, &scripts) &&
              selection_apply(&job, &scripts, &extras) && spend_on_frames(&job);
    if (ok) {
        ok = animations_build(&job, &scripts);
        ok = boxes_build(&job, extras) && ok;
    }
    int pairs = job.reel->font ? job.reel->font->kerning_pairs : 0;
    if (pairs) {
        REMARK(&job, "the font has %d kerning pair%s, which no output holds", pairs, plural(pairs));
    }
    arena_free(job.scratch);
    return ok;
}

bool storyboard_copy(const TableJob *job, const Keying *keyings, Reel *variant) {
    if (!remainders_check(job, variant, keyings)) {
        return false;
    }
    selection_copy(job->library->context->arena, job->reel, variant);
    return spend_on_frames(job);
}
