#include "cli/last_resort.h"

#include <poll.h>
#include <stdio.h>

#include "base/ranks.h"

static void end_all_ranks(MPI_Comm *comm, int *code, ...)
{
    (void)comm;
    char message[MPI_MAX_ERROR_STRING] = "";
    int length = 0;
    MPI_Error_string(*code, message, &length);
    fprintf(stderr, "\npilotwave: error: on rank %d, %s\n", pw_rank(MPI_COMM_WORLD), message);
    poll(NULL, 0, 100); /* lets the launcher pass the line on */
    MPI_Abort(MPI_COMM_WORLD, PW_FAILED);
}

void pw_last_resort_install(void)
{
    MPI_Errhandler handler = MPI_ERRHANDLER_NULL;
    MPI_Comm_create_errhandler(end_all_ranks, &handler);
    MPI_Comm_set_errhandler(MPI_COMM_WORLD, handler);
    MPI_Errhandler_free(&handler);
}
