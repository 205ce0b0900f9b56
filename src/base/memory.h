#ifndef PW_BASE_MEMORY_H
#define PW_BASE_MEMORY_H

#include <stdlib.h>

#include "base/error.h"

enum { PW_ALIGNMENT = 64 };

/* Zeroed, aligned memory for free(), or null. */
void *pw_try_alloc(size_t count, size_t size);

/* The same, but null exactly when the error is set, by this call or an earlier one. */
static inline void *pw_alloc(size_t count, size_t size, pw_error *error)
{
    if (!pw_ok(error))
        return NULL;
    void *memory = pw_try_alloc(count, size);
    if (!memory) {
        pw_fail(error, PW_FAILED,
                "out of memory (%.3g GB more were needed); ask for more, or use a smaller case",
                1e-9 * (double)count * (double)size);
        error->status = PW_FAILED; /* in plain sight of the static analyser */
    }
    return memory;
}

/* The bytes that this process's node may use: physical memory, or a smaller limit of its control group. */
double pw_memory_of_node(void);

#endif
