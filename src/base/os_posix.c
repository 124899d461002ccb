#define _GNU_SOURCE
#define _DARWIN_C_SOURCE

#include "base/os.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

enum { THREAD_STACK_BYTES = 4 << 20 };

struct OsThread {
    pthread_t handle;
    void (*run)(void *data);
    void *data;
};

static int outcome(int result) {
    return result < 0 ? errno : 0;
}

static void block_interrupts(sigset_t *before) {
    sigset_t interrupts;
    sigemptyset(&interrupts);
    sigaddset(&interrupts, SIGINT);
    sigaddset(&interrupts, SIGTERM);
    sigaddset(&interrupts, SIGHUP);
    (void)pthread_sigmask(SIG_BLOCK, &interrupts, before);
}

static void restore_interrupts(void *before) {
    (void)pthread_sigmask(SIG_SETMASK, before, NULL);
}

void os_hold_interrupts(Arena *arena) {
    sigset_t *before = ARENA_NEW(arena, sigset_t, 1);
    (void)pthread_sigmask(SIG_BLOCK, NULL, before);
    arena_defer(arena, restore_interrupts, before);
    block_interrupts(NULL);
}

static void *thread_main(void *data) {
    const OsThread *thread = data;
    thread->run(thread->data);
    return NULL;
}

OsThread *os_thread_start(void (*run)(void *data), void *data) {
    OsThread *thread = malloc(sizeof *thread);
    pthread_attr_t attributes;
    if (!thread || pthread_attr_init(&attributes) != 0) {
        free(thread);
        return NULL;
    }
    *thread = (OsThread){.run = run, .data = data};
    /* macOS and musl give threads far smaller stacks than the main one. */
    (void)pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES);
    sigset_t before;
    block_interrupts(&before);
    if (pthread_create(&thread->handle, &attributes, thread_main, thread) != 0) {
        free(thread);
        thread = NULL;
    }
    restore_interrupts(&before);
    pthread_attr_destroy(&attributes);
    return thread;
}

void os_thread_join(OsThread *thread) {
    if (thread) {
        pthread_join(thread->handle, NULL);
        free(thread);
    }
}

int os_stat(const char *path, FileInfo *out) {
    struct stat status;
    if (stat(path, &status) < 0) {
        return errno;
    }
    *out = (FileInfo){S_ISDIR(status.st_mode),
                      (uint64_t)status.st_dev,
                      (uint64_t)status.st_ino,
                      (uint64_t)status.st_size,
                      (int64_t)status.st_mtim.tv_sec * 1000000000 + status.st_mtim.tv_nsec,
                      !S_ISDIR(status.st_mode) && !S_ISREG(status.st_mode)};
    return 0;
}

int os_read_start(const char *path, uint8_t *data, size_t *size) {
    /* Without O_NONBLOCK a named pipe would hang the build. */
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return errno;
    }
    size_t done = 0;
    int error = 0;
    while (done < *size && !error) {
        ssize_t count = read(file, data + done, *size - done);
        if (count == 0) {
            break;
        }
        done += count > 0 ? (size_t)count : 0;
        error = count < 0 && errno != EINTR ? errno : 0;
    }
    close(file);
    *size = done;
    return error;
}

static void close_listing(void *data) {
    DIR **listing = data;
    if (*listing) {
        closedir(*listing);
        *listing = NULL;
    }
}

int os_list(Arena *arena, const char *folder, Strings *out) {
    DIR **listing = ARENA_NEW(arena, DIR *, 1);
    arena_defer(arena, close_listing, listing);
    *listing = opendir(folder);
    if (!*listing) {
        return errno;
    }
    for (const struct dirent *entry; (entry = readdir(*listing));) {
        if (!text_equal(entry->d_name, ".") && !text_equal(entry->d_name, "..")) {
            LIST_PUSH(arena, out, text_copy(arena, entry->d_name, strlen(entry->d_name)));
        }
    }
    close_listing(listing);
    return 0;
}

static int write_and_close(int file, Bytes content) {
    int error = 0;
    for (size_t done = 0; done < content.size && !error;) {
        ssize_t count = write(file, content.data + done, content.size - done);
        done += count > 0 ? (size_t)count : 0;
        error = count < 0 && errno != EINTR ? errno : 0;
    }
    if (close(file) < 0 && !error) {
        error = errno;
    }
    return error;
}

int os_create(const char *path, Bytes content) {
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0) {
        return errno;
    }
    int error = write_and_close(file, content);
    if (error) {
        unlink(path);
    }
    return error;
}

int os_write_into(const char *path, Bytes content) {
    int file = open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
    return file < 0 ? errno : write_and_close(file, content);
}

int os_overwrite_start(const char *path, Bytes content) {
    int file = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    return file < 0 ? errno : write_and_close(file, content);
}

const char *os_read_link(Arena *arena, const char *path) {
    char target[4096];
    ssize_t length = readlink(path, target, sizeof target);
    return length > 0 ? text_copy(arena, target, (size_t)length) : NULL;
}

int os_rename(const char *from, const char *to) {
    return outcome(rename(from, to));
}

int os_exchange(const char *first, const char *second) {
#ifdef RENAME_EXCHANGE
    return outcome(renameat2(AT_FDCWD, first, AT_FDCWD, second, RENAME_EXCHANGE));
#else
    (void)first;
    (void)second;
    return ENOSYS;
#endif
}

int os_link(const char *from, const char *to) {
    return outcome(linkat(AT_FDCWD, from, AT_FDCWD, to, 0));
}

int os_remove(const char *path) {
    return outcome(unlink(path));
}

int os_make_folder(const char *path) {
    return outcome(mkdir(path, 0777));
}

int os_remove_folder(const char *path) {
    return outcome(rmdir(path));
}

static void close_lock(void *data) {
    const int *lock = data;
    if (*lock >= 0) {
        close(*lock);
    }
}

bool os_lock_folder(Arena *arena, const char *folder) {
    int *lock = ARENA_NEW(arena, int, 1);
    *lock = -1;
    arena_defer(arena, close_lock, lock);
    *lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    int error = *lock < 0 ? errno : EINTR;
    while (error == EINTR) {
        error = outcome(flock(*lock, LOCK_EX));
    }
    return !error;
}

unsigned long os_process_id(void) {
    return (unsigned long)getpid();
}
