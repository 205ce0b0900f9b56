/* An array of frames, (time, row, column), that grows during a run and is never held in memory. It waits in
 * the file FOLDER/NAME.frames, which outlives a kill, until pw_result_write copies it into the result.
 * Everything here is collective, but for the last three functions. */
#ifndef PW_STORE_FRAMES_H
#define PW_STORE_FRAMES_H

#include "store/share.h"

/* The form's strings must outlive the handle. Its shape[0] is the number of frames to go on from, and 0 for a
 * new run: later ones are dropped. They come from the waiting file or, failing that, from the folder's
 * result, and are checked. The earlier run may have had any number of ranks. */
pw_frames *pw_frames_open(MPI_Comm comm, pw_writers writers, const char *folder, pw_array_form form,
                          pw_error *error);

/* Each rank gives its rows of the next frame, packed; it may have none. */
bool pw_frames_append(pw_frames *frames, size_t first_row, size_t row_count, const double *rows,
                      pw_error *error);

/* Puts the frames so far on the disk. Call it before writing a checkpoint that counts them. */
bool pw_frames_sync(pw_frames *frames, pw_error *error);

/* Accepts null. Discard the waiting file only once the result is written. */
void pw_frames_close(pw_frames **frames, bool discard);

/* The frames so far, for pw_result_write. */
pw_array_share pw_frames_share(pw_frames *frames);

/* The checksum of the frames so far, as that of one array. */
uint64_t pw_frames_checksum(const pw_frames *frames);

/* One whole frame, checked, which the handle owns until the next call. With one writer, only on rank 0. */
const double *pw_frames_read(pw_frames *frames, size_t index, pw_error *error);

#endif
