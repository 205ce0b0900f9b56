#include "support/harness.h"

#include <math.h>

#include "base/random.h"
#include "stats/rate.h"

typedef struct {
    pw_stream stream;
    int64_t draws;
} dice;

static double uniform(dice *source)
{
    double numbers[4];
    pw_random_uniform(source->stream, PW_DRAW_OTHER, 0, source->draws++, numbers);
    return numbers[0];
}

static double exponential(dice *source, double mean)
{
    return -mean * log(uniform(source));
}

/* A drop crosses like a clock, once in unit time, for spells of 10; between them it stalls for spells of 30.
 */
static const double true_rate = 0.25;

static double bursty_crossings(dice *source, double duration)
{
    double moving_time = 0;
    bool moving = uniform(source) < true_rate;
    for (double time = 0; time < duration; moving = !moving) {
        const double spell = fmin(exponential(source, moving ? 10 : 30), duration - time + 1e-9);
        moving_time += moving ? spell : 0;
        time += spell;
    }
    return floor(moving_time + uniform(source));
}

static double coverage(int trials, double duration, bool escapes)
{
    enum { ENSEMBLES = 2000 };
    int covered = 0;
    for (int ensemble = 0; ensemble < ENSEMBLES; ensemble++) {
        dice source = {.stream = {7, ensemble}};
        pw_rate_sums sums = {0};
        for (int i = 0; i < trials; i++) {
            const double time = escapes ? fmin(duration, exponential(&source, duration)) : duration;
            pw_rate_add(&sums, bursty_crossings(&source, time), time);
        }
        const pw_interval rate = pw_rate_estimate(&sums);
        covered += rate.low <= true_rate && true_rate <= rate.high;
    }
    return (double)covered / ENSEMBLES;
}

/* One standard error of these shares is 0.005. */
static void interval_covers_the_truth_for_bursty_trials(void **state)
{
    (void)state;
    const double shares[] = {coverage(96, 200, false), coverage(64, 20, false), coverage(16, 200, false),
                             coverage(8, 400, false), coverage(64, 200, true)};
    for (size_t i = 0; i < sizeof shares / sizeof shares[0]; i++) {
        print_message("coverage %.3f\n", shares[i]);
        assert_near(shares[i], 0.95, 0.02);
    }
}

static void no_event_gives_the_poisson_bound(void **state)
{
    (void)state;
    pw_rate_sums sums = {0};
    pw_rate_add(&sums, 0, 40);
    pw_rate_add(&sums, 0, 60);
    const pw_interval rate = pw_rate_estimate(&sums);
    assert_near(rate.mean, 0, 0);
    assert_near(rate.low, 0, 0);
    assert_near(exp(-100 * rate.high), 0.05, 1e-12);
}

static void too_few_trials_give_no_interval(void **state)
{
    (void)state;
    pw_rate_sums sums = {0};
    pw_rate_add(&sums, 0, 0);
    assert_true(isnan(pw_rate_estimate(&sums).mean));
    pw_rate_add(&sums, 5, 10);
    assert_near(pw_rate_estimate(&sums).mean, 0.5, 0);
    assert_true(isnan(pw_rate_estimate(&sums).high));
    pw_rate_add(&sums, 5, 10);
    assert_true(pw_rate_estimate(&sums).high > 0.5);
}

static void student_points_match_the_tables(void **state)
{
    (void)state;
    assert_near(pw_student_975(2), 4.3027, 2e-4);
    assert_near(pw_student_975(8), 2.3060, 2e-4);
    assert_near(pw_student_975(30), 2.0423, 2e-4);
    assert_near(pw_student_975(1000), 1.9623, 2e-4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(interval_covers_the_truth_for_bursty_trials),
        cmocka_unit_test(no_event_gives_the_poisson_bound),
        cmocka_unit_test(too_few_trials_give_no_interval),
        cmocka_unit_test(student_points_match_the_tables),
    };
    return HARNESS_RUN(tests);
}
