/* A two-dimensional dataset of numbers in a user's HDF5 file. Failures are bad input. Not collective. */
#ifndef PW_IO_HDF5_MATRIX_H
#define PW_IO_HDF5_MATRIX_H

#include "io/hdf5_file.h"

typedef struct {
    pw_hdf5 *file;
    int64_t dataset;
    size_t rows, columns;
    char units[32]; /* its attribute, or "" */
} pw_hdf5_matrix;

/* Without a name, takes the dataset called `usual`, or else the file's only matrix. `key` is how the user
 * gives a name. Close it after a failure too. */
bool pw_hdf5_matrix_open(const char *path, const char *name, const char *usual, const char *key,
                         pw_hdf5_matrix *matrix, pw_error *error);
void pw_hdf5_matrix_close(pw_hdf5_matrix *matrix, pw_error *error);

void pw_hdf5_matrix_read(const pw_hdf5_matrix *matrix, double *values, pw_error *error);

#endif
