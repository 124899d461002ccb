#include "palette/bank.h"

bool bank_admits(const Bank *bank, const Bank *more) {
    return bank->use == BANK_FREE ||
           (bank->use == more->use && bank->use != BANK_CLOSED && bank_clash(bank, more) < 0);
}

BankMap bank_map_between(int first, int end, int bank_size) {
    BankMap map = {.bank_size = bank_size};
    for (int i = 0; i < MAX_BANKS; i++) {
        map.banks[i].use = i >= first && i < end ? BANK_FREE : BANK_CLOSED;
    }
    return map;
}

int bank_map_count(const BankMap *map, BankUse use) {
    int count = 0;
    for (int i = 0; i < MAX_BANKS; i++) {
        count += map->banks[i].use == use;
    }
    return count;
}

void bank_map_overlay(BankMap *map, const BankMap *other) {
    for (int i = 0; i < MAX_BANKS; i++) {
        Bank *bank = &map->banks[i], more = other->banks[i];
        if (more.use == BANK_FREE) {
            continue;
        }
        if (!bank_admits(bank, &more) && (bank->use != BANK_OPEN || more.use != BANK_OPEN)) {
            bank->use = BANK_CLOSED;
            continue;
        }
        for (int slot; (slot = bank_clash(bank, &more)) >= 0;) {
            bank->colors[slot] = more.colors[slot] = MIXED_COLOR;
        }
        bank_join(bank, &more);
    }
}
