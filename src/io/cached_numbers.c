#include "io/cached_numbers.h"

#include <string.h>

#include "base/ranks.h"
#include "io/cache.h"

typedef struct {
    MPI_Comm comm;
    const pw_cached_numbers *wanted;
    double *numbers;
} order;

static bool build(void *user, pw_shared *memory, pw_error *error)
{
    const order *o = user;
    o->wanted->compute(o->wanted->user, o->numbers, error);
    if (pw_shared_create(o->comm, o->wanted->count * sizeof(double), memory, error) && pw_is_root(o->comm))
        memcpy(memory->bytes, o->numbers, memory->size);
    return pw_ok(error);
}

bool pw_cached_numbers_fetch(const pw_context *context, const pw_cached_numbers *wanted, double *numbers,
                             pw_error *error)
{
    order o = {context->comm, wanted, numbers};
    pw_cached cached;
    if (pw_cache_fetch(context, wanted->kind, wanted->key, build, &o, &cached, error))
        memcpy(numbers, cached.memory.bytes, wanted->count * sizeof(double));
    pw_shared_release(&cached.memory);
    return pw_ok(error);
}
