/* The oil and its shaking. From here down, lengths are in mm, times in s, and the density is divided out. */
#ifndef PW_FLUID_FLUID_H
#define PW_FLUID_FLUID_H

#define PW_GRAVITY 9810.0 /* mm/s² */

typedef struct {
    double density;     /* kg/m³ */
    double capillarity; /* σ/ρ, mm³/s² */
    double viscosity;   /* ν with its factor, mm²/s */
    double omega;       /* of the forcing, rad/s */
} pw_fluid;

/* From kg/m³, N/m, cSt and Hz. */
pw_fluid pw_fluid_make(double density, double surface_tension, double viscosity, double frequency);

/* T_F, two periods of the forcing. */
double pw_faraday_period(const pw_fluid *fluid);

/* k tanh(kh): the Dirichlet-to-Neumann operator of a flat bottom. */
double pw_flat_symbol(double wavenumber, double depth);

/* The dispersion relation, in rad/s, and its inverse. */
double pw_wave_frequency(const pw_fluid *fluid, double wavenumber, double depth);
double pw_wavenumber(const pw_fluid *fluid, double frequency, double depth);

/* k_F: the wavenumber at half the forcing's frequency. */
double pw_faraday_wavenumber(const pw_fluid *fluid, double depth);

#endif
