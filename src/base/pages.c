#define _GNU_SOURCE

#include "base/pages.h"

#include <stdint.h>

/* Windows gives large pages only to a privileged process. */
#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

void pages_prefer_large(void *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
    size_t into_page = (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    (void)madvise((uint8_t *)start - into_page, into_page + bytes, MADV_HUGEPAGE);
#else
    (void)start, (void)bytes;
#endif
}
