#include "base/os.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

#include "base/wide_windows.h"

enum { THREAD_STACK_BYTES = 4 << 20, LONGEST_PATH = 4096, LARGEST_TRANSFER = 1 << 24 };

struct OsThread {
    HANDLE handle;
    void (*run)(void *data);
    void *data;
};

typedef struct {
    wchar_t text[LONGEST_PATH];
} WidePath;

static int last_error(void) {
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
        return EACCES;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    default:
        return EIO;
    }
}

static int outcome(BOOL succeeded) {
    return succeeded ? 0 : last_error();
}

/* Past MAX_PATH, Windows takes only a full path behind `\\?\`. A path that cannot be converted
 * becomes the empty one, which no call finds. */
static const wchar_t *widen(const char *path, WidePath *out) {
    enum { PREFIX = 4, LONGEST_PLAIN = MAX_PATH - 16 };
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, out->text, LONGEST_PATH)) {
        return L"";
    }
    WidePath full = {L"\\\\?\\"};
    DWORD length = GetFullPathNameW(out->text, LONGEST_PATH - PREFIX, full.text + PREFIX, NULL);
    if (length > LONGEST_PLAIN && length < LONGEST_PATH - PREFIX && full.text[PREFIX + 1] == L':') {
        *out = full;
    }
    return out->text;
}

static DWORD WINAPI thread_main(void *data) {
    const OsThread *thread = data;
    thread->run(thread->data);
    return 0;
}

