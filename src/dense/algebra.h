/* What ScaLAPACK does to block-cyclic matrices. The rules of dense/matrix.h hold. */
#ifndef PW_DENSE_ALGEBRA_H
#define PW_DENSE_ALGEBRA_H

#include "dense/matrix.h"

/* Replaces a positive definite matrix by its lower Cholesky factor. */
void pw_matrix_cholesky(pw_matrix *matrix, pw_error *error);

/* B ← B R⁻ᵀ, for a lower triangle R. */
void pw_matrix_divide(pw_matrix *b, const pw_matrix *factor, const pw_error *error);

/* B ← R B. */
void pw_matrix_premultiply(pw_matrix *b, const pw_matrix *factor, const pw_error *error);

/* C += scale A Bᵀ. If A and B are one matrix, only C's lower triangle changes. */
void pw_matrix_add_product(pw_matrix *c, double scale, const pw_matrix *a, const pw_matrix *b,
                           const pw_error *error);

/* A ← R⁻¹ A R⁻ᵀ, for a symmetric A. */
void pw_matrix_reduce(pw_matrix *a, const pw_matrix *factor, const pw_error *error);

/* The eigenvectors of a symmetric matrix, which is released. Every rank gets the values, ascending. */
pw_matrix pw_matrix_eigensolve(pw_matrix *matrix, double *values, pw_error *error);

#endif
