/* Models from text, on all ranks, with a cache in the scratch folder. A failure fails the test. */
#ifndef PW_TEST_MODELS_H
#define PW_TEST_MODELS_H

#include "engine/trial.h"

/* Two small wells: a bath with both mirrors, steps, and a set-up of a fraction of a second. */
extern const char SMALL_BATH[];

typedef struct {
    pw_context context;
    pw_case *spec;
    pw_model *model;
    pw_engine *engine; /* these two: after sample_start */
    pw_trial *trial;
} sample;

/* Overrides stand between bars, as for case_from_text. */
sample sample_open(const char *text, const char *overrides);
void sample_start(sample *s, const char *engine);
void sample_advance(sample *s, int periods);
void sample_close(sample *s);

/* The largest distance between a drop of one and the same drop of the other. */
double samples_apart(const sample *one, const sample *other);

/* Seeded normal numbers, alike on all ranks; zero where the basis has no wave. For free(). */
double *random_coefficients(const pw_basis *basis, uint64_t seed);

#endif
