/* All memory comes from arenas, which form a tree and are freed a branch at a time.
 * An allocation never returns NULL: it unwinds to this thread's nearest `arena_guard` instead. So
 * hold no other resource across one, or hand that resource to `arena_defer` first.
 * An arena belongs to one thread at a time. */
#ifndef GBASPR_BASE_ARENA_H
#define GBASPR_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Arena Arena;

/* A root arena, or NULL when there is no memory for one. */
Arena *arena_new(void);

/* For scratch work. It is freed with its parent at the latest. */
Arena *arena_child(Arena *parent);
void arena_free(Arena *arena);

/* Returns false if `work` ran out of memory on this thread, in any arena. */
bool arena_guard(void (*work)(void *data), void *data);

/* Unwinds as a failed allocation does; for a library that reports one of its own. */
_Noreturn void arena_fail(void);

/* Calls `release` when the arena is freed. Register it before acquiring the resource. */
void arena_defer(Arena *arena, void (*release)(void *data), void *data);

/* Zeroed. */
__attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t count, size_t size);

/* Moves an allocation of this arena, or NULL, to a larger one. The added bytes are not zeroed. */
__attribute__((returns_nonnull)) void *arena_grow(Arena *arena, void *old, size_t old_bytes,
                                                  size_t new_bytes);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_alloc(arena, (size_t)(count), sizeof(Type)))

/* A growable array; all zeros is an empty one. It must always grow in the same arena. */
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        int count, capacity;                                                                       \
    }

/* Appends the last argument. `list` is a pointer, and is evaluated several times. */
#define LIST_PUSH(arena, list, ...)                                                                \
    ((list)->items =                                                                               \
         list_reserve(arena, (list)->items, (list)->count, &(list)->capacity,                      \
                      sizeof(*(list)->items)), /* NOLINT(bugprone-sizeof-expression) */            \
     (list)->items[(list)->count] = (__VA_ARGS__), (void)(list)->count++)

__attribute__((returns_nonnull)) void *list_reserve(Arena *arena, void *items, int count,
                                                    int *capacity, size_t item_bytes);

#endif
