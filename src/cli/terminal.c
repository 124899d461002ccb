#include "cli/terminal.h"

#include "base/diag_print.h"
#include <stdio.h>
#include <stdlib.h>

#define ERASE_LINE "\r\x1b[K"

enum { PROGRESS_DELAY_MS = 1000, PROGRESS_INTERVAL_MS = 100 };

static void draw_progress(void *data) {
    Terminal *terminal = data;
    int64_t elapsed = process_milliseconds() - terminal->work_start;
    if (elapsed < PROGRESS_DELAY_MS) {
        return;
    }
    char count[32] = "", line[128];
    if (terminal->total > 1) {
        (void)snprintf(count, sizeof count, ": %d of %d", terminal->done, terminal->total);
    }
    (void)snprintf(line, sizeof line, ERASE_LINE "%s%s (%d s)", terminal->activity, count,
                   (int)(elapsed / 1000));
    process_write(STREAM_ERROR, text_bytes(line));
    terminal->shows_progress = true;
}

static void note_progress(void *user, const char *activity, int done, int total) {
    Terminal *terminal = user;
    if (!terminal->interactive || terminal->quiet || terminal->json) {
        return;
    }
    terminal->activity = activity;
    terminal->done = done;
    terminal->total = total;
    if (!terminal->ticker) {
        terminal->ticker = ticker_start(draw_progress, terminal, PROGRESS_INTERVAL_MS);
    }
}

static void erase_progress(void *data) {
    Terminal *terminal = data;
    ticker_stop(terminal->ticker);
    terminal->ticker = NULL;
    if (terminal->shows_progress) {
        process_write(STREAM_ERROR, text_bytes(ERASE_LINE));
        terminal->shows_progress = false;
    }
}

Terminal *terminal_open(Arena *arena) {
    const char *kind = getenv("TERM");
    const char *no_color = getenv("NO_COLOR");
    Terminal *terminal = ARENA_NEW(arena, Terminal, 1);
    arena_defer(arena, erase_progress, terminal);
    terminal->progress = (Progress){note_progress, terminal};
    terminal->interactive =
        process_is_terminal(STREAM_ERROR) && !(kind && text_equal(kind, "dumb"));
    terminal->color = terminal->interactive && !(no_color && *no_color);
    terminal_start_work(terminal);
    return terminal;
}

void terminal_start_work(Terminal *terminal) {
    erase_progress(terminal);
    terminal->work_start = process_milliseconds();
}

void terminal_report(Terminal *terminal, Diags *diags) {
    erase_progress(terminal);
    Buffer text = {.arena = diags->arena};
    if (terminal->json) {
        diags_print_json(diags, &text);
    } else {
        diags_print(diags, terminal->color, &text);
    }
    process_write(STREAM_ERROR, buffer_bytes(&text));
    *diags = (Diags){.arena = diags->arena};
}

void terminal_print(Terminal *terminal, Bytes text) {
    erase_progress(terminal);
    terminal->failed |= !process_write(STREAM_OUT, text);
}
