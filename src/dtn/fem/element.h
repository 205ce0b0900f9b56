/* Trilinear elements in a column of bricks. Each is integrated over its fluid alone, so the bottom may cut
 * through it, and the condition there is the natural one. */
#ifndef PW_DTN_FEM_ELEMENT_H
#define PW_DTN_FEM_ELEMENT_H

#include "bath/bath.h"

enum { PW_FEM_MAX_POINTS = 144, PW_FEM_CORNERS = 8 };

/* A horizontal cell, with quadrature points of equal weight. */
typedef struct {
    double size[2];
    int count;
    struct {
        double at[2]; /* from 0 to 1 */
        double depth;
    } points[PW_FEM_MAX_POINTS];
    double least_depth, greatest_depth;
    double mass[4][4], stiffness[4][4]; /* of the whole cell */
} pw_fem_column;

/* `x` and `y` each point at the cell's two edges. */
void pw_fem_column_sound(const pw_bath *bath, const double *x, const double *y, pw_fem_column *column);

/* ∫∇N_a·∇N_b between two depths. Corner a is at x[a & 1], y[a >> 1 & 1] and depths[a >> 2]. */
void pw_fem_element(const pw_fem_column *column, const double *depths,
                    double matrix[PW_FEM_CORNERS][PW_FEM_CORNERS]);

#endif
