#include "support/harness.h"

#include <math.h>

#include "fluid/fluid.h"

static pw_fluid oil(void)
{
    return pw_fluid_make(949, 0.0206, 20, 80);
}

/* In SI units. The depth acts on gravity and on surface tension alike; in deep oil nobody could tell. */
static void the_depth_scales_both_restoring_forces(void **state)
{
    (void)state;
    const pw_fluid fluid = oil();
    const double depths[] = {1e-5, 1e-4, 5e-4, 2e-3, 6e-3}, wavenumbers[] = {100, 1300, 5000};
    for (int i = 0; i < 5; i++)
        for (int j = 0; j < 3; j++) {
            const double k = wavenumbers[j], decay = exp(-2 * k * depths[i]);
            const double expected = sqrt((9.81 * k + 0.0206 / 949 * k * k * k) * (1 - decay) / (1 + decay));
            assert_near(pw_wave_frequency(&fluid, k / 1e3, depths[i] * 1e3), expected, 1e-11 * expected);
        }
}

static void long_waves_on_a_film_travel_at_root_gh(void **state)
{
    (void)state;
    const pw_fluid fluid = oil();
    assert_near(pw_wave_frequency(&fluid, 1e-5, 0.1) / 1e-5, sqrt(9810 * 0.1), 1e-6);
}

/* There ω² = g h k² + (σ/ρ) h k⁴, a quadratic in k². */
static void the_faraday_wave_on_a_thin_film_is_that_of_shallow_water(void **state)
{
    (void)state;
    const pw_fluid fluid = oil();
    const double depth = 1e-3, omega = 80 * M_PI, tension = 1e9 * 0.0206 / 949;
    const double k = sqrt((sqrt(9810.0 * 9810 + 4 * tension * omega * omega / depth) - 9810) / (2 * tension));
    assert_near(pw_faraday_wavenumber(&fluid, depth), k, k * pow(k * depth, 2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_depth_scales_both_restoring_forces),
        cmocka_unit_test(long_waves_on_a_film_travel_at_root_gh),
        cmocka_unit_test(the_faraday_wave_on_a_thin_film_is_that_of_shallow_water),
    };
    return HARNESS_RUN(tests);
}
