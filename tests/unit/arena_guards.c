/* Running out of memory unwinds on the thread where it happened, whoever made the arena. */
#include <stdint.h>

#include "support/check.h"

enum { TASKS = 8 };

typedef struct {
    Context *context;
    Arena *arenas[TASKS];
    bool returned;
} Attempt;

static bool exhaust(Context *task, int index, void *data) {
    (void)task;
    const Attempt *attempt = data;
    return arena_alloc(attempt->arenas[index], SIZE_MAX, 2) != NULL;
}

static void exhaust_in_parallel(void *data) {
    Attempt *attempt = data;
    parallel_for(attempt->context, "failing", TASKS, exhaust, attempt);
    attempt->returned = true;
}

static void a_task_fails_in_an_arena_of_the_caller(Context *context) {
    context->threads = 4;
    for (int round = 0; round < 50; round++) {
        Attempt attempt = {.context = context};
        for (int i = 0; i < TASKS; i++) {
            attempt.arenas[i] = arena_child(context->arena);
        }
        CHECK(!arena_guard(exhaust_in_parallel, &attempt));
        CHECK(!attempt.returned);
    }
}

int main(void) {
    return RUN_TESTS(TEST(a_task_fails_in_an_arena_of_the_caller));
}
