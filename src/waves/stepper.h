/* Time steppers for the waves and the drops that touch them. A new one is a file in steppers/ and a row in
 * stepper.c. */
#ifndef PW_WAVES_STEPPER_H
#define PW_WAVES_STEPPER_H

#include "case/case.h"
#include "waves/equations.h"

enum { PW_MAX_COORDINATES = 2 * PW_MAX_DROPS };

/* Drops in contact. Each coordinate obeys x' = v, v' = push − drag v. They feel the first column of the waves
 * and load the last. */
typedef struct {
    int coordinates;
    double position[PW_MAX_COORDINATES], velocity[PW_MAX_COORDINATES];
    /* Overwrites `load`, a column's part of φ_t, and `push` and `drag`. */
    void (*press)(void *user, double time, const double *position, const double *height, double *load,
                  double *push, double *drag);
    void *user;
} pw_coupling;

typedef struct pw_stepper pw_stepper;

typedef struct {
    const char *name;
    int standard_steps; /* per Faraday period */
    int scratch_arrays; /* each the size of the waves' heights */
    bool needs_symbol;
    /* For one mode of this damping rate and angular frequency. Null if every step is stable. */
    bool (*is_stable)(double damping, double frequency, double step);
    /* `coupling` may be null. Fails only for want of memory. */
    bool (*advance)(pw_stepper *stepper, const pw_waves *waves, pw_coupling *coupling, double start,
                    double step, int steps);
} pw_stepper_kind;

extern const pw_stepper_kind pw_stepper_rk4, pw_stepper_leapfrog, pw_stepper_exact;

struct pw_stepper {
    const pw_stepper_kind *kind;
    pw_wave_system system;
    double *scratch, *load;
    struct pw_propagator *propagators; /* that a kind keeps between calls */
};

/* Of each quad over a span of time: the rows of a 2 x 2 matrix on (η, φ). */
typedef struct pw_propagator {
    struct pw_propagator *next;
    double start, length;
    double entries[];
} pw_propagator;

/* The kind that solver.stepper names. */
const pw_stepper_kind *pw_stepper_find(const pw_case *spec, bool flat_bath, pw_error *error);

/* Not collective. For waves of up to this many columns. */
bool pw_stepper_create(const pw_stepper_kind *kind, const pw_wave_system *system, int columns,
                       pw_stepper *stepper, pw_error *error);
void pw_stepper_release(pw_stepper *stepper);

/* From `start` to `end` in equal steps, none longer than `longest_step`. */
bool pw_stepper_advance(pw_stepper *stepper, const pw_waves *waves, pw_coupling *coupling, double start,
                        double end, double longest_step);

#endif
