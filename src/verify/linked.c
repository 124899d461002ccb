#include "verify/linked.h"

#include <string.h>

static RasterMode mode_of(const Sheet *sheet) {
    static const RasterConsole consoles[] = {
        [CONSOLE_GBA] = RASTER_GBA, [CONSOLE_GB] = RASTER_DMG, [CONSOLE_GBC] = RASTER_CGB};
    return (RasterMode){consoles[sheet->target->console], sheet->mapping == MAPPING_2D,
                        sheet->video_mode, sheet->target->obj_sizes[0].height};
}

static bool has_own_banks(const Sheet *sheet, const SpriteSpec *spec) {
    for (int i = 0; i < spec->variants.count; i++) {
        if (!spec->variants.items[i].resident) {
            return true;
        }
    }
    return sheet->relocatable || !spec->share_palette;
}

int *unlinked_numbers(Arena *arena, int count) {
    int *numbers = ARENA_NEW(arena, int, count);
    for (int i = 0; i < count; i++) {
        numbers[i] = NOT_LINKED;
    }
    return numbers;
}

static LinkedSprite start_sprite(Arena *arena, const Evidence *evidence, int number) {
    const SpriteSpec *spec = &evidence->sheet->sprites[number];
    const Art *art = &evidence->art[number];
    LinkedSprite sprite = {.spec = spec,
                           .art = art,
                           .reduced = &evidence->reduced[number],
                           .slot_count = spec->streamed ? spec->instances : 0,
                           .has_own_banks = has_own_banks(evidence->sheet, spec),
                           .frames = ARENA_NEW(arena, LinkedFrame, art->frames.count),
                           .variants = ARENA_NEW(arena, LinkedVariant, spec->variants.count),
                           .animations = ARENA_NEW(arena, LinkedAnimation, art->animations.count),
                           .boxes = ARENA_NEW(arena, const Rect *, art->boxes.count),
                           .points = ARENA_NEW(arena, const FramePoint *, art->points.count),
                           .pins = unlinked_numbers(arena, spec->pins.count)};
    for (int i = 0; i < spec->variants.count; i++) {
        sprite.variants[i].bank = NOT_LINKED;
    }
    return sprite;
}

Linked *linked_new(Arena *arena, const Evidence *evidence, int first, int count) {
    Linked *linked = ARENA_NEW(arena, Linked, 1);
    linked->sheet = evidence->sheet;
    linked->mode = mode_of(evidence->sheet);
    linked->facts = raster_facts(linked->mode.console);
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        linked->colors[i] = UNLOADED_COLOR;
    }
    linked->sprites = ARENA_NEW(arena, LinkedSprite, count);
    linked->sprite_count = count;
    for (int i = 0; i < count; i++) {
        linked->sprites[i] = start_sprite(arena, evidence, first + i);
        linked->sprites[i].home = linked;
    }
    return linked;
}

LinkedUpload linked_upload(const Linked *linked, Bytes data, StreamKind stream, int tile) {
    size_t size = stream ? unpack_size_as(stream, data) : data.size;
    int bytes = size > RASTER_VRAM_BYTES ? 2 * RASTER_VRAM_BYTES : (int)size;
    return (LinkedUpload){data, stream, tile, divide_up(bytes, linked->facts->tile_bytes)};
}

void linked_set_banks(Linked *linked, int bank, Bytes banks) {
    const RasterFacts *facts = linked->facts;
    raster_decode_banks(linked->mode.console, banks.data, (int)banks.size / facts->bank_bytes,
                        linked->colors + bank * facts->bank_size);
}

/* The number nearest to `hint` that wraps to `field`. */
static int unwrap(int field, int hint, int range) {
    return hint + ((field - hint + range / 2) & (range - 1)) - range / 2;
}

RasterObj linked_place_obj(const Linked *linked, const LinkedSprite *sprite, RasterObj obj,
                           Point offset) {
    obj.x = sprite->origin.x + unwrap(obj.x, offset.x, linked->facts->wrap.width);
    obj.y = sprite->origin.y + unwrap(obj.y, offset.y, linked->facts->wrap.height);
    return obj;
}

