/* Harmonic balance on one block. At the threshold the waves repeat: η = Σ η_n exp(i n ω t/2), with
 *     A_n η_n = −(gΓ/2) (η_(n−2) + η_(n+2)),    A_n = D_n G⁻¹ D_n + g + σL/ρ,    D_n = i n ω/2 + 2νL,
 * which is an eigenproblem for 1/Γ. Odd n give the subharmonic waves, and even n the harmonic ones. */
#ifndef PW_WAVES_HARMONICS_H
#define PW_WAVES_HARMONICS_H

#include "base/error.h"
#include "fluid/fluid.h"

typedef struct {
    int size;
    const double *inverse; /* G⁻¹ */
    const double *laplacian;
    const pw_fluid *fluid;
} pw_harmonics;

/* Not collective. The least Γ of a branch, or INFINITY. One that is surely above `to_beat` is not refined. */
double pw_harmonics_threshold(const pw_harmonics *block, bool harmonic, double to_beat, pw_error *error);

/* For a block of one mode: a number that the branch's threshold is not below. */
double pw_harmonics_bound(const pw_harmonics *mode, bool harmonic);

#endif
