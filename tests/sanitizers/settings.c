/* Linked into every program of a sanitized build, which therefore needs no environment. */
#include <mpi.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the sanitizers' own names */
void __lsan_disable(void);
void __lsan_enable(void);
void __lsan_do_leak_check(void);
const char *__asan_default_options(void);
const char *__ubsan_default_options(void);
const char *__lsan_default_options(void);
const char *__lsan_default_suppressions(void);

/* A finding's usual exit code, 1, would pass for a job that failed as its test expects. */
const char *__asan_default_options(void)
{
    return "exitcode=99:allocator_may_return_null=1:detect_stack_use_after_return=1";
}

const char *__ubsan_default_options(void)
{
    return "exitcode=99:print_stacktrace=1";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}

/* PMIx loses a few bytes on a thread of its own, and Open MPI a name when it opens a file across nodes. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libpmix.so\nleak:mca_sharedfp_lockedfile_file_open\n";
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* Open MPI leaks as it starts and as it ends. Telling those leaks from ours by their stacks costs seconds for
 * each process, so only what happens in between is checked. */
int MPI_Init(int *count, char ***words)
{
    __lsan_disable();
    const int code = PMPI_Init(count, words);
    __lsan_enable();
    return code;
}

int MPI_Finalize(void)
{
    __lsan_do_leak_check();
    return PMPI_Finalize();
}
