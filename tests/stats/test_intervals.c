#include "support/harness.h"

#include <math.h>

#include "stats/intervals.h"

/* Wilson's ends are the shares from which the outcome lies 1.96 standard deviations away. */
static void ends_of_a_share_solve_the_score_equation(void **state)
{
    (void)state;
    for (int tries = 1; tries <= 40; tries++)
        for (int successes = 0; successes <= tries; successes++) {
            const pw_interval share = pw_interval_of_share(successes, tries);
            const double ends[2] = {share.low, share.high};
            assert_true(0 <= share.low && share.low <= share.mean && share.mean <= share.high &&
                        share.high <= 1);
            assert_true(share.low < share.high);
            for (int i = 0; i < 2; i++)
                assert_true(fabs(fabs(share.mean - ends[i]) -
                                 1.959964 * sqrt(ends[i] * (1 - ends[i]) / tries)) < 1e-12);
        }
    assert_true(isnan(pw_interval_of_share(0, 0).high));
}

static void a_difference_takes_the_sides_that_face_each_other(void **state)
{
    (void)state;
    const pw_interval change = pw_interval_difference((pw_interval){20, 17, 25}, (pw_interval){14, 2, 18});
    assert_true(change.mean == 6);
    assert_true(fabs(change.low - (6 - 5)) < 1e-12);
    assert_true(fabs(change.high - (6 + 13)) < 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ends_of_a_share_solve_the_score_equation),
        cmocka_unit_test(a_difference_takes_the_sides_that_face_each_other),
    };
    return HARNESS_RUN(tests);
}
