/* Written against release 1.0 of the library: uses_library SHEET FOLDER */
#include <stdio.h>
#include <string.h>

#include <gbaspr/gbaspr.h>

static int failures;

static void expect(const GbasprResult *result, GbasprStatus status, int holds, const char *what) {
    if (result->status != status || !holds) {
        printf("%s: status %d\n%s", what, (int)result->status, result->diagnostics);
        failures++;
    }
    gbaspr_free(result);
}

static void render(void) {
    const uint8_t vram[32] = {0x10};
    const uint8_t palette[4] = {0, 0, 0x1F, 0};
    const uint8_t oam[8] = {1, 0, 2, 0};
    GbasprScene scene = {.target = GBASPR_GBA,
                         .vram = vram,
                         .vram_size = sizeof vram,
                         .palette = palette,
                         .palette_size = sizeof palette,
                         .oam = oam,
                         .oam_size = sizeof oam,
                         .backdrop = 0xFF0000FF};
    const GbasprResult *result = gbaspr_render(&scene);
    expect(result, GBASPR_OK,
           result->width == 240 && result->height == 160 &&
               memcmp(result->rgba + 4 * (240 + 2), "\0\0\xFF\xFF\xFF\0\0\xFF", 8) == 0,
           "render");
    scene.obj_height = 8;
    expect(gbaspr_render(&scene), GBASPR_BAD_USAGE, 1, "a Game Boy field on the GBA");
}

int main(int argc, char **argv) {
    if (argc != 3) {
        return 2;
    }
    const GbasprResult *result = gbaspr_pack(argv[1], NULL, "json", GBASPR_STRICT);
    expect(result, GBASPR_OK,
           result->file_count == 1 && strcmp(result->files[0].path, "kept.gbaspr.json") == 0 &&
               result->files[0].size > 0 && result->files[0].data[0] == '{',
           "pack in memory");
    expect(gbaspr_verify(argv[1], argv[2]), GBASPR_FAILED, 1, "verify before packing");
    result = gbaspr_pack(argv[1], argv[2], NULL, GBASPR_FORCE | GBASPR_IF_CHANGED);
    expect(result, GBASPR_OK, *result->summary && !*result->diagnostics, "pack");
    expect(gbaspr_verify(argv[1], argv[2]), GBASPR_OK, 1, "verify");
    result = gbaspr_pack("absent.yaml", NULL, NULL, GBASPR_JSON_DIAGNOSTICS);
    expect(result, GBASPR_FAILED, result->diagnostics[0] == '{', "a missing sheet");
    expect(gbaspr_pack(argv[1], NULL, "nonsense", 0), GBASPR_BAD_USAGE, 1, "an unknown format");
    render();
    gbaspr_free(NULL);
    return failures;
}
