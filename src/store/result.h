/* A record as a folder: case.ini, result.h5, summary.json and summary.csv. */
#ifndef PW_STORE_RESULT_H
#define PW_STORE_RESULT_H

#include "store/record.h"

/* An array that no rank holds whole: each has a range along one dimension. The form is alike on all ranks. */
typedef struct {
    pw_array_form form;
    int split_dimension;
    size_t first, count;
    const void *values; /* this rank's part, packed */
} pw_array_share;

/* Collective, through parallel HDF5. The record is rank 0's, and null elsewhere. Each file is written aside,
 * result.h5 is read back against its checksums, and only then do they replace what was there. */
bool pw_result_write(MPI_Comm comm, const char *folder, const pw_record *record, const pw_array_share *shares,
                     int share_count, pw_error *error);

/* Not collective. Whether the folder holds a result. */
bool pw_result_exists(const char *folder);

/* Not collective. The record, with the shared arrays whole, checked against its checksums. */
pw_record *pw_result_read(const char *folder, pw_error *error);

#endif
