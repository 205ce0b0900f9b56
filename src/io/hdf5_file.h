/* The little of HDF5 that we use: a flat file of arrays of 8-byte numbers, laid out as netCDF-4 expects.
 *
 * Only one process ever changes a file's structure; ranks share nothing but the filling of arrays that have
 * their place already, so none can be left waiting inside HDF5. While a file is open HDF5 prints nothing.
 * Every call does nothing once the error is set. `array` is a name, or "." for the file itself. */
#ifndef PW_IO_HDF5_FILE_H
#define PW_IO_HDF5_FILE_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { PW_HDF5_MAX_DIMENSIONS = 4 };

typedef struct pw_hdf5 pw_hdf5;

typedef struct {
    int dimension_count;
    size_t first[PW_HDF5_MAX_DIMENSIONS], count[PW_HDF5_MAX_DIMENSIONS];
} pw_hdf5_block;

/* `shown` is the file's name in messages, and must outlive the handle. Creating fails at once unless the disk
 * has room for `bytes`. */
pw_hdf5 *pw_hdf5_create(const char *path, const char *shown, size_t bytes, pw_error *error);
pw_hdf5 *pw_hdf5_open(const char *path, const char *shown, pw_error *error);

/* Collective. Opens a file to fill its arrays: through MPI-IO, or plainly if `comm` is MPI_COMM_NULL. */
pw_hdf5 *pw_hdf5_open_to_fill(MPI_Comm comm, const char *path, const char *shown, pw_error *error);

/* Collective if the opening was. Accepts null, and closes even when the error is set. */
bool pw_hdf5_close(pw_hdf5 **file, pw_error *error);

/* Sets the error: the file cannot be written or, if it is being read, is damaged. Returns false. */
bool pw_hdf5_fail(const pw_hdf5 *file, const char *cause, pw_error *error);

bool pw_hdf5_has_attribute(pw_hdf5 *file, const char *array, const char *name);
void pw_hdf5_set_text(pw_hdf5 *file, const char *array, const char *name, const char *text, pw_error *error);
void pw_hdf5_set_integer(pw_hdf5 *file, const char *array, const char *name, int64_t value, pw_error *error);
void pw_hdf5_set_real(pw_hdf5 *file, const char *array, const char *name, double value, pw_error *error);
char *pw_hdf5_text(pw_hdf5 *file, const char *array, const char *name, pw_error *error); /* for free() */
int64_t pw_hdf5_integer(pw_hdf5 *file, const char *array, const char *name, pw_error *error);

/* Gives the array its place in the file, unfilled. */
void pw_hdf5_add_array(pw_hdf5 *file, const char *array, bool integer, const pw_hdf5_block *whole,
                       pw_error *error);

/* Makes the array of this name a dimension scale, or adds a scale without values if there is no such array.
 */
void pw_hdf5_add_dimension(pw_hdf5 *file, const char *name, size_t length, pw_error *error);
void pw_hdf5_attach(pw_hdf5 *file, const char *array, int axis, const char *dimension, pw_error *error);

pw_hdf5_block pw_hdf5_shape(pw_hdf5 *file, const char *array, bool *integer, pw_error *error);

/* Not collective. The values are packed, and of the array's own type. */
void pw_hdf5_write(pw_hdf5 *file, const char *array, const pw_hdf5_block *block, const void *values,
                   pw_error *error);
void pw_hdf5_read(pw_hdf5 *file, const char *array, const pw_hdf5_block *block, void *values,
                  pw_error *error);

size_t pw_hdf5_block_size(const pw_hdf5_block *block);

/* Such as "1.10.8". */
const char *pw_hdf5_version(void);

#endif
