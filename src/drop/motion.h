/* A drop's horizontal motion: x'' + (skid f(t) + air) x' = −f(t) ∇η, where f is the contact's force per mass.
 */
#ifndef PW_DROP_MOTION_H
#define PW_DROP_MOTION_H

#include "drop/drop.h"
#include "drop/timetable.h"

/* What follows from a drop's size and phase. */
typedef struct {
    double volume, footprint;
    double skid; /* s/mm */
    double air;  /* 1/s */
    int parity, landing;
} pw_body;

pw_body pw_body_make(const pw_case *spec, const pw_timetable *timetable, int index, const pw_drop *drop);

/* f, in mm/s², at a time since a contact began: a half sine whose mean over the period is g. */
double pw_contact_force(const pw_timetable *timetable, double since_start);

typedef struct {
    double travel, fading; /* per unit of velocity */
} pw_flight;

pw_flight pw_flight_make(const pw_body *body, double duration);

static inline void pw_drop_fly(pw_drop *drop, pw_flight flight)
{
    for (int axis = 0; axis < 2; axis++) {
        drop->position[axis] += flight.travel * drop->velocity[axis];
        drop->velocity[axis] *= flight.fading;
    }
}

/* An instant contact: v ← kept v + pushed ∇η. */
typedef struct {
    double kept, pushed;
} pw_impulse;

pw_impulse pw_impulse_make(const pw_body *body, double period);

#endif
