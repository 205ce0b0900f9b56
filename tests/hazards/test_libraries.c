/* Traps that the libraries set. */
#include "support/harness.h"

#include <fftw3.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dense/algebra.h"
#include "spectral/transform.h"

enum { POINTS = 48 };

static bool plan_row(unsigned flags)
{
    double *row = fftw_alloc_real(POINTS);
    fftw_complex *spectrum = fftw_alloc_complex(POINTS);
    fftw_plan plan = fftw_plan_dft_r2c_1d(POINTS, row, spectrum, flags);
    const bool planned = plan != NULL;
    fftw_destroy_plan(plan);
    fftw_free(spectrum);
    fftw_free(row);
    return planned;
}

/* FFTW remembers each plan, and whether it was timed. */
static void no_plan_is_chosen_by_a_stopwatch(void **state)
{
    (void)state;
    pw_error error = {0};
    pw_slab slab;
    pw_basis *basis = pw_basis_create((double[]){10, 10}, 3, NULL, &error);
    pw_slab_create(MPI_COMM_WORLD, basis, &slab, &error);
    pw_transform *transform = pw_transform_create(&slab, (int[]){POINTS, POINTS}, &error);
    assert_no_error(&error);
    assert_true(plan_row(FFTW_ESTIMATE | FFTW_WISDOM_ONLY));
    assert_false(plan_row(FFTW_MEASURE | FFTW_WISDOM_ONLY));
    pw_transform_destroy(&transform);
    pw_slab_release(&slab);
    pw_basis_destroy(&basis);
}

/* In 32 bits, the square of the first is negative, and that of the second is 0. */
static void a_matrix_past_32_bits_is_refused(void **state)
{
    (void)state;
    const int sizes[] = {46341, 65536};
    for (int i = 0; i < 2; i++) {
        pw_error error = {0};
        pw_grid grid = pw_grid_create(MPI_COMM_WORLD, 1, sizes[i]);
        const pw_matrix matrix = pw_matrix_create(&grid, sizes[i], sizes[i], &error);
        assert_non_null(strstr(error.message, "32-bit indices; use more ranks"));
        assert_null(matrix.values);
        pw_grid_release(&grid);
    }
}

/* The matrix itself would fit. It has no values, so ScaLAPACK must not be reached. */
static void a_workspace_past_32_bits_is_refused(void **state)
{
    (void)state;
    enum { SIZE = 33000 };
    pw_error error = {0};
    pw_grid grid = pw_grid_create(MPI_COMM_WORLD, 1, SIZE);
    pw_matrix matrix = {.grid = &grid, .size = {SIZE, SIZE}};
    const pw_matrix vectors = pw_matrix_eigensolve(&matrix, NULL, &error);
    assert_non_null(strstr(error.message, "eigenproblem of size 33000"));
    assert_null(vectors.values);
    pw_grid_release(&grid);
}

/* The part of a short run's JSON that tells where the drop ended, for free(). */
static char *walk(void)
{
    static const char *const words[] = {PW_SOURCE_DIR "/jobs/cases/walker.ini", "bath.box=20.5",
                                        "bath.depth=1.75", "run.periods=3"};
    char out[600];
    snprintf(out, sizeof out, "%s/walk", harness_folder());
    pw_error error = {0};
    pw_job *job = NULL;
    pw_job_create(MPI_COMM_WORLD, "run", &job, &error);
    for (int i = 0; i < 4; i++)
        pw_job_add_argument(job, words[i], &error);
    pw_job_set_option(job, "out", out, &error);
    pw_job_set_option(job, "cache", harness_folder(), &error);
    pw_job_set_option(job, "overwrite", NULL, &error);
    pw_job_set_option(job, "max-time", "0.5h", &error);
    pw_job_run(job, &error);
    assert_no_error(&error);
    const char *position = strstr(pw_job_json(job), "position_mm");
    assert_non_null(position);
    char *text = strndup(position, strcspn(position, "]"));
    pw_job_destroy(&job);
    return text;
}

static void a_job_ignores_its_callers_decimal_comma(void **state)
{
    (void)state;
    char *plain = walk();
    harness_use_comma_locale("fr_FR");
    char *local = walk();
    assert_string_equal(localeconv()->decimal_point, ",");
    setlocale(LC_ALL, "C");
    assert_string_equal(local, plain);
    free(local);
    free(plain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_plan_is_chosen_by_a_stopwatch),
        cmocka_unit_test(a_matrix_past_32_bits_is_refused),
        cmocka_unit_test(a_workspace_past_32_bits_is_refused),
        cmocka_unit_test(a_job_ignores_its_callers_decimal_comma),
    };
    return HARNESS_RUN(tests);
}
