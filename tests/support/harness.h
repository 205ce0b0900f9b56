/* What every C test needs: cmocka under MPI, a scratch folder and a check on doubles. */
#ifndef PW_TEST_HARNESS_H
#define PW_TEST_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/error.h"

/* Starts MPI, runs the tests on every rank, and returns the exit code. */
int harness_run(const struct CMUnitTest *tests, size_t count);
#define HARNESS_RUN(tests) harness_run(tests, sizeof(tests) / sizeof((tests)[0]))

/* A folder that all ranks share, removed when the tests end. */
const char *harness_folder(void);

/* Builds a locale with a decimal comma, such as "de_DE", and switches to it. */
void harness_use_comma_locale(const char *name);

void harness_check_near(double actual, double expected, double tolerance, const char *file, int line);
#define assert_near(actual, expected, tolerance)                                                             \
    harness_check_near(actual, expected, tolerance, __FILE__, __LINE__)

#define assert_no_error(error) assert_string_equal((error)->message, "")

#endif
