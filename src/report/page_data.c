#include "report/page_data.h"

#include "base/diag_print.h"
#include "model/scenes.h"
#include "report/page_background.h"
#include "report/page_json.h"
#include "report/page_sprite.h"
#include "report/survey.h"

void page_add_diags(Arena *scratch, const Diags *diags, Severity severity, const Sheet *sheet,
                    Buffer *out) {
    buffer_add_u8(out, '[');
    for (int i = 0; i < diags->list.count; i++) {
        Diags one = {.list = {&diags->list.items[i], 1, 1}};
        Buffer text = {.arena = scratch};
        if (one.list.items->severity == severity) {
            diags_print(&one, false, &text);
            page_add_text(out, "",
                          sheet ? page_relative(scratch, sheet, buffer_text(&text))
                                : buffer_text(&text));
        }
    }
    buffer_add_u8(out, ']');
}

static void add_vram(Arena *scratch, Buffer *out, const Survey *survey) {
    const Linked *linked = survey->linked;
    int count = linked->facts->tile_count;
    Rgba *map = ARENA_NEW(scratch, Rgba, count * TILE_PIXELS);
    page_add_raw(out, KEY("tileOwners") "[");
    for (int tile = 0; tile < count; tile++) {
        const LinkedSprite *owner = survey->tiles[tile].owner;
        page_add_number(out, "", owner ? owner->spec - linked->sheet->sprites : -1);
        RasterPixel pixels[TILE_PIXELS];
        survey_draw_tile(survey, tile, pixels);
        Rgba *corner = map + tile / PAGE_MAP_COLUMNS * PAGE_MAP_COLUMNS * TILE_PIXELS +
                       tile % PAGE_MAP_COLUMNS * 8;
        for (int i = 0; i < TILE_PIXELS; i++) {
            corner[i / 8 * PAGE_MAP_COLUMNS * 8 + i % 8] = raster_rgba(pixels[i]);
        }
    }
    buffer_add_u8(out, ']');
    page_add_packed(scratch, out, KEY("vram"), map, (size_t)(count * TILE_PIXELS) * sizeof(Rgba));
}

/* Each sprite's number, how many are on screen, and how many slots it has if it is streamed. */
static void add_members(Buffer *out, const Sheet *sheet, int scene) {
    page_add_raw(out, KEY("sprites") "[");
    for (int i = 0; sheet->scene_count && i < sheet->scenes[scene].sprites.count; i++) {
        const SceneSprite *held = &sheet->scenes[scene].sprites.items[i];
        PAGE_ADD_NUMBERS(out, "", held->sprite, held->count, held->slots);
    }
    for (int i = 0; !sheet->scene_count && i < sheet->sprite_count; i++) {
        PAGE_ADD_NUMBERS(out, "", i, sheet->sprites[i].instances, sheet->sprites[i].instances);
    }
    buffer_add_u8(out, ']');
}

static void add_meters(Buffer *out, const Survey *survey) {
    page_add_raw(out, KEY("meters") "[");
    for (const Meter *meter = survey->meters; meter < survey->meters + METER_COUNT; meter++) {
        page_add_text(out, "{" KEY("label"), meter->label);
        page_add_text(out, KEY("unit"), meter->unit);
        page_add_number(out, KEY("used"), meter->used);
        page_add_number(out, KEY("available"), meter->available);
        buffer_add_u8(out, '}');
    }
    buffer_add_u8(out, ']');
}

static void add_scene(Arena *parent, Buffer *out, const Linked *linked, const Packed *packed,
                      int scene) {
    Arena *scratch = arena_child(parent);
    const Sheet *sheet = packed->sheet;
    const Survey *survey = survey_new(scratch, linked, packed, scene);
    page_add_text(out, "{" KEY("name"), sheet->scene_count ? sheet->scenes[scene].name.text : "");
    add_members(out, sheet, scene);
    page_add_display(out, packed, scene);
    page_add_colors(out, survey->linked->colors,
                    survey->linked->palette_end * linked->facts->bank_size);
    add_meters(out, survey);
    add_vram(scratch, out, survey);
    PAGE_ADD_NUMBERS(out, KEY("usableTiles"), survey->first_tile, survey->tile_limit);
    buffer_add_u8(out, '}');
    arena_free(scratch);
}

void page_data_add(Arena *scratch, const Linked *linked, const Packed *packed, const Diags *diags,
                   Buffer *out) {
    const Sheet *sheet = linked->sheet;
    bool gba = linked->mode.console == RASTER_GBA;
    page_add_text(out, KEY("name"), sheet->name);
    page_add_text(out, KEY("summary"), describe_sheet(scratch, linked));
    page_add_text(out, KEY("lineUnit"), gba ? "cycles" : "OBJs");
    page_add_number(out, KEY("lineLimit"), line_budget(linked));
    page_add_number(out, KEY("bankSize"), linked->facts->bank_size);
    page_add_number(out, KEY("firstBank"), sheet->palette_base);
    page_add_number(out, KEY("onShades"), linked->mode.console == RASTER_DMG);
    PAGE_ADD_NUMBERS(out, KEY("screen"), gba ? 240 : 160, gba ? 160 : 144);
    page_add_raw(out, KEY("warnings"));
    page_add_diags(scratch, diags, SEVERITY_WARNING, sheet, out);
    page_add_raw(out, KEY("scenes") "[");
    for (int i = 0; i < scenes_or_one(sheet); i++) {
        add_scene(scratch, out, linked, packed, i);
    }
    buffer_add_text(out, "]," KEY("sprites") "[");
    for (int i = 0; i < linked->sprite_count; i++) {
        page_add_sprite(scratch, out, linked, packed, i);
    }
    buffer_add_text(out, "]," KEY("backgrounds") "[");
    for (int i = 0; i < packed->backgrounds.count; i++) {
        page_add_background(scratch, out, linked, packed, i);
    }
    buffer_add_u8(out, ']');
}
