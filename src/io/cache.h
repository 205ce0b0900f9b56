/* Prepared operators and tables on disk, each under a key: a text that holds all that it depends on. An entry
 * appears whole or not at all, so jobs can share a cache, and it carries its key and a checksum. */
#ifndef PW_IO_CACHE_H
#define PW_IO_CACHE_H

#include <stdint.h>

#include "base/context.h"
#include "base/shared.h"

#define PW_CACHE_SUFFIX ".pwcache"

typedef struct {
    pw_shared memory;
    uint32_t checksum;
} pw_cached;

/* Collective. Creates the memory and writes each byte on one rank at most. It must keep no pointer
 * into the memory, which another job's copy may replace. */
typedef bool pw_cache_builder(void *user, pw_shared *memory, pw_error *error);

/* Collective. Reads the entry, or builds and stores it. `kind` is a word that starts the file's name. Damage
 * and a failure to store are warnings. The caller releases the memory, also after a failure. */
bool pw_cache_fetch(const pw_context *context, const char *kind, const char *key, pw_cache_builder *build,
                    void *user, pw_cached *cached, pw_error *error);

#endif
