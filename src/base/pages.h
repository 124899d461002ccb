/* Advice to the system's virtual memory. */
#ifndef GBASPR_BASE_PAGES_H
#define GBASPR_BASE_PAGES_H

#include <stddef.h>

/* A hint that all of this memory is about to be written. */
void pages_prefer_large(void *start, size_t bytes);

#endif
