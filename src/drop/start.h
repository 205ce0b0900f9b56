/* Where the drops of a trial begin. */
#ifndef PW_DROP_START_H
#define PW_DROP_START_H

#include "base/random.h"
#include "bath/bath.h"
#include "drop/drop.h"

/* Refuses starts that the bath does not have, or that the wall shuts out. */
bool pw_drops_check_starts(const pw_case *spec, const pw_bath *bath, pw_error *error);

/* Drawn drops do not touch others, unless there is no room. */
void pw_drops_place(const pw_case *spec, const pw_bath *bath, pw_stream stream, pw_drop *drops);

#endif
