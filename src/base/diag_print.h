/* Diagnostics as text for people and for programs. */
#ifndef GBASPR_BASE_DIAG_PRINT_H
#define GBASPR_BASE_DIAG_PRINT_H

#include "base/diag.h"

/* Adds text for a terminal: control characters and invalid UTF-8 become escapes. */
void buffer_add_printable(Buffer *out, const char *text);

/* As a compiler prints them. */
void diags_print(const Diags *diags, bool color, Buffer *out);

/* One JSON object a line. */
void diags_print_json(const Diags *diags, Buffer *out);

#endif
