#include "bath/wells.h"

#include <math.h>

#include "base/memory.h"

enum { RASTER_CELLS = 2048, OUTSIDE = -1, UNNUMBERED = -2 };

static void mark_deep_cells(const pw_depth_map *map, double level, pw_wells *wells)
{
    for (int row = 0; row < wells->cells[1]; row++) {
        const double y = map->box[1] * ((row + 0.5) / wells->cells[1] - 0.5);
        int16_t *labels = wells->labels + (size_t)row * wells->cells[0];
        for (int column = 0; column < wells->cells[0]; column++) {
            const double x = map->box[0] * ((column + 0.5) / wells->cells[0] - 0.5);
            labels[column] = pw_depth_at(map, x, y) > level ? UNNUMBERED : OUTSIDE;
        }
    }
}

/* Labels the cells that connect to `seed`, a run along a row at a time. A cell waits at most once. */
static void flood(pw_wells *wells, int seed, int16_t label, int *waiting)
{
    const int columns = wells->cells[0];
    const int count = columns * wells->cells[1];
    int16_t *labels = wells->labels;
    int waiting_count = 0;
    waiting[waiting_count++] = seed;
    labels[seed] = label;
    while (waiting_count > 0) {
        int first = waiting[--waiting_count];
        int last = first;
        const int row_start = first - first % columns;
        while (first > row_start && labels[first - 1] == UNNUMBERED)
            labels[--first] = label;
        while (last < row_start + columns - 1 && labels[last + 1] == UNNUMBERED)
            labels[++last] = label;
        for (int shift = -columns; shift <= columns; shift += 2 * columns) {
            bool in_run = false;
            for (int cell = first + shift; cell <= last + shift && cell >= 0 && cell < count; cell++) {
                const bool open = labels[cell] == UNNUMBERED;
                if (open && !in_run) {
                    labels[cell] = label;
                    waiting[waiting_count++] = cell;
                }
                in_run = open;
            }
        }
    }
}

static bool label_regions(pw_wells *wells, pw_error *error)
{
    const int count = wells->cells[0] * wells->cells[1];
    int *waiting = malloc(count * sizeof *waiting); /* not zeroed: few of its pages are ever touched */
    if (!waiting)
        return pw_fail(error, PW_FAILED, "out of memory while looking for wells; ask for more");
    for (int cell = 0; cell < count && wells->count <= PW_MAX_WELLS; cell++)
        if (wells->labels[cell] == UNNUMBERED)
            flood(wells, cell, (int16_t)wells->count++, waiting);
    free(waiting);
    return true;
}

static void add_run(pw_well *well, int row, int first, int end)
{
    const double low[2] = {first, row};
    const double high[2] = {end, row + 1};
    for (int axis = 0; axis < 2; axis++) {
        well->low[axis] = well->area > 0 ? fmin(well->low[axis], low[axis]) : low[axis];
        well->high[axis] = fmax(well->high[axis], high[axis]);
        well->centre[axis] += (end - first) * (low[axis] + high[axis]) / 2;
    }
    well->area += end - first;
}

static void cells_to_millimetres(pw_wells *wells, pw_well *well)
{
    const double cell_count = well->area;
    for (int axis = 0; axis < 2; axis++) {
        const double spacing = wells->box[axis] / wells->cells[axis];
        const double middle = wells->cells[axis] / 2.0;
        wells->wraps[axis] |= well->low[axis] == 0 || well->high[axis] == wells->cells[axis];
        well->centre[axis] = (well->centre[axis] / cell_count - middle) * spacing;
        well->low[axis] = (well->low[axis] - middle) * spacing;
        well->high[axis] = (well->high[axis] - middle) * spacing;
        well->area *= spacing;
        wells->low[axis] = fmin(wells->low[axis], well->low[axis]);
        wells->high[axis] = fmax(wells->high[axis], well->high[axis]);
    }
}

