/* Where a job runs, and how it speaks to its user. */
#ifndef PW_BASE_CONTEXT_H
#define PW_BASE_CONTEXT_H

#include "base/error.h"

typedef struct {
    MPI_Comm comm;
    const char *cache_folder; /* null: prepare everything afresh */
    pw_observer observer;
} pw_context;

/* Not collective; only rank 0 is heard. */
void pw_warn(const pw_context *context, const char *format, ...) PW_PRINTF(2, 3);

typedef struct {
    const pw_context *context;
    const char *stage;
    double started;
    double expected_seconds; /* stands in for the measured pace at first; < 0: unknown */
} pw_progress;

/* Not collective; only rank 0 is heard. A stage ends with a fraction of 1. */
pw_progress pw_progress_begin(const pw_context *context, const char *stage, double expected_seconds);
void pw_progress_report(const pw_progress *progress, double fraction);

#endif
