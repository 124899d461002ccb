/* The bank packer against brute force, and on palettes hidden behind many sprites. */
#include "base/random.h"
#include "palette/bank_packer.h"
#include "support/check.h"

enum { MOST_NEEDS = 80 };

/* Judges one bank colour by colour, without the packer's arithmetic. */
static bool bank_holds(const BankNeed *needs, const int *bank_of, int count, int bank,
                       int capacity) {
    int at[MAX_BANK_SIZE] = {0}, anchors = 0, slots = 0; /* a colour plus one */
    uint64_t loose[SET_WORDS] = {0};
    for (int i = 0; i < count; i++) {
        for (int slot = 1; bank_of[i] == bank && slot <= capacity; slot++) {
            if (needs[i].bank.fixed >> slot & 1) {
                if (at[slot] && at[slot] != needs[i].bank.colors[slot] + 1) {
                    return false;
                }
                at[slot] = needs[i].bank.colors[slot] + 1;
            }
        }
        for (int word = 0; bank_of[i] == bank && word < SET_WORDS; word++) {
            loose[word] |= needs[i].colors.words[word];
        }
        anchors += bank_of[i] == bank && needs[i].bank.use == BANK_OPEN;
    }
    for (int slot = 1; slot <= capacity; slot++) {
        if (at[slot]) {
            slots++;
            loose[(at[slot] - 1) / 64] &= ~((uint64_t)1 << (at[slot] - 1) % 64);
        }
    }
    for (int word = 0; word < SET_WORDS; word++) {
        slots += __builtin_popcountll(loose[word]);
    }
    return slots <= capacity && anchors <= 1;
}

/* Tries every partition of the needs from `index` on. */
static int fewest_banks(const BankNeed *needs, int *bank_of, int count, int capacity, int index,
                        int used) {
    int fewest = index == count ? used : count;
    for (int bank = 0; index < count && bank <= used; bank++) {
        bank_of[index] = bank;
        if (bank_holds(needs, bank_of, index + 1, bank, capacity)) {
            fewest = min_int(fewest, fewest_banks(needs, bank_of, count, capacity, index + 1,
                                                  max_int(used, bank + 1)));
        }
    }
    return fewest;
}

static int pack_and_judge(Context *context, const BankNeed *needs, int count, int capacity) {
    int bank_of[MOST_NEEDS];
    int banks = bank_packer_run(context->arena, needs, count, capacity, 16, bank_of);
    for (int i = 0; i < count; i++) {
        CHECK(bank_of[i] >= 0 && bank_of[i] < banks);
    }
    for (int bank = 0; bank < banks; bank++) {
        CHECK(bank_holds(needs, bank_of, count, bank, capacity));
    }
    return banks;
}

static BankNeed random_need(Random *random, int capacity, int color_count, bool with_slots) {
    BankNeed need = {.bank.use =
                         with_slots && random_below(random, 10) == 0 ? BANK_OPEN : BANK_FREE};
    for (int left = 1 + random_below(random, capacity * 2 / 3 + 1); left > 0; left--) {
        int color = random_below(random, color_count);
        int slot = 1 + random_below(random, 3);
        if (with_slots && random_below(random, 6) == 0 && !(need.bank.fixed >> slot & 1) &&
            !set_has(&need.colors, color)) {
            need.bank.fixed |= (uint16_t)(1U << slot);
            need.bank.colors[slot] = (Rgb555)color;
            set_add(&need.placed, color);
        }
        set_add(&need.colors, color);
    }
    return need;
}

static void small_problems_are_solved_exactly(Context *context) {
    for (int seed = 0; seed < 900; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        int capacity = (const int[]){3, 7, 15}[seed % 3], bank_of[MOST_NEEDS];
        int count = 1 + random_below(&random, 9);
        int color_count = capacity + 1 + random_below(&random, 2 * capacity);
        BankNeed needs[MOST_NEEDS];
        for (int i = 0; i < count; i++) {
            needs[i] = random_need(&random, capacity, color_count, seed % 2);
        }
        CHECK_INT(pack_and_judge(context, needs, count, capacity),
                  fewest_banks(needs, bank_of, count, capacity, 0, 0));
    }
}

static void shuffle(Random *random, int *values, int count) {
    for (int i = count - 1; i > 0; i--) {
        int other = random_below(random, i + 1), value = values[i];
        values[i] = values[other];
        values[other] = value;
    }
}

static void hidden_palettes_are_found(Context *context) {
    enum { SPRITES_EACH = 5 };
    for (int seed = 0; seed < 40; seed++) {
        check_about("seed %d", seed);
        Random random = {(uint64_t)seed};
        int hidden = 4 + seed % 4 * 4, count = hidden * SPRITES_EACH, color_count = 6 * hidden + 10;
        int colors[MAX_PALETTE_SIZE], order[MOST_NEEDS];
        for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
            colors[i] = i;
        }
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
        shuffle(&random, order, count);
        BankNeed needs[MOST_NEEDS] = {0};
        for (int i = 0; i < count; i++) {
            shuffle(&random, colors, i % SPRITES_EACH ? 15 : color_count);
            for (int left = 5 + random_below(&random, 7); left > 0; left--) {
                set_add(&needs[order[i]].colors, colors[left]);
            }
        }
        CHECK(pack_and_judge(context, needs, count, 15) <= hidden);
    }
}

static void needs_beyond_the_most_banks_get_none(Context *context) {
    BankNeed needs[MOST_NEEDS];
    int bank_of[MOST_NEEDS];
    for (int i = 0; i < MOST_NEEDS; i++) {
        needs[i] = (BankNeed){.bank = {{(Rgb555)i}, .fixed = 1}};
    }
    CHECK_INT(bank_packer_run(context->arena, needs, MOST_NEEDS, 15, 16, bank_of),
              MOST_PACKED_BANKS);
    CHECK_INT(bank_of[MOST_PACKED_BANKS - 1], MOST_PACKED_BANKS - 1);
    CHECK_INT(bank_of[MOST_PACKED_BANKS], NO_BANK);
}

int main(void) {
    return RUN_TESTS(TEST(small_problems_are_solved_exactly), TEST(hidden_palettes_are_found),
                     TEST(needs_beyond_the_most_banks_get_none));
}
