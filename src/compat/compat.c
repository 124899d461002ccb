#include "compat/compat.h"

#include "base/commit.h"
#include "compat/gfx2gba.h"
#include "compat/grit.h"
#include "compat/png2asset/command.h"

static bool asks_for_help(const char *const *arguments, int count) {
    for (int i = 0; i < count; i++) {
        if (text_equal(arguments[i], "--help")) {
            return true;
        }
    }
    return count == 0 || (count == 1 && text_equal(arguments[0], "-h"));
}

static CompatOutcome run(Context *context, CompatCommand *command, const char *usage,
                         const char *const *arguments, int count, Buffer *out) {
    if (asks_for_help(arguments, count)) {
        buffer_add_text(out, usage);
        return COMPAT_DONE;
    }
    Workspace workspace = workspace_new(context, NULL);
    Buffer log = {.arena = context->arena};
    if (!command(&workspace, arguments, count, &log) ||
        !files_commit(context, &workspace.written, false)) {
        return workspace.disproved ? COMPAT_DISPROVED : COMPAT_FAILED;
    }
    buffer_add(out, log.data, log.size);
    return COMPAT_DONE;
}

CompatOutcome compat_grit(Context *context, const char *const *arguments, int count, Buffer *out) {
    static const char USAGE[] =
        "usage: gbaspr grit IMAGE... [FLAG...]\n"
        "Converts images as grit 0.9.2 does. More flags are read from IMAGE.grit, or from "
        "-ffFILE.\n"
        "\n"
        "  graphics  -g! none  -gt tiles  -gb bitmap  -gB1|2|4|8|16 depth  -gx texture\n"
        "            -gTRRGGBB, -pTN transparent colour, index  -gaN, -gAN pixel offset\n"
        "  area      -alN -atN -arN -abN edges  -awN -ahN size\n"
        "  tiles     -twN -thN tile size  -MwN -MhN metatile size  -tc by columns\n"
        "  map       -m map  -mR[tpf|4|8|a|!] reduction  -MRp metatile banks\n"
        "            -mLf|s|a layout  -maN offset  -mpN bank  -mB16:p4vhi10 format\n"
        "  palette   -p! none  -psN -peN -pnN start, end, count\n"
        "  storage   -gu -mu -pu 8|16|32 unit  -gz -mz -pz -Z l|h|r|0|! compression\n"
        "  files     -fts|c|b|g|r|! type  -fr GRF  -fa append  -fh! no header\n"
        "            -oPATH  -sSYMBOL  -W3 list the files written\n"
        "  sharing   -pS palette  -gS tiles  -fxFILE tileset  -OPATH  -SSYMBOL\n"
        "  BlocksDS  -ftB binaries without .bin  -DFOLDER for what is not shared  -V version\n"
        "  --exact   grit's bytes even where they lose art; GBASPR_GRIT_EXACT=1 does the same\n"
        "\n"
        "example: gbaspr grit hero.png -gB4 -Mw2 -Mh4 -pn16 -ftc\n";
    return run(context, grit_command, USAGE, arguments, count, out);
}

CompatOutcome compat_gfx2gba(Context *context, const char *const *arguments, int count,
                             Buffer *out) {
    static const char USAGE[] =
        "usage: gbaspr gfx2gba [FLAG...] IMAGE...\n"
        "Converts images as the documentation of gfx2gba 0.13 describes.\n"
        "\n"
        "  graphics  -c16|256|32k colours  -tN tile size  -TN metatile size  -tc by columns\n"
        "            -aN transparent index  -CN index offset  -A offset index 0 too\n"
        "  map       -m reduced  -M whole  -mm, -MM in 32x32 blocks  -mc by columns\n"
        "            -F no flips  -B blanks only  -rs affine  -vN tile offset  -bN bank\n"
        "  palette   -pNAME instead of master.pal  -x one for each image\n"
        "  leave out -P palette  -G graphics  -D map  -X everything\n"
        "  LZ77      -zt graphics  -zp palette  -zm map  -Z everything\n"
        "  files     -fraw|src|asm|arm  -oFOLDER  -sSECTION  -St -Sm -Sp EXTENSION  -align  -q\n"
        "\n"
        "example: gbaspr gfx2gba -fsrc -c16 -t8 -T16 hero.bmp\n";
    return run(context, gfx2gba_command, USAGE, arguments, count, out);
}

CompatOutcome compat_png2asset(Context *context, const char *const *arguments, int count,
                               Buffer *out) {
    static const char USAGE[] =
        "usage: gbaspr png2asset IMAGE [FLAG...]\n"
        "Converts an image as GBDK's png2asset does, for the Game Boy and the Game Boy Color.\n"
        "\n"
        "  sprites   -sw N -sh N frame  -px N -py N pivot  -pw N -ph N collision size\n"
        "            -spr8x8 -spr8x16 OBJ size  -sp HEX flags  -sprite_no_optimize\n"
        "  maps      -map  -use_map_attributes  -transposed  -bin  -entity_tileset FILE\n"
        "  tiles     -noflip  -keep_duplicate_tiles  -tile_origin N  -bpp 1|2\n"
        "            -source_tileset FILE  -rel_paths\n"
        "  palettes  -keep_palette_order  -repair_indexed_pal  -max_palettes N\n"
        "  only      -tiles_only  -maps_only  -metasprites_only  -no_palettes\n"
        "  files     -o FILE.c  -b BANK  -area NAME  -use_structs\n"
        "            -use_metafile more flags from IMAGE.meta\n"
        "  --sheet   prints the sheet that shows the same picture, and writes nothing\n"
        "\n"
        "example: gbaspr png2asset hero.png -sw 16 -sh 16 -o res/hero.c\n";
    return run(context, png2asset_command, USAGE, arguments, count, out);
}
