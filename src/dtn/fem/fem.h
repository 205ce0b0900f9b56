/* The independent check: Laplace's equation in the three-dimensional fluid, by trilinear finite elements and
 * PETSc. It knows the depth map, and nothing of the operators or their Fourier basis. */
#ifndef PW_DTN_FEM_FEM_H
#define PW_DTN_FEM_FEM_H

#include "base/context.h"
#include "bath/bath.h"

/* Every mesh divides the cells of one base mesh into equal parts; the finest, into this many along an axis.
 */
enum { PW_FEM_FINEST = 4, PW_FEM_MAX_WAVES = 4 };

/* A cosine or sine in x times one in y, with a mean square of 1. The indices count periods in the box. */
typedef struct {
    int index[2];
    bool sine[2];
} pw_fem_wave;

typedef struct {
    const pw_bath *bath;
    double wavenumber; /* of the waves, roughly; it sets the grading */
    double spacing;    /* of the finest mesh, away from corners, in mm */
    int parts;         /* from 2 to PW_FEM_FINEST */
    int wave_count;
    pw_fem_wave waves[PW_FEM_MAX_WAVES]; /* the potentials on the surface */
    int top[2];                          /* the largest indices on which G q is wanted */
    bool keeps_bulk;
} pw_fem_problem;

typedef struct {
    int count[3];           /* of nodes along x, y and the depth */
    double *nodes[3];       /* along a mirrored axis, they cover half the box */
    int first_row, end_row; /* this rank's, along y */
    double *potential;      /* by wave, depth, this rank's row and x; NAN in the solid */
} pw_fem_bulk;

typedef struct {
    int64_t unknowns;
    int iterations; /* the most that a wave took */
    struct {
        double mesh, assembly, preconditioner, solve;
    } seconds;        /* of the slowest rank */
    double *flux;     /* G q, at pw_fem_flux_place, whole on every rank */
    pw_fem_bulk bulk; /* if it is kept */
} pw_fem_solution;

/* Not collective. The finest mesh, and waves near this wavenumber in up to four directions, one of each
 * parity. They keep below `cutoff` and within `top`, which must allow some wave. */
pw_fem_problem pw_fem_pose(const pw_bath *bath, double wavenumber, double cutoff, const int top[2],
                           double spacing);

static inline size_t pw_fem_flux_place(const pw_fem_problem *problem, int wave, pw_fem_wave mode)
{
    const size_t row = 2 * ((size_t)wave * (problem->top[1] + 1) + mode.index[1]) + mode.sine[1];
    return 2 * (row * (problem->top[0] + 1) + mode.index[0]) + mode.sine[0];
}

/* The rest is collective. */

/* Quick. Refuses a mesh that is past the memory or PETSc's indices. The case is only named in the message. */
bool pw_fem_admit(MPI_Comm comm, const pw_case *spec, const pw_fem_problem *problem, pw_error *error);

/* PETSc at work on the context's ranks. It is started and finished here, unless the caller has started it. */
typedef struct pw_fem pw_fem;

/* `options` are PETSc's, as on its command line, or null. What they print goes to standard error. */
pw_fem *pw_fem_create(const pw_context *context, const char *options, pw_error *error);
void pw_fem_destroy(pw_fem **fem);

/* Call it after a solve. */
void pw_fem_warn_of_unused_options(const pw_fem *fem);

/* Release the solution after a failure too. */
bool pw_fem_solve(pw_fem *fem, const pw_fem_problem *problem, pw_fem_solution *solution, pw_error *error);
void pw_fem_solution_release(pw_fem_solution *solution);

#endif
