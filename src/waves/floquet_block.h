/* The Floquet modes of one block. A team steps its propagator, and the first rank diagonalises it. */
#ifndef PW_WAVES_FLOQUET_BLOCK_H
#define PW_WAVES_FLOQUET_BLOCK_H

#include "waves/floquet_modes.h"

/* The bytes of a block's multipliers, right vectors and left vectors, which lie in that order. */
size_t pw_floquet_block_bytes(int block_size, int count);

/* Collective. Those bytes, for free(), on the first rank; null on the others. */
void *pw_floquet_block_solve(MPI_Comm team, const pw_marching *marching, int block, double least, int *count,
                             pw_error *error);

#endif
