/* One rank's share of a basis: all modes in a range of m. It may be empty. */
#ifndef PW_SPECTRAL_SLAB_H
#define PW_SPECTRAL_SLAB_H

#include "spectral/basis.h"

typedef struct {
    MPI_Comm comm; /* the caller's, like the basis */
    const pw_basis *basis;
    int first_m, end_m;
    int first, size;     /* places in the basis */
    int *firsts, *sizes; /* of every rank */
} pw_slab;

/* Not collective. */
bool pw_slab_create(MPI_Comm comm, const pw_basis *basis, pw_slab *slab, pw_error *error);
void pw_slab_release(pw_slab *slab);

/* Collective. Joins the ranks' coefficients on every rank. */
void pw_slab_gather(const pw_slab *slab, const double *local, double *whole);

/* The range of `count` things that a rank holds, in FFTW's default blocks. */
void pw_slab_range(int count, int rank, int rank_count, int *first, int *end);

#endif
