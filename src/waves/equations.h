/* The linear waves, for coefficients η and φ, with L the symbol of −Δ:
 *     η_t = G φ − 2νL η,      φ_t = −(g(t) + σL/ρ) η − 2νL φ + the drops' load */
#ifndef PW_WAVES_EQUATIONS_H
#define PW_WAVES_EQUATIONS_H

#include "fluid/fluid.h"
#include "spectral/basis.h"

/* g(t) = g (1 + acceleration cos(omega t + phase)) */
typedef struct {
    double acceleration, omega, phase;
} pw_shaking;

double pw_shaken_gravity(const pw_shaking *shaking, double time);

/* L by place, for free(): k², or that of central differences on a grid. */
double *pw_laplacian_symbol(const pw_basis *basis, const int *central_grid, pw_error *error);

/* Some modes, such as a slab or a block, and G on them. */
typedef struct {
    int size;
    const double *laplacian;
    pw_fluid fluid;
    pw_shaking shaking;
    void (*apply)(void *user, int columns, const double *potential, double *out);
    void *user;
    const double *symbol; /* G, if it is a multiplier that is alike within each quad; else null */
} pw_wave_system;

/* Independent wave fields, one after the other in each array. */
typedef struct {
    int columns;
    double *height, *potential;
} pw_waves;

#endif
