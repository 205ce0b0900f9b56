/* The bath seen from above, as the ground of other figures. */
#ifndef PW_REPORT_BATH_MAP_H
#define PW_REPORT_BATH_MAP_H

#include "report/figure.h"

typedef struct {
    pw_raster depth;
    double middle_depth; /* wells are deeper than this */
    size_t well_count;
    const double (*centres)[2], (*bounds)[4];
    const double *labels;   /* the well of each cell; null if the depth and the bounds tell it */
    double low[2], high[2]; /* of the view: at first the whole box */
    pw_plot plot;
} pw_bath_map;

/* False if the record has no depth map. Draws nothing. */
bool pw_bath_map_read(pw_figure *figure, pw_bath_map *map);

/* The name of a region, or null for a well that has none. */
const char *pw_well_name(const pw_figure *figure, size_t well);

/* Narrows the view to the wells, if there are any, and these points. */
void pw_bath_map_close_in(pw_bath_map *map, const double (*points)[2], size_t count);

/* Starts the map's plot, over the view. */
void pw_bath_map_begin(pw_figure *figure, pw_bath_map *map);

/* The bottom in pale colours, for marks to stand on. Returns the scale for its colour bar. */
pw_scale pw_bath_map_ground(pw_figure *figure, const pw_bath_map *map);

/* A well's shape, with these SVG attributes. */
void pw_bath_map_well(pw_figure *figure, const pw_bath_map *map, size_t well, const char *attributes);
void pw_bath_map_outlines(pw_figure *figure, const pw_bath_map *map);
void pw_bath_map_numbers(pw_figure *figure, const pw_bath_map *map);

/* Where a point, taken round the box as often as need be, lies in the picture. */
void pw_bath_map_place(const pw_bath_map *map, const double point[2], double place[2]);

/* A grid whose cells are centred on these coordinates; `fallback` gives the extent of an axis with one point.
 */
pw_raster pw_raster_on(const double *values, pw_view x, pw_view y, const double fallback[2]);

#endif
