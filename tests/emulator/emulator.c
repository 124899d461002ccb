#define _DEFAULT_SOURCE
#include "emulator/emulator.h"

/* The flags decide the layout of mGBA's structs, so they come first. */
#include <mgba/flags.h>

#include <mgba-util/vfs.h>
#include <mgba/core/core.h>
#include <mgba/core/log.h>
#include <mgba/core/timing.h>
#include <mgba/internal/arm/arm.h>

enum {
    GBA_SMALLEST_ROM = 512 << 10, /* mGBA may take a smaller one for a multiboot image */
    GB_SMALLEST_ROM = 32 << 10,
    GB_ENTRY = 0x100,
    GB_COLOR_FLAG = 0x143,
    STRIDE = 256, /* mGBA sizes a Game Boy's buffer for the Super Game Boy's 256x224 */
    GBA_VIDEO_START = 0x05000000,
    GBA_VIDEO_END = 0x08000000,
};

typedef void Store8(struct ARMCore *cpu, uint32_t address, int8_t value, int *cycles);

struct Emulator {
    struct mCore *core;
    Console console;
    color_t pixels[STRIDE * STRIDE];
    Rgb555 screen[STRIDE * STRIDE];
    Store8 *store8;
    int video_byte_stores;
};

static void log_nothing(struct mLogger *logger, int category, enum mLogLevel level,
                        const char *format, va_list arguments) {
    (void)logger, (void)category, (void)level, (void)format, (void)arguments;
}

static void shut_down(void *data) {
    Emulator *emulator = data;
    if (emulator->core) {
        mCoreConfigDeinit(&emulator->core->config);
        emulator->core->deinit(emulator->core);
    }
}

static Bytes padded_rom(Arena *arena, Console console, Bytes rom) {
    Buffer out = {.arena = arena};
    if (rom.size) {
        buffer_add(&out, rom.data, rom.size);
    } else if (console == CONSOLE_GBA) {
        /* Halting costs the host far less than spinning: swi 2, and a branch back to it. */
        buffer_add_le32(&out, 0xEF020000);
        buffer_add_le32(&out, 0xEAFFFFFD);
    } else {
        uint8_t *header = memset(buffer_extend(&out, GB_SMALLEST_ROM), 0, GB_SMALLEST_ROM);
        static const uint8_t idle[] = {0xF3, 0x76, 0x00, 0x18, 0xFC}; /* di, halt, nop, jr back */
        memcpy(header + GB_ENTRY, idle, sizeof idle);
        header[GB_COLOR_FLAG] = console == CONSOLE_GBC ? 0x80 : 0;
    }
    buffer_align(&out, console == CONSOLE_GBA ? GBA_SMALLEST_ROM : GB_SMALLEST_ROM);
    return buffer_bytes(&out);
}

static void configure(struct mCore *core, Console console) {
    static const char *const models[] = {"gb.model", "sgb.model", "cgb.model", "cgb.hybridModel",
                                         "cgb.sgbModel"};
    static const int greys[] = {0xFFFFFF, 0xADADAD, 0x525252, 0x000000};
    mCoreInitConfig(core, NULL);
    for (int i = 0; i < COUNT_OF(models); i++) {
        mCoreConfigSetValue(&core->config, models[i], console == CONSOLE_GBC ? "CGB" : "DMG");
    }
    for (int i = 0; i < 3 * COUNT_OF(greys); i++) {
        char key[32];
        snprintf(key, sizeof key, "gb.pal[%d]", i);
        mCoreConfigSetIntValue(&core->config, key, greys[i % COUNT_OF(greys)]);
    }
    mCoreConfigSetIntValue(&core->config, "sgb.borders", 0);
    mCoreConfigSetIntValue(&core->config, "skipBios", 1);
    mCoreConfigSetIntValue(&core->config, "useBios", 0);
    /* Skipping idle loops would falsify the cycle counts. */
    mCoreConfigSetValue(&core->config, "idleOptimization", "ignore");
    mCoreLoadForeignConfig(core, &core->config);
}

