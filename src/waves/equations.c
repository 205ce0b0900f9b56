#include "waves/equations.h"

#include <math.h>

#include "base/memory.h"

double pw_shaken_gravity(const pw_shaking *shaking, double time)
{
    return PW_GRAVITY * (1 + shaking->acceleration * cos(shaking->omega * time + shaking->phase));
}

double *pw_laplacian_symbol(const pw_basis *basis, const int *central_grid, pw_error *error)
{
    double *symbol = pw_alloc(basis->size, sizeof *symbol, error);
    for (int place = 0; symbol && place < basis->size; place++)
        for (int axis = 0; axis < 2; axis++) {
            double wavenumber = basis->modes[place].index[axis] * basis->unit[axis];
            if (central_grid) {
                const double half_spacing = basis->box[axis] / central_grid[axis] / 2;
                wavenumber = sin(wavenumber * half_spacing) / half_spacing;
            }
            symbol[place] += wavenumber * wavenumber;
        }
    return symbol;
}
