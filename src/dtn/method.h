/* A way to the Dirichlet-to-Neumann operator G. A new one fills this in and takes a row in dtn/method.c. */
#ifndef PW_DTN_METHOD_H
#define PW_DTN_METHOD_H

#include "bath/bath.h"
#include "dense/matrix.h"
#include "spectral/blocks.h"
#include "spectral/slab.h"

typedef struct pw_dtn_method pw_dtn_method;

typedef struct {
    const pw_dtn_method *method;
    const pw_case *spec; /* only to name in messages */
    const pw_bath *bath;
    pw_fluid fluid;
    double cutoff; /* at which G is built */
    int limit[2];  /* on the indices of the modes that it is built from */
    int grid[2];   /* of a method that applies G by FFT */
} pw_dtn_request;

/* One block of G: it is built from the modes `all`, and wanted on the modes `kept`. */
typedef struct {
    const pw_grid *grid;
    const pw_basis *all_basis, *kept_basis;
    const pw_block *all, *kept; /* the mean is in `all` alone */
} pw_dtn_piece;

struct pw_dtn_method {
    const char *name;
    bool depends_on_fluid;

    /* Not collective. G over a flat bottom, at some wavenumbers, which it overwrites. */
    void (*flat_symbol)(const pw_dtn_request *request, int count, double *wavenumbers);

    /* Collective. What all blocks share. Release takes null. */
    void *(*prepare)(MPI_Comm comm, const pw_dtn_request *request, pw_error *error);
    void (*release)(void *prepared);

    /* Collective over the piece's grid. The lower triangle of the block. */
    pw_matrix (*build)(const void *prepared, const pw_dtn_piece *piece, pw_error *error);

    /* Collective over the slab's ranks. Null, for a method that needs its dense blocks to apply G. */
    void *(*plan)(const pw_dtn_request *request, const pw_slab *slab, pw_error *error);
    void (*apply)(void *plan, const double *potential, double *out);
    void (*unplan)(void *plan);
};

extern const pw_dtn_method pw_dtn_ritz, pw_dtn_galerkin, pw_dtn_faria;

/* The method that solver.dtn names. */
const pw_dtn_method *pw_dtn_method_find(const pw_case *spec, pw_error *error);

/* k tanh(kh), for the methods that are exact on a flat bottom. */
void pw_dtn_exact_symbol(const pw_dtn_request *request, int count, double *wavenumbers);

pw_symmetry pw_dtn_symmetry(const pw_bath *bath);

#endif
