/* All that the report page's scripts know of a sheet. Its pixels are drawn from the verified files,
 * and its figures are those that the summary prints. */
#ifndef GBASPR_REPORT_PAGE_DATA_H
#define GBASPR_REPORT_PAGE_DATA_H

#include "model/packed.h"
#include "verify/linked.h"

/* Adds the members of a JSON object. */
void page_data_add(Arena *scratch, const Linked *linked, const Packed *packed, const Diags *diags,
                   Buffer *out);

/* Adds a list of the diagnostics of one severity, each as a terminal shows it. Paths count from
 * the folder of `sheet`, if that is given. */
void page_add_diags(Arena *scratch, const Diags *diags, Severity severity, const Sheet *sheet,
                    Buffer *out);

#endif
