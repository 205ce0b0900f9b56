/* Cases from text, for tests and fuzz targets. Nothing here needs MPI. */
#ifndef PW_TEST_CASES_H
#define PW_TEST_CASES_H

#include "case/case.h"

/* As the file "my.ini". The overrides, or null, stand between bars: "bath.depth=1|drop.noise=0". */
pw_case *case_from_text(const char *text, const char *overrides, pw_error *error);

/* Whether two cases have the same keys, with numbers that are equal to the bit. */
bool cases_agree(const pw_case *one, const pw_case *other);

/* Whether the resolved case reads back as this one, and resolves to the same text. */
bool case_round_trips(const pw_case *spec);

/* Whether any bytes end well: in a case that round-trips, or as bad input with one line that names the file.
 */
bool case_bytes_end_well(const char *bytes, size_t size);

#endif
