#include <math.h>

#include "support/harness.h"
#include "support/models.h"

static void check_choice(const char *overrides, const char *expected)
{
    pw_error error = {0};
    sample s = sample_open(SMALL_BATH, overrides);
    assert_string_equal(pw_engine_choose(s.model, 1e6, &error), expected);
    sample_start(&s, expected);
    sample_close(&s);
}

static void auto_takes_an_engine_that_can_run_the_case(void **state)
{
    (void)state;
    check_choice("bath.shape=flat", "floquet");
    check_choice("bath.shape=flat|solver.steps=8", "march");
    check_choice("bath.shape=flat|solver.steps=128", "floquet");
}

static void the_tables_reach_a_drop_that_lands_past_its_wall(void **state)
{
    (void)state;
    sample s =
        sample_open(SMALL_BATH, "bath.shape=flat|drop.parity=1|drop.wall_radius=3.2|drop.velocity=150,0");
    sample_start(&s, "floquet");
    assert_near(pw_engine_describe(s.engine).crosscheck.distance, 0, 2e-3);
    sample_close(&s);
}

static void waves_without_viscosity_never_decay(void **state)
{
    (void)state;
    pw_error error = {0};
    sample s = sample_open(SMALL_BATH, "bath.shape=flat|forcing.acceleration=0|fluid.viscosity=0");
    sample_start(&s, "floquet");
    assert_true(isinf(pw_engine_slowest_decay(s.engine, &error)));
    sample_close(&s);
}

static void the_engines_agree_at_the_edges_of_their_range(void **state)
{
    (void)state;
    static const char *const edges[] = {
        "drop.skid=0",
        "solver.contact_nodes=8",
        "drop.parity=1|drop.impacts=5",
        "bath.box=13 x 6",
        "bath.film=5|forcing.acceleration=0",
        "bath.shape=flat|bath.box=0.3 x 16|drop.position=0,0",
        "bath.shape=flat|forcing.frequency=200|forcing.acceleration=15",
    };
    for (size_t i = 0; i < sizeof edges / sizeof edges[0]; i++) {
        sample s = sample_open(SMALL_BATH, edges[i]);
        sample_start(&s, "floquet");
        assert_near(pw_engine_describe(s.engine).crosscheck.distance, 0, 2e-3);
        sample_close(&s);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(auto_takes_an_engine_that_can_run_the_case),
        cmocka_unit_test(the_tables_reach_a_drop_that_lands_past_its_wall),
        cmocka_unit_test(waves_without_viscosity_never_decay),
        cmocka_unit_test(the_engines_agree_at_the_edges_of_their_range),
    };
    return HARNESS_RUN(tests);
}