void linked_check_entry(const Linked *linked, const uint8_t *entry, LinkedFrame *frame) {
    RasterConsole console = linked->mode.console;
    if ((console == RASTER_GBA && load_le16(entry + 6)) ||
        (console == RASTER_DMG && entry[3] & 15)) {
        frame->conflict = "an OAM entry has bits set that are not its OBJ's";
    }
}

Point linked_wanted_origin(const Linked *linked, const LinkedSprite *sprite) {
    const Art *art = sprite->art;
    if (linked->format.centers_origin && !art->has_origin) {
        return (Point){art->frames.size.width / 2, art->frames.size.height / 2};
    }
    return art->origin;
}

const char *linked_copy(Arena *arena, const Linked *linked, const LinkedUpload *upload,
                        uint8_t *vram) {
    const Sheet *sheet = linked->sheet;
    int last = upload->tile + upload->tiles - 1;
    int start = raster_tile_offset(&linked->mode, upload->tile);
    if (upload->stream && upload->stream != STREAM_ZX0 && linked->mode.console != RASTER_GBA) {
        return "it needs the GBA's BIOS";
    }
    if (upload->tile < sheet->tile_base || last >= linked->tile_end) {
        return text_format(arena, "it fills tiles %d-%d, but the sheet has %d-%d", upload->tile,
                           last, sheet->tile_base, linked->tile_end - 1);
    }
    if (upload->tiles == 0 && !upload->stream) {
        return NULL;
    }
    if (upload->tiles > 0 && raster_tile_offset(&linked->mode, last) - start !=
                                 (upload->tiles - 1) * linked->facts->tile_bytes) {
        return "it crosses from one VRAM bank to the next";
    }
    if (upload->stream) {
        return unpack_as(upload->stream, upload->data, vram + start);
    }
    memcpy(vram + start, upload->data.data, upload->data.size);
    return NULL;
}

uint8_t *junk_memory(Arena *arena, int bytes) {
    static const uint8_t junk[] = {0x5A, 0xE7, 0xB6, 0x5D, 0xC9, 0x3E, 0x73, 0x9C, 0x2D, 0xD6};
    uint8_t *memory = arena_grow(arena, NULL, 0, (size_t)bytes);
    memcpy(memory, junk, sizeof junk);
    for (int done = COUNT_OF(junk); done < bytes; done *= 2) {
        memcpy(memory + done, memory, (size_t)min_int(done, bytes - done));
    }
    return memory;
}

static void load_vram(Arena *arena, Linked *linked) {
    uint8_t *vram = junk_memory(arena, RASTER_VRAM_BYTES);
    for (int i = 0; i < linked->uploads.count; i++) {
        const char *fault = linked_copy(arena, linked, &linked->uploads.items[i], vram);
        if (fault && !linked->vram_fault) {
            linked->vram_fault =
                linked->scene ? text_format(arena, "upload %d of scene `%s` is bad: %s", i,
                                            linked->scene->name.text, fault)
                              : text_format(arena, "the sheet's upload %d is bad: %s", i, fault);
        }
    }
    linked->vram = vram;
}

void linked_load(Arena *arena, Linked *linked) {
    linked->shown = linked;
    load_vram(arena, linked);
    for (int i = linked->sprite_count - 1; i >= 0; i--) {
        const LinkedSprite *sprite = &linked->sprites[i];
        for (int bank = 0; sprite->has_own_banks && bank < sprite->banks; bank++) {
            linked->bank_owners[sprite->bank + bank] = sprite;
        }
    }
}

char *frame_fault(Arena *arena, const LinkedSprite *sprite, int frame, const char *format, ...) {
    Buffer text = {.arena = arena};
    buffer_format(&text, "sprite `%s`, frame %d: ", sprite->spec->name.text, frame);
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    return buffer_text(&text);
}
