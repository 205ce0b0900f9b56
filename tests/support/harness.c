#include "support/harness.h"

#include <ftw.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/ranks.h"
#include "base/threads.h"

static char folder[512];

const char *harness_folder(void)
{
    return folder;
}

void harness_check_near(double actual, double expected, double tolerance, const char *file, int line)
{
    if (fabs(actual - expected) <= tolerance)
        return;
    print_error("%.12g is not within %g of %.12g\n", actual, tolerance, expected);
    _fail(file, line);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

int harness_run(const struct CMUnitTest *tests, size_t count)
{
    MPI_Init(NULL, NULL);
    pw_threads_limit();
    const bool root = pw_is_root(MPI_COMM_WORLD);
    const char *parent = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/pilotwave-test-XXXXXX", parent ? parent : "/tmp");
    if (root && !mkdtemp(folder))
        MPI_Abort(MPI_COMM_WORLD, 1);
    MPI_Bcast(folder, sizeof folder, MPI_CHAR, 0, MPI_COMM_WORLD);

    if (_cmocka_run_group_tests("tests", tests, count, NULL, NULL) != 0)
        MPI_Abort(MPI_COMM_WORLD, 1); /* the other ranks may be waiting for this one */
    MPI_Barrier(MPI_COMM_WORLD);
    if (root)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    MPI_Finalize();
    return 0;
}

void harness_use_comma_locale(const char *name)
{
    char command[700];
    snprintf(command, sizeof command, "localedef -i %s -f ISO-8859-1 '%s/comma'", name, harness_folder());
    assert_int_equal(system(command), 0);
    setenv("LOCPATH", harness_folder(), 1);
    assert_non_null(setlocale(LC_ALL, "comma"));
}
