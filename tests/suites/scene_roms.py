"""Games change scene in mGBA with sprites on screen, which must look the same throughout."""
import itertools
import json
import random

from support import random_art
from support.emulator import needs_emulator, run_rom
from support.project import ROOT, main, needs
from support.stage import ARM_GCC, COMMON, STRICT, Art, RomProject, Stage

STAND_IN = ROOT / "examples/gameboy/stand_in"
CAVE, CHANGING, BEACH = 1, 2, 3
FRAMES = 4

# Each program writes its phase and the frame number where the test can see them. While it changes scene it shows
# only the hero and one bat, which is not streamed again.
GBA = """#include <gbaspr/runtime.h>
#include "gba.h"
#include "s.h"
#define STATE ((volatile uint8_t *)0x02000000)
static GbasprEntry shadow[128];

int main(void) {
    const GbasprScene *scenes[2] = {&s_cave_scene, &s_beach_scene};
    const GbasprSprite *natives[2] = {&s_pig_sprite, &s_crab_sprite};
    GbasprActor hero = gbaspr_actor(&s_hero_sprite), bats[2];
    GbasprSlots slots = gbaspr_slots(&s_bat_sprite, S_CAVE_SCENE_BAT_COUNT);
    start_screen(s_cave_scene.control, 0);
    gbaspr_load_scene(&s_cave_scene);
    gbaspr_take(&slots, &bats[0]);
    for (int which = 0;; which ^= 1) {
        GbasprActor native = gbaspr_actor(natives[which]);
        slots.count = gbaspr_scene_count(scenes[which], &s_bat_sprite);
        bool has_second = gbaspr_take(&slots, &bats[1]);
        for (int tick = 0; tick <= 4; tick++) {
            int frame = tick < 4 ? tick : 3;
            GbasprOam oam = gbaspr_begin(shadow, 0, 128);
            gbaspr_show(&hero, frame);
            gbaspr_show(&bats[0], frame);
            gbaspr_show(&native, frame);
            gbaspr_draw(&oam, &hero, 8, 60);
            gbaspr_draw(&oam, &bats[0], 48, 60);
            if (tick < 4) gbaspr_draw(&oam, &native, 88, 60);
            if (tick < 4 && has_second) {
                gbaspr_show(&bats[1], 3 - frame);
                gbaspr_draw(&oam, &bats[1], 128, 60);
            }
            gbaspr_end(&oam);
            wait_for_vblank();
            copy_to_oam(shadow);
            gbaspr_stream(&bats[0]);
            if (has_second) gbaspr_stream(&bats[1]);
            STATE[0] = tick < 4 ? 1 + 2 * which : 2;
            STATE[1] = frame;
        }
        if (has_second) gbaspr_give_back(&slots, &bats[1]);
        while (*(volatile uint16_t *)0x04000006 != 62) {} /* the beam is among the sprites */
        gbaspr_load_scene(scenes[which ^ 1]);
    }
}
"""

GAME_BOY = """#include <gbdk/metasprites.h>
#include "s.h"
#define STATE ((volatile uint8_t *)0xD000)
#define VBK (*(volatile uint8_t *)0xFF4F)

/* A few tiles each V-blank, so that the screen can stay on. */
static void copy(uint8_t bank, uint8_t first, uint8_t count, const uint8_t *tiles) {
    for (; count; count -= 2, first += 2, tiles += 32) {
        vsync();
        VBK = bank;
        set_sprite_data(first, 2, tiles);
    }
}

static void load_scene(const gbaspr_scene_t *scene) {
    for (uint8_t i = 0; i < scene->upload_count; i++) {
        const gbaspr_upload_t *upload = &scene->uploads[i];
        copy(upload->vram_bank, upload->first, upload->count, upload->tiles);
    }
    for (uint8_t i = 0; i < scene->palette_count; i++) {
        vsync();
        set_sprite_palette(s_PALETTE_ORIGIN + i, 1, scene->palettes + 4 * i);
    }
}

static uint8_t draw(uint8_t first, const metasprite_t *frame, uint8_t tile, uint8_t x) {
    return first + move_metasprite_ex(frame, tile, 0, first, x + 8, 60 + 16);
}

static void show(uint8_t phase, uint8_t frame) {
    uint8_t used = draw(0, s_hero_metasprites[frame], 0, 8);
    used = draw(used, s_bat_metasprites[frame], s_bat_slots[0], 48);
    if (phase == 1) used = draw(used, s_bat_metasprites[3 - frame], s_bat_slots[1], 128);
    if (phase != 2) used = draw(used, (phase == 1 ? s_pig_metasprites : s_crab_metasprites)[frame], 0, 88);
    hide_sprites_range(used, MAX_HARDWARE_SPRITES);
    vsync();
    STATE[1] = frame;
    STATE[0] = phase;
}

void main(void) {
    static const palette_color_t black[4] = {0};
    STATE[0] = 0;
    DISPLAY_OFF;
    set_bkg_palette(0, 1, black);
    SPRITES_8x16;
    SHOW_SPRITES;
    DISPLAY_ON;
    for (uint8_t phase = 1;; phase ^= 2) {
        load_scene(phase == 1 ? &s_cave_scene : &s_beach_scene);
        for (uint8_t frame = 0; frame < 4; frame++) {
            STATE[0] = 0;
            copy(0, s_bat_slots[0], s_bat_frame_tile_counts[frame], s_bat_frame_tiles[frame]);
            if (phase == 1) copy(0, s_bat_slots[1], s_bat_frame_tile_counts[3 - frame], s_bat_frame_tiles[3 - frame]);
            show(phase, frame);
            vsync();
        }
        show(2, 3);
    }
}
"""


