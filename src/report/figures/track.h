/* The drops' positions in time, and how they are shown on a map. */
#ifndef PW_REPORT_FIGURES_TRACK_H
#define PW_REPORT_FIGURES_TRACK_H

#include "report/bath_map.h"

typedef struct {
    size_t count, drops;
    const double *times;
    const double (*points)[2]; /* by time, then by drop; NAN once a drop is gone */
} pw_track;

/* The run's own track; its count is 0 if there is none. */
pw_track pw_track_of_run(pw_figure *figure);

/* The index of the time nearest to this one. */
size_t pw_track_index(const pw_track *track, double time);

/* Draws each drop where it is at this index, for the player to move. */
void pw_track_draw_drops(pw_figure *figure, const pw_bath_map *map, const pw_track *track, size_t index);

/* Starts a frame of the player's film, with its time and the drops' places. The caller may add an "image",
 * and then closes the frame's brace. */
void pw_track_begin_frame(pw_figure *figure, const pw_bath_map *map, const pw_track *track, double time);

#endif
