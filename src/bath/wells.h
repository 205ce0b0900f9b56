/* The wells of a depth map: connected regions deeper than the mean of its least and greatest depth. */
#ifndef PW_BATH_WELLS_H
#define PW_BATH_WELLS_H

#include <stdint.h>

#include "bath/map.h"

enum { PW_MAX_WELLS = 1024 };

typedef struct {
    double centre[2], low[2], high[2];
    double area;
    int row, column;
    const char *name; /* of a region, which the case owns; else null */
} pw_well;

typedef struct {
    int count, rows, columns; /* numbered row by row from the lowest y, each row from the lowest x */
    pw_well *list;
    double low[2], high[2]; /* the rectangle round them all */
    bool wraps[2];          /* along this axis a drop goes round the box and cannot escape */
    double box[2];
    double row_direction[2]; /* along x, unless an array is turned */
    int cells[2];
    int16_t *labels; /* cells[1] rows of cells[0] well numbers, or -1 */
} pw_wells;

/* Stops counting at one more than PW_MAX_WELLS, and then lists none. */
bool pw_wells_find(const pw_depth_map *map, double least_depth, double greatest_depth, pw_wells *wells,
                   pw_error *error);
void pw_wells_release(pw_wells *wells);

/* Replaces the wells that were found with the case's regions, which keep their order. */
bool pw_wells_from_regions(const pw_case *spec, const pw_depth_map *map, pw_wells *wells, pw_error *error);

/* The steps of those two: labels that are all -1; once they and the count are set, the list; and its order.
 */
bool pw_wells_begin(const pw_depth_map *map, pw_wells *wells, pw_error *error);
bool pw_wells_measure(pw_wells *wells, pw_error *error);
bool pw_wells_number_by_rows(pw_wells *wells, pw_error *error);

/* The well at a point, which may lie outside the box, or -1. */
int pw_wells_at(const pw_wells *wells, const double point[2]);

/* How far outside the rectangle a drop may go, in mm. */
#define PW_ESCAPE_MARGIN 4.0

bool pw_wells_escaped(const pw_wells *wells, const double point[2]);

#endif
