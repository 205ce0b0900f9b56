/* Along an axis, the product of two modes is a term at the difference of their indices and one at the sum.
 * The product of their derivatives has the same two terms, with the second one's sign changed. */
#include <math.h>

#include "dtn/weights.h"

typedef struct {
    int16_t index[2];
    bool sine;
    double share[2]; /* of the basis's own factors at those indices */
    double wavenumbers;
} product;

static double scale_of(int index)
{
    return index > 0 ? M_SQRT2 : 1;
}

static product multiply(const pw_basis *basis, pw_mode a, pw_mode b, int axis)
{
    const int difference = a.index[axis] - b.index[axis];
    const int sum = a.index[axis] + b.index[axis];
    const bool sine = a.sine[axis] != b.sine[axis];
    const double half = 0.5 * scale_of(a.index[axis]) * scale_of(b.index[axis]);
    const bool difference_negated = sine && b.sine[axis] != (difference < 0);
    const bool sum_negated = a.sine[axis] && b.sine[axis];
    const int apart = difference < 0 ? -difference : difference;
    return (product){
        {(int16_t)apart, (int16_t)sum},
        sine,
        {(difference_negated ? -half : half) / scale_of(apart), (sum_negated ? -half : half) / scale_of(sum)},
        a.index[axis] * basis->unit[axis] * b.index[axis] * basis->unit[axis],
    };
}

static double integrate(const pw_basis *weights_basis, const double *mass, const double *stiffness,
                        const product *x, const product *y)
{
    double total = 0;
    for (int term = 0; term < 4; term++) {
        const int i = term / 2;
        const int j = term % 2;
        const int place =
            pw_basis_find(weights_basis, (pw_mode){{x->index[i], y->index[j]}, {x->sine, y->sine}});
        if (place < 0)
            continue;
        const double gradients =
            (i ? -x->wavenumbers : x->wavenumbers) + (j ? -y->wavenumbers : y->wavenumbers);
        total += x->share[i] * y->share[j] *
                 ((mass ? mass[place] : 0) + (stiffness ? gradients * stiffness[place] : 0));
    }
    return total;
}

void pw_weights_assemble_column(const pw_basis *weights_basis, const double *mass, const double *stiffness,
                                const pw_basis *basis, const pw_block *block, pw_mode b, pw_matrix *matrix,
                                int column)
{
    double *values = pw_matrix_column(matrix, column);
    for (int row = 0; row < matrix->local[0]; row++) {
        const pw_mode a = basis->modes[block->places[pw_matrix_global(matrix, 0, row)]];
        const product x = multiply(basis, a, b, 0);
        const product y = multiply(basis, a, b, 1);
        values[row] = integrate(weights_basis, mass, stiffness, &x, &y);
    }
}

void pw_weights_assemble(const pw_basis *weights_basis, const double *mass, const double *stiffness,
                         const pw_basis *basis, const pw_block *block, pw_matrix *matrix)
{
    for (int column = 0; column < matrix->local[1]; column++) {
        const pw_mode b = basis->modes[block->places[pw_matrix_global(matrix, 1, column)]];
        pw_weights_assemble_column(weights_basis, mass, stiffness, basis, block, b, matrix, column);
    }
}
