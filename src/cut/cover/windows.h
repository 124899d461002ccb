/* The ways to lay windows over one pose. */
#ifndef GBASPR_CUT_COVER_WINDOWS_H
#define GBASPR_CUT_COVER_WINDOWS_H

#include "cut/cover/poses.h"

/* Finds the frontier of each part, for a frame of up to `most_objs`. */
void search_pose(Arena *arena, const CutJob *job, Pose *pose, int most_objs);

/* The fewest OBJs with which the search covered it. */
int pose_needs(const Pose *pose);

/* The most OBJs that it may have. */
int pose_allowance(const CutJob *job, const Pose *pose);

/* The highest allowance at which its search found something. */
int pose_last_milestone(const Pose *pose);

/* The line that needs most OBJs, whatever the cut. */
BusiestLine pose_neediest_line(const Pose *pose);

/* Whether the search proved that no cover of `objs` OBJs has fewer tiles than `searched_windows`.
 */
bool pose_is_proven(const Pose *pose, int objs);

/* The covers, one a part, that together take the fewest tiles within `objs`, or within what the
 * pose needs if that is more. */
Windows searched_windows(Arena *arena, const CutJob *job, const Pose *pose, int objs);

/* A cover of the smallest OBJs alone. False where the allowance is too low for that to be of use.
 */
bool single_tile_windows(Arena *arena, const CutJob *job, const Pose *pose, Windows *out);

BusiestLine windows_busiest_line(const Windows *windows);
bool windows_fit_lines(const CutJob *job, const Windows *windows);
bool windows_are_legal(const CutJob *job, const Windows *windows);

#endif
