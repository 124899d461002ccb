#include "base/context.h"

#include <stdatomic.h>

#include "base/numbers.h"
#include "base/os.h"

typedef struct {
    TaskFunction *function;
    void *data;
    const char *activity;
    int count;
    atomic_int next, done;
    atomic_bool failed, out_of_memory;
    Diags *diags; /* one a task */
} Work;

typedef struct {
    Work *work;
    Context context;
    OsThread *thread;
} Worker;

void progress_report(const Context *context, const char *activity, int done, int count) {
    if (context->progress) {
        context->progress->report(context->progress->user, activity, done, count);
    }
}

static void take_tasks(void *data) {
    Worker *worker = data;
    Work *work = worker->work;
    for (int index; !work->out_of_memory && (index = work->next++) < work->count;) {
        Context task = worker->context;
        task.diags = &work->diags[index];
        task.diags->arena = task.arena;
        if (!work->function(&task, index, work->data)) {
            work->failed = true;
        }
        progress_report(&task, work->activity, ++work->done, work->count);
    }
}

static void run_worker(void *data) {
    Worker *worker = data;
    if (!arena_guard(take_tasks, worker)) {
        worker->work->out_of_memory = true;
    }
}

static bool run_in_turn(Context *context, const char *activity, int count, TaskFunction *task,
                        void *data) {
    bool ok = true;
    for (int index = 0; index < count; index++) {
        Context own = *context;
        ok = task(&own, index, data) && ok;
        progress_report(context, activity, index + 1, count);
    }
    return ok;
}

bool parallel_for(Context *context, const char *activity, int count, TaskFunction *task,
                  void *data) {
    progress_report(context, activity, 0, count);
    int worker_count = min_int(context->threads, count);
    if (worker_count <= 1) {
        return run_in_turn(context, activity, count, task, data);
    }
    Arena *scratch = arena_child(context->arena);
    Work work = {task, data, activity, count, .diags = ARENA_NEW(scratch, Diags, count)};
    Worker *workers = ARENA_NEW(scratch, Worker, worker_count);
    for (int i = 0; i < worker_count; i++) {
        workers[i].work = &work;
        workers[i].context = (Context){.arena = arena_child(context->arena),
                                       .threads = context->threads / worker_count,
                                       .progress = i == 0 ? context->progress : NULL};
    }
    /* A thread that cannot start leaves its share to the others. */
    for (int i = 1; i < worker_count; i++) {
        workers[i].thread = os_thread_start(run_worker, &workers[i]);
    }
    run_worker(&workers[0]);
    for (int i = 1; i < worker_count; i++) {
        os_thread_join(workers[i].thread);
    }
    if (work.out_of_memory) {
        arena_fail();
    }
    for (int index = 0; index < count; index++) {
        diags_append(context->diags, &work.diags[index]);
    }
    arena_free(scratch);
    return !work.failed;
}

bool parallel_for_pixels(Context *context, const char *activity, int64_t pixels, int count,
                         TaskFunction *task, void *data) {
    enum { PIXELS_WORTH_THREADS = 1 << 16 };
    Context own = *context;
    own.threads = pixels < PIXELS_WORTH_THREADS ? 1 : context->threads;
    return parallel_for(&own, activity, count, task, data);
}
