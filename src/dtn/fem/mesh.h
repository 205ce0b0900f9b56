/* A grid of bricks, without those that are wholly solid. It covers half the box along an axis with a mirror,
 * and else goes round it. Nodes are numbered down each vertical, then along x, then along y; a rank owns
 * whole rows. */
#ifndef PW_DTN_FEM_MESH_H
#define PW_DTN_FEM_MESH_H

#include "dtn/fem/fem.h"

typedef struct {
    const pw_bath *bath;
    int cells[3];
    double *nodes[3];       /* one more than the cells */
    int verticals[2];       /* the distinct nodes along x and y */
    int *layers;            /* the bricks under each cell, by rows */
    int64_t *surface_nodes; /* the number of each vertical's top node, by rows, and then of all nodes */
    int first_row, end_row; /* this rank's */
} pw_fem_mesh;

/* Collective. Release it after a failure too. */
bool pw_fem_mesh_create(MPI_Comm comm, const pw_fem_problem *problem, pw_fem_mesh *mesh, pw_error *error);
void pw_fem_mesh_release(pw_fem_mesh *mesh);

/* The number of a vertical's top node, and after it that of the next vertical. The indices go round the box.
 */
static inline const int64_t *pw_fem_vertical(const pw_fem_mesh *mesh, int column, int row)
{
    return mesh->surface_nodes + (size_t)(row % mesh->verticals[1]) * mesh->verticals[0] +
           column % mesh->verticals[0];
}

/* The first node of a row, which may be the one past the last. */
static inline int64_t pw_fem_row_start(const pw_fem_mesh *mesh, int row)
{
    return mesh->surface_nodes[(size_t)row * mesh->verticals[0]];
}

#endif
