#include "study/arrays.h"

#include <math.h>
#include <string.h>

double *pw_add_reals(pw_record *record, const char *name, const char *units, const char *description,
                     const char *dimension, size_t size, pw_error *error)
{
    return pw_record_add(
        record, (pw_array_form){name, units, description, PW_ARRAY_REAL, {dimension}, {size}}, error);
}

double *pw_add_axis(pw_record *record, const char *name, const char *units, const char *description,
                    size_t size, double first, double step, pw_error *error)
{
    double *values = pw_add_reals(record, name, units, description, name, size, error);
    for (size_t i = 0; values && i < size; i++)
        values[i] = first + (double)i * step;
    return values;
}

double *pw_add_cells(pw_record *record, const char *name, double side, size_t cells, pw_error *error)
{
    const double step = side / (double)cells;
    return pw_add_axis(record, name, "mm", "centre of a cell", cells, (step - side) / 2, step, error);
}

static void add_map(pw_record *record, const pw_bath *bath, pw_error *error)
{
    const double *box = bath->map.box, points = bath->survey.flat ? 16 : 256;
    size_t cells[2];
    for (int axis = 0; axis < 2; axis++)
        cells[axis] = (size_t)fmax(2, round(points * box[axis] / fmax(box[0], box[1])));
    const double *x = pw_add_cells(record, "map_x", box[0], cells[0], error);
    const double *y = pw_add_cells(record, "map_y", box[1], cells[1], error);
    const pw_array_form form = {
        "depth", "mm", "depth of the bath", PW_ARRAY_REAL, {"map_y", "map_x"}, {cells[1], cells[0]}};
    double *depth = pw_record_add(record, form, error);
    for (size_t row = 0; x && y && depth && row < cells[1]; row++)
        for (size_t column = 0; column < cells[0]; column++)
            *depth++ = pw_depth_at(&bath->map, x[column], y[row]);
}

static void add_wells(pw_record *record, const pw_wells *wells, pw_error *error)
{
    const size_t count = wells->count;
    const pw_array_form centre_form = {"well_centre",    "mm",      "centre of each well", PW_ARRAY_REAL,
                                       {"well", "axis"}, {count, 2}};
    const pw_array_form bounds_form = {
        "well_bounds", "mm", "x low, y low, x high and y high", PW_ARRAY_REAL, {"well", "bound"}, {count, 4}};
    double *centres = pw_record_add(record, centre_form, error);
    double *bounds = pw_record_add(record, bounds_form, error);
    for (size_t i = 0; centres && bounds && i < count; i++)
        for (int axis = 0; axis < 2; axis++) {
            centres[2 * i + axis] = wells->list[i].centre[axis];
            bounds[4 * i + axis] = wells->list[i].low[axis];
            bounds[4 * i + 2 + axis] = wells->list[i].high[axis];
        }
}

bool pw_add_bath(pw_record *record, const pw_bath *bath, pw_error *error)
{
    add_map(record, bath, error);
    if (bath->wells.count > 0)
        add_wells(record, &bath->wells, error);
    return pw_ok(error);
}

bool pw_copy_bath(pw_record *record, const pw_record *from, pw_error *error)
{
    static const char *const names[] = {"map_x", "map_y", "depth", "well_centre", "well_bounds"};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        const pw_array *array = pw_record_find(from, names[i]);
        void *values = array ? pw_record_add(record, array->form, error) : NULL;
        if (values)
            memcpy(values, array->values, pw_form_size(&array->form) * sizeof(double));
    }
    return pw_ok(error);
}
