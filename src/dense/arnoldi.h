/* An outer eigenvalue of a real linear map, by Arnoldi's iteration. */
#ifndef PW_DENSE_ARNOLDI_H
#define PW_DENSE_ARNOLDI_H

#include "base/error.h"

typedef struct {
    MPI_Comm comm; /* over which the vectors are spread */
    int size;      /* of this rank's part */
    void (*apply)(void *user, const double *from, double *to);
    void *user;
    bool only_positive; /* seek the largest real, positive eigenvalue, and not the largest of all */
    double tolerance;   /* on the residual, relative to the eigenvalue */
    double negligible;  /* stop early once the eigenvalue is surely below this */
    int max_steps;
} pw_arnoldi;

/* Collective. The modulus of the eigenvalue, or 0 if there is none, from the vector `start`. */
double pw_arnoldi_largest(const pw_arnoldi *problem, const double *start, pw_error *error);

#endif
