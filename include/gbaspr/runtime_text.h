/* The runtime's text in UTF-8, from a resident sprite packed with `chars`. A character that the
 * font lacks leaves a gap as wide as frame 0.
 * This is part of <gbaspr/runtime.h>; include that. */
#ifndef GBASPR_RUNTIME_TEXT_H
#define GBASPR_RUNTIME_TEXT_H

/* Steps past one character, and returns it. */
static inline uint32_t gbaspr_impl_next_character(const char **text) {
    uint32_t character = (uint8_t) * (*text)++;
    if (character >= 0xC0) {
        character &= character >= 0xF0 ? 0x07 : character >= 0xE0 ? 0x0F : 0x1F;
        while ((**text & 0xC0) == 0x80) {
            character = character << 6 | (uint32_t)(*(*text)++ & 0x3F);
        }
    }
    return character;
}

/* Null if the font lacks the character. */
static inline const GbasprCharRun *gbaspr_impl_find_run(const GbasprSprite *font,
                                                        uint32_t character) {
    const GbasprCharRun *run = font->char_runs;
    for (unsigned count = font->char_run_count; count > 0;) {
        const GbasprCharRun *middle = run + (count >> 1);
        if (character < middle->first) {
            count >>= 1;
        } else if (character - middle->first < middle->count) {
            return middle;
        } else {
            run = middle + 1;
            count = (count - 1) >> 1;
        }
    }
    return 0;
}

/* Steps past one character, and returns its frame or -1. */
static inline int gbaspr_impl_glyph(const GbasprSprite *font, const char **text) {
    uint32_t character = gbaspr_impl_next_character(text);
    const GbasprCharRun *run = gbaspr_impl_find_run(font, character);
    return run ? run->frame + (int)(character - run->first) : -1;
}

/* How far the pen moves over the first line of `text`. */
static inline int gbaspr_text_width(const GbasprActor *font, const char *text) {
    int width = 0;
    while (*text && *text != '\n') {
        int frame = gbaspr_impl_glyph(font->sprite, &text);
        width += font->sprite->frames[frame < 0 ? 0 : frame].advance;
    }
    return width;
}

/* The assembler below knows the order of these members. */
typedef struct {
    const char *text;
    GbasprEntry *next, *end;
    uint32_t position; /* as it is added to an OBJ's `placed` */
    uint32_t attr2_base;
    /* Adding the first to attributes 0 and 1 makes a corner beyond the right or the bottom of the
     * screen carry into the bits of the second. One beyond the left or the top has set them. */
    uint32_t to_edges, overflows;
    const GbasprCharRun *runs, *runs_end;
    const GbasprFrame *frames;
} GbasprImplPen;

#ifdef __arm__
#define GBASPR_IMPL_TEXT_WORDS 56

/* Draws with the pen in r0 for as long as the text is ASCII that the font has, and each glyph is
 * one OBJ whose corner is on the screen, or none. It runs at any address. The characters from r6
 * to before r7 are the run that was last needed, and r8 is where its frame for character 0 would
 * be. */
/* clang-format off */
__attribute__((naked, noinline, unused, target("arm"))) static void gbaspr_impl_text_code(void) {
    __asm__("0: push {r4-r11, lr}; ldmia r0, {r1-r5, r9, r10}; mov r7, #0; b 4f;"
            "1: add r12, r0, #28; ldmia r12, {r12, lr};" /* find the run */
            "2: cmp r12, lr; beq 6f; ldmia r12!, {r6, r8}; mov r7, r8, lsl #16;"
            "add r7, r6, r7, lsr #16; cmp r11, r7; bhs 2b; cmp r11, r6; blo 6f;"
            "rsb r8, r6, r8, lsr #16; add r8, r8, r8, lsl #1; ldr r12, [r0, #36];"
            "add r8, r12, r8, lsl #3;"
            "3: add r11, r11, r11, lsl #1; add r11, r8, r11, lsl #3;" /* the frame */
            "ldrh lr, [r11, #16]; and r12, lr, #255; cmp r12, #1; bhi 6f; blo 5f;"
            "ldr r11, [r11]; ldr r12, [r11]; add r12, r12, r4;" /* its OBJ */
            "tst r12, r10; add r12, r12, r9; tsteq r12, r10; bne 6f; cmp r2, r3; beq 6f;"
            "ldrh r11, [r11, #20]; add r11, r11, r5; sub r12, r12, r9;"
            "strh r11, [r2, #4]; str r12, [r2], #8;"
            "5: bic lr, lr, #255; add r4, r4, lr, lsl #8; add r1, r1, #1;" /* advance */
            "4: ldrsb r11, [r1]; cmp r11, #10; movgt r12, #512 << 16; cmpgt r12, r4; ble 6f;"
            "cmp r11, r6; cmphs r7, r11; bhi 3b; b 1b;"
            "6: stmia r0, {r1-r4}; pop {r4-r11, lr}; bx lr;"
            ".org 0b + 4 * 56");
}
/* clang-format on */
#endif

