#include "waves/block_stepper.h"

#include "base/memory.h"
#include "dense/local.h"

/* Enough columns for the matrix product to run at full speed, and few enough to stay in the cache. */
enum { BATCH = 128 };

static void apply_block(void *user, int columns, const double *potential, double *out)
{
    const pw_block_stepper *stepper = user;
    const int size = stepper->size;
    pw_multiply(size, columns, size, stepper->matrix, size, potential, size, out, size);
}

bool pw_block_stepper_create(const pw_marching *marching, int block, pw_block_stepper *stepper,
                             pw_error *error)
{
    const pw_dtn *dtn = marching->dtn;
    const pw_block *modes = &dtn->blocks.list[block];
    *stepper = (pw_block_stepper){.size = modes->size,
                                  .matrix = pw_dtn_block(dtn, block),
                                  .laplacian = pw_alloc(modes->size, sizeof(double), error),
                                  .longest_step = pw_faraday_period(&dtn->request.fluid) / marching->steps};
    for (int i = 0; stepper->laplacian && i < modes->size; i++)
        stepper->laplacian[i] = marching->laplacian[modes->places[i]];
    const pw_wave_system system = {
        modes->size, stepper->laplacian, dtn->request.fluid, marching->shaking, apply_block, stepper, NULL};
    return pw_stepper_create(&pw_stepper_rk4, &system, BATCH, &stepper->stepper, error);
}

void pw_block_stepper_release(pw_block_stepper *stepper)
{
    pw_stepper_release(&stepper->stepper);
    free(stepper->laplacian);
}

void pw_block_stepper_advance(pw_block_stepper *stepper, const pw_waves *waves, double start, double end)
{
    for (int first = 0; first < waves->columns; first += BATCH) {
        const size_t offset = (size_t)first * stepper->size;
        const int left = waves->columns - first;
        const pw_waves batch = {left < BATCH ? left : BATCH, waves->height + offset,
                                waves->potential + offset};
        pw_stepper_advance(&stepper->stepper, &batch, NULL, start, end, stepper->longest_step);
    }
}
