/* All that the report page shows, as one JSON object for page.js. */
#ifndef GBASPR_REPORT_PAGE_DATA_H
#define GBASPR_REPORT_PAGE_DATA_H

#include "report/survey.h"

/* The text is safe inside an HTML script element. */
void page_data_add(Arena *scratch, const Survey *survey, Buffer *out);

#endif
