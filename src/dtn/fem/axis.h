/* The nodes along x, y or the depth. They lie on the walls and terraces, and crowd towards the corners. */
#ifndef PW_DTN_FEM_AXIS_H
#define PW_DTN_FEM_AXIS_H

#include "dtn/fem/fem.h"
#include "dtn/fem/walls.h"

enum { PW_FEM_DEPTH_AXIS = 2 };

typedef struct {
    int break_count; /* the two ends, and the walls between them */
    double breaks[PW_FEM_MAX_WALLS + 2];
    bool is_corner[PW_FEM_MAX_WALLS + 2];
    double size;   /* of a cell of the base mesh */
    double reach;  /* of the grading round a corner */
    double growth; /* of the cells, per unit of the coordinate */
    int parts;
} pw_fem_axis;

pw_fem_axis pw_fem_axis_plan(const pw_fem_problem *problem, int axis);

/* Those that begin before this coordinate, to within a base cell. A real number, for it may be huge. */
double pw_fem_axis_cells(const pw_fem_axis *axis, double until);

/* One more than all its cells. */
void pw_fem_axis_nodes(const pw_fem_axis *axis, double *nodes);

#endif
