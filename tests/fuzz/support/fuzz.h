/* A fuzz target is a file in tests/fuzz that defines `fuzz_one`. */
#ifndef GBASPR_TESTS_FUZZ_H
#define GBASPR_TESTS_FUZZ_H

#include "base/context.h"

/* Gets a fresh context. Returns false if and only if it has reported an error there. */
bool fuzz_one(Context *context, Bytes input);

/* Aborts unless the condition holds. */
#define FUZZ_REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))
_Noreturn void fuzz_fail(const char *file, int line, const char *what);

/* Takes an image or an atlas as far as a sprite's frames, animations and boxes. An atlas finds a
 * 32x32 image called `input.png`. Huge pictures are opened but not drawn, to keep the pace. */
bool fuzz_art(Context *context, Bytes input);

/* Reads a map. Each PNG that it names is 32x32, and each other file is what follows a form feed. */
bool fuzz_level(Context *context, Bytes input);

/* A copy that starts with `signature` at `offset`, so that a target stays with its format. In it,
 * each zlib stream of one stored block has its checksums mended, so that mutations reach pixels. */
Buffer fuzz_mended_copy(Arena *arena, Bytes input, size_t offset, const char *signature);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
