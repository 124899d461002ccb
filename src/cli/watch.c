/* Polls the inputs. That works on every file system, and with editors that save by renaming. */
#include "cli/watch.h"

#include "api/pages.h"
#include "base/process.h"

enum { POLL_MS = 25, BEAT_MS = 1000 };

typedef struct {
    Arena *arena;
    Strings watched;
    Arena *pages_arena;
    Pages pages;
    Ticker *heart; /* which alone touches `pages` while it runs */
} Watcher;

/* Changes when any watched file does, or comes or goes. */
static uint64_t fingerprint(const Strings *paths) {
    uint64_t hash = 0;
    for (int i = 0; i < paths->count; i++) {
        FileInfo info = {0};
        bool exists = file_info(paths->items[i], &info);
        const uint64_t facts[] = {hash, exists, info.number, info.size, (uint64_t)info.modified};
        hash = bytes_hash((Bytes){(const uint8_t *)facts, sizeof facts});
    }
    return hash;
}

/* Waits until the files differ from `seen` and have then been still for one poll. */
static void await_change(const Strings *paths, uint64_t seen) {
    for (uint64_t before = seen;;) {
        process_sleep(POLL_MS);
        uint64_t now = fingerprint(paths);
        if (now != seen && now == before) {
            return;
        }
        before = now;
    }
}

static bool same_paths(const Strings *a, const Strings *b) {
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++) {
        same = text_equal(a->items[i], b->items[i]);
    }
    return same;
}

static void watch_paths(Watcher *watcher, Arena *parent, const Strings *paths) {
    arena_free(watcher->arena);
    watcher->arena = arena_child(parent);
    watcher->watched = (Strings){0};
    for (int i = 0; i < paths->count; i++) {
        LIST_PUSH(watcher->arena, &watcher->watched,
                  text_format(watcher->arena, "%s", paths->items[i]));
    }
}

static void beat(void *pages) {
    pages_beat(pages);
}

static void stop_heart(void *data) {
    Watcher *watcher = data;
    ticker_stop(watcher->heart);
    watcher->heart = NULL;
}

static void tell_pages(Watcher *watcher, const Context *context, Diags *diags,
                       const Request *request, const Outcome *outcome) {
    arena_free(watcher->pages_arena);
    Context telling = {watcher->pages_arena = arena_child(context->arena), diags, .threads = 1};
    arena_defer(telling.arena, stop_heart, watcher);
    pages_tell(&telling, request, outcome, &watcher->pages);
    watcher->heart = ticker_start(beat, &watcher->pages, BEAT_MS);
}

static void report(Terminal *terminal, Context *round, const Outcome *outcome) {
    terminal_report(terminal, round->diags);
    if (!terminal->quiet) {
        terminal_print(terminal, buffer_bytes(&outcome->summary));
        terminal_print(terminal, text_bytes(outcome->status == STATUS_OK
                                                ? "watching for changes; Ctrl-C stops\n"
                                                : "nothing was written; watching for changes\n"));
    }
}

Status watch_request(Context *context, Terminal *terminal, const Request *request) {
    Watcher *watcher = ARENA_NEW(context->arena, Watcher, 1);
    while (!terminal->failed) {
        uint64_t seen = fingerprint(&watcher->watched);
        Context round = *context;
        round.arena = arena_child(context->arena);
        round.diags = &(Diags){.arena = round.arena};
        terminal_start_work(terminal);
        Outcome outcome = run_pack(&round, request);
        if (outcome.status == STATUS_BAD_USAGE) {
            terminal_report(terminal, round.diags);
            return STATUS_BAD_USAGE;
        }
        /* A file that was not watched yet may have been saved while it was read, so pack again. */
        bool settled = same_paths(&outcome.inputs, &watcher->watched);
        if (settled) {
            tell_pages(watcher, context, round.diags, request, &outcome);
            report(terminal, &round, &outcome);
        } else {
            watch_paths(watcher, context->arena, &outcome.inputs);
        }
        arena_free(round.arena);
        if (settled) {
            await_change(&watcher->watched, seen);
        }
    }
    return STATUS_FAILED;
}
