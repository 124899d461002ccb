@ The cartridge header, and the way from it to main.
    .section .crt0, "ax"
    .arm
    .global _start
_start:
    b       start
    .fill   156                 @ the logo; a real console needs gbafix to fill it in
    .ascii  "GBASPR DEMO "
    .fill   6                   @ the game's and the maker's codes
    .byte   0x96
    .fill   13                  @ ending in the checksum, which gbafix also writes

start:
    ldr     sp, =0x03007F00
    ldr     r0, =__data_in_rom
    ldr     r1, =__data_start
    ldr     r2, =__data_end
1:  cmp     r1, r2
    ldrlo   r3, [r0], #4
    strlo   r3, [r1], #4
    blo     1b

    ldr     r2, =__bss_end
    mov     r3, #0
2:  cmp     r1, r2
    strlo   r3, [r1], #4
    blo     2b

    ldr     r0, =main
    adr     lr, 3f
    bx      r0
3:  b       3b
