#include "cli/terminal.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/process.h"

#define ERASE_LINE "\r\x1b[K"

enum { PROGRESS_DELAY_MS = 1000, PROGRESS_INTERVAL_MS = 100 };

static void show_progress(void *user, const char *activity, int done, int total) {
    Terminal *terminal = user;
    if (!terminal->interactive || terminal->quiet || terminal->json ||
        process_milliseconds() < terminal->next_progress) {
        return;
    }
    char line[128];
    (void)snprintf(line, sizeof line, ERASE_LINE "%s: %d of %d", activity, done, total);
    process_write(STREAM_ERROR, text_bytes(line));
    terminal->shows_progress = true;
    terminal->next_progress = process_milliseconds() + PROGRESS_INTERVAL_MS;
}

static void erase_progress(Terminal *terminal) {
    if (terminal->shows_progress) {
        process_write(STREAM_ERROR, text_bytes(ERASE_LINE));
        terminal->shows_progress = false;
    }
}

void terminal_open(Terminal *terminal) {
    const char *kind = getenv("TERM");
    const char *no_color = getenv("NO_COLOR");
    *terminal = (Terminal){.progress = {show_progress, terminal}};
    terminal->interactive =
        process_is_terminal(STREAM_ERROR) && !(kind && text_equal(kind, "dumb"));
    terminal->color = terminal->interactive && !(no_color && *no_color);
    terminal_start_work(terminal);
}

void terminal_start_work(Terminal *terminal) {
    terminal->next_progress = process_milliseconds() + PROGRESS_DELAY_MS;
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
