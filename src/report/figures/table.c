#include "report/figures/figures.h"

static const pw_figure_kind kinds[] = {
    {"sweep", pw_draw_sweep, PW_SWEPT_QUANTITIES},
    {"scatter", pw_draw_scatter, 0},
    {"exit", pw_draw_exits, PW_EXIT_QUANTITIES},
    {"shot-paths", pw_draw_shot_paths, 0},
    {"wells", pw_draw_wells, 0},
    {"convergence", pw_draw_convergence, 0},
    {"dwell-times", pw_draw_dwell_times, 0},
    {"sample-path", pw_draw_sample_path, 3},
    {"occupancy", pw_draw_occupancy, 0},
    {"trial-rates", pw_draw_trial_rates, 0},
    {"position-map", pw_draw_position_map, 0},
    {"radial-density", pw_draw_radial_density, 0},
    {"radial-speed", pw_draw_radial_speed, 0},
    {"mean-field", pw_draw_mean_field, 0},
    {"drop-rates", pw_draw_drop_rates, 0},
    {"pair-distance", pw_draw_pair_distance, 0},
    {"merges", pw_draw_merges, 0},
    {"wave-field", pw_draw_wave_field, 0},
    {"paths", pw_draw_paths, 0},
    {"density", pw_draw_density, 0},
    {"position", pw_draw_position, 0},
    {"speed", pw_draw_speed, 0},
    {"probes", pw_draw_probes, 0},
    {"energy", pw_draw_energy, 0},
    {"spectrum", pw_draw_spectrum, 0},
    {"mode", pw_draw_mode, 24},
    {"verdict", pw_draw_verdict, 0},
    {"bottom", pw_draw_bottom, 0},
    {"profile", pw_draw_profile, 0},
};

const pw_figure_kind *pw_figure_kind_at(int index)
{
    return index >= 0 && (size_t)index < sizeof kinds / sizeof kinds[0] ? &kinds[index] : NULL;
}
