/* png2asset's two ways to give a picture its banks, which the games made with it rely on. The
 * picture is a grid of cells, each an OBJ or a background tile, and each cell draws from one bank.
 * An index is `bank * bank_size + slot`. */
#ifndef GBASPR_ART_CELL_BANKS_H
#define GBASPR_ART_CELL_BANKS_H

#include "image/image.h"

typedef struct {
    Size cell;
    int bank_size, bank_count;
    Rgba colors[MAX_PALETTE_SIZE];  /* with the file's alpha; unused slots are black */
    uint8_t used[MAX_PALETTE_SIZE]; /* slots of each bank, where the banks are gathered */
} CellBanks;

/* Puts each cell's colours into the first bank with room for them, which may be one from an
 * earlier picture. A bank is sorted: transparent first, then from light to dark. A cell that fits
 * no bank draws from the first, wrongly. Returns the first frame's indices. */
uint8_t *cell_banks_gather(Arena *arena, CellBanks *banks, const Image *image);

/* Takes the indexed image's whole palette, and returns a copy of its first frame's indices. */
uint8_t *cell_banks_keep(Arena *arena, CellBanks *banks, const Image *image);

/* Moves each cell whose indices lie in several banks to the first that has all of its colours.
 * False, with the cell's corner, if there is none. */
bool cell_banks_repair(const CellBanks *banks, Size size, uint8_t *indices, Point *failed);

/* The index that the pixel shows: its slot, in the bank of its cell's first pixel. */
int cell_banks_shown(const CellBanks *banks, Size size, const uint8_t *indices, Point pixel);

/* Warns of the first pixel that does not show its own colour. `clear_slot` says whether slot 0 is
 * transparent, as it is for an OBJ. */
void cell_banks_review(Diags *diags, const CellBanks *banks, const Image *image,
                       const uint8_t *indices, bool clear_slot);

#endif
