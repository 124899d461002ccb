#include "raster/dump.h"

#include <string.h>

#include "raster/display.h"
#include "raster/obj.h"

enum { GBA_ATTRIBUTE_BYTES = 6, GBA_HIDDEN_HIGH_BYTE = 0x02 };

typedef struct {
    uint8_t vram[RASTER_VRAM_BYTES], palette[RASTER_PALETTE_BYTES], oam[RASTER_OAM_BYTES];
    uint8_t registers[RASTER_REGISTER_BYTES];
    uint8_t background_vram[RASTER_BG_VRAM_BYTES], background_palette[RASTER_PALETTE_BYTES];
} Memories;

static bool load(Diags *diags, const OutputFile *file, const char *memory, int room, uint8_t *out) {
    if (file->content.size > (size_t)room) {
        diag_error(diags, place_in_file(file->path), "this dump has %zu bytes, but %s holds %d",
                   file->content.size, memory, room);
        return diag_note(diags, "check `--target`, and dump %s alone, from its first byte", memory);
    }
    if (file->content.size > 0) {
        memcpy(out, file->content.data, file->content.size);
    }
    return true;
}

/* A GBA entry is whole without its fourth halfword. A Game Boy's is hidden by a Y of 0. */
static void hide_missing_objs(const RasterDump *dump, uint8_t *oam) {
    const RasterFacts *facts = raster_facts(dump->mode.console);
    bool gba = dump->mode.console == RASTER_GBA;
    int needed = gba ? GBA_ATTRIBUTE_BYTES : facts->entry_bytes;
    for (int at = 0; at < facts->entry_count * facts->entry_bytes; at += facts->entry_bytes) {
        if (at + needed > (int)dump->oam.content.size) {
            oam[at] = 0;
            oam[at + 1] = gba ? GBA_HIDDEN_HIGH_BYTE : 0;
        }
    }
}

static bool refuse_prohibited(Diags *diags, const RasterDump *dump, const uint8_t *oam) {
    const RasterFacts *facts = raster_facts(dump->mode.console);
    for (int i = 0; i < facts->entry_count; i++) {
        const uint8_t *entry = oam + i * facts->entry_bytes;
        if (raster_decode_obj(&dump->mode, entry).prohibited) {
            diag_error(diags, place_in_file(dump->oam.path),
                       "entry %d has a prohibited shape or mode: its attr0 is 0x%04x", i,
                       load_le16(entry));
            return diag_note(diags, "bits 10-11 and bits 14-15 may each be 0, 1 or 2; an attr0 of "
                                    "0x0200 hides an entry");
        }
    }
    return true;
}

static bool load_memories(Diags *diags, const RasterDump *dump, Memories *out) {
    const RasterFacts *facts = raster_facts(dump->mode.console);
    bool gba = dump->mode.console == RASTER_GBA;
    if (!load(diags, &dump->vram, gba ? "OBJ VRAM" : "VRAM", facts->vram_bytes, out->vram) ||
        !load(diags, &dump->palette, "OBJ palette memory", facts->bank_count * facts->bank_bytes,
              out->palette) ||
        !load(diags, &dump->oam, "OAM", facts->entry_count * facts->entry_bytes, out->oam)) {
        return false;
    }
    hide_missing_objs(dump, out->oam);
    return refuse_prohibited(diags, dump, out->oam);
}

static bool load_backgrounds(Diags *diags, const RasterDump *dump, Memories *out) {
    RasterConsole console = dump->mode.console;
    const RasterFacts *facts = raster_facts(console);
    if (!load(diags, &dump->registers, "the registers' memory",
              console == RASTER_GBA ? RASTER_REGISTER_BYTES : RASTER_GAMEBOY_REGISTER_BYTES,
              out->registers) ||
        !load(diags, &dump->background_vram, "VRAM", RASTER_BG_VRAM_BYTES, out->background_vram) ||
        !load(diags, &dump->background_palette, "background palette memory",
              facts->bank_count * facts->bank_bytes, out->background_palette)) {
        return false;
    }
    const char *omission = raster_display_omission(console, out->registers);
    if (omission) {
        diag_warning(diags, place_in_file(dump->registers.path),
                     "these registers ask for %s, which the picture leaves out", omission);
    }
    return true;
}

bool raster_dump(Context *context, const RasterDump *dump, RasterImage *out) {
    Arena *scratch = arena_child(context->arena);
    Memories *memories = ARENA_NEW(scratch, Memories, 1);
    bool ok = load_memories(context->diags, dump, memories) &&
              (!dump->registers.path || load_backgrounds(context->diags, dump, memories));
    if (ok) {
        RasterScene scene = {dump->mode, memories->vram, memories->palette, memories->oam,
                             .mosaic = dump->mosaic};
        if (dump->has_backdrop) {
            scene.backdrop = (RasterPixel)(RASTER_OPAQUE | rgb555_from_rgba(dump->backdrop));
        }
        Size size = raster_screen_size(dump->mode.console);
        if (dump->registers.path) {
            bool gba = dump->mode.console == RASTER_GBA;
            RasterDisplay display = {memories->registers,
                                     gba ? memories->background_vram : memories->vram,
                                     memories->background_palette};
            raster_display(&display, &scene, ARENA_NEW(scratch, RasterBackground, size_area(size)));
        }
        RasterPixel *pixels = ARENA_NEW(scratch, RasterPixel, size.width * size.height);
        Rgba *colors = ARENA_NEW(context->arena, Rgba, size.width * size.height);
        raster_scene(&scene, pixels);
        for (int i = 0; i < size.width * size.height; i++) {
            colors[i] = raster_rgba(pixels[i]);
        }
        *out = (RasterImage){size, colors};
    }
    arena_free(scratch);
    return ok;
}
