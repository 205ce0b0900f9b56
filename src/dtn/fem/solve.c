/* φ = q on the surface, and K φ = 0 at every other node. */
#include <petscksp.h>
#include <string.h>

#include "base/memory.h"
#include "base/ranks.h"
#include "dtn/fem/runtime.h"
#include "dtn/fem/stiffness.h"
#include "dtn/fem/surface.h"

typedef struct {
    pw_fem *fem;
    const pw_fem_problem *problem;
    pw_fem_solution *solution;
    pw_fem_mesh mesh;
    Mat stiffness, constrained;
    IS fixed;
    KSP solver;
    Vec potential, reactions, correction;
    double clock;
} laplace;

static void charge(laplace *self, double *seconds)
{
    *seconds += pw_max_over_ranks(self->fem->comm, MPI_Wtime() - self->clock);
    self->clock = MPI_Wtime();
}

static PetscErrorCode assemble(laplace *self)
{
    PetscCall(pw_fem_assemble(self->fem->comm, &self->mesh, &self->stiffness));
    PetscCall(MatCreateVecs(self->stiffness, &self->potential, &self->reactions));
    return VecDuplicate(self->potential, &self->correction);
}

static void drop_solver(laplace *self)
{
    KSPDestroy(&self->solver);
    MatDestroy(&self->constrained);
    ISDestroy(&self->fixed);
}

static PetscErrorCode constrain(laplace *self, pw_fem_wave wave)
{
    PetscCall(pw_fem_fixed_nodes(self->fem->comm, &self->mesh, wave, &self->fixed));
    PetscCall(MatDuplicate(self->stiffness, MAT_COPY_VALUES, &self->constrained));
    PetscCall(MatZeroRowsColumnsIS(self->constrained, self->fixed, 1, NULL, NULL));
    PetscCall(MatSetOption(self->constrained, MAT_SPD, PETSC_TRUE));
    PetscCall(KSPCreate(self->fem->comm, &self->solver));
    PetscCall(KSPSetFromOptions(self->solver));
    PetscCall(KSPSetOperators(self->solver, self->constrained, self->constrained));
    return KSPSetUp(self->solver);
}

/* Waves of one parity in the mirrors share their fixed nodes, and so their preconditioner. */
static bool prepare_solver(laplace *self, int wave, pw_error *error)
{
    const pw_fem_wave *waves = self->problem->waves;
    bool stale = wave == 0;
    for (int axis = 0; axis < 2 && !stale; axis++)
        stale = self->mesh.bath->survey.mirror[axis] && waves[wave].sine[axis] != waves[wave - 1].sine[axis];
    if (!stale)
        return true;
    drop_solver(self);
    return pw_fem_ok(self->fem, constrain(self, waves[wave]), PW_FAILED, error);
}

static PetscErrorCode find_potential(laplace *self, pw_fem_wave wave, pw_error *error)
{
    double *values = NULL;
    PetscCall(VecZeroEntries(self->potential));
    PetscCall(VecGetArray(self->potential, &values));
    pw_fem_impose(&self->mesh, wave, values);
    PetscCall(VecRestoreArray(self->potential, &values));
    PetscCall(MatMult(self->stiffness, self->potential, self->reactions));
    PetscCall(VecISSet(self->reactions, self->fixed, 0));
    PetscCall(KSPSolve(self->solver, self->reactions, self->correction));
    PetscCall(VecISSet(self->correction, self->fixed, 0));
    PetscCall(VecAXPY(self->potential, -1, self->correction));

    KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
    PetscInt iterations = 0;
    PetscCall(KSPGetConvergedReason(self->solver, &reason));
    PetscCall(KSPGetIterationNumber(self->solver, &iterations));
    self->solution->iterations = (int)PetscMax(self->solution->iterations, iterations);
    if (reason < 0)
        pw_fail(
            error, PW_FAILED,
            "PETSc's solver did not converge (%s after %d iterations); raise -ksp_max_it, or choose another "
            "-pc_type",
            KSPConvergedReasons[reason], (int)iterations);
    return MatMult(self->stiffness, self->potential, self->reactions);
}

