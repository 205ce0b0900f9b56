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

bool pw_wells_begin(const pw_depth_map *map, pw_wells *wells, pw_error *error)
{
    *wells = (pw_wells){.box = {map->box[0], map->box[1]},
                        .wraps = {true, true},
                        .row_direction = {cos(map->row_angle), sin(map->row_angle)}};
    pw_depth_map_raster(map, RASTER_CELLS, wells->cells);
    const size_t count = (size_t)wells->cells[0] * wells->cells[1];
    int16_t *labels = pw_alloc(count, sizeof *labels, error);
    for (size_t cell = 0; labels && cell < count; cell++)
        labels[cell] = OUTSIDE;
    wells->labels = labels;
    return labels != NULL;
}

bool pw_wells_find(const pw_depth_map *map, double least_depth, double greatest_depth, pw_wells *wells,
                   pw_error *error)
{
    *wells = (pw_wells){.box = {map->box[0], map->box[1]}, .wraps = {true, true}};
    if (greatest_depth <= least_depth)
        return true;
    if (!pw_wells_begin(map, wells, error))
        return false;
    mark_deep_cells(map, (least_depth + greatest_depth) / 2, wells);
    if (!label_regions(wells, error) || wells->count == 0 || wells->count > PW_MAX_WELLS)
        return pw_ok(error);
    return pw_wells_measure(wells, error) && pw_wells_number_by_rows(wells, error);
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
