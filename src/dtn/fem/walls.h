/* The vertical walls of a bottom that are square to an axis, found by probing its depth. */
#ifndef PW_DTN_FEM_WALLS_H
#define PW_DTN_FEM_WALLS_H

#include "bath/map.h"

enum { PW_FEM_MAX_WALLS = 256 };

/* Their coordinates from `low` to `high`, ascending. With more than `most`, it finds none. */
int pw_fem_find_walls(const pw_depth_map *map, int axis, double low, double high, int most,
                      double walls[PW_FEM_MAX_WALLS]);

#endif
