/* The tallies of many trials, as one. Add them in trial order, and the sums repeat to the bit. */
#ifndef PW_STATS_POOL_H
#define PW_STATS_POOL_H

#include "stats/rate.h"
#include "stats/tally.h"

/* A trial in the first and in the second half of the counted time. Periods are summed over its drops. */
typedef struct {
    double crossings[2], periods[2];
} pw_halves;

typedef struct {
    const pw_tally_form *form;
    int64_t midpoint; /* the last period of the first half */
    double *total;    /* the additive numbers */
    pw_rate_sums rate;
    int64_t trials;
    pw_halves *halves; /* by trial */
} pw_pool;

/* Room for `capacity` trials, none of which counted more than `longest` periods. */
bool pw_pool_init(pw_pool *pool, const pw_tally_form *form, int64_t capacity, int64_t longest,
                  pw_error *error);
void pw_pool_release(pw_pool *pool);

/* Returns the trial's counted periods, summed over its drops. */
double pw_pool_add(pw_pool *pool, const double *values);

/* Each is NAN where nothing was counted. Times are in periods. */
double pw_pool_occupancy(const pw_pool *pool, int well);
double pw_pool_circulation(const pw_pool *pool);
double pw_pool_mean_dwell(const pw_pool *pool);
double pw_pool_mean_spin(const pw_pool *pool);
double pw_pool_spin_spread(const pw_pool *pool);

#endif
