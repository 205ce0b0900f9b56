#include "spectral/slab.h"

#include "base/memory.h"
#include "base/ranks.h"

void pw_slab_range(int count, int rank, int rank_count, int *first, int *end)
{
    const int block = (count + rank_count - 1) / rank_count;
    *first = rank * block < count ? rank * block : count;
    *end = *first + block < count ? *first + block : count;
}

bool pw_slab_create(MPI_Comm comm, const pw_basis *basis, pw_slab *slab, pw_error *error)
{
    const int rank_count = pw_rank_count(comm);
    *slab = (pw_slab){.comm = comm, .basis = basis};
    slab->firsts = pw_alloc(2 * rank_count, sizeof *slab->firsts, error);
    if (!slab->firsts)
        return false;
    slab->sizes = slab->firsts + rank_count;
    for (int rank = 0; rank < rank_count; rank++) {
        int first_m = 0;
        int end_m = 0;
        pw_slab_range(basis->top[0] + 1, rank, rank_count, &first_m, &end_m);
        slab->firsts[rank] = basis->start[first_m];
        slab->sizes[rank] = basis->start[end_m] - basis->start[first_m];
    }
    pw_slab_range(basis->top[0] + 1, pw_rank(comm), rank_count, &slab->first_m, &slab->end_m);
    slab->first = slab->firsts[pw_rank(comm)];
    slab->size = slab->sizes[pw_rank(comm)];
    return true;
}

void pw_slab_release(pw_slab *slab)
{
    free(slab->firsts);
    *slab = (pw_slab){0};
}

void pw_slab_gather(const pw_slab *slab, const double *local, double *whole)
{
    MPI_Allgatherv(local, slab->size, MPI_DOUBLE, whole, slab->sizes, slab->firsts, MPI_DOUBLE, slab->comm);
}
