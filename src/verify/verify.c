#include "verify/verify.h"

#include "verify/compare.h"
#include "verify/read_index.h"

Verdict verify_output(Context *context, const Evidence *evidence, OutputKind kind,
                      const Linked **kept) {
    (void)kind;
    Context own = *context;
    own.arena = arena_child(context->arena);
    Reading reading = {&own, arena_child(own.arena), evidence,
                       .linked = linked_new(own.arena, evidence, 0, evidence->sheet->sprite_count)};
    read_index(&reading);
    arena_free(reading.scratch);
    Verdict verdict = reading.lacks_file ? VERDICT_LACKS_FILE : VERDICT_DIFFERS;
    if (!reading.failed) {
        linked_load(own.arena, reading.linked);
        verdict = compare_with_art(&own, reading.linked) ? VERDICT_SAME : VERDICT_DIFFERS;
    }
    if (kept && verdict == VERDICT_SAME) {
        *kept = reading.linked;
    } else {
        arena_free(own.arena);
    }
    return verdict;
}
