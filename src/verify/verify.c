#include "verify/verify.h"

#include "verify/backgrounds/from_butano.h"
#include "verify/compare.h"
#include "verify/read_butano.h"
#include "verify/read_c.h"
#include "verify/read_gbdk.h"
#include "verify/read_index.h"
#include "verify/read_rgbds.h"
#include "verify/scenes.h"

/* In an arena of its own, which `finish` frees. */
static Reading start(Context *own, const Evidence *evidence, int first_sprite, int count) {
    own->arena = arena_child(own->arena);
    return (Reading){own, arena_child(own->arena), evidence,
                     .linked = linked_new(own->arena, evidence, first_sprite, count)};
}

static Verdict finish(Reading *reading, const Linked **kept) {
    Context *own = reading->context;
    arena_free(reading->scratch);
    Verdict verdict = reading->lacks_file ? VERDICT_LACKS_FILE : VERDICT_DIFFERS;
    if (!reading->failed) {
        (reading->linked->scenes ? scenes_load : linked_load)(own->arena, reading->linked);
        verdict = compare_with_art(own, reading->linked) ? VERDICT_SAME : VERDICT_DIFFERS;
    }
    if (kept && verdict == VERDICT_SAME) {
        *kept = reading->linked;
    } else {
        arena_free(own->arena);
    }
    return verdict;
}

/* Each header stands alone. */
static Verdict verify_butano(Context *context, const Evidence *evidence) {
    Buffer *palettes = ARENA_NEW(context->arena, Buffer, evidence->sheet->sprite_count);
    Verdict worst = VERDICT_SAME;
    for (int i = 0; i < evidence->sheet->sprite_count; i++) {
        Context own = *context;
        Reading reading = start(&own, evidence, i, 1);
        Buffer *shared_colors =
            &palettes[evidence->palette_numbers ? evidence->palette_numbers[i] : 0];
        shared_colors->arena = context->arena;
        read_butano(&reading, shared_colors);
        Verdict verdict = finish(&reading, NULL);
        worst = verdict > worst ? verdict : worst;
    }
    for (int i = 0; i < evidence->sheet->background_count; i++) {
        Context own = *context;
        Reading reading = start(&own, evidence, 0, 0);
        background_from_butano(&reading, i);
        Verdict verdict = finish(&reading, NULL);
        worst = verdict > worst ? verdict : worst;
    }
    return worst;
}

Verdict verify_output(Context *context, const Evidence *evidence, OutputKind kind,
                      const Linked **kept) {
    static void (*const readers[])(Reading * reading) = {[OUTPUT_BIN] = read_index,
                                                         [OUTPUT_C] = read_c,
                                                         [OUTPUT_ASM] = read_asm,
                                                         [OUTPUT_GBDK] = read_gbdk,
                                                         [OUTPUT_RGBDS] = read_rgbds};
    if (kind == OUTPUT_BUTANO) {
        return verify_butano(context, evidence);
    }
    Context own = *context;
    Reading reading = start(&own, evidence, 0, evidence->sheet->sprite_count);
    readers[kind](&reading);
    return finish(&reading, kept);
}
