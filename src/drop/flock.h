/* The drops of one trial, and all that happens to them apart from the waves. */
#ifndef PW_DROP_FLOCK_H
#define PW_DROP_FLOCK_H

#include "base/random.h"
#include "bath/bath.h"
#include "drop/motion.h"

typedef struct {
    const pw_case *spec;
    const pw_bath *bath;
    const pw_timetable *timetable;
    pw_stream stream;
    int64_t period;
    int count;
    pw_drop drops[PW_MAX_DROPS];
    pw_body bodies[PW_MAX_DROPS];
} pw_flock;

/* The first three fields are set. False if a drop's impact phase is not in the timetable. */
bool pw_flock_set(pw_flock *flock, pw_stream stream, int64_t period, const pw_drop *drops);

static inline bool pw_flock_walks(const pw_flock *flock, int index)
{
    return flock->drops[index].fate == PW_DROP_WALKING;
}

/* At the end of a contact: the noise, and the count of impacts. */
void pw_flock_take_off(pw_flock *flock, int index);

/* The wall, merging and escapes. False if a drop's motion has diverged. */
bool pw_flock_end_period(pw_flock *flock);

#endif
