#include "dense/general.h"

#include "base/memory.h"
#include "base/ranks.h"
#include "dense/scalapack.h"

void pdgesv_(const int *n, const int *columns, PW_OUT(a), int *pivots, PW_OUT(b), int *info);
void pdtran_(const int *m, const int *n, const double *alpha, PW_IN(a), const double *beta, PW_OUT(c));

static const int FIRST = 1;

bool pw_matrix_solve(pw_matrix *a, pw_matrix *b, pw_error *error)
{
    int *pivots = pw_alloc(a->local[0] + a->grid->tile, sizeof *pivots, error);
    int info = 0;
    if (pw_all_ok(a->grid->comm, error))
        pdgesv_(&a->size[0], &b->size[1], a->values, &FIRST, &FIRST, a->descriptor, pivots, b->values, &FIRST,
                &FIRST, b->descriptor, &info);
    free(pivots);
    return !pw_any_rank(a->grid->comm, info != 0);
}

pw_matrix pw_matrix_transpose(const pw_matrix *matrix, pw_error *error)
{
    const double one = 1;
    const double zero = 0;
    pw_matrix turned = pw_matrix_create(matrix->grid, matrix->size[1], matrix->size[0], error);
    if (pw_ok(error))
        pdtran_(&turned.size[0], &turned.size[1], &one, matrix->values, &FIRST, &FIRST, matrix->descriptor,
                &zero, turned.values, &FIRST, &FIRST, turned.descriptor);
    return turned;
}