/* Draws any one character, and returns its advance. */
__attribute__((noinline, unused)) static int
gbaspr_impl_draw_glyph(GbasprImplPen *pen, const GbasprActor *font, int x, int y) {
    int number = gbaspr_impl_glyph(font->sprite, &pen->text);
    const GbasprFrame *frame = &font->sprite->frames[number < 0 ? 0 : number];
    GbasprActor glyph;
    glyph.tile = font->tile;
    glyph.bank = font->bank;
    glyph.flip = 0;
    glyph.objs = frame->objs;
    glyph.entry_bytes = (uint16_t)(number < 0 ? 0 : 8U * frame->obj_count);
    pen->next = gbaspr_impl_draw_culled(&glyph, (unsigned)x, (unsigned)y, pen->next, pen->end);
    return frame->advance;
}

/* The first character's origin is at (x, y). A newline moves down by the height of a frame. */
static inline int gbaspr_draw_text(GbasprOam *oam, const GbasprActor *font, int x, int y,
                                   const char *text) {
    const GbasprSprite *sprite = font->sprite;
    GBASPR_IMPL_CHECK(sprite->char_runs && !sprite->instances,
                      "a font is a resident sprite with `chars`");
    GbasprImplPen pen;
    pen.text = text;
    pen.next = oam->next;
    pen.end = oam->end;
#ifdef __arm__
    pen.attr2_base = gbaspr_impl_attr2_base(font);
    pen.to_edges = (512U - 240) << 16 | (256U - 160);
    pen.overflows = 0x0E000300;
    pen.runs = sprite->char_runs;
    pen.runs_end = pen.runs + sprite->char_run_count;
    pen.frames = sprite->frames;
    uint32_t code[GBASPR_IMPL_TEXT_WORDS];
    GbasprImplCode *draw_plain =
        gbaspr_impl_stack_code(gbaspr_impl_text_code, code, GBASPR_IMPL_TEXT_WORDS);
#endif
    for (int at = x; *pen.text;) {
#ifdef __arm__
        /* From further away, a position could wrap round onto the screen. */
        if ((((unsigned)at - (unsigned)sprite->origin_x) |
             ((unsigned)y - (unsigned)sprite->origin_y)) < 256) {
            uint32_t start = pen.position = ((uint32_t)at << 16) + (uint32_t)y;
            draw_plain((uintptr_t)&pen, 0);
            at += (int)((pen.position - start) >> 16);
        }
#endif
        if (*pen.text == '\n') {
            pen.text++;
            at = x;
            y += sprite->height;
        } else if (*pen.text) {
            at += gbaspr_impl_draw_glyph(&pen, font, at, y);
        }
    }
    int used = (int)(pen.next - oam->next);
    oam->next = pen.next;
    return used;
}

/* Writes `value` in decimal, with leading zeros up to `digits` digits, and returns `text`. */
static inline char *gbaspr_decimal(char text[11], uint32_t value, int digits) {
    static const uint32_t powers[] = {1,      10,      100,      1000,      10000,
                                      100000, 1000000, 10000000, 100000000, 1000000000};
    char *end = text;
    for (int place = 9; place >= 0; place--) {
        /* Volatile, so that no compiler turns this loop into a call to its division. */
        volatile char digit = '0';
        for (; value >= powers[place]; value -= powers[place]) {
            digit = (char)(digit + 1);
        }
        if (digit != '0' || end != text || place < digits || place == 0) {
            *end++ = digit;
        }
    }
    *end = '\0';
    return text;
}

#endif
