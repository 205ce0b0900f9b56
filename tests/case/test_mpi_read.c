#include "support/harness.h"

#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "case/case.h"

static pw_case *read_case(const char *path, pw_error *error)
{
    const pw_context context = {.comm = MPI_COMM_WORLD};
    return pw_case_read(&context, path, NULL, 0, error);
}

static void every_rank_gets_the_main_case(void **state)
{
    (void)state;
    pw_error error = {0};
    pw_case *spec = read_case(PW_SOURCE_DIR "/jobs/cases/lattice.ini", &error);
    assert_no_error(&error);
    assert_near(spec->fluid.viscosity, 0.02 / 965 * 1e6, 1e-12);
    assert_string_equal(spec->bath.shape, "lattice");
    assert_true(spec->bath.box[0] == 44 && spec->bath.box[1] == 44 && spec->bath.wells[1] == 3);
    assert_true(isnan(spec->forcing.relative) && isnan(spec->drops[0].position[0]));
    assert_int_equal(spec->drop_count, 1);
    assert_int_equal(spec->drops[0].start.well, -1);
    assert_int_equal(spec->run.periods, 24000);
    assert_int_equal(spec->solver.accuracy, PW_ACCURACY_STANDARD);
    pw_case_destroy(&spec);
}

static void every_example_resolves_to_itself(void **state)
{
    (void)state;
    glob_t found;
    assert_int_equal(glob(PW_SOURCE_DIR "/jobs/cases/*.ini", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        pw_error error = {0};
        pw_case *spec = read_case(found.gl_pathv[i], &error);
        assert_no_error(&error);
        char *text = pw_case_to_ini(spec, &error);
        const pw_context context = {.comm = MPI_COMM_SELF};
        pw_case *again = pw_case_parse(&context, "case.ini", text, strlen(text), NULL, 0, &error);
        assert_no_error(&error);
        char *identities[2] = {pw_case_identity(spec, &error), pw_case_identity(again, &error)};
        assert_string_equal(identities[0], identities[1]);
        free(identities[0]);
        free(identities[1]);
        free(text);
        pw_case_destroy(&again);
        pw_case_destroy(&spec);
    }
    globfree(&found);
}

static void every_rank_hears_of_a_missing_file(void **state)
{
    (void)state;
    pw_error error = {0};
    assert_null(read_case("no-such-case.ini", &error));
    assert_int_equal(error.status, PW_BAD_INPUT);
    assert_non_null(strstr(error.message, "no-such-case.ini"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_rank_gets_the_main_case),
                                       cmocka_unit_test(every_example_resolves_to_itself),
                                       cmocka_unit_test(every_rank_hears_of_a_missing_file)};
    return HARNESS_RUN(tests);
}
