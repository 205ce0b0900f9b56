/* Slab transforms there and back, on a square grid of which half the wavenumbers are kept, as in march. */
#include "probe.h"

#include <math.h>

#include "base/memory.h"
#include "spectral/transform.h"

static void round_trip(pw_transform *transform, double *coefficients, stopwatch *watch)
{
    int first = 0, end = 0;
    pw_transform_rows(transform, &first, &end);
    pw_transform_synthesise(transform, coefficients);
    stopwatch_lap(watch, "columns and transposes");
    for (int row = first; row < end; row++)
        pw_transform_put_row(transform, row, pw_transform_get_row(transform, row));
    stopwatch_lap(watch, "rows");
    pw_transform_analyse(transform, coefficients);
    stopwatch_lap(watch, "columns and transposes");
}

static double coefficient(const pw_slab *slab, int local)
{
    const int place = slab->first + local;
    return pw_mode_exists(slab->basis->modes[place]) ? sin(place) : 0;
}

static void time_round_trips(const pw_slab *slab, int points, long pairs, stopwatch *watch, pw_error *error)
{
    double *coefficients = pw_alloc(slab->size, sizeof *coefficients, error);
    pw_transform *transform = pw_transform_create(slab, (const int[]){points, points}, error);
    if (transform && coefficients) {
        for (int i = 0; i < slab->size; i++)
            coefficients[i] = coefficient(slab, i);
        MPI_Barrier(slab->comm);
        stopwatch_restart(watch);
        for (long pair = 0; pair < pairs; pair++)
            round_trip(transform, coefficients, watch);
        for (int i = 0; i < slab->size; i++)
            if (!(fabs(coefficients[i] - coefficient(slab, i)) < 1e-9))
                pw_fail(error, PW_FAILED, "the transforms did not bring the field back");
    }
    pw_transform_destroy(&transform);
    free(coefficients);
}

void measure_transforms(int count, char **words, stopwatch *watch, json_t *outcome, pw_error *error)
{
    const double asked = strtod(words[0], NULL);
    const long pairs = count == 2 ? strtol(words[1], NULL, 10) : 0;
    if (!(asked >= 8 && asked <= 3 * PW_MAX_INDEX) || pairs < 1) {
        pw_fail(error, PW_BAD_INPUT, "give 8 to %d points a side, and a number of pairs", 3 * PW_MAX_INDEX);
        return;
    }
    const int points = pw_transform_size(asked);
    pw_basis *basis = pw_basis_create((const double[]){2 * M_PI, 2 * M_PI}, (points - 1) / 4.0, NULL, error);
    pw_slab slab = {0};
    if (basis)
        pw_slab_create(MPI_COMM_WORLD, basis, &slab, error);
    if (pw_all_ok(MPI_COMM_WORLD, error) && slab.basis)
        time_round_trips(&slab, points, pairs, watch, error);
    json_object_set_new(outcome, "points", json_integer(points));
    pw_slab_release(&slab);
    pw_basis_destroy(&basis);
}
