/* Block-cyclic matrices, for ScaLAPACK. Calls are collective over the grid unless noted. After a failure,
 * which all the grid's ranks share, they do nothing. Of a symmetric matrix, only the lower triangle counts.
 */
#ifndef PW_DENSE_MATRIX_H
#define PW_DENSE_MATRIX_H

#include <stddef.h>

#include "base/error.h"

/* The ranks fall into teams, each a process grid that takes its share of some independent matrices. */
typedef struct {
    MPI_Comm comm; /* the team's; MPI_COMM_NULL on a rank that is in none */
    int team, team_count;
    int handle, context, tile;
    int shape[2], position[2];
} pw_grid;

/* Collective over `comm`. For `jobs` matrices of about this size. */
pw_grid pw_grid_create(MPI_Comm comm, int jobs, int size);
void pw_grid_release(pw_grid *grid);

/* Not collective. Whether a job is this rank's team's. */
bool pw_grid_takes(const pw_grid *grid, int job);

typedef struct {
    const pw_grid *grid;
    int size[2], local[2]; /* rows and columns: of the whole, and of this rank's part */
    int descriptor[9];
    double *values; /* this rank's part, column-major */
} pw_matrix;

/* Zeroed. After a failure it is empty, so loops over its part do nothing. */
pw_matrix pw_matrix_create(const pw_grid *grid, int rows, int columns, pw_error *error);
void pw_matrix_release(pw_matrix *matrix);

/* Not collective. The row (axis 0) or column (axis 1) of the whole that a local one is. */
static inline int pw_matrix_global(const pw_matrix *matrix, int axis, int local)
{
    const pw_grid *grid = matrix->grid;
    return (local / grid->tile * grid->shape[axis] + grid->position[axis]) * grid->tile + local % grid->tile;
}

/* Not collective. A local column. */
static inline double *pw_matrix_column(const pw_matrix *matrix, int local)
{
    return matrix->values + (size_t)local * matrix->local[0];
}

/* Not collective. Adds to an entry of the whole, on the rank that holds it. */
void pw_matrix_add_at(pw_matrix *matrix, int row, int column, double value);

/* Not collective. `to` += `from`, which has the same size. */
void pw_matrix_add(pw_matrix *to, const pw_matrix *from);

#endif
