/* A case: what the user asked for, checked and in each key's default unit. A real number that has no value is
 * NAN, and such an integer is 0 unless noted. */
#ifndef PW_CASE_CASE_H
#define PW_CASE_CASE_H

#include <stdint.h>

#include "base/context.h"
#include "fluid/fluid.h"

enum { PW_MAX_DROPS = 64, PW_MAX_PROBES = 64, PW_MAX_CASE_BYTES = 1 << 20 };

typedef enum { PW_CONTACT_SINE, PW_CONTACT_INSTANT } pw_contact_kind;
typedef enum { PW_SLOPE_INCIDENT, PW_SLOPE_FULL } pw_slope_kind;
typedef enum { PW_LAPLACIAN_SPECTRAL, PW_LAPLACIAN_CENTRAL } pw_laplacian_kind;
typedef enum { PW_ACCURACY_DRAFT, PW_ACCURACY_STANDARD, PW_ACCURACY_FINE } pw_accuracy_level;

typedef struct {
    double density, surface_tension, viscosity, viscosity_factor;
} pw_case_fluid;

typedef struct {
    double frequency;
    double acceleration, relative; /* at most one has a value */
} pw_case_forcing;

typedef enum { PW_INTERPOLATION_OFF, PW_INTERPOLATION_LINEAR } pw_interpolation_kind;
typedef enum { PW_DEEP_BLACK, PW_DEEP_WHITE } pw_deep_shade;

typedef struct {
    const char *shape;
    double box[2], offset[2];
    double depth; /* has a value also when well_depth was given */
    double film, well_depth;
    int wells[2];
    double width, barrier, radius, amplitude, wavelength;
    int dimensions;
    double line_length;
    const char *file, *dataset; /* null: not given */
    pw_interpolation_kind interpolation;
    pw_deep_shade deep;
    int levels;
} pw_case_bath;

enum { PW_MAX_SHAPES = 64, PW_MAX_CORNERS = 64 };

typedef struct {
    const char *name, *kind;
    double size[2], corner_radius, radius, inner_radius;
    int point_count;
    double points[PW_MAX_CORNERS][2];
    double position[2], rotation;
    double depth, well_depth, smoothing; /* a region has none of these, nor those below */
    int array[2];
    double pitch[2], array_rotation;
} pw_case_shape;

typedef struct {
    int well;            /* -1: not given */
    double rectangle[4]; /* x and y of one corner, then of the opposite one */
} pw_case_start;

typedef struct {
    const char *name; /* of its section: "2" for [drop.2], and "" for [drop] */
    int count;        /* of drops that its section stands for */
    double radius, impact_phase;
    double position[2], velocity[2], noise, speed;
    pw_case_start start;
    double skid, air_viscosity, footprint, wall_radius;
    int parity;
    int64_t impacts; /* 0: unlimited */
} pw_case_drop;

typedef struct {
    double value;
    bool per_mm; /* else in units of k_F */
} pw_case_cutoff;

typedef struct {
    const char *engine, *dtn, *stepper, *kernel;
    pw_laplacian_kind laplacian;
    pw_accuracy_level accuracy;
    pw_case_cutoff cutoff, dtn_cutoff;
    int grid[2], steps;
    double mode_tolerance, table_spacing;
    int contact_nodes;
    double mesh;
} pw_case_solver;

typedef struct {
    const char *shape; /* null: the bath starts still */
    double height, position[2], width, breadth, wavelength, direction, tick;
} pw_case_wave;

typedef struct {
    pw_case_cutoff wavenumber;
    double decay_time, amplitude;
} pw_case_stroboscopic;

typedef struct {
    int64_t periods; /* counted time, from duration or periods; 0: neither was given */
    double duration; /* the same in seconds, before rounding to whole periods */
} pw_case_run;

typedef struct {
    int64_t trials, first_trial, seed;
    double burn_in;
    int ranks_per_trial;
} pw_case_ensemble;

