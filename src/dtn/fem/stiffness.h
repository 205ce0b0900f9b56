/* The matrix K of ∫∇N_a·∇N_b over the fluid. Both calls are collective. */
#ifndef PW_DTN_FEM_STIFFNESS_H
#define PW_DTN_FEM_STIFFNESS_H

#include <petscmat.h>

#include "dtn/fem/mesh.h"

PetscErrorCode pw_fem_assemble(MPI_Comm comm, const pw_fem_mesh *mesh, Mat *stiffness);

/* The nodes of this rank at which the wave fixes the potential. */
PetscErrorCode pw_fem_fixed_nodes(MPI_Comm comm, const pw_fem_mesh *mesh, pw_fem_wave wave, IS *fixed);

#endif
