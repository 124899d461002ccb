/* Replaces a set of files so that a failure or a kill never leaves one cut off. */
#ifndef GBASPR_BASE_COMMIT_H
#define GBASPR_BASE_COMMIT_H

#include "base/files.h"

/* Creates missing folders, writes every file beside its place, and only then renames them in the
 * order given. A failure leaves the earlier files as they were, and nothing else behind.
 * An interrupt takes effect only afterwards. A link's target is replaced, not the link; pipes and
 * devices are written to first. `if_changed` leaves identical files untouched. */
bool files_commit(Context *context, const OutputFiles *files, bool if_changed);

#endif
