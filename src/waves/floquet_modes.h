/* The Floquet modes of the shaken bath: the waves that come back as multiples of themselves after each period
 * of the forcing. They are kept in real form, two at a time: the real and imaginary parts of a complex mode,
 * or two real ones. */
#ifndef PW_WAVES_FLOQUET_MODES_H
#define PW_WAVES_FLOQUET_MODES_H

#include "waves/spread.h"

/* Each block keeps a multiple of this many, so that they fill whole vectors. The last few may be zero. */
enum { PW_MODE_CHUNK = 32 };

typedef struct {
    int first, count; /* among the modes of all blocks */
    const double
        *multipliers; /* for each two modes, the rows of the 2 x 2 matrix that advances their amplitudes */
    const float *right, *left; /* for each mode, its η and φ at t = 0; and the row that gives its amplitude */
} pw_floquet_block;

typedef struct {
    pw_cached stored;
    int count;      /* over all blocks */
    double largest; /* the modulus of the largest multiplier */
    pw_floquet_block *blocks;
} pw_floquet_modes;

/* Collective. Keeps the modes whose multipliers are above `least`. Release them after a failure too. */
bool pw_floquet_modes_find(const pw_context *context, const pw_marching *marching, double least,
                           pw_floquet_modes *modes, pw_error *error);
void pw_floquet_modes_release(pw_floquet_modes *modes);

#endif
