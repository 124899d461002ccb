/* The operating system, for the rest of base/. Paths are UTF-8. Only the functions that take an
 * arena allocate from one, and a function that returns int gives 0 or an errno value. */
#ifndef GBASPR_BASE_OS_H
#define GBASPR_BASE_OS_H

#include "base/files.h"

typedef struct OsThread OsThread;

/* NULL if it cannot start, which `os_thread_join` accepts. The thread never takes an interrupt. */
OsThread *os_thread_start(void (*run)(void *data), void *data);
void os_thread_join(OsThread *thread);

int os_stat(const char *path, FileInfo *out);

/* Reads up to `*size` bytes from the start, and sets `*size`. */
int os_read_start(const char *path, uint8_t *data, size_t *size);
int os_list(Arena *arena, const char *folder, Strings *out);

/* Writes a file that must not exist yet. A failure leaves none. */
int os_create(const char *path, Bytes content);

/* Writes to a pipe, a device or an open file. As a shell does, it waits for a pipe's reader. */
int os_write_into(const char *path, Bytes content);

/* Writes over the first bytes of a file that exists. */
int os_overwrite_start(const char *path, Bytes content);

/* What a symbolic link points to, or NULL if `path` is none. */
const char *os_read_link(Arena *arena, const char *path);

/* Replaces `to` in one step. */
int os_rename(const char *from, const char *to);

/* Swaps two files in one step, where the system can. */
int os_exchange(const char *first, const char *second);

/* Gives the file a second name, where the file system can. */
int os_link(const char *from, const char *to);
int os_remove(const char *path);
int os_make_folder(const char *path);
int os_remove_folder(const char *path);

/* Waits until no other run is writing into the folder, and keeps them out until `arena` is freed
 * or the process dies. False where the file system has no locks. */
bool os_lock_folder(Arena *arena, const char *folder);

/* Keeps Ctrl-C and requests to end from stopping this thread until `arena` is freed. */
void os_hold_interrupts(Arena *arena);

unsigned long os_process_id(void);

/* In lower case, and the same on every system. */
const char *os_error_text(int error);

#endif
