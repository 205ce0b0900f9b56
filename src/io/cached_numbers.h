/* A few dear numbers in the cache. */
#ifndef PW_IO_CACHED_NUMBERS_H
#define PW_IO_CACHED_NUMBERS_H

#include "base/context.h"

typedef struct {
    const char *kind, *key; /* as for pw_cache_fetch */
    int count;
    void (*compute)(void *user, double *numbers, pw_error *error); /* collective; rank 0's numbers count */
    void *user;
} pw_cached_numbers;

/* Collective. Reads them, or computes and stores them. */
bool pw_cached_numbers_fetch(const pw_context *context, const pw_cached_numbers *wanted, double *numbers,
                             pw_error *error);

#endif
