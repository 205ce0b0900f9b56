/* What solver.accuracy stands for, after the case's own choices. */
#ifndef PW_CASE_ACCURACY_H
#define PW_CASE_ACCURACY_H

#include "case/case.h"

typedef struct {
    const char *name;
    const char *known_bias;    /* a sentence for the user, to stand beside a rate's interval */
    double cutoff, dtn_cutoff; /* 1/mm */
    double step_factor;        /* on the stepper's own standard number of steps */
    double mode_tolerance;     /* floquet: a mode that adds less than this is dropped */
    double table_spacing;      /* floquet: mm */
    int contact_nodes;         /* floquet */
} pw_accuracy;

pw_accuracy pw_accuracy_resolve(const pw_case *spec, double faraday_wavenumber, bool bottom_has_steps);

#endif
