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
} pw_well;

typedef struct {
    int count, rows, columns; /* numbered row by row from the lowest y, each row from the lowest x */
    pw_well *list;
    double low[2], high[2]; /* the rectangle round them all */
    bool wraps[2];          /* along this axis a drop goes round the box and cannot escape */
    double box[2];
    int cells[2];
    int16_t *labels; /* cells[1] rows of cells[0] well numbers, or -1 */
} pw_wells;

/* Stops counting at one more than PW_MAX_WELLS, and then lists none. */
bool pw_wells_find(const pw_depth_map *map, double least_depth, double greatest_depth, pw_wells *wells,
                   pw_error *error);
void pw_wells_release(pw_wells *wells);

/* The well at a point, which may lie outside the box, or -1. */
int pw_wells_at(const pw_wells *wells, const double point[2]);

/* How far outside the rectangle a drop may go, in mm. */
#define PW_ESCAPE_MARGIN 4.0

bool pw_wells_escaped(const pw_wells *wells, const double point[2]);

#endif
