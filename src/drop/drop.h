#ifndef PW_DROP_DROP_H
#define PW_DROP_DROP_H

#include <stdint.h>

/* Checkpoints depend on these values. */
typedef enum {
    PW_DROP_WALKING = 0,
    PW_DROP_ESCAPED = 1,
    PW_DROP_LIFTED = 2,
    PW_DROP_MERGED = 3
} pw_drop_fate;

/* All that changes about a drop. One that no longer walks stays where it last was. */
typedef struct {
    double position[2], velocity[2]; /* the position is not wrapped into the box */
    double radius;
    double impact_phase; /* degrees */
    int64_t impacts;
    pw_drop_fate fate;
} pw_drop;

#endif
