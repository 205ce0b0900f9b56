/* What one trial of an ensemble counts, bounce by bounce. Times are in Faraday periods. Nothing in a tally
 * depends on how long its trial is meant to last, so an extended trial equals one that was long at once. */
#ifndef PW_STATS_TALLY_H
#define PW_STATS_TALLY_H

#include "bath/wells.h"
#include "drop/drop.h"
#include "stats/vector.h"

enum { PW_DWELL_BINS = 128, PW_EPOCHS = 32, PW_SAMPLE_PERIODS = 2400 };

/* Where each number stands in a trial's vector. */
typedef struct {
    int wells, drops;
    pw_vector_form layout;

    size_t crossings, diagonals, bounces, escaped;
    size_t counted;                 /* by drop */
    size_t hop_pairs, kept_sense;   /* consecutive hops between outer wells */
    size_t spin, spin_squared;      /* sums of x × v */
    size_t dwell_total, dwell_bins; /* stays that began and ended in counted time */
    size_t occupancy, transitions;  /* by well, and by well and next well */
    size_t additive_size;           /* the numbers so far add up over trials */

    size_t epochs, epoch_shift;  /* crossings in spans of 2^shift periods, which double as time goes on */
    size_t well, entered, sense; /* by drop: its well + 1, when it crossed into it, and which way round */
    size_t path_length, path;    /* by drop; and by period, drop and axis, in sampled trials */
} pw_tally_form;

void pw_tally_form_init(pw_tally_form *form, int wells, int drops);

typedef struct {
    pw_tally_form form;
    const pw_wells *wells;
    int64_t burn_in;
    double centre[2];
    bool outer[PW_MAX_WELLS];
} pw_tally;

void pw_tally_init(pw_tally *tally, const pw_wells *wells, int drops, int64_t burn_in);

/* Call at the start, as period 0, and after each period. Returns whether any drop still walks. */
bool pw_tally_bounce(const pw_tally *tally, int64_t period, const pw_drop *drops, double *values);

/* The same, to keep the path of the first PW_SAMPLE_PERIODS counted periods. */
void pw_tally_sample(const pw_tally *tally, int64_t period, const pw_drop *drops, double *values);

/* The shortest stay that falls in a bin: 1 to 8, then four bins to each doubling. */
int64_t pw_dwell_edge(int bin);

#endif