static size_t bulk_size(const pw_fem_bulk *bulk)
{
    return (size_t)bulk->count[0] * (bulk->end_row - bulk->first_row) * bulk->count[2];
}

static PetscErrorCode read_off(laplace *self, int wave, pw_error *error)
{
    const pw_fem_bulk *bulk = &self->solution->bulk;
    const double *values = NULL;
    PetscCall(VecGetArrayRead(self->reactions, &values));
    pw_fem_project(&self->mesh, self->problem, wave, values, self->solution->flux, error);
    PetscCall(VecRestoreArrayRead(self->reactions, &values));
    PetscCall(VecGetArrayRead(self->potential, &values));
    if (bulk->potential)
        pw_fem_unpack(&self->mesh, values, bulk->potential + wave * bulk_size(bulk));
    return VecRestoreArrayRead(self->potential, &values);
}

static void make_room_for_bulk(const pw_fem_mesh *mesh, int wave_count, pw_fem_bulk *bulk, pw_error *error)
{
    *bulk = (pw_fem_bulk){.count = {mesh->verticals[0], mesh->verticals[1], mesh->cells[2] + 1},
                          .first_row = mesh->first_row,
                          .end_row = mesh->end_row};
    bulk->potential = pw_alloc(wave_count * bulk_size(bulk), sizeof(double), error);
    for (int axis = 0; axis < 3; axis++) {
        bulk->nodes[axis] = pw_alloc(bulk->count[axis], sizeof(double), error);
        if (bulk->nodes[axis])
            memcpy(bulk->nodes[axis], mesh->nodes[axis], bulk->count[axis] * sizeof(double));
    }
}

static void solve_waves(laplace *self, pw_error *error)
{
    const pw_fem_problem *problem = self->problem;
    pw_fem_solution *solution = self->solution;
    const size_t size = pw_fem_flux_place(problem, problem->wave_count, (pw_fem_wave){0});
    solution->flux = pw_alloc(size, sizeof *solution->flux, error);
    if (problem->keeps_bulk)
        make_room_for_bulk(&self->mesh, problem->wave_count, &solution->bulk, error);
    if (!pw_fem_ok(self->fem, assemble(self), PW_FAILED, error))
        return;
    charge(self, &solution->seconds.assembly);
    for (int wave = 0; wave < problem->wave_count; wave++) {
        if (!prepare_solver(self, wave, error))
            return;
        charge(self, &solution->seconds.preconditioner);
        if (!pw_fem_ok(self->fem, find_potential(self, problem->waves[wave], error), PW_FAILED, error) ||
            !pw_fem_ok(self->fem, read_off(self, wave, error), PW_FAILED, error))
            return;
        charge(self, &solution->seconds.solve);
    }
    pw_sum_over_ranks(self->fem->comm, solution->flux, (int)size);
}

bool pw_fem_solve(pw_fem *fem, const pw_fem_problem *problem, pw_fem_solution *solution, pw_error *error)
{
    *solution = (pw_fem_solution){0};
    laplace self = {.fem = fem, .problem = problem, .solution = solution, .clock = MPI_Wtime()};
    if (pw_fem_mesh_create(fem->comm, problem, &self.mesh, error)) {
        solution->unknowns = pw_fem_row_start(&self.mesh, self.mesh.verticals[1]);
        charge(&self, &solution->seconds.mesh);
        solve_waves(&self, error);
    }
    drop_solver(&self);
    VecDestroy(&self.potential);
    VecDestroy(&self.reactions);
    VecDestroy(&self.correction);
    MatDestroy(&self.stiffness);
    pw_fem_mesh_release(&self.mesh);
    return pw_ok(error);
}

void pw_fem_solution_release(pw_fem_solution *solution)
{
    for (int axis = 0; axis < 3; axis++)
        free(solution->bulk.nodes[axis]);
    free(solution->bulk.potential);
    free(solution->flux);
    *solution = (pw_fem_solution){0};
}
