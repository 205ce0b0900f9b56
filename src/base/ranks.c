#include "base/ranks.h"

int pw_rank(MPI_Comm comm)
{
    int rank = 0;
    MPI_Comm_rank(comm, &rank);
    return rank;
}

int pw_rank_count(MPI_Comm comm)
{
    int count = 1;
    MPI_Comm_size(comm, &count);
    return count;
}

bool pw_is_root(MPI_Comm comm)
{
    return pw_rank(comm) == 0;
}

bool pw_any_rank(MPI_Comm comm, bool condition)
{
    int any = condition;
    MPI_Allreduce(MPI_IN_PLACE, &any, 1, MPI_INT, MPI_LOR, comm);
    return any;
}

void pw_sum_over_ranks(MPI_Comm comm, double *values, int count)
{
    MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, comm);
}

double pw_max_over_ranks(MPI_Comm comm, double value)
{
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, comm);
    return value;
}

void pw_broadcast(MPI_Comm comm, int root, void *bytes, size_t size)
{
    const size_t piece = (size_t)1 << 30;
    for (size_t done = 0; done < size; done += piece) {
        const size_t count = size - done < piece ? size - done : piece;
        MPI_Bcast((char *)bytes + done, (int)count, MPI_BYTE, root, comm);
    }
}

MPI_Comm pw_node_comm(MPI_Comm comm)
{
    MPI_Comm node = MPI_COMM_NULL;
    MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    return node;
}
