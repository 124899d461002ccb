/* Faults that no damaged file can stand for: a colour stage and a packer that agree with each
 * other, but not with the art. */
#include "support/check.h"
#include "verify/verify.h"

static const char index_text[] =
    "{\"format\": 1, \"target\": \"%s\", \"mapping\": \"1d\", \"obj_height\": 8,"
    " \"relocatable\": false,"
    " \"tile_base\": 0, \"tile_end\": 1, \"palette_base\": 0, \"palette_end\": 1,"
    " \"uploads\": [{\"offset\": 0, \"bytes\": 16, \"tile\": 0, \"compression\": \"none\"}],"
    " \"sprites\": [{\"name\": \"a\", \"size\": [2, 1], \"origin\": [0, 0], \"bpp\": 2,"
    " \"storage\": \"resident\", \"tile\": 0, \"tiles\": 1, \"bank\": 0, \"banks\": 1,"
    " \"frames\": [{\"oam\": 0, \"objs\": 1, \"offsets\": [[0, 0]], \"uploads\": []}],"
    " \"animations\": []}]}";

enum { CLEAR = -1, WHITE = 0xFFFFFF, BLACK = 0x000000, RED = 0xFF0000 };

typedef struct {
    Console console;
    int art[2];
    uint8_t inks[2]; /* which the files draw faithfully: 1 is white, and 2 is black */
    bool lossy;
    const char *fault;
} Case;

static const char *first_fault(Arena *arena, const Case *given) {
    Rgba colors[2] = {0};
    uint8_t tile[16] = {0};
    for (int x = 0; x < 2; x++) {
        colors[x] = given->art[x] == CLEAR ? (Rgba){0} : rgba_from_hex((unsigned)given->art[x]);
        tile[0] |= (uint8_t)((given->inks[x] & 1) << (7 - x));
        tile[1] |= (uint8_t)(given->inks[x] >> 1 << (7 - x));
    }
    static const uint8_t oam[4] = {0}, obp[] = {0x30}, bank[8] = {0, 0, 0xFF, 0x7F};
    SpriteSpec spec = {.name.text = "a", .style.bpp = 2};
    Sheet sheet = {.name = "s",
                   .target = target_get(given->console, 8),
                   .tile_limit = 256,
                   .palette_limit = 2,
                   .sprites = &spec,
                   .sprite_count = 1};
    Art art = {.frames = {{2, 1}, 1, .colors = colors}};
    Reduced reduced = {{2, 1}, 1, given->inks, 3, {0, 0x7FFF, 0}, .lossy = given->lossy};
    OutputFile files[] = {
        {"s.tiles.bin", {tile, sizeof tile}},
        {"s.pal.bin",
         given->console == CONSOLE_GB ? (Bytes){obp, sizeof obp} : (Bytes){bank, sizeof bank}},
        {"s.oam.bin", {oam, sizeof oam}},
        {"s.gbaspr.json", text_bytes(text_format(arena, index_text, sheet.target->name))}};
    Evidence evidence = {&sheet, &art, &reduced, .files = {files, COUNT_OF(files), 0}};
    Diags diags = {.arena = arena};
    Context context = {.arena = arena, .diags = &diags};
    bool passed = verify_output(&context, &evidence, OUTPUT_BIN, NULL) == VERDICT_SAME;
    CHECK_INT(diags.errors, !passed);
    return diags.errors ? diags.list.items[0].message : "";
}

static void the_art_overrules_the_colour_stage(Context *context) {
#define AT_SECOND_PIXEL "sprite `a`, frame 0, pixel (1, 0): "
    static const Case cases[] = {
        {CONSOLE_GBC, {WHITE, BLACK}, {1, 2}, false, ""},
        {CONSOLE_GBC, {WHITE, RED}, {1, 2}, true, ""},
        {CONSOLE_GBC,
         {WHITE, RED},
         {1, 2},
         false,
         AT_SECOND_PIXEL "the console would draw #000000, not #ff0000"},
        {CONSOLE_GBC,
         {WHITE, RED},
         {1, 0},
         true,
         AT_SECOND_PIXEL "the console would draw nothing, not #ff0000"},
        {CONSOLE_GB,
         {WHITE, CLEAR},
         {1, 2},
         false,
         AT_SECOND_PIXEL "the console would draw #000000, not a clear pixel"},
        {CONSOLE_GB, {WHITE, RED}, {1, 2}, false, ""},
        {CONSOLE_GB, {WHITE, RED}, {1, 1}, true, ""},
        {CONSOLE_GB,
         {WHITE, RED},
         {1, 1},
         false,
         AT_SECOND_PIXEL
         "#ff0000 gets the same shade as #ffffff, although no colour should be lost"},
        {CONSOLE_GB,
         {RED, RED},
         {1, 2},
         false,
         AT_SECOND_PIXEL
         "#ff0000 gets another shade than the first #ff0000, although no colour should be lost"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        CHECK_TEXT(first_fault(context->arena, &cases[i]), cases[i].fault);
    }
}

int main(void) {
    return RUN_TESTS(TEST(the_art_overrules_the_colour_stage));
}
