/* A record as a folder: case.ini, result.h5, summary.json, summary.csv and the XDMF files. */
#ifndef PW_STORE_RESULT_H
#define PW_STORE_RESULT_H

#include "store/record_file.h"

/* Collective, through parallel HDF5. The record is rank 0's, and null elsewhere. Each file is written aside,
 * result.h5 is read back against its checksums, and only then do they replace what was there. */
bool pw_result_write_by(MPI_Comm comm, pw_writers writers, const char *folder, const pw_record *record,
                        const pw_array_share *shares, int share_count, pw_error *error);

/* The same, by all ranks. */
bool pw_result_write(MPI_Comm comm, const char *folder, const pw_record *record, const pw_array_share *shares,
                     int share_count, pw_error *error);

/* Not collective. Whether the folder holds a result. */
bool pw_result_exists(const char *folder);

/* Not collective. The record, with the shared arrays whole, checked against its checksums. */
pw_record *pw_result_read(const char *folder, pw_error *error);

/* The same, in less memory: (pw_thinning[]){{"frame_time", 0}, {0}} leaves out the wave fields. */
pw_record *pw_result_read_thinned(const char *folder, const pw_thinning *thinnings, pw_error *error);

#endif
