/* 95% intervals of a share, and of a difference. */
#ifndef PW_STATS_INTERVALS_H
#define PW_STATS_INTERVALS_H

#include "stats/rate.h"

/* Wilson's score interval. All is NAN with no tries. */
pw_interval pw_interval_of_share(int64_t successes, int64_t tries);

/* Of two independent estimates, whose intervals may be lopsided. */
pw_interval pw_interval_difference(pw_interval one, pw_interval subtracted);

#endif
