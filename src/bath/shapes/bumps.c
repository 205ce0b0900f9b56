#include <math.h>

#include "bath/shapes/shape.h"

/* The keys, their checks and the box are those of `cosine`. */
typedef struct {
    double depth, amplitude, wavenumber;
} bumps;

static double bumps_depth(const void *shape, double x, double y)
{
    const bumps *bottom = shape;
    return bottom->depth + bottom->amplitude * cos(bottom->wavenumber * x) * cos(bottom->wavenumber * y);
}

bool pw_shape_bumps(MPI_Comm comm, pw_case *spec, pw_depth_map *map, pw_error *error)
{
    if (!pw_shape_cosine(comm, spec, map, error))
        return false;
    pw_depth_map_release(map);
    const bumps bottom = {spec->bath.depth, spec->bath.amplitude, 2 * M_PI / spec->bath.wavelength};
    return pw_shape_from_numbers(map, bumps_depth, &bottom, sizeof bottom, error);
}