OsThread *os_thread_start(void (*run)(void *data), void *data) {
    OsThread *thread = malloc(sizeof *thread);
    if (!thread) {
        return NULL;
    }
    *thread = (OsThread){.run = run, .data = data};
    thread->handle = CreateThread(NULL, THREAD_STACK_BYTES, thread_main, thread,
                                  STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (!thread->handle) {
        free(thread);
        return NULL;
    }
    return thread;
}

void os_thread_join(OsThread *thread) {
    if (thread) {
        WaitForSingleObject(thread->handle, INFINITE);
        CloseHandle(thread->handle);
        free(thread);
    }
}

/* Shares everything, so that an editor can still save the file. NULL on failure. */
static HANDLE open_file(const char *path, DWORD access, DWORD disposition) {
    WidePath wide;
    HANDLE file = CreateFileW(widen(path, &wide), access,
                              FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                              disposition, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    return file == INVALID_HANDLE_VALUE ? NULL : file; /* NOLINT(performance-no-int-to-ptr) */
}

static uint64_t join_halves(DWORD high, DWORD low) {
    return (uint64_t)high << 32 | low;
}

int os_stat(const char *path, FileInfo *out) {
    HANDLE file = open_file(path, 0, OPEN_EXISTING);
    if (!file) {
        return last_error();
    }
    BY_HANDLE_FILE_INFORMATION info = {0};
    bool is_special = GetFileType(file) != FILE_TYPE_DISK;
    int error = is_special ? 0 : outcome(GetFileInformationByHandle(file, &info));
    CloseHandle(file);
    *out = (FileInfo){(info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0,
                      info.dwVolumeSerialNumber,
                      join_halves(info.nFileIndexHigh, info.nFileIndexLow),
                      join_halves(info.nFileSizeHigh, info.nFileSizeLow),
                      (int64_t)join_halves(info.ftLastWriteTime.dwHighDateTime,
                                           info.ftLastWriteTime.dwLowDateTime),
                      is_special};
    return error;
}

static DWORD transfer_size(size_t remaining) {
    return remaining < LARGEST_TRANSFER ? (DWORD)remaining : LARGEST_TRANSFER;
}

int os_read_start(const char *path, uint8_t *data, size_t *size) {
    HANDLE file = open_file(path, GENERIC_READ, OPEN_EXISTING);
    if (!file) {
        return last_error();
    }
    size_t done = 0;
    int error = 0;
    for (DWORD count = 1; done < *size && count > 0 && !error; done += count) {
        error = outcome(ReadFile(file, data + done, transfer_size(*size - done), &count, NULL));
    }
    CloseHandle(file);
    *size = done;
    return error;
}

static void close_listing(void *data) {
    HANDLE *listing = data;
    if (*listing) {
        FindClose(*listing);
        *listing = NULL;
    }
}

int os_list(Arena *arena, const char *folder, Strings *out) {
    HANDLE *listing = ARENA_NEW(arena, HANDLE, 1);
    arena_defer(arena, close_listing, listing);
    WidePath wide;
    WIN32_FIND_DATAW entry;
    HANDLE found = FindFirstFileW(widen(text_format(arena, "%s/*", folder), &wide), &entry);
    if (found == INVALID_HANDLE_VALUE) { /* NOLINT(performance-no-int-to-ptr) */
        return last_error();
    }
    *listing = found;
    do {
        const char *name = utf8_from_wide(arena, entry.cFileName);
        if (!text_equal(name, ".") && !text_equal(name, "..")) {
            LIST_PUSH(arena, out, name);
        }
    } while (FindNextFileW(found, &entry));
    close_listing(listing);
    return 0;
}

static int write_and_close(HANDLE file, Bytes content) {
    int error = 0;
    DWORD count = 0;
    for (size_t done = 0; done < content.size && !error; done += count) {
        error = outcome(
            WriteFile(file, content.data + done, transfer_size(content.size - done), &count, NULL));
    }
    if (!CloseHandle(file) && !error) {
        error = last_error();
    }
    return error;
}

int os_create(const char *path, Bytes content) {
    HANDLE file = open_file(path, GENERIC_WRITE, CREATE_NEW);
    if (!file) {
        return last_error();
    }
    int error = write_and_close(file, content);
    if (error) {
        os_remove(path);
    }
    return error;
}

int os_write_into(const char *path, Bytes content) {
    HANDLE file = open_file(path, GENERIC_WRITE, OPEN_EXISTING);
    return file ? write_and_close(file, content) : last_error();
}

int os_overwrite_start(const char *path, Bytes content) {
    return os_write_into(path, content);
}

/* Windows names the end of the whole chain, and only if a file is there. */
const char *os_read_link(Arena *arena, const char *path) {
    WidePath wide;
    DWORD attributes = GetFileAttributesW(widen(path, &wide));
    bool is_link =
        attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_REPARSE_POINT;
    HANDLE file = is_link ? open_file(path, 0, OPEN_EXISTING) : NULL;
    if (!file) {
        return NULL;
    }
    DWORD length = GetFinalPathNameByHandleW(file, wide.text, LONGEST_PATH, 0);
    CloseHandle(file);
    const char *target = length && length < LONGEST_PATH ? utf8_from_wide(arena, wide.text) : path;
    /* A file in a synchronised folder is a reparse point that leads to itself. */
    return text_equal(target, path) ? NULL : target;
}

/* A virus scanner or a browser may hold the file for a moment. */
int os_rename(const char *from, const char *to) {
    enum { ATTEMPTS = 10, PAUSE_MS = 20 };
    WidePath wide_from;
    WidePath wide_to;
    for (int attempt = 1;; attempt++) {
        int error = outcome(
            MoveFileExW(widen(from, &wide_from), widen(to, &wide_to), MOVEFILE_REPLACE_EXISTING));
        if (error != EACCES || attempt == ATTEMPTS) {
            return error;
        }
        Sleep(PAUSE_MS);
    }
}

int os_exchange(const char *first, const char *second) {
    (void)first;
    (void)second;
    return ENOSYS;
}

int os_link(const char *from, const char *to) {
    WidePath wide_from;
    WidePath wide_to;
    return outcome(CreateHardLinkW(widen(to, &wide_to), widen(from, &wide_from), NULL));
}

int os_remove(const char *path) {
    WidePath wide;
    return outcome(DeleteFileW(widen(path, &wide)));
}

int os_make_folder(const char *path) {
    WidePath wide;
    return outcome(CreateDirectoryW(widen(path, &wide), NULL));
}

int os_remove_folder(const char *path) {
    WidePath wide;
    return outcome(RemoveDirectoryW(widen(path, &wide)));
}

static void close_lock(void *data) {
    const HANDLE *lock = data;
    if (*lock) {
        ReleaseMutex(*lock);
        CloseHandle(*lock);
    }
}

/* A folder cannot be locked, so a mutex named after it stands in. */
bool os_lock_folder(Arena *arena, const char *folder) {
    FileInfo info = {0};
    if (os_stat(folder, &info) != 0) {
        return false;
    }
    const char *name = text_format(arena, "gbaspr-%llx-%llx", (unsigned long long)info.device,
                                   (unsigned long long)info.number);
    HANDLE *lock = ARENA_NEW(arena, HANDLE, 1);
    arena_defer(arena, close_lock, lock);
    *lock = CreateMutexA(NULL, FALSE, name);
    return *lock && WaitForSingleObject(*lock, INFINITE) != WAIT_FAILED;
}

static void accept_interrupts(void *unused) {
    (void)unused;
    SetConsoleCtrlHandler(NULL, FALSE);
}

/* Windows cannot put Ctrl-C off, so it is ignored for the moment. */
void os_hold_interrupts(Arena *arena) {
    arena_defer(arena, accept_interrupts, NULL);
    SetConsoleCtrlHandler(NULL, TRUE);
}

unsigned long os_process_id(void) {
    return GetCurrentProcessId();
}
