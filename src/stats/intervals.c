#include "stats/intervals.h"

#include <math.h>

pw_interval pw_interval_of_share(int64_t successes, int64_t tries)
{
    if (tries == 0)
        return (pw_interval){NAN, NAN, NAN};
    const double z = 1.959964, n = (double)tries, k = (double)successes;
    const double centre = (k + z * z / 2) / (n + z * z);
    const double reach = z * sqrt(k * (n - k) / n + z * z / 4) / (n + z * z);
    return (pw_interval){k / n, successes == 0 ? 0 : centre - reach, successes == tries ? 1 : centre + reach};
}

/* Each end takes the variances from the sides of the two intervals that face it. */
pw_interval pw_interval_difference(pw_interval one, pw_interval subtracted)
{
    const double mean = one.mean - subtracted.mean;
    return (pw_interval){mean, mean - hypot(one.mean - one.low, subtracted.high - subtracted.mean),
                         mean + hypot(one.high - one.mean, subtracted.mean - subtracted.low)};
}
