/* One bath with its drops, advanced a Faraday period at a time. It is made once and started many times.
 * Calls are collective over the trial's ranks unless noted. Every one of those ranks knows all drops. */
#ifndef PW_ENGINE_TRIAL_H
#define PW_ENGINE_TRIAL_H

#include "base/random.h"
#include "drop/drop.h"
#include "engine/engine.h"

typedef struct pw_trial pw_trial;

/* An engine that does not split trials repeats the work on each rank of `comm`, which then serves only to
 * spread the wave field over slabs. */
pw_trial *pw_trial_create(const pw_engine *engine, MPI_Comm comm, pw_error *error);
void pw_trial_destroy(pw_trial **trial);

/* A still bath at t = 0, with the drops placed by the case and the stream. */
void pw_trial_start(pw_trial *trial, pw_stream stream);

/* One Faraday period. Returns false, on all of the trial's ranks, if the trial has diverged. */
bool pw_trial_advance(pw_trial *trial);

/* Not collective. The case's drop_count drops, and the periods since the start. */
const pw_drop *pw_trial_drops(const pw_trial *trial);
int64_t pw_trial_period(const pw_trial *trial);

/* The height of the surface at some points, in mm. Far dearer than a floquet bounce. */
void pw_trial_probe(pw_trial *trial, int count, const double (*points)[2], double *heights);

/* This rank's rows of the wave field, on the centres of the model's grid cells; a row has one y. The trial
 * owns the values, which hold until its next call. */
typedef struct {
    int first_row, rows, columns;
    const double *height;    /* mm */
    const double *potential; /* mm²/s */
} pw_field_slab;

pw_field_slab pw_trial_field(pw_trial *trial);

#endif
