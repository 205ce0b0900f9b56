#include <math.h>
#include <petscsys.h>
#include <signal.h>

#include "base/ranks.h"
#include "dtn/fem/fem.h"
#include "support/cases.h"
#include "support/harness.h"

static const char FLAT[] = "[bath]\nshape = flat\ndepth = 1 mm\nbox = 5 x 4 mm\n";
static const int TOP[2] = {2, 2};

/* The relative error in G q of the oblique wave, against k tanh(kh). */
static double flat_error(MPI_Comm comm, int parts)
{
    pw_error error = {0};
    const pw_context context = {.comm = comm};
    pw_case *spec = case_from_text(FLAT, NULL, &error);
    pw_bath *bath = pw_bath_create(comm, spec, &error);
    assert_no_error(&error);
    pw_fem_problem problem = pw_fem_pose(bath, 1.8, 4, TOP, 0.125);
    problem.parts = parts;

    struct sigaction before;
    struct sigaction during;
    sigaction(SIGSEGV, NULL, &before);
    pw_fem *fem = pw_fem_create(&context, "-ksp_rtol 1e-10", &error);
    assert_no_error(&error);
    sigaction(SIGSEGV, NULL, &during);
    assert_true(before.sa_handler == during.sa_handler);

    pw_fem_solution solution;
    pw_fem_solve(fem, &problem, &solution, &error);
    assert_no_error(&error);
    assert_true(solution.unknowns > 0 && solution.iterations > 0 && solution.seconds.solve > 0);
    const pw_fem_wave wave = problem.waves[1];
    assert_true(wave.index[0] == 1 && wave.index[1] == 1);
    const double k = 2 * M_PI * hypot(1.0 / 5, 1.0 / 4);
    const double found = solution.flux[pw_fem_flux_place(&problem, 1, wave)] / (k * tanh(k)) - 1;
    pw_fem_solution_release(&solution);
    pw_fem_destroy(&fem);
    pw_bath_destroy(&bath);
    pw_case_destroy(&spec);
    return found;
}

static void converges_at_second_order(void **state)
{
    (void)state;
    const double fine = flat_error(MPI_COMM_WORLD, 4);
    assert_near(fine, 0, 0.01);
    assert_near(log2(flat_error(MPI_COMM_WORLD, 2) / fine), 2, 0.05);
}

/* It would hang if PETSc reached for a rank that takes no part. */
static void keeps_to_the_given_ranks(void **state)
{
    (void)state;
    const double of_all = flat_error(MPI_COMM_WORLD, 2);
    if (pw_rank(MPI_COMM_WORLD) == pw_rank_count(MPI_COMM_WORLD) - 1)
        assert_near(flat_error(MPI_COMM_SELF, 2), of_all, 1e-8);
}

static void leaves_the_callers_petsc_alone(void **state)
{
    (void)state;
    const double alone = flat_error(MPI_COMM_WORLD, 2);
    assert_false(PetscInitializeCalled);
    assert_int_equal(PetscInitializeNoArguments(), 0);
    assert_int_equal(PetscOptionsSetValue(NULL, "-ksp_max_it", "1"), 0);
    assert_near(flat_error(MPI_COMM_WORLD, 2), alone, 1e-8);
    PetscBool has_ours = PETSC_TRUE;
    PetscInt theirs = 0;
    assert_int_equal(PetscOptionsHasName(NULL, NULL, "-pc_type", &has_ours), 0);
    assert_int_equal(PetscOptionsGetInt(NULL, NULL, "-ksp_max_it", &theirs, NULL), 0);
    assert_true(!has_ours && theirs == 1 && PETSC_STDOUT == stdout);
    assert_int_equal(PetscFinalize(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(converges_at_second_order),
        cmocka_unit_test(keeps_to_the_given_ranks),
        cmocka_unit_test(leaves_the_callers_petsc_alone),
    };
    return HARNESS_RUN(tests);
}
