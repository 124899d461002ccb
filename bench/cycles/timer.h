/* Times code with the console's own timers, and lists the results for bench/cycles.py. */
#ifndef BENCH_TIMER_H
#define BENCH_TIMER_H

#include "gba.h"

#define TIMERS ((volatile uint16_t *)0x04000100) /* each a count and its control */
#define RESULTS ((volatile uint32_t *)0x02000000)

/* The compiler must not use what it knows of the arguments. */
#define TIMED __attribute__((noipa))

enum { TIMER_ON = 0x80, TIMER_COUNTS_OVERFLOWS = 0x04 };

static inline void timer_start(void) {
    REG_WAITCNT = WAIT_STATES;
    TIMERS[1] = TIMERS[3] = 0;
    TIMERS[3] = TIMER_ON | TIMER_COUNTS_OVERFLOWS;
    TIMERS[1] = TIMER_ON;
}

/* Adds the cycles and the amount of work to the results, whose count is their first word. */
static inline void timer_stop(int work) {
    TIMERS[1] = 0;
    uint32_t count = RESULTS[0]++;
    RESULTS[1 + 2 * count] = TIMERS[0] | (uint32_t)TIMERS[2] << 16;
    RESULTS[2 + 2 * count] = (uint32_t)work;
}

#endif
