/* The real Fourier basis of the periodic box, below a cut-off. A mode is a cosine or sine in x times one in
 * y, scaled to a mean square of 1. The four modes of one wave vector (m, n) lie side by side, as a quad; the
 * quads run over n, then over m. So that all quads are alike, the sines of index 0 keep their places, at
 * zero. */
#ifndef PW_SPECTRAL_BASIS_H
#define PW_SPECTRAL_BASIS_H

#include <stdint.h>

#include "base/error.h"

enum { PW_QUAD = 4, PW_MAX_INDEX = 16000 };

typedef struct {
    int16_t index[2]; /* m and n */
    bool sine[2];
} pw_mode;

typedef struct pw_basis {
    double box[2], cutoff;
    double unit[2]; /* the wavenumbers of index 1 */
    int top[2];     /* the largest m and n */
    int size;
    int *start; /* where each m begins; top[0] + 2 entries */
    pw_mode *modes;
} pw_basis;

/* The largest index along a side. */
double pw_basis_top(double side, double cutoff);

/* `limit` caps m and n; null for no cap. */
pw_basis *pw_basis_create(const double box[2], double cutoff, const int limit[2], pw_error *error);
void pw_basis_destroy(pw_basis **basis);

/* The number of quads with this m. */
static inline int pw_basis_reach(const pw_basis *basis, int m)
{
    return (basis->start[m + 1] - basis->start[m]) / PW_QUAD;
}

/* The place of a mode, or -1 if it is past the cut-off. */
static inline int pw_basis_find(const pw_basis *basis, pw_mode mode)
{
    if (mode.index[0] > basis->top[0] || mode.index[1] >= pw_basis_reach(basis, mode.index[0]))
        return -1;
    return basis->start[mode.index[0]] + PW_QUAD * mode.index[1] + 2 * mode.sine[0] + mode.sine[1];
}

/* False for the sines of index 0. */
bool pw_mode_exists(pw_mode mode);

double pw_basis_wavenumber(const pw_basis *basis, int place);

/* One factor of a mode, at a coordinate. */
double pw_basis_factor(const pw_basis *basis, pw_mode mode, int axis, double coordinate);

#endif
