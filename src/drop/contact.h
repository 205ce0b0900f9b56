/* A whole contact in one step. The slope is known at a few nodes, those of Gauss's rule for the weight f(t),
 * and is a polynomial between them. The motion is then linear in the first velocity and in those slopes. */
#ifndef PW_DROP_CONTACT_H
#define PW_DROP_CONTACT_H

#include "drop/motion.h"

enum { PW_MAX_NODES = 10 };

typedef struct {
    int count;
    double times[PW_MAX_NODES];                     /* since the contact began, ascending */
    double shares[PW_MAX_NODES];                    /* of the impulse */
    double polynomials[PW_MAX_NODES][PW_MAX_NODES]; /* orthonormal under f: by degree, then by node */
} pw_contact_nodes;

/* An impulse has one node, whatever is asked. */
pw_contact_nodes pw_contact_nodes_make(const pw_timetable *timetable, int count);

/* The factors of the slope at each node, and last of the first velocity. */
typedef struct {
    double travel[PW_MAX_NODES + 1][PW_MAX_NODES + 1]; /* to each node, and last to the contact's end */
    double velocity[PW_MAX_NODES + 1];                 /* at the end */
} pw_contact_response;

void pw_contact_respond(const pw_timetable *timetable, const pw_contact_nodes *nodes, const pw_body *body,
                        pw_contact_response *response);

#endif
