/* A record as one HDF5 file: a result's result.h5, or a checkpoint. */
#ifndef PW_STORE_RECORD_FILE_H
#define PW_STORE_RECORD_FILE_H

#include "store/share.h"

/* Not collective. Writes aside, reads back against the checksums, and only then replaces what was there. */
bool pw_record_write_file(const char *path, const pw_record *record, pw_error *error);

/* Collective. Writes `aside` and reads it back; the caller commits or removes it. Messages call it `shown`.
 * The record is rank 0's, and null elsewhere. If parallel writing fails, one writer tries again. */
bool pw_record_write_aside(MPI_Comm comm, pw_writers writers, const char *aside, const char *shown,
                           const pw_record *record, const pw_array_share *shares, int share_count,
                           pw_error *error);

/* Not collective. A damaged file is PW_FAILED; one that is absent, or of a newer format, is PW_BAD_INPUT. */
pw_record *pw_record_read_file(const char *path, pw_error *error);

/* Keeps every n-th point of a dimension from the first, with the least n that leaves at most `most`. With a
 * `most` of 0 the arrays that have the dimension, or bear its name, are left out, unread. The name "*"
 * matches all. A list ends with a null name. */
typedef struct {
    const char *dimension;
    size_t most;
} pw_thinning;

/* The same, but thinned arrays pass through memory piece by piece. They are checked whole all the same. */
pw_record *pw_record_read_thinned(const char *path, const pw_thinning *thinnings, pw_error *error);

#endif
