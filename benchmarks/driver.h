/* The main function of a benchmark that is called as
 *     PROGRAM CACHE NUMBER CASE.ini solver.engine=NAME [section.key=value ...] */
#ifndef PW_BENCHMARKS_DRIVER_H
#define PW_BENCHMARKS_DRIVER_H

#include "engine/backend.h"
#include "engine/trial.h"

typedef void measurement(const pw_engine *engine, pw_trial *trial, double number);

/* Sets up one trial on all ranks, measures, and returns the exit code. */
int drive(int count, char **words, measurement *measure);

#endif
