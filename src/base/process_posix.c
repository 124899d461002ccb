#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "base/process.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/os.h"

enum { LARGEST_REUSED_BLOCK = 16 << 20, KEPT_BYTES = 32 << 20 };

static int descriptor(Stream stream) {
    return stream == STREAM_OUT ? STDOUT_FILENO : STDERR_FILENO;
}

Strings process_start(Arena *arena, int argc, char **argv) {
    /* A file size limit should fail the write, which cleans up, and not kill the process. */
    (void)signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
    /* Each stage then reuses the pages that the last one freed, and need not fault in new ones. */
    (void)mallopt(M_MMAP_THRESHOLD, LARGEST_REUSED_BLOCK);
    (void)mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
#endif
    Strings arguments = {0};
    for (int i = 0; i < argc; i++) {
        LIST_PUSH(arena, &arguments, argv[i]);
    }
    return arguments;
}

bool process_write(Stream stream, Bytes text) {
    for (size_t done = 0; done < text.size;) {
        ssize_t count = write(descriptor(stream), text.data + done, text.size - done);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool process_is_terminal(Stream stream) {
    return isatty(descriptor(stream));
}

int process_processor_count(void) {
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (int)count : 1;
}

int64_t process_milliseconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void process_sleep(int milliseconds) {
    struct timespec span = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
    nanosleep(&span, NULL);
}

struct Ticker {
    void (*tick)(void *data);
    void *data;
    int milliseconds;
    int pipe[2]; /* closing one end wakes the thread that waits on the other */
    OsThread *thread;
};

static void keep_ticking(void *data) {
    const Ticker *ticker = data;
    struct pollfd stop = {.fd = ticker->pipe[0], .events = POLLIN};
    while (poll(&stop, 1, ticker->milliseconds) == 0) {
        ticker->tick(ticker->data);
    }
}

Ticker *ticker_start(void (*tick)(void *data), void *data, int milliseconds) {
    Ticker *ticker = malloc(sizeof *ticker);
    int ends[2];
    if (!ticker || pipe(ends) != 0) {
        free(ticker);
        return NULL;
    }
    *ticker = (Ticker){tick, data, milliseconds, {ends[0], ends[1]}, NULL};
    ticker->thread = os_thread_start(keep_ticking, ticker);
    return ticker;
}

void ticker_stop(Ticker *ticker) {
    if (ticker) {
        close(ticker->pipe[1]);
        os_thread_join(ticker->thread);
        close(ticker->pipe[0]);
        free(ticker);
    }
}
