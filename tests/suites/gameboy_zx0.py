"""The GBDK and RGBDS outputs unpack their ZX0 into VRAM in mGBA, while the screen is on."""
import random
import re

from support import pictures
from support.emulator import needs_emulator, run_rom
from support.project import ROOT, Project, main, needs

FRAMES, COPY_AT = 5, 0xC100
STAND_IN = ROOT / "examples/gameboy/stand_in"

# Each program unpacks the resident tiles and then every frame that has tiles, one behind the other.
GBDK = """#include "s.h"
void main(void) {
    uint8_t *to = (uint8_t *)0x8000;
    LCDC_REG = 0x91;
    s_unpack(to, s_tiles_zx0);
    to += 16 * s_TILE_COUNT;
    for (uint8_t i = 0; i < s_flowing_FRAME_COUNT; i++) {
        if (s_flowing_frame_tile_counts[i]) s_unpack(to, s_flowing_frame_tiles_zx0[i]);
        to += 16 * s_flowing_frame_tile_counts[i];
    }
    *(uint8_t **)0xC100 = to;
    for (;;) {}
}
"""

RGBDS = """#include <stdint.h>
uint32_t unpack(uint8_t *to, const uint8_t *stream);
extern const uint8_t tiles[];
const uint16_t uploads[][2] = {%s};
void main(void) {
    uint8_t *to = (uint8_t *)0x8000;
    *(volatile uint8_t *)0xFF40 = 0x91;
    for (uint8_t i = 0; i < sizeof uploads / 4; i++) {
        /* SDCC passes the arguments in DE and BC, and takes a long result's upper half from DE. */
        if (uploads[i][1]) to = (uint8_t *)(uint16_t)(unpack(to, tiles + uploads[i][0]) >> 16);
    }
    *(uint8_t **)0xC100 = to;
    for (;;) {}
}
"""


def art(width, height, frames, seed):
    """Noise, flat colour and repeats, for long literals, long matches and far ones. One frame is empty."""
    dice = random.Random(seed)
    rows = []
    while len(rows) < height * frames:
        noise = ["".join(dice.choice(".rgb") for _ in range(width)) for _ in range(dice.choice((3, 40)))]
        rows += dice.choice((noise, noise[:1] * 24, rows[:19], [row[:-1] + "r" for row in rows[-16:]]))
    return pictures.png_from_text("\n".join(["." * width] * height + rows[:height * (frames - 1)]))


@needs_emulator
class Unpacking(Project):
    def setUp(self):
        super().setUp()
        self.write("still.png", art(48, 32, 7, 1))
        self.write("flowing.png", art(24, 32, FRAMES, 2))
        self.sheet = {"target": "gbc", "cut": "none", "dedup": "exact", "sprites": {
            "still": {"image": "still.png", "frame": "48x32"},
            "flowing": {"image": "flowing.png", "frame": "24x32", "storage": "streamed"}}}
        self.write("s.yaml", self.sheet)
        self.gbaspr("pack", "s.yaml", "-o", "plain", "--emit", "bin")
        self.write("s.yaml", self.sheet | {"compression": "zx0"})

    def run_to_the_end(self):
        expected = self.read("plain/s.tiles.bin")
        frames = run_rom(self.folder / "a.gb", 40, "gb", peek=[(0x8000, len(expected)), (COPY_AT, 2)])
        end = (0x8000 + len(expected)).to_bytes(2, "little")
        self.assertEqual(frames[-1].memory, [expected, end])

    def build_with_sdcc(self, *sources):
        for source in sources:
            self.tool("sdcc", "-msm83", "--std-c99", "--Werror", f"-I{STAND_IN}", "-c", source)
        self.tool("sdcc", "-msm83", *(source[:-1] + "rel" for source in sources), "-o", "a.ihx")
        self.tool("makebin", "-Z", "a.ihx", "a.gb")

    @needs("sdcc", "makebin")
    def test_gbdk(self):
        self.gbaspr("pack", "s.yaml", "--emit", "gbdk")
        self.write("main.c", GBDK)
        self.build_with_sdcc("main.c", "s.c")
        self.run_to_the_end()

        # Without the waits for the LCD, mGBA must lose bytes, or this test would prove too little.
        self.write("s.c", self.read("s.c").replace(b"0x02, // and 2", b"0x00,"))
        self.build_with_sdcc("main.c", "s.c")
        self.assertRaises(AssertionError, self.run_to_the_end)

    @needs("sdcc", "makebin")
    def test_rgbds(self):
        """Distributions have no RGBDS, so SDCC links the bytes that the include file lists."""
        self.gbaspr("pack", "s.yaml", "--emit", "rgbds")
        text = re.sub(";.*", "", self.read("s.inc").decode())
        code = re.findall(r"\$(..)", re.search(r"s_unpack::(.*?)::", text, re.S)[1])
        uploads = re.findall(r"dw s_tiles \+ (\d+), \$8..., (\d+)", text)
        self.write("main.c", RGBDS % ", ".join("{%s, %s}" % upload for upload in uploads))
        self.write("data.c", "const unsigned char unpack[] = {0x%s}, tiles[] = {%s};\n"
                   % (", 0x".join(code), ", ".join(map(str, self.read("s.zx0")))))
        self.build_with_sdcc("main.c", "data.c")
        self.run_to_the_end()

    def test_a_changed_stream_or_decoder_is_noticed(self):
        for emit, name, before in (("gbdk", "s.c", r"s_tiles_zx0\[.*?0x.."), ("gbdk", "s.c", r"frame2_tiles\[.*?0x.."),
                                   ("gbdk", "s.c", r"s_unpack\[.*?0x.."), ("gbdk", "s.h", r"sdcccall\(1"),
                                   ("gbdk", "s.h", r"s_TILE_COUNT \d+"), ("rgbds", "s.inc", r"s_unpack::.*?\$..")):
            with self.subTest(before):
                self.gbaspr("pack", "s.yaml", "--emit", emit, "-o", emit)
                self.gbaspr("verify", "s.yaml", "-o", emit)
                text = self.read(f"{emit}/{name}").decode()
                at = re.search(before, text, re.S).end() - 1
                self.write(f"{emit}/{name}", text[:at] + ("1" if text[at] == "0" else "0") + text[at + 1:])
                self.gbaspr("verify", "s.yaml", "-o", emit, status=3)

    def test_each_kind_of_sheet_packs_or_says_why_not(self):
        twice = {"sprites": {"a": self.sheet["sprites"]["still"], "b": {"image": "flowing.png", "frame": "24x32"}}}
        only_streams = {"sprites": {"flowing": self.sheet["sprites"]["flowing"] | {"compression": "zx0"},
                                    "still": self.sheet["sprites"]["still"]}, "compression": "none"}
        for keys in {"tile_base": 200} | twice, {"target": "gb", "obj_height": 8}, only_streams:
            self.write("s.yaml", self.sheet | {"compression": "zx0"} | keys)
            self.gbaspr("pack", "s.yaml", "--emit", "gbdk,rgbds,bin,json")
        self.write("s.yaml", self.sheet | {"compression": "zx0", "relocatable": True} | twice)
        self.gbaspr("pack", "s.yaml", "--emit", "rgbds")
        self.assertIn("remove `relocatable`", self.gbaspr("pack", "s.yaml", "--emit", "gbdk", status=1).stderr)


if __name__ == "__main__":
    main()
