/* Memory that the ranks of a node hold once. All calls are collective. */
#ifndef PW_BASE_SHARED_H
#define PW_BASE_SHARED_H

#include <stddef.h>

#include "base/error.h"

typedef struct {
    void *bytes; /* zeroed, and aligned for any vector */
    size_t size;
    bool leads;      /* true on one of the ranks that hold this copy */
    bool has_window; /* else the copy is this rank's alone */
    MPI_Win window;
} pw_shared;

/* Where the system has too little shared memory, each rank gets a copy of its own. */
bool pw_shared_create(MPI_Comm comm, size_t size, pw_shared *shared, pw_error *error);

/* The same, for ranks that the caller has grouped by the copy that they are to hold. */
bool pw_shared_create_among(MPI_Comm comm, MPI_Comm holders, size_t size, pw_shared *shared, pw_error *error);

void pw_shared_release(pw_shared *shared);

/* Lets the ranks that hold a copy see what any of them wrote. */
void pw_shared_sync(const pw_shared *shared);

/* After each byte was written by one rank at most: makes all copies whole. */
void pw_shared_publish(MPI_Comm comm, const pw_shared *shared);

#endif
