#include "verify/backgrounds/described.h"

#include "raster/plane.h"
#include "verify/unpack_zx0.h"

void described_backgrounds_start(Reading *reading, int first, int count) {
    Arena *arena = reading->context->arena;
    Linked *linked = reading->linked;
    linked->backgrounds = ARENA_NEW(arena, LinkedBackground, count);
    linked->background_count = count;
    for (int i = 0; i < count; i++) {
        const PackedBackground *item = &reading->evidence->backgrounds[first + i];
        linked->backgrounds[i] =
            (LinkedBackground){item->spec,
                               item->art,
                               item->reduced_picture,
                               item->reduced_steps,
                               item->lossy,
                               .pins = unlinked_numbers(arena, item->spec->common.pins.count)};
    }
}

void described_displays_start(Reading *reading) {
    Linked *linked = reading->linked;
    linked->display_count = max_int(linked->sheet->scene_count, 1);
    linked->displays = ARENA_NEW(reading->context->arena, LinkedDisplay, linked->display_count);
}

Bytes described_unpack(Reading *reading, const LinkedBackground *background, const char *what,
                       Bytes stored, StreamKind stream) {
    if (!stream || reading->failed) {
        return stored;
    }
    size_t size = unpack_size_as(stream, stored);
    const char *fault = NULL;
    uint8_t *out = NULL;
    if (size > RASTER_BG_VRAM_BYTES) {
        fault = "it is larger than VRAM";
    } else if (reading->linked->mode.console == RASTER_GBA) {
        fault = unpack_as(stream, stored, out = ARENA_NEW(reading->context->arena, uint8_t, size));
    } else if (stream == STREAM_ZX0) {
        fault = unpack_zx0(stored, out = ARENA_NEW(reading->context->arena, uint8_t, size), &size);
    } else {
        fault = "it needs the GBA's BIOS";
    }
    if (fault) {
        reading_fail(reading, "background `%s` has a bad stream for its %s: %s",
                     background->spec->common.name.text, what, fault);
        return (Bytes){0};
    }
    return (Bytes){out, size};
}

int described_entry_bytes(const Linked *linked, const LinkedBackground *background) {
    bool is_regular = background->spec->kind == BACKGROUND_REGULAR;
    return linked->mode.console == RASTER_GBA && is_regular ? 2 : 1;
}

Size described_metatile(const LinkedBackground *background) {
    Size pixels = background->spec->metatile;
    return (Size){max_int(pixels.width / 8, 1), max_int(pixels.height / 8, 1)};
}

int signed_tile_address(int number) {
    return (number < 128 ? number + 256 : number) * 16;
}