static void measure(pw_wells *wells)
{
    for (int row = 0; row < wells->cells[1]; row++) {
        const int16_t *labels = wells->labels + (size_t)row * wells->cells[0];
        for (int first = 0, end = 0; first < wells->cells[0]; first = end) {
            while (end < wells->cells[0] && labels[end] == labels[first])
                end++;
            if (labels[first] >= 0)
                add_run(&wells->list[labels[first]], row, first, end);
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        wells->low[axis] = INFINITY;
        wells->high[axis] = -INFINITY;
        wells->wraps[axis] = false;
    }
    for (int i = 0; i < wells->count; i++)
        cells_to_millimetres(wells, &wells->list[i]);
}

/* Wells are in one line if their centres differ by less than a quarter of the smaller one's size. */
static int sort_into_lines(const pw_wells *wells, int axis, int line_of[PW_MAX_WELLS])
{
    for (int i = 0; i < wells->count; i++)
        line_of[i] = -1;
    for (int line = 0;; line++) {
        const pw_well *lowest = NULL;
        for (int i = 0; i < wells->count; i++)
            if (line_of[i] < 0 && (!lowest || wells->list[i].centre[axis] < lowest->centre[axis]))
                lowest = &wells->list[i];
        if (!lowest)
            return line;
        for (int i = 0; i < wells->count; i++) {
            const pw_well *well = &wells->list[i];
            const double size =
                fmin(well->high[axis] - well->low[axis], lowest->high[axis] - lowest->low[axis]);
            if (line_of[i] < 0 && well->centre[axis] - lowest->centre[axis] <= size / 4)
                line_of[i] = line;
        }
    }
}

static bool comes_before(const pw_wells *wells, int a, int b)
{
    const pw_well *first = &wells->list[a];
    const pw_well *second = &wells->list[b];
    if (first->row != second->row)
        return first->row < second->row;
    return first->centre[0] != second->centre[0] ? first->centre[0] < second->centre[0] : a < b;
}

static bool number_by_rows(pw_wells *wells, pw_error *error)
{
    int rows[PW_MAX_WELLS];
    int columns[PW_MAX_WELLS];
    wells->columns = sort_into_lines(wells, 0, columns);
    wells->rows = sort_into_lines(wells, 1, rows);
    for (int i = 0; i < wells->count; i++) {
        wells->list[i].row = rows[i];
        wells->list[i].column = columns[i];
    }
    pw_well *ordered = pw_alloc(wells->count, sizeof *ordered, error);
    if (!ordered)
        return false;
    int16_t number[PW_MAX_WELLS] = {0};
    for (int i = 0; i < wells->count; i++) {
        for (int other = 0; other < wells->count; other++)
            number[i] = (int16_t)(number[i] + comes_before(wells, other, i));
        ordered[number[i]] = wells->list[i];
    }
    for (int cell = 0; cell < wells->cells[0] * wells->cells[1]; cell++)
        if (wells->labels[cell] >= 0)
            wells->labels[cell] = number[wells->labels[cell]];
    free(wells->list);
    wells->list = ordered;
    return true;
}

bool pw_wells_find(const pw_depth_map *map, double least_depth, double greatest_depth, pw_wells *wells,
                   pw_error *error)
{
    *wells = (pw_wells){.box = {map->box[0], map->box[1]}, .wraps = {true, true}};
    if (greatest_depth <= least_depth)
        return true;
    pw_depth_map_raster(map, RASTER_CELLS, wells->cells);
    wells->labels = pw_alloc((size_t)wells->cells[0] * wells->cells[1], sizeof *wells->labels, error);
    if (!wells->labels)
        return false;
    mark_deep_cells(map, (least_depth + greatest_depth) / 2, wells);
    if (!label_regions(wells, error) || wells->count == 0 || wells->count > PW_MAX_WELLS)
        return pw_ok(error);
    wells->list = pw_alloc(wells->count, sizeof *wells->list, error);
    if (!wells->list)
        return false;
    measure(wells);
    return number_by_rows(wells, error);
}

void pw_wells_release(pw_wells *wells)
{
    free(wells->list);
    free(wells->labels);
    *wells = (pw_wells){0};
}

int pw_wells_at(const pw_wells *wells, const double point[2])
{
    if (wells->count == 0)
        return OUTSIDE;
    int cell[2];
    for (int axis = 0; axis < 2; axis++) {
        const double at =
            (pw_wrap(point[axis], wells->box[axis]) / wells->box[axis] + 0.5) * wells->cells[axis];
        cell[axis] = at >= wells->cells[axis] ? wells->cells[axis] - 1 : at > 0 ? (int)at : 0;
    }
    return wells->labels[(size_t)cell[1] * wells->cells[0] + cell[0]];
}

bool pw_wells_escaped(const pw_wells *wells, const double point[2])
{
    for (int axis = 0; axis < 2; axis++)
        if (!wells->wraps[axis] && (point[axis] < wells->low[axis] - PW_ESCAPE_MARGIN ||
                                    point[axis] > wells->high[axis] + PW_ESCAPE_MARGIN))
            return true;
    return false;
}
