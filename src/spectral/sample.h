#ifndef PW_SPECTRAL_SAMPLE_H
#define PW_SPECTRAL_SAMPLE_H

#include "spectral/basis.h"

/* Not collective. A whole field on the cell centres of any grid, even one too coarse for an FFT; by rows. */
bool pw_basis_sample(const pw_basis *basis, const double *coefficients, const int cells[2], double *values,
                     pw_error *error);

#endif
