/* A depth map: the one thing that the solver knows of a bottom. */
#ifndef PW_BATH_MAP_H
#define PW_BATH_MAP_H

#include "case/case.h"

typedef struct pw_depth_map {
    double box[2];    /* periodic, centred on the origin */
    double offset[2]; /* of the shape in the box */
    double row_angle; /* of the rows of wells, in rad */
    double (*depth)(const void *shape, double x, double y);
    void *shape;    /* one allocation, which the map owns */
    char *identity; /* equal for two maps only if they are equal; keys the cache */
} pw_depth_map;

/* Collective. Builds the map that bath.shape names, and fits the case's box if it has none. */
bool pw_depth_map_create(MPI_Comm comm, pw_case *spec, pw_depth_map *map, pw_error *error);
void pw_depth_map_release(pw_depth_map *map);

/* The depth at any point, inside the box or not. */
double pw_depth_at(const pw_depth_map *map, double x, double y);

/* The coordinate, moved by whole sides into the box. */
double pw_wrap(double coordinate, double side);

/* The size of a raster of nearly square cells, with this many along the box's longer side. */
void pw_depth_map_raster(const pw_depth_map *map, int longest, int cells[2]);

#endif