@needs_emulator
class Scenes(RomProject):
    def pack(self, size, colours, emit, **keys):
        rng, self.art = random.Random(5), {}
        for name in ("hero", "bat", "pig", "crab"):
            frames = [random_art.blobs(rng, size, 1, colours)[0] for _ in range(FRAMES)]
            path = self.write(f"{name}.png", random_art.strip(frames, random_art.distinct_colours(rng, colours)))
            self.art[name] = Art(path, size)
        sprites = {name: {"image": f"{name}.png", "storage": "streamed" if name == "bat" else "resident"}
                   for name in self.art}
        scenes = {"cave": {"sprites": {"hero": 1, "bat": 2, "pig": 1}}, "beach": {"sprites": ["crab", "bat", "hero"]}}
        self.write("s.yaml", {"frame": size, "origin": "top-left", "sprites": sprites, "scenes": scenes} | keys)
        self.gbaspr("pack", "s.yaml", "--emit", f"{emit},json")
        index = json.loads(self.read("s.gbaspr.json"))
        hero, bat, pig, crab = index["sprites"]
        apart = hero["tiles"] + 2 * bat["tiles"] + pig["tiles"] + crab["tiles"]
        self.assertTrue(index["mapping"] == "2d" or index["tile_end"] - index["tile_base"] < apart)
        self.assertEqual(pig["bank"], crab["bank"])
        return index

    def check(self, shown):
        seen = []
        for number, picture in enumerate(shown):
            phase, frame = picture.memory[0]
            if phase:
                stage = Stage()
                stage.paint(self.art["hero"], frame, 8, 60)
                stage.paint(self.art["bat"], frame, 48, 60)
                if phase != CHANGING:
                    stage.paint(self.art["pig" if phase == CAVE else "crab"], frame, 88, 60)
                if phase == CAVE:
                    stage.paint(self.art["bat"], FRAMES - 1 - frame, 128, 60)
                expected = stage.screen()[:len(picture.screen), :len(picture.screen[0])]
                self.assertTrue((picture.screen == expected).all(), f"picture {number}, phase {phase}, frame {frame}")
                seen.append(phase)
        self.assertEqual([phase for phase, _ in itertools.groupby(seen)][:5], [CAVE, CHANGING, BEACH, CHANGING, CAVE])

    @needs("arm-none-eabi-gcc")
    def test_gba(self):
        for emit, source, keys in (("c", "s.c", {}), ("asm", "s.s", {"mapping": "2d", "compression": "zx0"})):
            with self.subTest(emit):
                index = self.pack((30, 36), 15, emit, **keys)
                self.write("main.c", GBA)
                self.tool(*ARM_GCC, "-mthumb", "-O2", *STRICT, "-DGBASPR_DEBUG", f"-I{ROOT / 'include'}", f"-I{COMMON}",
                          "-nostartfiles", f"-T{COMMON / 'gba.ld'}", COMMON / "crt0.s", "main.c", source)
                self.tool("arm-none-eabi-objcopy", "-O", "binary", "a.out", "a.gba")
                self.check(run_rom(self.folder / "a.gba", 24, peek=[(0x02000000, 2)]))
                self.tool(*ARM_GCC, "-c", source, "-o", "s.o")
                linked = int(self.tool("arm-none-eabi-size", "s.o").stdout.split()[6])
                self.assertAlmostEqual(index["rom_bytes"], linked, delta=linked / 100)

    @needs("sdcc", "makebin")
    def test_game_boy_color(self):
        index = self.pack((14, 24), 3, "gbdk", target="gbc", tile_base=236)
        self.assertGreater(index["tile_end"], 256)
        self.write("main.c", GAME_BOY)
        sdcc = ["sdcc", "-msm83", "--std-c99", f"-I{STAND_IN}"]
        for source in ("main.c", "s.c", STAND_IN / "gbdk.c"):
            self.tool(*sdcc, "-c", source)
        self.tool(*sdcc, "--data-loc", "0xC0A0", "main.rel", "s.rel", "gbdk.rel", "-o", "a.ihx")
        self.tool("makebin", "-Z", "-yC", "a.ihx", "a.gb")
        self.check(run_rom(self.folder / "a.gb", 220, "gbc", peek=[(0xD000, 2)]))


if __name__ == "__main__":
    main()