typedef struct {
    int probe_count;
    double probes[PW_MAX_PROBES][2];
    int64_t path_every, fields_every, fields_last;
    int topography, bulk;
} pw_case_output;

typedef enum { PW_PAIRS_OFF, PW_PAIRS_POOLED, PW_PAIRS_EACH } pw_pairs_kind; /* results store these values */

typedef struct {
    pw_pairs_kind pairs;
    double pair_window, bound_time, bound_distance, bound_swing;
    int map_cells, rings;
    double centre[2], reach;
    int64_t field_every;
} pw_case_statistics;

typedef struct {
    int angle_count;
    double angles[180];
    int64_t shots;
    double settle, timeout, distance, spacing;
} pw_case_scatter;

typedef struct {
    double threshold, speed;
} pw_case_measured;

typedef struct pw_case {
    char *path; /* as the user gave it */
    pw_case_fluid fluid;
    pw_case_forcing forcing;
    pw_case_bath bath;
    int shape_count, region_count;
    pw_case_shape shapes[PW_MAX_SHAPES], regions[PW_MAX_SHAPES];
    int drop_count; /* with each section's count spread out */
    pw_case_drop drops[PW_MAX_DROPS];
    int drop_section_count;
    pw_case_drop drop_sections[PW_MAX_DROPS]; /* as written */
    pw_contact_kind contact;                  /* these four hold for all drops */
    pw_slope_kind slope;
    int merge;
    double merged_phase;
    pw_case_wave wave;
    pw_case_solver solver;
    pw_case_stroboscopic stroboscopic;
    pw_case_run run;
    pw_case_ensemble ensemble;
    pw_case_statistics statistics;
    pw_case_scatter scatter;
    pw_case_measured measured;
    pw_case_output output;
    struct pw_case_source *source; /* where each value came from */
} pw_case;

/* Collective: rank 0 reads the file. Overrides are "section.key=value". Warns of implausible values. */
pw_case *pw_case_read(const pw_context *context, const char *path, const char *const *overrides,
                      int override_count, pw_error *error);

/* Not collective. The same, from a file's bytes. */
pw_case *pw_case_parse(const pw_context *context, const char *path, const char *bytes, size_t size,
                       const char *const *overrides, int override_count, pw_error *error);

void pw_case_destroy(pw_case **spec);

pw_fluid pw_case_make_fluid(const pw_case *spec);

/* An initial wave, with no drop and no shaking. The Faraday period is then only the tick of the clock. */
bool pw_case_has_waves_alone(const pw_case *spec);

/* The wavenumber past which the spectrum of the initial wave is below about 1% of its peak. */
double pw_case_wave_reach(const pw_case_wave *wave);

/* Records bad input at a key such as "bath.width": the file and line, or the override, then the key, then
 * this message, which gives the cause and the remedy. Returns false. */
bool pw_case_fail(const pw_case *spec, const char *key, pw_error *error, const char *format, ...)
    PW_PRINTF(4, 5);

/* The same for a word that is none of the choices: lists them, and suggests the nearest. */
bool pw_case_fail_choice(const pw_case *spec, const char *key, const char *given, const char *const *choices,
                         int count, pw_error *error);

/* The full name of a key of drop `drop`, such as "drop.2.position", for pw_case_fail. */
void pw_case_drop_key(const pw_case *spec, int drop, const char *key, char name[64]);

/* Whether the file or an override gave this key. */
bool pw_case_gives(const pw_case *spec, const char *key);

/* The resolved case as a file that reruns as it is, for free(). It shows bath.box once the bath has set it.
 */
char *pw_case_to_ini(const pw_case *spec, pw_error *error);

/* The same by section and key, with numbers in default units. A new reference. */
struct json_t *pw_case_to_json(const pw_case *spec);

/* Text, for free(), that is equal for two cases when their trials are: it leaves out the seed, the range of
 * trials, the duration, the kernel and the ranks per trial. It also leaves out every key at its default, so
 * that a new key keeps old identities. A file that the case names counts by its content. */
char *pw_case_identity(const pw_case *spec, pw_error *error);

#endif
