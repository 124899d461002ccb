/* What `--help` prints. */
#ifndef GBASPR_CLI_HELP_H
#define GBASPR_CLI_HELP_H

/* The help of a command, or of the whole program for NULL. */
const char *help_text(const char *command);

#endif
