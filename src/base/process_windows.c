#include "base/process.h"

#include <stdlib.h>

#include "base/wide_windows.h"

/* The C runtime's own splitter. Unlike CommandLineToArgvW it expands wildcards, as cmd.exe does
 * not, and needs no shell32.dll, which is slow to load. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***environment, int expand, int *start);

static HANDLE handle(Stream stream) {
    return GetStdHandle(stream == STREAM_OUT ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

Strings process_start(Arena *arena, int argc, char **argv) {
    (void)argv; /* it has lost every character outside the ANSI code page */
    wchar_t **wide = NULL;
    wchar_t **environment = NULL;
    if (__wgetmainargs(&argc, &wide, &environment, 1, &(int){0}) < 0) {
        arena_fail();
    }
    Strings arguments = {0};
    for (int i = 0; i < argc; i++) {
        LIST_PUSH(arena, &arguments, utf8_from_wide(arena, wide[i]));
    }
    return arguments;
}

static bool write_console(HANDLE console, Bytes text) {
    wchar_t *wide = malloc(text.size * sizeof *wide);
    if (!wide) {
        return false;
    }
    int size = (int)text.size;
    int length = MultiByteToWideChar(CP_UTF8, 0, (const char *)text.data, size, wide, size);
    bool ok = WriteConsoleW(console, wide, (DWORD)length, &(DWORD){0}, NULL);
    free(wide);
    return ok;
}

bool process_write(Stream stream, Bytes text) {
    DWORD count = 0;
    if (text.size > 0 && GetConsoleMode(handle(stream), &(DWORD){0})) {
        return write_console(handle(stream), text);
    }
    for (size_t done = 0; done < text.size; done += count) {
        if (!WriteFile(handle(stream), text.data + done, (DWORD)(text.size - done), &count, NULL)) {
            return false;
        }
    }
    return true;
}

/* Only a console that takes escape sequences counts. */
bool process_is_terminal(Stream stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle(stream), &mode) &&
           SetConsoleMode(handle(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

int process_processor_count(void) {
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return (int)system.dwNumberOfProcessors;
}

int64_t process_milliseconds(void) {
    return (int64_t)GetTickCount64();
}

void process_sleep(int milliseconds) {
    Sleep((DWORD)milliseconds);
}

struct Ticker {
    void (*tick)(void *data);
    void *data;
    HANDLE timer;
};

static void CALLBACK on_timer(void *data, BOOLEAN fired) {
    (void)fired;
    const Ticker *ticker = data;
    ticker->tick(ticker->data);
}

Ticker *ticker_start(void (*tick)(void *data), void *data, int milliseconds) {
    Ticker *ticker = malloc(sizeof *ticker);
    if (!ticker) {
        return NULL;
    }
    *ticker = (Ticker){tick, data, NULL};
    /* The timer's own thread makes one call at a time. */
    if (!CreateTimerQueueTimer(&ticker->timer, NULL, on_timer, ticker, (DWORD)milliseconds,
                               (DWORD)milliseconds, WT_EXECUTEINTIMERTHREAD)) {
        free(ticker);
        return NULL;
    }
    return ticker;
}

void ticker_stop(Ticker *ticker) {
    if (ticker) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): this value asks to wait for the call */
        DeleteTimerQueueTimer(NULL, ticker->timer, INVALID_HANDLE_VALUE);
        free(ticker);
    }
}
