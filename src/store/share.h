/* Arrays that no rank holds whole, and how their parts reach a file. */
#ifndef PW_STORE_SHARE_H
#define PW_STORE_SHARE_H

#include "store/record.h"

/* One writer is for file systems on which MPI-IO or its locks fail: only rank 0 touches the files. */
typedef enum { PW_WRITERS_ALL, PW_WRITERS_ONE } pw_writers;

typedef struct pw_frames pw_frames;

/* Each rank has a range along one dimension, which may be empty. The form is alike on all ranks. */
typedef struct {
    pw_array_form form;
    int split_dimension;
    size_t first, count;
    const void *values; /* this rank's part, packed */
    pw_frames *frames;  /* in place of the four above: see pw_frames_share */
} pw_array_share;

#endif
