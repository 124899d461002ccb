/* The process's own surroundings, for the command line. The library never calls these. */
#ifndef GBASPR_BASE_PROCESS_H
#define GBASPR_BASE_PROCESS_H

#include "base/text.h"

typedef enum { STREAM_OUT, STREAM_ERROR } Stream;

/* Readies the streams, and returns the arguments in UTF-8. */
Strings process_start(Arena *arena, int argc, char **argv);
bool process_write(Stream stream, Bytes text);
bool process_is_terminal(Stream stream);
int process_processor_count(void);

/* From a clock that never steps back. */
int64_t process_milliseconds(void);
void process_sleep(int milliseconds);

typedef struct Ticker Ticker;

/* Calls `tick` from another thread after each interval. NULL if it cannot start. */
Ticker *ticker_start(void (*tick)(void *data), void *data, int milliseconds);

/* Waits for a call that is under way, but not for the interval. NULL is allowed. */
void ticker_stop(Ticker *ticker);

#endif
