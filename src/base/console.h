/* The process's own surroundings, for the command line. The library never calls these. */
#ifndef GBASPR_BASE_CONSOLE_H
#define GBASPR_BASE_CONSOLE_H

#include "base/text.h"

typedef enum { STREAM_OUT, STREAM_ERROR } Stream;

/* Readies the streams, and returns the arguments in UTF-8. */
Strings console_start(Arena *arena, int argc, char **argv);
bool console_write(Stream stream, Bytes text);
bool console_is_terminal(Stream stream);
int console_processor_count(void);

/* From a clock that never steps back. */
int64_t console_milliseconds(void);
void console_sleep(int milliseconds);

#endif
