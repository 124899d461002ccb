/* What `pack` says of Butano's items. */
#ifndef GBASPR_API_ITEM_SUMMARY_H
#define GBASPR_API_ITEM_SUMMARY_H

#include "model/items.h"

/* A row for each sprite, and their total. */
void item_summary_add_table(Buffer *out, const Items *items);

/* Where the items are not what their keys would suggest. */
void item_summary_add_remarks(Buffer *out, const Items *items);

/* For a build that makes no items. */
void item_summary_add_idle_key(Buffer *out, const Sheet *sheet);

#endif
