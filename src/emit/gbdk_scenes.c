#include "emit/gbdk_scenes.h"

#include "base/intern.h"
#include "emit/c_text.h"

const char *gbdk_scene_types(const Packed *packed) {
    return !packed->sheet->scene_count
               ? ""
               : "#ifndef GBASPR_GBDK_SCENES\n"
                 "#define GBASPR_GBDK_SCENES\n"
                 "typedef struct {\n"
                 "    const uint8_t *tiles, *tiles_zx0; /* one of them is null */\n"
                 "    uint8_t first, count;             /* as set_sprite_data takes them */\n"
                 "    uint8_t vram_bank;\n"
                 "} gbaspr_upload_t;\n"
                 "typedef struct {\n"
                 "    const gbaspr_upload_t *uploads;\n"
                 "    const palette_color_t *palettes;\n"
                 "    uint16_t upload_count;\n"
                 "    uint8_t palette_count;\n"
                 "    uint8_t obp0, obp1; /* 0 where the scene does not use one */\n"
                 "} gbaspr_scene_t;\n"
                 "#endif\n\n";
}

typedef struct {
    InternTable offsets;
    Strings arrays;
} Runs;

static const char *array_of(GbdkWriter *writer, const Scope *sheet, Runs *runs,
                            const Upload *upload) {
    Arena *arena = writer->context->arena;
    int number = intern_add(&runs->offsets,
                            (Bytes){(const uint8_t *)&upload->offset, sizeof upload->offset});
    if (number == runs->arrays.count) {
        const char *array = scope_claim(sheet, text_format(arena, "run%d_tiles", number));
        LIST_PUSH(arena, &runs->arrays, array);
        buffer_add_text(&writer->source, "\n");
        c_add_array(&writer->source, text_format(arena, "static const uint8_t %s[]", array),
                    (Bytes){writer->packed->tiles.data + upload->offset, (size_t)upload->bytes}, 1);
    }
    return runs->arrays.items[number];
}

/* Returns the table's name, or "0" for none. */
static const char *add_uploads(GbdkWriter *writer, const Scope *sheet, const Scope *scene,
                               Runs *runs, Span uploads) {
    const Target *target = writer->packed->sheet->target;
    int per_bank = target->tiles_per_vram_bank;
    Buffer rows = {.arena = writer->context->arena};
    for (int i = uploads.first; i < uploads.first + uploads.count; i++) {
        const Upload *upload = &writer->packed->uploads[i];
        const char *array = array_of(writer, sheet, runs, upload);
        buffer_format(&rows, "    {%s, %s, %d, %d, %d},\n", upload->compression ? "0" : array,
                      upload->compression ? array : "0", upload->tile % per_bank,
                      upload->unpacked_bytes / target->tile_bytes % per_bank,
                      upload->tile / per_bank);
    }
    if (!uploads.count) {
        return "0";
    }
    const char *table = scope_claim(scene, "uploads");
    buffer_format(&writer->source, "\nstatic const gbaspr_upload_t %s[] = {\n%s};\n", table,
                  buffer_text(&rows));
    return table;
}

static void add_scene(GbdkWriter *writer, const Scope *sheet_scope, Runs *runs, int number) {
    Arena *arena = writer->context->arena;
    const Sheet *sheet = writer->packed->sheet;
    const SceneSpec *spec = &sheet->scenes[number];
    const PackedScene *scene = &writer->packed->scenes[number];
    Scope scope = scope_of_scene(sheet_scope, spec);
    buffer_add_text(&writer->header, "\n");
    const char *uploads = add_uploads(writer, sheet_scope, &scope, runs, scene->uploads);
    gbdk_add_palettes(writer, &scope, engine_scene_colors(writer->packed, number),
                      sheet->palette_base, scene->bank_count);
    const char *symbol = scope_claim(&scope, NULL);
    buffer_format(&writer->header, "extern const gbaspr_scene_t %s;\n", symbol);
    buffer_format(
        &writer->source, "\nconst gbaspr_scene_t %s = {%s, %s, %d, %d, 0x%02X, 0x%02X};\n", symbol,
        uploads, scene->bank_count ? scope_with(&scope, "palettes").prefix : "0",
        scene->uploads.count, scene->bank_count, engine_scene_obp(arena, writer->packed, number, 0),
        engine_scene_obp(arena, writer->packed, number, 1));
    gbdk_define(writer, &scope, "OBJS", scene->objs);
    for (int i = 0; i < spec->sprites.count; i++) {
        Scope own = scope_of_scene_sprite(&scope, sheet, &spec->sprites.items[i]);
        gbdk_define(writer, &own, "COUNT", spec->sprites.items[i].slots);
    }
}

void gbdk_add_scenes(GbdkWriter *writer, const Scope *sheet) {
    Runs runs = {.offsets.arena = writer->context->arena};
    for (int i = 0; i < writer->packed->sheet->scene_count; i++) {
        add_scene(writer, sheet, &runs, i);
    }
}
