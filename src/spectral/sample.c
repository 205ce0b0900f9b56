#include "spectral/sample.h"

#include "base/memory.h"
#include "spectral/transform.h"

/* By cell, then by index: the cosine and the sine. */
static double *tabulate(const pw_basis *basis, int axis, int cells, pw_error *error)
{
    const size_t count = 2 * (size_t)(basis->top[axis] + 1);
    double *table = pw_alloc(count * cells, sizeof *table, error);
    for (size_t i = 0; table && i < count * cells; i++) {
        const int16_t index = (int16_t)(i % count / 2);
        const pw_mode mode = {{index, index}, {i % 2, i % 2}};
        table[i] =
            pw_basis_factor(basis, mode, axis, pw_cell_centre(basis->box[axis], cells, (int)(i / count)));
    }
    return table;
}

bool pw_basis_sample(const pw_basis *basis, const double *coefficients, const int cells[2], double *values,
                     pw_error *error)
{
    const int count = 2 * (basis->top[0] + 1);
    double *along_x = tabulate(basis, 0, cells[0], error);
    double *along_y = tabulate(basis, 1, cells[1], error);
    double *line = pw_alloc(count, sizeof *line, error);
    for (size_t row = 0; along_x && along_y && line && row < (size_t)cells[1]; row++) {
        const double *factors = along_y + row * 2 * (basis->top[1] + 1);
        for (int i = 0; i < count; i++)
            line[i] = 0;
        for (int place = 0; place < basis->size; place++) {
            const pw_mode mode = basis->modes[place];
            line[2 * mode.index[0] + mode.sine[0]] +=
                coefficients[place] * factors[2 * mode.index[1] + mode.sine[1]];
        }
        for (size_t column = 0; column < (size_t)cells[0]; column++) {
            double sum = 0;
            for (int i = 0; i < count; i++)
                sum += line[i] * along_x[column * count + i];
            values[row * cells[0] + column] = sum;
        }
    }
    free(along_x);
    free(along_y);
    free(line);
    return pw_ok(error);
}