/* mGBA's callback has no room for a pointer of ours, so this is the emulator now running. */
static _Thread_local Emulator *running;

static void watch_store8(struct ARMCore *cpu, uint32_t address, int8_t value, int *cycles) {
    running->video_byte_stores += address >= GBA_VIDEO_START && address < GBA_VIDEO_END;
    running->store8(cpu, address, value, cycles);
}

static struct mCore *enter(Emulator *emulator) {
    running = emulator;
    return emulator->core;
}

Emulator *emulator_boot(Arena *arena, Console console, Bytes rom) {
    static struct mLogger silence = {.log = log_nothing};
    mLogSetDefaultLogger(&silence);

    Emulator *emulator = ARENA_NEW(arena, Emulator, 1);
    rom = padded_rom(arena, console, rom);
    arena_defer(arena, shut_down, emulator);
    struct mCore *core = mCoreCreate(console == CONSOLE_GBA ? mPLATFORM_GBA : mPLATFORM_GB);
    if (!core || !core->init(core)) {
        return NULL;
    }
    emulator->core = core;
    emulator->console = console;
    configure(core, console);
    core->setVideoBuffer(core, emulator->pixels, STRIDE);
    if (!core->loadROM(core, VFileMemChunk(rom.data, rom.size))) {
        return NULL;
    }
    core->reset(core);
    if (console == CONSOLE_GBA) {
        struct ARMCore *cpu = core->cpu;
        emulator->store8 = cpu->memory.store8;
        cpu->memory.store8 = watch_store8;
    }
    return emulator;
}

void emulator_run_frame(Emulator *emulator) {
    emulator->core->runFrame(enter(emulator));
}

void emulator_set_keys(Emulator *emulator, unsigned keys) {
    emulator->core->setKeys(emulator->core, keys);
}

Size emulator_screen_size(const Emulator *emulator) {
    return emulator->console == CONSOLE_GBA ? (Size){240, 160} : (Size){160, 144};
}

/* Tests read thousands of screens, and the sanitizers would make this their slowest part. */
__attribute__((no_sanitize("address", "undefined"))) const Rgb555 *
emulator_screen(Emulator *emulator) {
    Size size = emulator_screen_size(emulator);
    Rgb555 *out = emulator->screen;
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
            color_t pixel = emulator->pixels[y * STRIDE + x];
            *out++ = (Rgb555)((pixel >> 3 & 0x1F) | (pixel >> 6 & 0x3E0) | (pixel >> 9 & 0x7C00));
        }
    }
    return emulator->screen;
}

uint32_t emulator_read(Emulator *emulator, uint32_t address, int bytes) {
    struct mCore *core = enter(emulator);
    if (bytes == 1) {
        return core->busRead8(core, address);
    }
    return bytes == 2 ? core->busRead16(core, address) : core->busRead32(core, address);
}

void emulator_write(Emulator *emulator, uint32_t address, int bytes, uint32_t value) {
    struct mCore *core = enter(emulator);
    if (bytes == 1) {
        core->busWrite8(core, address, (uint8_t)value);
    } else if (bytes == 2) {
        core->busWrite16(core, address, (uint16_t)value);
    } else {
        core->busWrite32(core, address, value);
    }
}

void emulator_write_block(Emulator *emulator, uint32_t address, Bytes block) {
    int width = emulator->console == CONSOLE_GBA ? 2 : 1;
    for (size_t at = 0; at < block.size; at += (size_t)width) {
        emulator_write(emulator, address + (uint32_t)at, width,
                       width == 2 ? load_le16(block.data + at) : block.data[at]);
    }
}

uint32_t emulator_cycles(const Emulator *emulator) {
    return (uint32_t)mTimingCurrentTime(emulator->core->timing);
}

int emulator_video_byte_stores(const Emulator *emulator) {
    return emulator->video_byte_stores;
}
