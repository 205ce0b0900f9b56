/* L: the least energy of the fluid below the cut at the least depth, for given values on the cut. */
#ifndef PW_DTN_RITZ_BELOW_H
#define PW_DTN_RITZ_BELOW_H

#include "dtn/method.h"
#include "dtn/weights.h"

/* This much of the energy of solid ground keeps the matrices definite. */
#define PW_RITZ_GROUND 1e-9

typedef struct {
    /* The user data of the functions is the survey. */
    pw_weight_functions (*weights)(const pw_survey *survey);
    pw_matrix (*energy)(const pw_survey *survey, const pw_weights *weights, const pw_dtn_piece *piece,
                        pw_error *error);
} pw_ritz_below;

/* Exact in z between a few depths joined by vertical walls; cubic elements in z for any other bottom. */
extern const pw_ritz_below pw_ritz_terraces, pw_ritz_elements;

#endif
