#include "base/arena.h"

#include <limits.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/pages.h"

#if defined(__SANITIZE_ADDRESS__)
#define GBASPR_SEPARATE_ALLOCATIONS
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define GBASPR_SEPARATE_ALLOCATIONS
#endif
#endif

/* AddressSanitizer sees an overrun only where each allocation is a block of its own. */
#ifdef GBASPR_SEPARATE_ALLOCATIONS
enum { OWN_BLOCK_BYTES = 1 };
#else
enum { OWN_BLOCK_BYTES = 4096 };
#endif
enum { LARGEST_SHARED_BLOCK = 32768, LARGE_BLOCK_BYTES = 1 << 20, ALIGNMENT = 16 };

typedef struct Block {
    _Alignas(ALIGNMENT) struct Block *next;
    struct Block **link; /* the pointer that leads here */
} Block;

typedef struct Deferred {
    struct Deferred *next;
    void (*release)(void *data);
    void *data;
} Deferred;

struct Arena {
    Arena *children, *sibling, **link;
    Block *blocks;
    uint8_t *spare;
    size_t spare_bytes, shared_bytes;
    Deferred *deferred;
};

/* A guard belongs to a thread and not to an arena: a task may allocate from an arena that another
 * thread made, and a jump to that thread's stack would corrupt both. */
static _Thread_local jmp_buf *innermost_guard; // NOLINT(*-avoid-non-const-global-variables)

Arena *arena_new(void) {
    return calloc(1, sizeof(Arena));
}

Arena *arena_child(Arena *parent) {
    Arena *child = arena_new();
    if (!child) {
        arena_fail();
    }
    *child = (Arena){.sibling = parent->children, .link = &parent->children};
    if (child->sibling) {
        child->sibling->link = &child->sibling;
    }
    parent->children = child;
    return child;
}

static void free_branch(Arena *arena) {
    for (Arena *child = arena->children, *next; child; child = next) {
        next = child->sibling;
        free_branch(child);
    }
    for (const Deferred *deferred = arena->deferred; deferred; deferred = deferred->next) {
        deferred->release(deferred->data);
    }
    for (Block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    free(arena);
}

void arena_free(Arena *arena) {
    if (!arena) {
        return;
    }
    if (arena->link) {
        *arena->link = arena->sibling;
    }
    if (arena->sibling) {
        arena->sibling->link = arena->link;
    }
    free_branch(arena);
}

bool arena_guard(void (*work)(void *data), void *data) {
    jmp_buf here;
    jmp_buf *outer = innermost_guard;
    innermost_guard = &here;
    if (setjmp(here)) {
        innermost_guard = outer;
        return false;
    }
    work(data);
    innermost_guard = outer;
    return true;
}

_Noreturn void arena_fail(void) {
    if (innermost_guard) {
        longjmp(*innermost_guard, 1);
    }
    abort(); /* every entry point sets a guard, so only a test can get here */
}

void arena_defer(Arena *arena, void (*release)(void *data), void *data) {
    Deferred *deferred = ARENA_NEW(arena, Deferred, 1);
    *deferred = (Deferred){arena->deferred, release, data};
    arena->deferred = deferred;
}

static void *link_block(Block *block, size_t bytes) {
    /* Faulting in small pages would take a third of the time of a large sheet. */
    if (bytes >= LARGE_BLOCK_BYTES) {
        pages_prefer_large(block + 1, bytes);
    }
    *block->link = block;
    if (block->next) {
        block->next->link = &block->next;
    }
    return block + 1;
}

static void *add_block(Arena *arena, size_t bytes, bool zeroed) {
    Block *block = zeroed ? calloc(1, sizeof(Block) + bytes) : malloc(sizeof(Block) + bytes);
    if (!block) {
        arena_fail();
    }
    *block = (Block){arena->blocks, &arena->blocks};
    return link_block(block, bytes);
}

static void *allocate(Arena *arena, size_t bytes, bool zeroed) {
    if (bytes >= OWN_BLOCK_BYTES || bytes == 0) {
        return add_block(arena, bytes, zeroed);
    }
    size_t padded = (bytes + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (padded > arena->spare_bytes) {
        /* Blocks start small, because a sheet can have an arena for each of thousands of sprites.
         */
        size_t block_bytes = padded + arena->shared_bytes;
        block_bytes = block_bytes < LARGEST_SHARED_BLOCK ? block_bytes : LARGEST_SHARED_BLOCK;
        arena->spare = add_block(arena, block_bytes, false);
        arena->spare_bytes = block_bytes;
        arena->shared_bytes += block_bytes;
    }
    uint8_t *start = arena->spare;
    arena->spare += padded;
    arena->spare_bytes -= padded;
    return zeroed ? memset(start, 0, bytes) : start;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    if (size && count > SIZE_MAX / 2 / size) {
        arena_fail();
    }
    return allocate(arena, count * size, true);
}

void *arena_grow(Arena *arena, void *old, size_t old_bytes, size_t new_bytes) {
    if (new_bytes > SIZE_MAX / 2) {
        arena_fail();
    }
    if (old && old_bytes >= OWN_BLOCK_BYTES) {
        Block *block = realloc((Block *)old - 1, sizeof(Block) + new_bytes);
        if (!block) {
            arena_fail();
        }
        return link_block(block, new_bytes);
    }
    void *grown = allocate(arena, new_bytes, false);
    return old ? memcpy(grown, old, old_bytes) : grown;
}

void *list_reserve(Arena *arena, void *items, int count, int *capacity, size_t item_bytes) {
    if (count < *capacity) {
        return items;
    }
    if (count > INT_MAX / 2) {
        arena_fail();
    }
    int grown = count < 4 ? 8 : count * 2;
    items = arena_grow(arena, items, (size_t)*capacity * item_bytes, (size_t)grown * item_bytes);
    *capacity = grown;
    return items;
}
