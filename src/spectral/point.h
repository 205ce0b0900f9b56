/* A field at one point, and a load at one point, by direct sums over a slab. */
#ifndef PW_SPECTRAL_POINT_H
#define PW_SPECTRAL_POINT_H

#include "spectral/slab.h"

typedef struct {
    const pw_slab *slab;
    double *factors[2]; /* by axis and index: the cosine and the sine, then their derivatives */
    double *blurred;    /* scratch */
} pw_point;

/* Nothing here is collective. */
bool pw_point_create(const pw_slab *slab, pw_point *point, pw_error *error);
void pw_point_release(pw_point *point);

void pw_point_move(pw_point *point, const double position[2]);

/* This slab's part of the field's value, and of its slopes along x and y. */
void pw_point_read(const pw_point *point, const double *coefficients, double value_and_slopes[3]);

/* Adds a Gaussian with this integral and standard deviation, which may be 0, without its mean. */
void pw_point_load(pw_point *point, double integral, double footprint, double *coefficients);

#endif
