/* One writer to a folder. The system frees the lock of a process that dies. Nothing here is collective. */
#ifndef PW_IO_LOCK_H
#define PW_IO_LOCK_H

#include "base/context.h"

typedef struct {
    char *path; /* null: not held */
    int file;
} pw_lock;

/* Waits some seconds for a holder that is about to end, then refuses as bad input and names it. On a file
 * system without locks, it warns and goes on. */
bool pw_lock_take(const pw_context *context, const char *folder, double patience, pw_lock *lock,
                  pw_error *error);

/* Accepts a zeroed lock. */
void pw_lock_release(pw_lock *lock);

#endif
