/* ScaLAPACK has no C header. The trailing sizes are the lengths of Fortran's character arguments. */
#ifndef PW_DENSE_SCALAPACK_H
#define PW_DENSE_SCALAPACK_H

#include <mpi.h>
#include <stddef.h>

int Csys2blacs_handle(MPI_Comm comm);
void Cfree_blacs_system_handle(int handle);
void Cblacs_gridinit(int *context, const char *order, int rows, int columns);
void Cblacs_gridinfo(int context, int *rows, int *columns, int *row, int *column);
void Cblacs_gridexit(int context);
int numroc_(const int *size, const int *tile, const int *process, const int *first, const int *processes);

#define PW_IN(name) const double *name, const int *name##_i, const int *name##_j, const int *name##_descriptor
#define PW_OUT(name)                                                                                         \
    double *name##_values, const int *name##_i, const int *name##_j, const int *name##_descriptor

void pdgemm_(const char *trans_a, const char *trans_b, const int *m, const int *n, const int *k,
             const double *alpha, PW_IN(a), PW_IN(b), const double *beta, PW_OUT(c));
void pdsyrk_(const char *triangle, const char *trans, const int *n, const int *k, const double *alpha,
             PW_IN(a), const double *beta, PW_OUT(c));
void pdtrsm_(const char *side, const char *triangle, const char *trans, const char *diagonal, const int *m,
             const int *n, const double *alpha, PW_IN(a), PW_OUT(b));
void pdtrmm_(const char *side, const char *triangle, const char *trans, const char *diagonal, const int *m,
             const int *n, const double *alpha, PW_IN(a), PW_OUT(b));
void pdpotrf_(const char *triangle, const int *n, PW_OUT(a), int *info, size_t);
void pdsygst_(const int *type, const char *triangle, const int *n, PW_OUT(a), PW_IN(b), double *scale,
              int *info, size_t);
void pdsyevd_(const char *job, const char *triangle, const int *n, PW_OUT(a), double *values, PW_OUT(z),
              double *work, const int *work_size, int *integers, const int *integer_count, int *info, size_t,
              size_t);

#endif
