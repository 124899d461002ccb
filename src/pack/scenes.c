#include "pack/scenes.h"

#include "hw/encode.h"
#include "model/scenes.h"
#include "pack/stream_cost.h"

/* A scene's palette starts on a word, so that DMA can copy it. */
static void add_palette(const Packed *packed, int number, PackedScene *scene, Buffer *out) {
    const Sheet *sheet = packed->sheet;
    const ScenePalette *palette = &packed->colored->scenes[number];
    buffer_align(out, 4);
    scene->palette.first = (int)out->size;
    scene->bank_count = palette->bank_end - sheet->palette_base;
    encode_banks(sheet->target, palette->colors + sheet->palette_base * sheet->target->bank_size,
                 scene->bank_count, out);
    scene->palette.count = (int)out->size - scene->palette.first;
}

/* The resident uploads are no longer the sheet's own, but those of the scenes that need them. */
static void hand_uploads_to_scenes(Arena *arena, PackedScene *scenes, Packed *packed) {
    LIST(Upload) uploads = {0};
    for (int i = packed->resident_upload_count; i < packed->upload_count; i++) {
        LIST_PUSH(arena, &uploads, packed->uploads[i]);
    }
    for (int scene = 0; scene < packed->sheet->scene_count; scene++) {
        const Ints *transfers = &packed->layout->scenes[scene].transfers;
        scenes[scene].uploads = (Span){uploads.count, transfers->count};
        for (int i = 0; i < transfers->count; i++) {
            LIST_PUSH(arena, &uploads, packed->uploads[transfers->items[i]]);
        }
    }
    packed->uploads = uploads.items;
    packed->upload_count = uploads.count;
    packed->resident_upload_count = 0;
}

PackedScene *scenes_list_loads(Arena *arena, Packed *packed) {
    const Sheet *sheet = packed->sheet;
    PackedScene *scenes = ARENA_NEW(arena, PackedScene, scenes_or_one(sheet));
    Buffer palette = {.arena = arena};
    for (int i = 0; i < scenes_or_one(sheet); i++) {
        scenes[i].uploads = (Span){0, packed->resident_upload_count};
        scenes[i].tiles = packed->layout->scenes[i].tiles_used;
        scenes[i].tile_room = packed->layout->scenes[i].tile_room;
        add_palette(packed, i, &scenes[i], &palette);
    }
    if (sheet->scene_count) {
        hand_uploads_to_scenes(arena, scenes, packed);
    }
    packed->scenes = scenes;
    packed->palette = buffer_bytes(&palette);
    return scenes;
}

void scenes_add_costs(Arena *arena, PackedScene *scenes, const Packed *packed) {
    const Appearances *appearances = sheet_appearances(arena, packed->sheet);
    for (int i = 0; i < packed->sheet->sprite_count; i++) {
        StreamCost cost = stream_cost_of(packed, &packed->sprites[i]);
        for (int n = 0; n < appearances[i].count; n++) {
            Appearance at = appearances[i].items[n];
            scenes[at.scene].objs += at.count * packed->sprites[i].most_objs;
            scenes[at.scene].streaming.bytes += at.count * cost.bytes;
            scenes[at.scene].streaming.cycles += at.count * cost.cycles;
        }
    }
}
