/* When the drops land. A Faraday period has two halves, one for each parity, and gravity is the same in both.
 * A half starts with the earliest contact. All of its contacts overlap, and end before the next half. */
#ifndef PW_DROP_TIMETABLE_H
#define PW_DROP_TIMETABLE_H

#include "case/case.h"

/* Drops that land at one time and press on the same footprint. */
typedef struct {
    double start; /* in s, within the half */
    double footprint;
} pw_landing;

typedef struct {
    double period, contact_length; /* the length is 0 for an impulse */
    double first_impact_phase;     /* degrees */
    double forcing_phase;          /* the argument of gravity's cosine at t = 0, in rad */
    bool has_parity[2];
    int count;
    pw_landing landings[2 * PW_MAX_DROPS]; /* by start */
} pw_timetable;

bool pw_timetable_make(const pw_case *spec, const pw_fluid *fluid, pw_timetable *timetable, pw_error *error);

/* The landing of a drop of the case, which has this impact phase now. */
int pw_timetable_find(const pw_timetable *timetable, const pw_case_drop *drop, double impact_phase);

/* The shortest time, in Faraday periods, from an impact to a contact that feels it. */
double pw_timetable_shortest_lag(const pw_timetable *timetable);

#endif
