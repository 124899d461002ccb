#include "pack/unused.h"

Unused unused_frames(Arena *arena, const Target *target, const SpriteSpec *spec, const Art *art,
                     const Cut *cut) {
    Unused unused = {0, 0};
    if (!art->animations.count || art->chars.count) {
        return unused;
    }
    Arena *scratch = arena_child(arena);
    bool *is_played = ARENA_NEW(scratch, bool, cut->frame_count);
    for (int i = 0; i < art->animations.count; i++) {
        for (int step = 0; step < art->animations.items[i].step_count; step++) {
            is_played[art->animations.items[i].steps[step].frame] = true;
        }
    }
    bool *is_shown = ARENA_NEW(scratch, bool, cut->chunk_count);
    for (int frame = 0; frame < cut->frame_count; frame++) {
        Span pieces = cut->frames[frame];
        unused.frames += !is_played[frame];
        for (int i = 0; is_played[frame] && i < pieces.count; i++) {
            is_shown[cut->pieces[pieces.first + i].chunk] = true;
        }
    }
    for (int i = 0; i < cut->chunk_count; i++) {
        unused.tiles +=
            is_shown[i] ? 0 : target_obj_tiles(target, cut->chunks[i].size, spec->style.bpp);
    }
    arena_free(scratch);
    return unused;
}
