#include "color/policy.h"

#include "hw/target.h"

/* From what users would mind least to what they would still accept. */
static const struct {
    const char *name;
    Term term;
    int value;
} concessions[] = {
    {.name = "8bpp art gives up its indices", .term = PACKS_8BPP, .value = true},
    {.name = "all art gives up its indices", .term = PACKS_BANKED, .value = true},
    {.name = "no colour stands in two banks", .term = IS_FRUGAL, .value = true},
    {.name = "sprites do without dark grey", .term = SPARE_SHADE, .value = 2},
    {.name = "or without light grey", .term = SPARE_SHADE, .value = 1},
    {.name = "or without white", .term = SPARE_SHADE, .value = 0},
    {.name = "or without black", .term = SPARE_SHADE, .value = 3},
    {.name = "none of those did, so back to dark grey", .term = SPARE_SHADE, .value = 2},
    {.name = "lossy sprites take at most three banks", .term = LOSSY_BANKS, .value = 3},
    {.name = "lossy sprites take at most two banks", .term = LOSSY_BANKS, .value = 2},
    {.name = "lossy sprites take one bank", .term = LOSSY_BANKS, .value = 1},
    {.name = "close colours merge across sprites", .term = MERGES_COLORS, .value = true},
};

Policy policy_at(int level) {
    Policy policy = {{[SPARE_SHADE] = SHADE_ANY, [LOSSY_BANKS] = MAX_BANKS}};
    for (int i = 0; i < level; i++) {
        policy.terms[concessions[i].term] = concessions[i].value;
    }
    return policy;
}

int policy_last_level(void) {
    return COUNT_OF(concessions);
}

bool policy_keeps_colors(int level) {
    return level == 0 || concessions[level - 1].term <= IS_FRUGAL;
}
