#include "waves/threshold.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/ranks.h"
#include "base/text.h"
#include "dense/local.h"
#include "io/cached_numbers.h"
#include "io/checksum.h"
#include "waves/growth.h"
#include "waves/harmonics.h"

enum { LARGEST_DENSE_BLOCK = 3000 };

static pw_threshold least_over_ranks(MPI_Comm comm, pw_threshold own)
{
    const double least = -pw_max_over_ranks(comm, -own.acceleration);
    return (pw_threshold){least, !pw_any_rank(comm, own.acceleration == least && !own.harmonic)};
}

static void try_branch(const pw_harmonics *block, bool harmonic, pw_threshold *best, pw_error *error)
{
    const double acceleration = pw_harmonics_threshold(block, harmonic, best->acceleration, error);
    if (acceleration < best->acceleration)
        *best = (pw_threshold){acceleration, harmonic};
}

/* The mode with the lowest bound goes first, after which the bound rules out most others. */
static void search_modes(const pw_fluid *fluid, int count, const double *inverses, const double *laplacians,
                         bool harmonic, pw_threshold *best, pw_error *error)
{
    double least_bound = INFINITY;
    pw_harmonics likeliest = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < count; i++) {
            const pw_harmonics mode = {1, inverses + i, laplacians + i, fluid};
            const double bound = pw_harmonics_bound(&mode, harmonic);
            if (pass == 1 && bound < best->acceleration)
                try_branch(&mode, harmonic, best, error);
            if (bound < least_bound) {
                least_bound = bound;
                likeliest = mode;
            }
        }
        if (pass == 0 && likeliest.size > 0)
            try_branch(&likeliest, harmonic, best, error);
    }
}

pw_threshold pw_threshold_if_flat(MPI_Comm comm, const pw_dtn *dtn, const double *laplacian, pw_error *error)
{
    const int quads = dtn->basis->size / PW_QUAD;
    pw_threshold best = {INFINITY, false};
    double *inverses = pw_alloc(2 * (size_t)quads, sizeof *inverses, error);
    if (inverses) {
        double *laplacians = inverses + quads;
        int count = 0;
        for (int quad = 1 + pw_rank(comm); quad < quads; quad += pw_rank_count(comm), count++) {
            inverses[count] = pw_basis_wavenumber(dtn->basis, PW_QUAD * quad);
            laplacians[count] = laplacian[PW_QUAD * quad];
        }
        dtn->request.method->flat_symbol(&dtn->request, count, inverses);
        for (int i = 0; i < count; i++)
            inverses[i] = 1 / inverses[i];
        for (int harmonic = 0; harmonic < 2; harmonic++)
            search_modes(&dtn->request.fluid, count, inverses, laplacians, harmonic, &best, error);
    }
    free(inverses);
    pw_share_error(comm, error);
    return least_over_ranks(comm, best);
}

static void search_block(const pw_dtn *dtn, int index, const double *laplacian, pw_threshold *best,
                         pw_error *error)
{
    const pw_block *block = &dtn->blocks.list[index];
    const size_t size = block->size;
    double *inverse = pw_alloc(size * (size + 1), sizeof *inverse, error);
    if (!inverse)
        return;
    memcpy(inverse, pw_dtn_block(dtn, index), size * size * sizeof *inverse);
    for (size_t i = 0; i < size; i++)
        inverse[size * size + i] = laplacian[block->places[i]];
    const pw_harmonics problem = {block->size, inverse, inverse + size * size, &dtn->request.fluid};
    if (!pw_invert_definite(block->size, inverse))
        pw_case_fail(
            dtn->request.spec, "solver.dtn", error,
            "this operator has a negative eigenvalue on this bottom; use `ritz`, or a finer solver.grid");
    for (int harmonic = 0; harmonic < 2 && pw_ok(error); harmonic++)
        try_branch(&problem, harmonic, best, error);
    free(inverse);
}

typedef struct {
    const pw_context *context;
    pw_dtn *dtn;
    const double *laplacian;
} search;

static pw_threshold search_blocks(const search *s, pw_error *error)
{
    MPI_Comm comm = s->context->comm;
    const int count = s->dtn->blocks.count;
    pw_threshold best = {INFINITY, false};
    if (!pw_dtn_make_dense(s->context, s->dtn, error))
        return best;
    const pw_progress progress = pw_progress_begin(s->context, "finding the threshold", -1);
    for (int index = pw_rank(comm); index < count; index += pw_rank_count(comm)) {
        search_block(s->dtn, index, s->laplacian, &best, error);
        if (index + pw_rank_count(comm) < count)
            pw_progress_report(&progress, (double)(index + pw_rank_count(comm)) / count);
    }
    if (pw_all_ok(comm, error))
        pw_progress_report(&progress, 1);
    return least_over_ranks(comm, best);
}

bool pw_threshold_needs_stepping(const pw_dtn_method *method, bool flat_bath, double largest_block)
{
    return method->plan && !flat_bath && largest_block > LARGEST_DENSE_BLOCK;
}

static void compute_threshold(void *user, double *numbers, pw_error *error)
{
    const search *s = user;
    MPI_Comm comm = s->context->comm;
    pw_threshold found;
    if (pw_threshold_needs_stepping(s->dtn->request.method, false, s->dtn->blocks.largest)) {
        found = pw_threshold_if_flat(comm, s->dtn, s->laplacian, error);
        found.acceleration = pw_growth_threshold(s->context, s->dtn, s->laplacian, found.acceleration, error);
        found.harmonic = false;
    } else {
        found = search_blocks(s, error);
    }
    numbers[0] = found.acceleration;
    numbers[1] = found.harmonic;
}

char *pw_waves_identity(const pw_dtn *dtn, const double *laplacian, pw_error *error)
{
    const pw_fluid *fluid = &dtn->request.fluid;
    return pw_format(error, "%s fluid %.17g %.17g %.17g laplacian %016" PRIx64, dtn->identity,
                     fluid->capillarity, fluid->viscosity, fluid->omega,
                     pw_fingerprint(laplacian, dtn->basis->size * sizeof(double)));
}

pw_threshold pw_threshold_find(const pw_context *context, pw_dtn *dtn, const double *laplacian,
                               pw_error *error)
{
    if (dtn->symbol)
        return pw_threshold_if_flat(context->comm, dtn, laplacian, error);
    search s = {context, dtn, laplacian};
    double numbers[2] = {NAN, 0};
    char *key = pw_waves_identity(dtn, laplacian, error);
    pw_cached_numbers_fetch(context, &(pw_cached_numbers){"threshold", key, 2, compute_threshold, &s},
                            numbers, error);
    free(key);
    return (pw_threshold){numbers[0], numbers[1] != 0};
}
