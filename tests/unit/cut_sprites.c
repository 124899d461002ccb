/* Random sprites and keys through the cutter: the pieces show the art and keep every limit. */
#include <string.h>

#include "base/random.h"
#include "cut/chunks.h"
#include "cut/cover/mask.h"
#include "cut/cut.h"
#include "support/check.h"

enum { FRAMES = 5, INKS_PER_BANK = 3 };

typedef struct {
    Sheet sheet;
    SpriteSpec spec;
    Reduced reduced;
    SpriteBanks banks;
} Sample;

static void paint(Random *random, uint8_t *frame, Size size, int ink_count, int reach) {
    Rect blot;
    blot.x = random_below(random, size.width);
    blot.y = random_below(random, size.height);
    blot.width = 1 + random_below(random, min_int(reach, size.width - blot.x));
    blot.height = 1 + random_below(random, min_int(reach, size.height - blot.y));
    int first_ink = 1 + random_below(random, ink_count / INKS_PER_BANK) * INKS_PER_BANK;
    for (int y = blot.y; y < rect_bottom(blot); y++) {
        for (int x = blot.x; x < rect_right(blot); x++) {
            frame[y * size.width + x] = (uint8_t)(first_ink + random_below(random, INKS_PER_BANK));
        }
    }
}

/* As in an animation, a frame is mostly the one before: the same, mirrored or touched up. */
static uint8_t *animate(Arena *arena, Random *random, Size size, int ink_count) {
    uint8_t *inks = ARENA_NEW(arena, uint8_t, FRAMES * size_area(size));
    for (int n = 0; n < FRAMES; n++) {
        uint8_t *frame = inks + n * size_area(size);
        int kind = n ? random_below(random, 6) : 0;
        if (kind > 1) {
            copy_flipped(frame - size_area(size), size.width, size, random_below(random, FLIP_SETS),
                         frame);
        }
        for (int blots = kind == 0 ? 5 : kind > 3; blots; blots--) {
            paint(random, frame, size, ink_count, kind ? 5 : size.width);
        }
    }
    return inks;
}

static Sample *random_sample(Arena *arena, Random *random, const Target *target, Size size) {
    Sample *sample = ARENA_NEW(arena, Sample, 1);
    int ink_count = 1 + INKS_PER_BANK * (random_below(random, 3) ? 1 : 2);
    sample->sheet.target = target;
    sample->spec = (SpriteSpec){.name = {"s"}, .cut = CUT_TIGHT, .style = {.bpp = target->bpp}};
    sample->spec.max_objs = target->default_max_objs;
    sample->spec.dedup = (Dedup)max_int(random_below(random, 5) - 2, 0);
    sample->spec.streamed = !random_below(random, 3);
    sample->reduced =
        (Reduced){size, FRAMES, animate(arena, random, size, ink_count), .ink_count = ink_count};
    for (int ink = 1; ink < ink_count; ink++) {
        int bank = (ink - 1) / INKS_PER_BANK;
        sample->banks.index_of_ink[ink] =
            (uint8_t)(bank * target->bank_size + ink - bank * INKS_PER_BANK);
    }
    return sample;
}

static Size random_size(Random *random, int most) {
    int width = 1 + random_below(random, most);
    return (Size){width, 1 + random_below(random, most)};
}

/* Every opaque pixel of every piece must be the art's, so that their order cannot matter. */
static bool draw_piece(const Sample *sample, const uint8_t *inks, Piece piece, Chunk chunk,
                       uint8_t *drawn) {
    Size size = sample->reduced.size;
    uint8_t slots[MAX_OBJ_SIDE * MAX_OBJ_SIDE];
    copy_flipped(chunk.slots, chunk.size.width, chunk.size, piece_flips(&piece), slots);
    for (int at = 0; at < size_area(chunk.size); at++) {
        Rect pixel = {piece.x + at % chunk.size.width, piece.y + at / chunk.size.width, 1, 1};
        if (!slots[at]) {
            continue;
        }
        if (!rect_holds((Rect){0, 0, size.width, size.height}, pixel)) {
            return false;
        }
        int ink = inks[pixel.y * size.width + pixel.x];
        if (sample->banks.index_of_ink[ink] !=
            piece.bank * sample->sheet.target->bank_size + slots[at]) {
            return false;
        }
        drawn[pixel.y * size.width + pixel.x] = (uint8_t)ink;
    }
    return true;
}

static bool crosses(const Ints *lines, int start, int length) {
    bool crossed = false;
    for (int i = 0; i < lines->count; i++) {
        crossed |= start < lines->items[i] && lines->items[i] < start + length;
    }
    return crossed;
}

static void check_frame(Arena *arena, const Sample *sample, const Cut *cut, int frame) {
    const SpriteSpec *spec = &sample->spec;
    const Target *target = sample->sheet.target;
    int area = size_area(sample->reduced.size);
    uint8_t *drawn = ARENA_NEW(arena, uint8_t, area);
    Span span = cut->frames[frame];
    int on_line[LIMIT_FRAME_SIDE + 2 * MAX_OBJ_SIDE] = {0};
    int busiest = 0;
    for (int i = span.first; i < span.first + span.count; i++) {
        Piece piece = cut->pieces[i];
        Chunk chunk = cut->chunks[piece.chunk];
        CHECK(target_has_obj_size(target, chunk.size));
        CHECK(draw_piece(sample, sample->reduced.inks + frame * area, piece, chunk, drawn));
        CHECK(spec->dedup == DEDUP_FLIPS || !piece_flips(&piece));
        CHECK(!crosses(&spec->split_x, piece.x, chunk.size.width));
        CHECK(!crosses(&spec->split_y, piece.y, chunk.size.height));
        for (int y = piece.y; y < piece.y + chunk.size.height; y++) {
            busiest = max_int(busiest, ++on_line[MAX_OBJ_SIDE + y]);
        }
    }
    CHECK(memcmp(drawn, sample->reduced.inks + frame * area, (size_t)area) == 0);
    CHECK(span.count <= (spec->given[KEY_MAX_OBJS] ? spec->max_objs : target->oam_entries));
    CHECK(!target->objs_per_line || busiest <= target->objs_per_line);
}

