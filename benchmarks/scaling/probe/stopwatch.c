#include "probe.h"

static double in_mpi;

/* MPI's profiling interface: a program's own MPI_X comes before the library's, which stays as PMPI_X. */
#define TIMED(name, parameters, arguments)                                                                   \
    int MPI_##name parameters                                                                                \
    {                                                                                                        \
        const double started = PMPI_Wtime();                                                                 \
        const int code = PMPI_##name arguments;                                                              \
        in_mpi += PMPI_Wtime() - started;                                                                    \
        return code;                                                                                         \
    }

typedef MPI_Datatype type;
typedef const void *source;

TIMED(Barrier, (MPI_Comm comm), (comm))
TIMED(Win_fence, (int mode, MPI_Win window), (mode, window))
TIMED(Wait, (MPI_Request * request, MPI_Status *status), (request, status))
TIMED(Waitall, (int n, MPI_Request *requests, MPI_Status *statuses), (n, requests, statuses))
TIMED(Waitany, (int n, MPI_Request *requests, int *which, MPI_Status *status), (n, requests, which, status))
TIMED(Bcast, (void *data, int n, type t, int root, MPI_Comm comm), (data, n, t, root, comm))
TIMED(Send, (source from, int n, type t, int peer, int tag, MPI_Comm comm), (from, n, t, peer, tag, comm))
TIMED(Recv, (void *to, int n, type t, int peer, int tag, MPI_Comm comm, MPI_Status *status),
      (to, n, t, peer, tag, comm, status))
TIMED(Sendrecv,
      (source from, int n, type t, int peer, int tag, void *to, int m, type u, int sender, int its_tag,
       MPI_Comm comm, MPI_Status *status),
      (from, n, t, peer, tag, to, m, u, sender, its_tag, comm, status))
TIMED(Reduce, (source from, void *to, int n, type t, MPI_Op op, int root, MPI_Comm comm),
      (from, to, n, t, op, root, comm))
TIMED(Allreduce, (source from, void *to, int n, type t, MPI_Op op, MPI_Comm comm), (from, to, n, t, op, comm))
TIMED(Alltoall, (source from, int n, type t, void *to, int m, type u, MPI_Comm comm),
      (from, n, t, to, m, u, comm))
TIMED(Alltoallv,
      (source from, const int *n, const int *starts, type t, void *to, const int *m, const int *places,
       type u, MPI_Comm comm),
      (from, n, starts, t, to, m, places, u, comm))
TIMED(Allgatherv,
      (source from, int n, type t, void *to, const int *m, const int *places, type u, MPI_Comm comm),
      (from, n, t, to, m, places, u, comm))

void stopwatch_restart(stopwatch *watch)
{
    watch->last = MPI_Wtime();
    watch->last_in_mpi = in_mpi;
}

static void add(json_t *object, const char *key, double seconds)
{
    json_object_set_new(object, key, json_real(json_number_value(json_object_get(object, key)) + seconds));
}

void stopwatch_lap(stopwatch *watch, const char *phase)
{
    if (!json_object_get(watch->phases, phase))
        json_object_set_new(watch->phases, phase, json_object());
    json_t *times = json_object_get(watch->phases, phase);
    const stopwatch before = *watch;
    stopwatch_restart(watch);
    add(times, "seconds", watch->last - before.last);
    add(times, "in_mpi", watch->last_in_mpi - before.last_in_mpi);
}
