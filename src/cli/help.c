#include "cli/help.h"

#include "api/formats.h"

static const char overview[] =
    "gbaspr compiles sprites and backgrounds for the Game Boy Advance, Game Boy and\n"
    "Game Boy Color, and proves the result by drawing it as the console would.\n"
    "\n"
    "Usage: gbaspr COMMAND [ARGUMENTS]\n"
    "\n"
    "  pack      compile sheets or images to C arrays, blobs and OAM tables\n"
    "  init      print a sheet for some images, with the grid detected\n"
    "  watch     pack again on every save, with a report page that follows\n"
    "  verify    judge packed files on disk against the art\n"
    "  render    draw dumps of VRAM, palette RAM and OAM to a PNG\n"
    "  runtime   print the header that draws sprites on the console\n"
    "  grit      take grit's command line\n"
    "  gfx2gba   take gfx2gba's command line\n"
    "  png2asset take png2asset's command line\n"
    "\n"
    "Examples:\n"
    "  gbaspr pack hero.png --frame 24x32\n"
    "  gbaspr init art/*.png > sprites.yaml\n"
    "  gbaspr pack sprites.yaml -o build\n"
    "\n"
    "`gbaspr COMMAND --help` says more, and `gbaspr --version` gives the version.\n"
    "Exit status: 0 done, 1 bad input, no room or an I/O failure, 2 bad usage,\n"
    "3 the render differs from the art.\n";

#define COMMON_FLAGS                                                                               \
    "  -j, --jobs N         threads to use (default: one a processor)\n"                           \
    "  -q, --quiet          print no summary\n"                                                    \
    "  --diagnostics json   print errors and warnings as one JSON object a line\n"                 \
    "  --KEY VALUE          for an image without a sheet: any sheet key, such as\n"                \
    "                       --frame 24x32, --bpp 8, --target gbc or --max-objs 2\n"

#define PACK_FLAGS                                                                                 \
    "  -o, --output DIR     where the files go; created if missing (default: .)\n"                 \
    "  --emit LIST          any of c, asm, bin, json, gbdk, rgbds, butano, preview,\n"             \
    "                       html, apng and indexed, with commas between\n"                         \
    "  --depfile FILE       write make rules that list every file read\n"                          \
    "  --if-changed         leave identical files untouched\n"                                     \
    "  --strict             treat warnings as errors\n"                                            \
    "  --force              overwrite files that gbaspr did not generate\n" COMMON_FLAGS

static const struct {
    const char *command, *text;
} pages[] = {
    {"pack", "Usage: gbaspr pack SHEET.yaml... [FLAGS]\n"
             "       gbaspr pack IMAGE... [--frame WxH] [FLAGS]\n"
             "\n"
             "Compiles each sheet, verifies it, and only then writes its files: by default\n"
             "`--emit " DEFAULT_FORMATS "`. An image counts as a sheet of one sprite.\n"
             "\n" PACK_FLAGS "\n"
             "Examples:\n"
             "  gbaspr pack hero.png --frame 24x32 --origin bottom-center\n"
             "  gbaspr pack sprites.yaml -o build --emit c --depfile build/sprites.gbaspr.d\n"
             "  gbaspr pack hero.aseprite --target gbc --emit gbdk,html\n"},
    {"watch", "Usage: gbaspr watch SHEET.yaml... [FLAGS]\n"
              "\n"
              "Packs now and after every save of a sheet or its art, until stopped: by default\n"
              "`--emit " DEFAULT_FORMATS ",html`. An open NAME.report.html follows along.\n"
              "\n" PACK_FLAGS "\n"
              "Example:\n"
              "  gbaspr watch sprites.yaml -o build\n"},
    {"verify", "Usage: gbaspr verify SHEET.yaml... [FLAGS]\n"
               "\n"
               "Reads back each `c`, `asm`, `bin`, `gbdk`, `rgbds` and `butano` output that is on\n"
               "disk, and exits 3 if a game would not show or play the art.\n"
               "\n"
               "  -o, --output DIR     where the files are (default: .)\n" COMMON_FLAGS "\n"
               "Example:\n"
               "  gbaspr verify sprites.yaml -o build\n"},
    {"render",
     "Usage: gbaspr render --target T --vram FILE --pal FILE --oam FILE [FLAGS] -o OUT.png\n"
     "\n"
     "Draws the OBJ layer of a whole screen from raw dumps of OBJ VRAM, OBJ palette RAM\n"
     "and OAM. OBJs missing from a short OAM file are hidden.\n"
     "\n"
     "  --target gba|gb|gbc  on gb, --pal holds OBP0 and OBP1; on gbc, VRAM bank 1\n"
     "                       starts at offset 0x2000\n"
     "  --mapping 1d|2d      gba (default: 1d)\n"
     "  --mode N             gba: the video mode (default: 0)\n"
     "  --mosaic WxH         gba: the OBJ mosaic's block (default: 1x1)\n"
     "  --obj-height 8|16    gb and gbc (default: 16)\n"
     "  --backdrop RRGGBB    fill what no OBJ covers (default: transparent)\n"
     "\n"
     "To draw the backgrounds too, give these in place of the last five:\n"
     "  --io FILE            the registers, from 0x04000000 or 0xFF00\n"
     "  --bg-vram FILE       gba: VRAM from 0x06000000\n"
     "  --bg-pal FILE        gba and gbc: background palette RAM\n"
     "\n"
     "Example:\n"
     "  gbaspr render --target gba --vram vram.bin --pal pal.bin --oam oam.bin -o a.png\n"},
    {"init", "Usage: gbaspr init FILE_OR_FOLDER...\n"
             "\n"
             "Prints a commented sheet for the art: its sprites, animations, colours and\n"
             "backgrounds. A folder of strips is one character. A .grit file or Butano's JSON\n"
             "beside an image is taken into account.\n"
             "\n"
             "Example:\n"
             "  gbaspr init art/*.png > sprites.yaml\n"},
    {"runtime", "Usage: gbaspr runtime\n"
                "\n"
                "Prints the C header that loads, animates and draws packed sprites on the GBA.\n"
                "\n"
                "Example:\n"
                "  gbaspr runtime > include/gbaspr/runtime.h\n"},
};

const char *help_text(const char *command) {
    for (int i = 0; command && i < COUNT_OF(pages); i++) {
        if (text_equal(command, pages[i].command)) {
            return pages[i].text;
        }
    }
    return overview;
}
