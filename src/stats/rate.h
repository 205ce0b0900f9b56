/* A rate, all events over all time, with a 95% interval from the spread between trials. */
#ifndef PW_STATS_RATE_H
#define PW_STATS_RATE_H

#include <stdint.h>

typedef struct {
    int64_t trials;
    double events, time;
    double events_squared, product, time_squared;
} pw_rate_sums;

typedef struct {
    double mean, low, high;
} pw_interval;

/* A trial with no time is left out. */
void pw_rate_add(pw_rate_sums *sums, double events, double time);

/* With no event, `high` is the bound for events that come independently. The ends are NAN for one trial with
 * events, and all is NAN with no time. */
pw_interval pw_rate_estimate(const pw_rate_sums *sums);

/* The 97.5% point of Student's distribution. */
double pw_student_975(int64_t degrees);

#endif