/* The tiles stored, or -1 if the cut is refused. */
static int cut_and_check(Context *context, const Sample *sample, Cut *cut) {
    if (!cut_sprite(context, &sample->sheet, &sample->spec, &sample->reduced, &sample->banks,
                    cut)) {
        return -1;
    }
    for (int frame = 0; frame < FRAMES; frame++) {
        check_frame(context->arena, sample, cut, frame);
    }
    CHECK(sample->spec.dedup != DEDUP_NONE || cut->chunk_count == cut->piece_count);
    int tiles = 0;
    for (int i = 0; i < cut->chunk_count; i++) {
        tiles += size_tiles(cut->chunks[i].size);
    }
    return tiles;
}

static void any_keys_show_the_art(Context *context) {
    for (int seed = 0; seed < 150; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        bool gameboy = seed % 10 == 0;
        const Target *target = target_get(gameboy ? CONSOLE_GBC : CONSOLE_GBA, seed % 20 ? 8 : 16);
        Size size = random_size(&random, gameboy ? 24 : seed % 16 == 1 ? LIMIT_FRAME_SIDE : 70);
        Sample *sample = random_sample(context->arena, &random, target, size);
        SpriteSpec *spec = &sample->spec;
        for (int at = random_below(&random, 40); seed % 3 == 0 && at < min_int(size.width, 60);
             at += 8 + random_below(&random, 30)) {
            LIST_PUSH(context->arena, &spec->split_x, at + 1);
        }
        if (seed % 4 == 0 && size.height > 1) {
            LIST_PUSH(context->arena, &spec->split_y, size.height / 2);
        }
        if (seed % 7 == 1 && !gameboy) {
            spec->style.affine = AFFINE_ON;
            spec->dedup = DEDUP_EXACT;
        }
        Cut cut;
        CHECK(cut_and_check(context, sample, &cut) >= 0);
    }
}

static void more_objs_never_take_more_tiles(Context *context) {
    static const int allowances[] = {1, 2, 3, 4, 5, 7, 8};
    for (int seed = 0; seed < 12; seed++) {
        Random random = {(uint64_t)seed};
        Size size = {30 + 4 * seed, 72 - 3 * seed};
        Sample *sample = random_sample(context->arena, &random, target_get(CONSOLE_GBA, 8), size);
        sample->spec.streamed = false;
        sample->spec.given[KEY_MAX_OBJS] = true;
        int before = -1;
        for (int i = 0; i < COUNT_OF(allowances); i++) {
            check_about("seed %d, max_objs %d", seed, allowances[i]);
            sample->spec.max_objs = allowances[i];
            Cut cut;
            int tiles = cut_and_check(context, sample, &cut);
            CHECK(before < 0 || (tiles >= 0 && tiles <= before));
            before = tiles;
        }
        CHECK(before >= 0);
    }
}

static void tight_never_takes_more_than_the_plain_grid(Context *context) {
    for (int seed = 0; seed < 24; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        const Target *target = target_get(seed % 4 ? CONSOLE_GBA : CONSOLE_GBC, seed % 8 ? 8 : 16);
        Size size = seed % 4 ? target->obj_sizes[seed / 2] : (Size){16, 24};
        Sample *sample = random_sample(context->arena, &random, target, size);
        sample->spec.streamed = false;
        Cut cut;
        int tight = cut_and_check(context, sample, &cut);
        sample->spec.cut = CUT_NONE;
        CHECK(tight >= 0 && tight <= cut_and_check(context, sample, &cut));
    }
}

static void threads_do_not_change_the_cut(Context *context) {
    Random random = {3};
    Sample *sample =
        random_sample(context->arena, &random, target_get(CONSOLE_GBA, 8), (Size){150, 130});
    Cut cuts[2];
    for (int i = 0; i < 2; i++) {
        context->threads = 1 + 3 * i;
        if (!CHECK(cut_and_check(context, sample, &cuts[i]) > 0)) {
            return;
        }
    }
    CHECK_INT(cuts[0].piece_count, cuts[1].piece_count);
    for (int i = 0; i < min_int(cuts[0].piece_count, cuts[1].piece_count); i++) {
        Piece a = cuts[0].pieces[i];
        Piece b = cuts[1].pieces[i];
        CHECK(a.x == b.x && a.y == b.y && a.chunk == b.chunk && piece_flips(&a) == piece_flips(&b));
    }
}

int main(void) {
    return RUN_TESTS(TEST(any_keys_show_the_art), TEST(more_objs_never_take_more_tiles),
                     TEST(tight_never_takes_more_than_the_plain_grid),
                     TEST(threads_do_not_change_the_cut));
}
