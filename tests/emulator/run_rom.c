/* run_rom gba|gb|gbc ROM [ADDRESS BYTES]...
 *
 * Runs one frame for each halfword on standard input, which gives the buttons held. After each it
 * writes the screen as RGB555, a word that counts the byte stores to video memory so far, and the
 * stretches of the bus that were named. All is little-endian. tests/support/emulator.py calls it.
 */
#include <stdio.h>

#include "base/files.h"
#include "emulator/emulator.h"

static void add_bus(Emulator *emulator, int address, int bytes, Buffer *out) {
    for (int i = 0; i < bytes; i++) {
        buffer_add_u8(out, emulator_read(emulator, (uint32_t)(address + i), 1));
    }
}

static bool run_frames(Arena *arena, Emulator *emulator, const int *spans, int span_count) {
    Size size = emulator_screen_size(emulator);
    size_t pixels = (size_t)size.width * (size_t)size.height;
    Buffer out = {.arena = arena};
    uint8_t keys[2];
    while (fread(keys, sizeof keys, 1, stdin)) {
        emulator_set_keys(emulator, load_le16(keys));
        emulator_run_frame(emulator);
        out.size = 0;
        buffer_add(&out, emulator_screen(emulator), pixels * sizeof(Rgb555));
        buffer_add_le32(&out, (uint32_t)emulator_video_byte_stores(emulator));
        for (int i = 0; i < span_count; i++) {
            add_bus(emulator, spans[2 * i], spans[2 * i + 1], &out);
        }
        if (!fwrite(out.data, out.size, 1, stdout)) {
            return false;
        }
    }
    return fflush(stdout) == 0;
}

static bool parse_console(const char *name, Console *out) {
    for (*out = CONSOLE_GBA; *out <= CONSOLE_GBC; ++*out) {
        if (text_equal(name, target_get(*out, TILE_SIDE)->name)) {
            return true;
        }
    }
    return false;
}

/* Returns what went wrong, or NULL. */
static const char *run(Arena *arena, int argc, char **argv) {
    Console console;
    if (argc < 3 || argc % 2 == 0 || !parse_console(argv[1], &console)) {
        return "usage: run_rom gba|gb|gbc ROM [ADDRESS BYTES]...";
    }
    int *spans = ARENA_NEW(arena, int, argc);
    for (int i = 3; i < argc; i++) {
        if (!text_to_int(argv[i], &spans[i - 3])) {
            return "an address or a size is not a number";
        }
    }
    Diags diags = {.arena = arena};
    Context context = {.arena = arena, .diags = &diags};
    Bytes rom;
    if (!file_read(&context, argv[2], place_in_file(NULL), &rom)) {
        return diags.list.items[0].message;
    }
    Emulator *emulator = emulator_boot(arena, console, rom);
    if (!emulator) {
        return "mGBA refuses the ROM";
    }
    return run_frames(arena, emulator, spans, (argc - 3) / 2) ? NULL : "cannot write the frames";
}

int main(int argc, char **argv) {
    Arena *arena = arena_new();
    const char *problem = run(arena, argc, argv);
    if (problem) {
        fprintf(stderr, "run_rom: %s\n", problem);
    }
    arena_free(arena);
    return problem != NULL;
}
