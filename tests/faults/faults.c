/* A failure at each allocation and each system call of a pack, and a kill at each of those calls.
 */
#define _DEFAULT_SOURCE
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api/run.h"
#include "base/commit.h"
#include "base/os.h"
#include "faults/inject.h"
#include "image/write.h"
#include "support/check.h"

#define FOLDER "out/deep"

static const char sheet[] = "x-both: &both {image: 'art_*.png', frame: 12x8}\n"
                            "sprites:\n"
                            "  hero: {<<: *both, animations: {walk: 0-1}, dither: diffusion}\n"
                            "  foe: {<<: *both, bpp: 8, storage: streamed, compression: best}\n";

typedef struct {
    const char *formats;
    int threads;
    Arena *arena;
    Status status;
} Attempt;

static void run_attempt(void *data) {
    Attempt *attempt = data;
    Diags diags = {.arena = attempt->arena};
    Context context = {attempt->arena, &diags, attempt->threads, NULL};
    Request request = {.folder = FOLDER, .depfile = FOLDER "/s.dep"};
    LIST_PUSH(context.arena, &request.sources, "s.yaml");
    formats_parse(&context, attempt->formats, &request.formats);
    attempt->status = run_pack(&context, &request).status;
}

static Status pack(Attempt attempt) {
    attempt.arena = arena_new();
    bool ran = attempt.arena && arena_guard(run_attempt, &attempt);
    arena_free(attempt.arena);
    return ran ? attempt.status : STATUS_FAILED;
}

static void put(const char *path, Bytes content) {
    os_remove(path);
    CHECK_INT(os_create(path, content), 0);
}

/* Each version of the art changes every output but the depfile. */
static void save_art(Context *context, int version) {
    enum { WIDTH = 24, HEIGHT = 8 };
    Rgba colors[WIDTH * HEIGHT] = {0};
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        if (i % 12 < 6 + 6 * version && i % 7) {
            colors[i] = (Rgba){(uint8_t)(i % 20 * 12), (uint8_t)(version * 200), 40, 255};
        }
    }
    put("art_1.png", png_encode(context->arena, &(Picture){{WIDTH, HEIGHT}, .colors = colors}));
    put("s.yaml", text_bytes(sheet));
}

static OutputFiles snapshot(Context *context) {
    Strings names;
    OutputFiles files = {0};
    folder_list(context->arena, FOLDER, &names);
    for (int i = 0; i < names.count; i++) {
        OutputFile file = {.path = text_format(context->arena, FOLDER "/%s", names.items[i])};
        CHECK(file_read(context, file.path, place_in_file(NULL), &file.content));
        LIST_PUSH(context->arena, &files, file);
    }
    return files;
}

static bool holds(const OutputFiles *files, const OutputFile *file) {
    for (int i = 0; i < files->count; i++) {
        if (text_equal(files->items[i].path, file->path)) {
            return bytes_equal(files->items[i].content, file->content);
        }
    }
    return false;
}

static bool holds_all(const OutputFiles *files, const OutputFiles *wanted) {
    bool all = true;
    for (int i = 0; i < wanted->count; i++) {
        all = all && holds(files, &wanted->items[i]);
    }
    return all;
}

static bool folder_is(Context *context, const OutputFiles *wanted) {
    OutputFiles now = snapshot(context);
    return now.count == wanted->count && holds_all(&now, wanted) &&
           file_exists("out") == (wanted->count > 0);
}

static void reset(Context *context, const OutputFiles *files) {
    OutputFiles now = snapshot(context);
    for (int i = 0; i < now.count; i++) {
        os_remove(now.items[i].path);
    }
    os_remove_folder(FOLDER);
    os_remove_folder("out");
    CHECK(files_commit(context, files, false));
}

typedef struct {
    OutputFiles before, after;
} Versions;

static Versions prepare(Context *context, Attempt attempt, bool from_nothing) {
    Versions versions = {0};
    reset(context, &versions.before);
    if (!from_nothing) {
        save_art(context, 0);
        CHECK_INT(pack(attempt), STATUS_OK);
        versions.before = snapshot(context);
    }
    save_art(context, 1);
    CHECK_INT(pack(attempt), STATUS_OK);
    versions.after = snapshot(context);
    reset(context, &versions.before);
    return versions;
}

