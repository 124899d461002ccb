/* A command's arguments, sorted into flags and operands. */
#ifndef GBASPR_CLI_FLAGS_H
#define GBASPR_CLI_FLAGS_H

#include "base/context.h"

typedef struct {
    const char *name; /* without dashes; `_` also matches `-` */
    char letter;
    bool takes_value;
    const char **value; /* set to the flag's value, or to "" if it takes none */
} Flag;

/* Accepts `--name value`, `--name=value`, `-x value`, `-xvalue`, and `--` before operands. */
bool flags_parse(Context *context, const char *command, const Strings *arguments, const Flag *flags,
                 int flag_count, Strings *operands);

/* Reports a flag's value as wrong, and yields false. */
bool flag_refuse(Context *context, const char *flag, const char *what, const char *value);

/* `*out` stays as it is when `value` is NULL. */
bool flag_int(Context *context, const char *flag, const char *value, int low, int high, int *out);
bool flag_choice(Context *context, const char *flag, const char *value, const char *const *words,
                 int count, int *out);

#endif
