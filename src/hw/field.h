/* A bit field of a register or a table entry. */
#ifndef GBASPR_HW_FIELD_H
#define GBASPR_HW_FIELD_H

typedef struct {
    int shift, bits;
} Field;

static inline unsigned put(Field field, int value) {
    return ((unsigned)value & ((1U << field.bits) - 1)) << field.shift;
}

#endif
