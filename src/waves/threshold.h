/* The Faraday threshold: the least forcing at which waves grow with no drop. */
#ifndef PW_WAVES_THRESHOLD_H
#define PW_WAVES_THRESHOLD_H

#include "dtn/dtn.h"

typedef struct {
    double acceleration; /* in g */
    bool harmonic;
} pw_threshold;

/* Both collective. */

pw_threshold pw_threshold_find(const pw_context *context, pw_dtn *dtn, const double *laplacian,
                               pw_error *error);

/* That of a flat bath of the greatest depth, in the same box. */
pw_threshold pw_threshold_if_flat(MPI_Comm comm, const pw_dtn *dtn, const double *laplacian, pw_error *error);

/* Not collective. True if the blocks are too large to store, so that the threshold takes minutes of stepping.
 */
bool pw_threshold_needs_stepping(const pw_dtn_method *method, bool flat_bath, double largest_block);

/* Not collective. All that the free waves depend on, for free(). */
char *pw_waves_identity(const pw_dtn *dtn, const double *laplacian, pw_error *error);

#endif
