/* The runtime's ZX0 decoder, which is safe for VRAM.
 * This is part of <gbaspr/runtime.h>; include that. */
#ifndef GBASPR_RUNTIME_ZX0_H
#define GBASPR_RUNTIME_ZX0_H

#ifdef __arm__
#define GBASPR_IMPL_ZX0_WORDS 88

/* Reads the rest of a number into r2: a 0 stands before each binary digit. r3 holds the unread bits
 * above a 1 that marks their end, and the format only ever runs out of them at those 0s. */
#define GBASPR_IMPL_ZX0_DIGITS                                                                     \
    "1: adds r3, r3, r3; adc r2, r2, r2; adds r3, r3, r3; bleq 9f; bcc 1b; 2:;"
#define GBASPR_IMPL_ZX0_NUMBER "adds r3, r3, r3; bleq 9f; bcs 2f;" GBASPR_IMPL_ZX0_DIGITS

/* clang-format off */
/* Copies r2 bytes. VRAM takes only halfwords, and a match may need the very last byte, so each even
 * byte is stored at once, and again from r5 with the odd one after it. */
#define GBASPR_IMPL_ZX0_COPY(from)                                                                 \
    "tst r1, #1; bicne r1, r1, #1; bne 2f;"                                                        \
    "1: ldrb r5, [" from "], #1; strh r5, [r1]; subs r2, r2, #1; addeq r1, r1, #1; beq 3f;"        \
    "2: ldrb r6, [" from "], #1; orr r6, r5, r6, lsl #8;"                                          \
    "strh r6, [r1], #2; subs r2, r2, #1; bne 1b; 3:;"

/* Unpacks from r0 to r1, and runs at any address. r4 is minus the last distance. */
__attribute__((naked, noinline, unused, target("arm"))) static void gbaspr_impl_zx0_code(void) {
    __asm__("0: push {r4-r6, lr}; mov r3, #0x80000000; mvn r4, #0;"
            "4: mov r2, #1;" /* literals */
            GBASPR_IMPL_ZX0_NUMBER GBASPR_IMPL_ZX0_COPY("r0")
            "adds r3, r3, r3; bcs 6f; mov r2, #1;" /* a match at the last distance */
            GBASPR_IMPL_ZX0_NUMBER
            "5: add r12, r1, r4;" GBASPR_IMPL_ZX0_COPY("r12")
            "adds r3, r3, r3; bcc 4b;"
            "6: mvn r2, #1;" /* a new distance: its digits are inverted, and 256 ends the stream */
            GBASPR_IMPL_ZX0_NUMBER
            "add r4, r2, #1; cmn r4, #256; popeq {r4-r6, lr}; bxeq lr;"
            "ldrb r6, [r0], #1; movs r6, r6, lsr #1; add r4, r6, r4, lsl #7;"
            "mov r2, #1; bcs 2f;" GBASPR_IMPL_ZX0_DIGITS "add r2, r2, #1; b 5b;"
            "9: ldrb r3, [r0], #1; mov r3, r3, lsl #24; orr r3, r3, #0x800000; adds r3, r3, r3; bx lr;"
            ".org 0b + 4 * 88");
}
/* clang-format on */

__attribute__((noinline, unused)) static void gbaspr_impl_unpack_zx0(const void *from,
                                                                     uint32_t to) {
    uint32_t code[GBASPR_IMPL_ZX0_WORDS];
    gbaspr_impl_stack_code(gbaspr_impl_zx0_code, code, GBASPR_IMPL_ZX0_WORDS)((uintptr_t)from, to);
}
#else
#define gbaspr_impl_unpack_zx0(from, to) GBASPR_IMPL_BIOS(0, from, to, 0)
#endif

#endif
