#include "pack/fixed_cuts.h"

#include "cut/drivers/fixed.h"

const Cut *pack_fixed_cuts(Arena *arena, const Packed *packed) {
    Cut *cuts = ARENA_NEW(arena, Cut, packed->sheet->sprite_count);
    for (int i = 0; i < packed->sheet->sprite_count; i++) {
        const PackedSprite *sprite = &packed->sprites[i];
        cuts[i] = cut_fixed(arena, packed->sheet->target, sprite->spec->style.bpp, sprite->reduced,
                            sprite->banks);
    }
    return cuts;
}