/* The run either recovers and writes everything, or fails and changes nothing. */
static void fail_in_turn(Context *context, Fault fault, Attempt attempt, bool from_nothing) {
    Versions versions = prepare(context, attempt, from_nothing);
    long failures = 0;
    for (long nth = 0, reached = true; reached; nth++) {
        Context round = *context;
        round.arena = arena_child(context->arena);
        check_about("fault %d at %ld", fault, nth);
        inject_arm(fault, nth);
        Status status = pack(attempt);
        reached = inject_disarm();
        failures += status != STATUS_OK;
        CHECK(status == STATUS_OK || (status == STATUS_FAILED && reached));
        if (!CHECK(folder_is(&round, status == STATUS_OK ? &versions.after : &versions.before)) ||
            status == STATUS_OK) {
            reset(&round, &versions.before);
        }
        arena_free(round.arena);
    }
    CHECK(failures >= versions.after.count);
}

static void survives_each_allocation_failing(Context *context) {
    fail_in_turn(context, FAULT_ALLOCATION, (Attempt){DEFAULT_FORMATS, .threads = 1}, false);
}

static void survives_allocations_failing_in_threads(Context *context) {
    fail_in_turn(context, FAULT_ALLOCATION, (Attempt){"bin", .threads = 2}, true);
}

static void survives_each_call_failing(Context *context) {
    fail_in_turn(context, FAULT_CALL, (Attempt){"c,bin,json", .threads = 1}, false);
    fail_in_turn(context, FAULT_CALL, (Attempt){"c,bin,json", .threads = 1}, true);
}

static void survives_a_full_disk(Context *context) {
    fail_in_turn(context, FAULT_FULL_DISK, (Attempt){"c,bin,json", .threads = 1}, false);
}

static bool ended_at(Fault fault, long nth, Attempt attempt) {
    pid_t child = fork();
    if (child == 0) {
        (void)signal(SIGINT, SIG_DFL);
        inject_arm(fault, nth);
        _exit((int)pack(attempt));
    }
    int status = 0;
    return CHECK(waitpid(child, &status, 0) == child) &&
           CHECK(WIFSIGNALED(status) ? (WTERMSIG(status) == SIGKILL) == (fault == FAULT_KILL)
                                     : WEXITSTATUS(status) == STATUS_OK) &&
           WIFSIGNALED(status);
}

static void survives_a_kill_at_any_moment(Context *context) {
    Attempt attempt = {"c,bin,json", .threads = 1};
    Versions versions = prepare(context, attempt, false);
    CHECK_INT(versions.before.count, versions.after.count);
    long nth = 0;
    for (; ended_at(FAULT_KILL, nth, attempt); nth++) {
        check_about("killed at %ld", nth);
        OutputFiles left = snapshot(context);
        for (int i = 0; i < versions.after.count && i < versions.before.count; i++) {
            const OutputFile *file = &versions.after.items[i];
            CHECK(holds(&left, file) || holds(&left, &versions.before.items[i]));
            /* make takes a fresh s.c to mean that the pack is done. */
            if (text_equal(file->path, FOLDER "/s.c") && holds(&left, file)) {
                CHECK(holds_all(&left, &versions.after));
            }
        }
        CHECK_INT(pack(attempt), STATUS_OK);
        CHECK(folder_is(context, &versions.after));
        reset(context, &versions.before);
    }
    CHECK(nth > 4L * versions.after.count);
}

static void finishes_or_changes_nothing_when_interrupted(Context *context) {
    Attempt attempt = {"c,bin,json", .threads = 1};
    Versions versions = prepare(context, attempt, false);
    long finished = 0;
    for (long nth = 0; ended_at(FAULT_INTERRUPT, nth, attempt); nth++) {
        check_about("interrupted at %ld", nth);
        bool is_new = folder_is(context, &versions.after);
        CHECK(is_new || folder_is(context, &versions.before));
        finished += is_new;
        reset(context, &versions.before);
    }
    CHECK(finished >= versions.after.count);
}

static void survives_both_where_files_cannot_be_swapped(Context *context) {
    inject_plain_renames(true);
    survives_each_call_failing(context);
    survives_a_kill_at_any_moment(context);
    inject_plain_renames(false);
}

int main(void) {
    os_make_folder("faults.scratch");
    if (chdir("faults.scratch") != 0) {
        return 1;
    }
    return RUN_TESTS(
        TEST(survives_each_allocation_failing), TEST(survives_allocations_failing_in_threads),
        TEST(survives_each_call_failing), TEST(survives_a_full_disk),
        TEST(survives_a_kill_at_any_moment), TEST(finishes_or_changes_nothing_when_interrupted),
        TEST(survives_both_where_files_cannot_be_swapped));
}
