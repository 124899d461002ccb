/* The error for a sheet that does not fit: what took the room, and what would free some. */
#include <stdlib.h>

#include "layout/blocks.h"

enum { SPRITES_LISTED = 5 };

typedef struct {
    int sprite;
    long tiles;
} Usage;

static int compare_usage(const void *left, const void *right) {
    const Usage *a = left;
    const Usage *b = right;
    if (a->tiles != b->tiles) {
        return a->tiles > b->tiles ? -1 : 1;
    }
    return a->sprite - b->sprite;
}

static void note_usage(Diags *diags, const Sheet *sheet, const Cut *cuts, const Usage *usage) {
    long others = 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        const SpriteSpec *spec = &sheet->sprites[usage[i].sprite];
        long tiles = usage[i].tiles;
        int frames = cuts[usage[i].sprite].frame_count;
        if (i >= SPRITES_LISTED) {
            others += tiles;
        } else if (tiles && spec->streamed) {
            diag_add_note(diags, "`%s` takes %ld tile%s for %d streamed instance%s",
                          spec->name.text, tiles, plural(tiles), spec->instances,
                          plural(spec->instances));
        } else if (tiles) {
            diag_add_note(diags, "`%s` takes %ld tile%s for %d resident frame%s", spec->name.text,
                          tiles, plural(tiles), frames, plural(frames));
        }
    }
    if (others) {
        diag_add_note(diags, "the other sprites take %ld tile%s", others, plural(others));
    }
}

/* The best remedy for one sprite, or NULL. */
static const char *remedy_for(Arena *arena, const Sheet *sheet, const Cut *cut, Usage usage) {
    const SpriteSpec *spec = &sheet->sprites[usage.sprite];
    const char *name = spec->name.text;
    if (!spec->streamed) {
        int *offsets = ARENA_NEW(arena, int, cut->piece_count);
        long freed = usage.tiles - plan_slot(arena, sheet, usage.sprite, cut, offsets).tiles;
        if (freed > 0) {
            return text_format(arena, "`storage: streamed` on `%s` would free %ld tile%s", name,
                               freed, plural(freed));
        }
    } else if (spec->instances > 1) {
        long freed = usage.tiles / spec->instances;
        return text_format(arena, "each of the `instances` of `%s` takes %ld tile%s", name, freed,
                           plural(freed));
    }
    if (spec->style.bpp > sheet->target->bpp) {
        return text_format(arena, "`bpp: %d` on `%s` would free %ld tile%s", sheet->target->bpp,
                           name, usage.tiles / 2, plural(usage.tiles / 2));
    }
    return NULL;
}

static void note_cutting(Diags *diags, const Sheet *sheet, const Cut *cut, const SpriteSpec *spec) {
    if (spec->dedup == DEDUP_NONE && cut->piece_count > 1) {
        diag_add_note(diags, "without `dedup: none`, `%s` would store repeated OBJs once",
                      spec->name.text);
    }
    if (!cut->tight) {
        diag_add_note(diags, "`cut: tight` on `%s` would leave out its empty tiles",
                      spec->name.text);
    } else if (spec->max_objs < sheet->target->oam_entries && spec->style.affine == AFFINE_OFF) {
        diag_add_note(diags, "a higher `max_objs` on `%s` may cut it into fewer tiles",
                      spec->name.text);
    }
}

static void note_bounds(Diags *diags, const Sheet *sheet) {
    const Target *target = sheet->target;
    if (sheet->after.text) {
        diag_add_note(diags, "the tiles below %d belong to %s, which this sheet comes `after`",
                      sheet->tile_base, sheet->after.text);
    } else if (sheet->given[KEY_TILE_BASE] && sheet->tile_base) {
        diag_add_note(diags, "`tile_base` leaves out the tiles below %d", sheet->tile_base);
    } else if (sheet->tile_base) {
        diag_add_note(diags, "in `video_mode: %d` the bitmap takes the tiles below %d",
                      sheet->video_mode, sheet->tile_base);
    }
    if (sheet->tile_limit < target->tile_count) {
        diag_add_note(diags, "`max_tiles` leaves out the tiles from %d on", sheet->tile_limit);
    }
}

static void add_headline(Diags *diags, const Sheet *sheet, long needed) {
    int room = max_int(sheet->tile_limit - sheet->tile_base, 0);
    Place place = sheet->at[KEY_MAX_TILES];
    if (needed > room) {
        diag_add_error(diags, place, "the sheet needs %ld tile%s of VRAM, but has room for %d",
                       needed, plural(needed), room);
    } else if (sheet->mapping == MAPPING_2D) {
        diag_add_error(diags, sheet->at[KEY_MAPPING],
                       "the sheet needs %ld of %d tiles, but its OBJs do not pack into the 2D grid",
                       needed, room);
        diag_add_note(diags, "`mapping: 1d` leaves no gaps");
    } else {
        diag_add_error(diags, place, "the sheet needs %ld of %d tiles, but they cannot all be used",
                       needed, room);
        if (sheet->tile_base % sheet->target->tile_alignment) {
            diag_add_note(diags, "a tall OBJ must start at an even tile");
        }
        if (sheet->target->tiles_per_vram_bank < sheet->target->tile_count) {
            diag_add_note(diags, "a streamed slot must lie within one VRAM bank of %d tiles",
                          sheet->target->tiles_per_vram_bank);
        }
    }
}

bool refuse_sheet(Context *context, const Sheet *sheet, const Cut *cuts, const Blocks *blocks) {
    Arena *scratch = arena_child(context->arena);
    Usage *usage = ARENA_NEW(scratch, Usage, sheet->sprite_count);
    long needed = 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        usage[i].sprite = i;
    }
    for (int i = 0; i < blocks->count; i++) {
        usage[blocks->items[i].sprite].tiles += blocks->items[i].tiles;
        needed += blocks->items[i].tiles;
    }
    qsort(usage, (size_t)sheet->sprite_count, sizeof(Usage), compare_usage);

    add_headline(context->diags, sheet, needed);
    note_bounds(context->diags, sheet);
    note_usage(context->diags, sheet, cuts, usage);
    for (int i = 0; i < min_int(sheet->sprite_count, SPRITES_LISTED) && usage[i].tiles; i++) {
        const char *remedy = remedy_for(scratch, sheet, &cuts[usage[i].sprite], usage[i]);
        if (remedy) {
            diag_add_note(context->diags, "%s", remedy);
        }
    }
    note_cutting(context->diags, sheet, &cuts[usage[0].sprite], &sheet->sprites[usage[0].sprite]);
    arena_free(scratch);
    return false;
}
