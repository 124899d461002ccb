/* NOLINTBEGIN(bugprone-reserved-identifier): the linker and the C library choose these names. */
#define _DEFAULT_SOURCE
#include "faults/inject.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

/* AddressSanitizer allocates before it has set up its own shadow memory. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))
#define WEAK __attribute__((weak))

static Fault armed;
static bool plain_renames;
static int interrupt;
static atomic_long countdown;

/* False while a thread is being set up: the sanitizers cannot bear a failure of their own. */
static _Thread_local bool is_ours;

void inject_plain_renames(bool plain) {
    plain_renames = plain;
}

void inject_arm(Fault fault, long nth) {
    countdown = nth + 1;
    interrupt = nth % 2 ? SIGTERM : SIGINT;
    armed = fault;
    is_ours = true;
}

bool inject_disarm(void) {
    armed = FAULT_NONE;
    return countdown <= 0;
}

UNCHECKED static bool allocation_fails(void) {
    if (armed != FAULT_ALLOCATION || !is_ours || --countdown != 0) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

WEAK void *__interceptor_malloc(size_t size);
WEAK void *__interceptor_calloc(size_t count, size_t size);
WEAK void *__interceptor_realloc(void *old, size_t size);
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);

#define NEXT(name) (__interceptor_##name ? __interceptor_##name : __libc_##name)

UNCHECKED void *malloc(size_t size) {
    return allocation_fails() ? NULL : NEXT(malloc)(size);
}

UNCHECKED void *calloc(size_t nmemb, size_t size) {
    return allocation_fails() ? NULL : NEXT(calloc)(nmemb, size);
}

UNCHECKED void *realloc(void *ptr, size_t size) {
    return allocation_fails() ? NULL : NEXT(realloc)(ptr, size);
}

typedef struct {
    void *(*run)(void *data);
    void *data;
} ThreadStart;

static void *start_thread(void *data) {
    ThreadStart start = *(ThreadStart *)data;
    free(data);
    is_ours = true;
    return start.run(start.data);
}

int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*run)(void *data), void *data);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*run)(void *data), void *data) {
    ThreadStart *start = malloc(sizeof *start);
    if (!start) {
        return EAGAIN;
    }
    *start = (ThreadStart){run, data};
    is_ours = false;
    int error = __real_pthread_create(thread, attributes, start_thread, start);
    is_ours = true;
    return error;
}

static bool reached(void) {
    if (armed == FAULT_INTERRUPT && --countdown == 0) {
        (void)kill(getpid(), interrupt);
    }
    return (armed == FAULT_CALL || armed == FAULT_KILL) && --countdown == 0;
}

static int fail(void) {
    if (armed == FAULT_KILL) {
        (void)raise(SIGKILL);
    }
    errno = armed == FAULT_FULL_DISK ? ENOSPC : EIO;
    return -1;
}

int __real_open(const char *path, int flags, ...);
ssize_t __real_read(int file, void *data, size_t size);
ssize_t __real_write(int file, const void *data, size_t size);
int __real_close(int file);
int __real_rename(const char *from, const char *to);
int __real_renameat2(int from_folder, const char *from, int to_folder, const char *to,
                     unsigned flags);
int __real_linkat(int from_folder, const char *from, int to_folder, const char *to, int flags);
int __real_mkdir(const char *path, mode_t mode);
int __real_unlink(const char *path);

int __wrap_open(const char *path, int flags, ...) {
    return reached() ? fail() : __real_open(path, flags, 0666);
}

ssize_t __wrap_read(int file, void *data, size_t size) {
    return reached() ? fail() : __real_read(file, data, size);
}

ssize_t __wrap_write(int file, const void *data, size_t size) {
    if (armed == FAULT_FULL_DISK && --countdown <= 0) {
        return countdown == 0 && size > 1 ? __real_write(file, data, size / 2) : fail();
    }
    if (reached()) {
        __real_write(file, data, size / 2);
        return fail();
    }
    return __real_write(file, data, size);
}

/* A network file system reports a failed write only here. */
int __wrap_close(int file) {
    int result = __real_close(file);
    return reached() ? fail() : result;
}

int __wrap_rename(const char *from, const char *to) {
    return reached() ? fail() : __real_rename(from, to);
}

int __wrap_renameat2(int from_folder, const char *from, int to_folder, const char *to,
                     unsigned flags) {
    if (plain_renames) {
        errno = EINVAL;
        return -1;
    }
    return reached() ? fail() : __real_renameat2(from_folder, from, to_folder, to, flags);
}

int __wrap_linkat(int from_folder, const char *from, int to_folder, const char *to, int flags) {
    return reached() ? fail() : __real_linkat(from_folder, from, to_folder, to, flags);
}

int __wrap_mkdir(const char *path, mode_t mode) {
    return reached() ? fail() : __real_mkdir(path, mode);
}

/* Nothing could clear away a file that cannot be removed, so this one is only a moment to die at.
 */
int __wrap_unlink(const char *path) {
    return armed == FAULT_KILL && reached() ? fail() : __real_unlink(path);
}
/* NOLINTEND(bugprone-reserved-identifier) */
