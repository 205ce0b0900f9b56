#ifndef PW_BATH_BATH_H
#define PW_BATH_BATH_H

#include "bath/map.h"
#include "bath/survey.h"
#include "bath/wells.h"

typedef struct {
    pw_depth_map map;
    pw_survey survey;
    pw_wells wells;
} pw_bath;

/* Collective. Fits the case's box if it has none. */
pw_bath *pw_bath_create(MPI_Comm comm, pw_case *spec, pw_error *error);
void pw_bath_destroy(pw_bath **bath);

#endif
