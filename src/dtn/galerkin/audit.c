#include "dtn/galerkin/audit.h"

#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/ranks.h"
#include "dense/algebra.h"
#include "dense/general.h"

static const double ASYMMETRY_LIMIT = 1e-3;

/* As a share of the mean depth. Relief r at a wavenumber p changes the effective depth by about p r². */
static const double RIPPLE_LIMIT = 1e-2;

void pw_galerkin_refuse(const pw_dtn_request *request, const char *symptom, pw_error *error)
{
    pw_case_fail(
        request->spec, "solver.dtn", error,
        "galerkin would be wrong on this bottom: %s. Use solver.dtn = ritz or, if the bottom is gentle "
        "and smooth, raise solver.dtn_cutoff",
        symptom);
}

/* The squared norms of the columns of G − Gᵀ, and then of G. */
static void measure_columns(const pw_matrix *block, const pw_matrix *turned, double *squares)
{
    for (int column = 0; column < block->local[1]; column++) {
        const double *values = pw_matrix_column(block, column);
        const double *mirrored = pw_matrix_column(turned, column);
        double *sums = squares + pw_matrix_global(block, 1, column);
        for (int row = 0; row < block->local[0]; row++) {
            sums[0] += (values[row] - mirrored[row]) * (values[row] - mirrored[row]);
            sums[block->size[1]] += values[row] * values[row];
        }
    }
    pw_sum_over_ranks(block->grid->comm, squares, 2 * block->size[1]);
}

/* ‖G − Gᵀ‖/‖G‖. The many short waves, which hardly feel the bottom, would hide an error in the long ones, so
 * each column well below the cut-off is also judged alone. */
static double asymmetry(const pw_dtn_piece *piece, const double *squares)
{
    const int size = piece->kept->size;
    double sums[2] = {0, 0};
    double worst = 0;
    for (int i = 0; i < size; i++) {
        sums[0] += squares[i];
        sums[1] += squares[size + i];
        if (pw_basis_wavenumber(piece->kept_basis, piece->kept->places[i]) < piece->all_basis->cutoff / 2)
            worst = fmax(worst, squares[i] / squares[size + i]);
    }
    return isfinite(sums[0] / sums[1]) ? sqrt(fmax(worst, sums[0] / sums[1])) : INFINITY;
}

static void check_symmetry(const pw_dtn_request *request, const pw_dtn_piece *piece, const pw_matrix *block,
                           const pw_matrix *turned, pw_error *error)
{
    double *squares = pw_alloc(2 * (size_t)piece->kept->size, sizeof *squares, error);
    if (pw_all_ok(piece->grid->comm, error) && squares) {
        measure_columns(block, turned, squares);
        const double found = asymmetry(piece, squares);
        char symptom[128];
        snprintf(symptom, sizeof symptom, "its operator has an asymmetry of %.3g, and the limit is %g", found,
                 ASYMMETRY_LIMIT);
        if (found > ASYMMETRY_LIMIT)
            pw_galerkin_refuse(request, symptom, error);
    }
    free(squares);
    pw_share_error(piece->grid->comm, error);
}

void pw_galerkin_audit(const pw_dtn_request *request, const pw_dtn_piece *piece, pw_matrix *block,
                       pw_error *error)
{
    pw_matrix turned = pw_matrix_transpose(block, error);
    check_symmetry(request, piece, block, &turned, error);
    if (pw_ok(error)) {
        for (size_t i = 0; i < (size_t)block->local[0] * block->local[1]; i++)
            block->values[i] = turned.values[i] = (block->values[i] + turned.values[i]) / 2;
        pw_error indefinite = {0};
        pw_matrix_cholesky(&turned, &indefinite);
        if (!pw_ok(&indefinite))
            pw_galerkin_refuse(request, "its operator has a negative eigenvalue", error);
    }
    pw_matrix_release(&turned);
}

void pw_galerkin_audit_ripple(const pw_dtn_request *request, double ripple, pw_error *error)
{
    char symptom[128];
    snprintf(symptom, sizeof symptom, "%.2g mm of its relief is too fine for the cut-off", ripple);
    if (ripple > RIPPLE_LIMIT * request->bath->survey.mean_depth)
        pw_galerkin_refuse(request, symptom, error);
}
