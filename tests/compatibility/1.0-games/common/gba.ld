/* Code and constants stay in the cartridge. Variables and `.iwram` code go to the fast RAM. */
ENTRY(_start)

MEMORY {
    rom (rx) : ORIGIN = 0x08000000, LENGTH = 32M
    iwram (rwx) : ORIGIN = 0x03000000, LENGTH = 28K /* the stack has the rest */
}

SECTIONS {
    .header : { KEEP(*(.crt0)) } > rom
    .data : ALIGN(4) {
        __data_start = .;
        *(.iwram*) *.iwram.o(.text*) *(.data*)
        . = ALIGN(4);
        __data_end = .;
    } > iwram AT > rom
    __data_in_rom = LOADADDR(.data);
    .bss (NOLOAD) : {
        *(.bss*) *(COMMON)
        . = ALIGN(4);
        __bss_end = .;
    } > iwram
    .text : ALIGN(4) { *(.text*) *(.rodata*) } > rom
    .ARM.exidx : { *(.ARM.exidx*) } > rom
}
