/* The operator G that the dynamics use: on the modes below the cut-off, without the mean. */
#ifndef PW_DTN_DTN_H
#define PW_DTN_DTN_H

#include "dtn/method.h"
#include "io/cache.h"

typedef struct pw_dtn {
    pw_dtn_request request;
    const pw_basis *basis; /* the caller's */
    pw_blocks blocks;
    char *identity;  /* all that G depends on */
    double *symbol;  /* over a flat bottom G is this multiplier, by place; else null */
    size_t *offsets; /* of each block in `dense`, and of their end, in doubles */
    pw_cached dense; /* empty until pw_dtn_make_dense */
} pw_dtn;

/* All collective. */

/* Builds the dense blocks if G cannot be applied without them. */
pw_dtn *pw_dtn_create(const pw_context *context, const pw_dtn_request *request, const pw_basis *basis,
                      pw_error *error);
void pw_dtn_destroy(pw_dtn **dtn);

bool pw_dtn_make_dense(const pw_context *context, pw_dtn *dtn, pw_error *error);

/* Not collective. Both triangles of a block. */
static inline const double *pw_dtn_block(const pw_dtn *dtn, int index)
{
    return (const double *)dtn->dense.memory.bytes + dtn->offsets[index];
}

#endif
