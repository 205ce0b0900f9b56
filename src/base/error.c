#include "base/error.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/ranks.h"

bool pw_fail(pw_error *error, pw_status status, const char *format, ...)
{
    if (!pw_ok(error))
        return false;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    return false;
}

void pw_share_error(MPI_Comm comm, pw_error *error)
{
    int first = pw_ok(error) ? INT_MAX : pw_rank(comm);
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, comm);
    if (first != INT_MAX)
        MPI_Bcast(error, sizeof *error, MPI_BYTE, first, comm);
}
