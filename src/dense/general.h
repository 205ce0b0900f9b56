/* What ScaLAPACK does to matrices that are not symmetric. The rules of dense/matrix.h hold. */
#ifndef PW_DENSE_GENERAL_H
#define PW_DENSE_GENERAL_H

#include "dense/matrix.h"

/* B ← A⁻¹ B, which destroys A. False, with no error, if A is singular. */
bool pw_matrix_solve(pw_matrix *a, pw_matrix *b, pw_error *error);

pw_matrix pw_matrix_transpose(const pw_matrix *matrix, pw_error *error);

#endif
