/* Makes the nth allocation or system call of this process go wrong. */
#ifndef GBASPR_TESTS_INJECT_H
#define GBASPR_TESTS_INJECT_H

#include <stdbool.h>

typedef enum {
    FAULT_NONE,
    FAULT_ALLOCATION, /* it fails, in libyaml and the C library too */
    FAULT_CALL,       /* it fails */
    FAULT_FULL_DISK,  /* it and every later write fail, after half of the first */
    FAULT_KILL,       /* the process dies, in the middle if it is a write */
    FAULT_INTERRUPT,  /* the process gets SIGINT or SIGTERM, and the call goes on */
} Fault;

/* Acts as a system that cannot swap two files. */
void inject_plain_renames(bool plain);

void inject_arm(Fault fault, long nth);

/* Returns whether the run got as far as the fault. */
bool inject_disarm(void);

#endif
