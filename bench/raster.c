/* Draws full scenes of 128 OBJs with our rasterizer and with mGBA's core, in turns, and prints the
 * ratio of their processor times. mGBA's time for the same frame with no drawing to do (its CPU,
 * timers and sound) is measured too, and taken off. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/random.h"
#include "emulator/emulator.h"
#include "raster/raster.h"

enum { ROUNDS = 21, FRAMES_PER_ROUND = 40, ENTRIES = 128, PIXELS = 240 * 160 };
enum { DISPCNT = 0x04000000, PALETTE = 0x05000000, VRAM = 0x06010000, OAM = 0x07000000 };
enum { OBJS_IN_1D = 0x1040, OBJ_PALETTE = PALETTE + 0x200 };

typedef struct {
    const char *name;
    int affine_every; /* 0 for none */
} Workload;

typedef struct {
    Emulator *emulator;
    RasterScene scene;
    uint8_t vram[RASTER_VRAM_BYTES], palette[RASTER_PALETTE_BYTES], oam[RASTER_OAM_BYTES];
    RasterPixel screen[PIXELS];
} Bench;

static void store_le16(uint8_t *at, int value) {
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)((unsigned)value >> 8);
}

/* Squares of 8, 16 and 32, spread evenly down the screen so that no line passes its budget. */
static void fill_memories(Bench *bench, const Workload *workload) {
    static const int turned[] = {0xDE, -0x80, 0x80, 0xDE};
    static const int sizes[] = {0, 1, 2, 1, 2};
    Random random = {1};
    for (int i = 0; i < RASTER_VRAM_BYTES; i++) {
        bench->vram[i] = (uint8_t)max_int(0, random_below(&random, 384) - 128);
        bench->palette[i % RASTER_PALETTE_BYTES] = (uint8_t)random_next(&random);
    }
    for (int i = 0; i < ENTRIES; i++) {
        bool affine = workload->affine_every && i % workload->affine_every == 0;
        int x = random_below(&random, 216), flips = affine ? 0 : random_below(&random, 4);
        store_le16(bench->oam + 8 * i,
                   ((i * 37 % ENTRIES * 5 / 4 - 12) & 255) | affine << 8 | (i % 7 == 0) << 13);
        store_le16(bench->oam + 8 * i + 2, x | flips << 12 | sizes[i % COUNT_OF(sizes)] << 14);
        store_le16(bench->oam + 8 * i + 4, random_below(&random, 0x10000));
        store_le16(bench->oam + 8 * i + 6, turned[i % 4]);
    }
    bench->scene = (RasterScene){.vram = bench->vram,
                                 .palette = bench->palette,
                                 .oam = bench->oam,
                                 .backdrop = RASTER_OPAQUE};
    emulator_write_block(bench->emulator, VRAM, (Bytes){bench->vram, sizeof bench->vram});
    emulator_write_block(bench->emulator, OBJ_PALETTE,
                         (Bytes){bench->palette, sizeof bench->palette});
    emulator_write_block(bench->emulator, OAM, (Bytes){bench->oam, sizeof bench->oam});
    emulator_write(bench->emulator, DISPCNT, 2, OBJS_IN_1D);
}

typedef enum { OURS, MGBA_DRAWING, MGBA_IDLE, CONTESTANTS } Contestant;

/* mGBA draws a line again only if something has changed; a colour that no pixel shows will do. */
static double microseconds_a_frame(Bench *bench, Contestant contestant) {
    clock_t start = clock();
    for (uint32_t frame = 0; frame < FRAMES_PER_ROUND; frame++) {
        if (contestant == OURS) {
            raster_scene(&bench->scene, bench->screen);
            continue;
        }
        if (contestant == MGBA_DRAWING) {
            emulator_write(bench->emulator, PALETTE + 2, 2, frame);
        }
        emulator_run_frame(bench->emulator);
    }
    return (double)(clock() - start) * 1e6 / CLOCKS_PER_SEC / FRAMES_PER_ROUND;
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool same_pictures(Bench *bench) {
    const Rgb555 *theirs = emulator_screen(bench->emulator);
    for (int i = 0; i < PIXELS; i++) {
        if (bench->screen[i] != (theirs[i] | RASTER_OPAQUE)) {
            return false;
        }
    }
    return true;
}

static bool run(Bench *bench, const Workload *workload) {
    double times[CONTESTANTS][ROUNDS], median[CONTESTANTS];
    fill_memories(bench, workload);
    for (int round = 0; round < ROUNDS; round++) {
        for (Contestant who = OURS; who < CONTESTANTS; who++) {
            times[who][round] = microseconds_a_frame(bench, who);
        }
    }
    for (Contestant who = OURS; who < CONTESTANTS; who++) {
        qsort(times[who], ROUNDS, sizeof(double), compare_times);
        median[who] = times[who][ROUNDS / 2];
    }
    double theirs = median[MGBA_DRAWING] - median[MGBA_IDLE];
    printf("%s: gbaspr %.0f us, libmgba %.0f us (and %.0f us not drawing), ratio %.2f\n",
           workload->name, median[OURS], theirs, median[MGBA_IDLE], theirs / median[OURS]);
    return same_pictures(bench);
}

int main(void) {
    static const Workload workloads[] = {{"128 OBJs", 0}, {"128 OBJs, a quarter affine", 4}};
    Arena *arena = arena_new();
    if (!arena) {
        return 1;
    }
    Bench *bench = ARENA_NEW(arena, Bench, 1);
    bench->emulator = emulator_boot(arena, CONSOLE_GBA, (Bytes){0});
    bool ok = bench->emulator != NULL;
    for (int i = 0; ok && i < COUNT_OF(workloads); i++) {
        ok = run(bench, &workloads[i]);
    }
    if (!ok) {
        (void)fputs("libmgba did not start, or drew another picture\n", stderr);
    }
    arena_free(arena);
    return !ok;
}
