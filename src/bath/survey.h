/* What a depth map turns out to be, found by sampling it. */
#ifndef PW_BATH_SURVEY_H
#define PW_BATH_SURVEY_H

#include "bath/map.h"

enum { PW_MAX_TERRACES = 4 };

typedef struct {
    double least_depth, greatest_depth, mean_depth;
    bool flat;
    bool has_steps;    /* or slopes steeper than 45°, which need as fine a basis */
    bool mirror[2];    /* unchanged by x → -x, and by y → -y */
    bool uniform_in_y; /* does not depend on y */
    int terrace_count; /* the number of distinct depths, or 0 if there are more than PW_MAX_TERRACES */
    double terraces[PW_MAX_TERRACES]; /* ascending */
} pw_survey;

/* Collective. */
pw_survey pw_survey_map(MPI_Comm comm, const pw_depth_map *map);

#endif
