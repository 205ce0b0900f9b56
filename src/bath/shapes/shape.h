/* What a shape of bottom is built from. A new one is a file here and a row in bath/map.c. */
#ifndef PW_BATH_SHAPES_SHAPE_H
#define PW_BATH_SHAPES_SHAPE_H

#include "bath/map.h"

/* Collective. Checks the shape's keys, fits the case's box, and sets the map's depth, shape and identity. The
 * depth function gets points of the box, with the offset taken out. */
typedef bool pw_shape_builder(MPI_Comm comm, pw_case *spec, pw_depth_map *map, pw_error *error);

pw_shape_builder pw_shape_flat, pw_shape_lattice, pw_shape_corral, pw_shape_ridge, pw_shape_cosine;
pw_shape_builder pw_shape_bumps;
pw_shape_builder pw_shape_step, pw_shape_shapes, pw_shape_file;

/* Refuses a key that has no value; `example` is one that the user could give. */
bool pw_shape_needs(const pw_case *spec, const char *key, double value, const char *example, pw_error *error);

/* The same for a depth and a shallower film. */
bool pw_shape_needs_two_depths(const pw_case *spec, pw_error *error);

/* λ_F at bath.depth. */
double pw_shape_wavelength(const pw_case *spec);

/* The room that a fitted box leaves round wells of this depth. */
double pw_shape_margin(const pw_case *spec, double depth);

/* Gives a case without a box this one. */
void pw_shape_default_box(pw_case *spec, double side_x, double side_y);

/* Gives a case without a box one that has room round wells of this extent, or checks that they fit in its
 * own. `key` is the one that sets their size. */
bool pw_shape_fit_box(pw_case *spec, const double extent[2], const char *key, pw_error *error);

/* For a shape that a few numbers describe: copies them into the map, and makes them its identity. */
bool pw_shape_from_numbers(pw_depth_map *map, double (*depth)(const void *, double, double),
                           const void *numbers, size_t size, pw_error *error);

#endif
