#include "dtn/galerkin/series.h"

#include <math.h>

#include "dense/local.h"

/* The survey samples the depths, so the true extremes lie a little outside its own. */
static const double MARGIN = 1.001;

static const double ROUNDING = 1e-15;

static void place_nodes(pw_depth_series *series, int terms)
{
    series->terms = terms;
    for (int node = 0; node < terms; node++) {
        const double angle = M_PI * (node + 0.5) / terms;
        series->depths[node] = series->middle + series->half_range * cos(angle);
        for (int term = 0; term < terms; term++)
            series->projection[term + node * terms] = (term > 0 ? 2 : 1) * cos(term * angle) / terms;
    }
}

bool pw_depth_series_init(pw_depth_series *series, const pw_survey *survey, double wavenumber)
{
    series->middle = (survey->greatest_depth + survey->least_depth) / 2;
    series->half_range = MARGIN * (survey->greatest_depth - survey->least_depth) / 2;
    place_nodes(series, PW_MAX_WEIGHTS);
    double steepest[PW_MAX_WEIGHTS];
    double coefficients[PW_MAX_WEIGHTS];
    for (int node = 0; node < PW_MAX_WEIGHTS; node++)
        steepest[node] = exp(wavenumber * (series->depths[node] - series->depths[0]));
    pw_depth_series_fit(series, steepest, coefficients);
    for (int term = 2; term < PW_MAX_WEIGHTS; term++)
        if (fabs(coefficients[term]) < ROUNDING) {
            place_nodes(series, term + 1);
            return true;
        }
    return false;
}

static void evaluate_polynomials(const void *user, double depth, double *values)
{
    const pw_depth_series *series = user;
    values[0] = 1;
    values[1] = (depth - series->middle) / series->half_range;
    for (int term = 2; term < series->terms; term++)
        values[term] = 2 * values[1] * values[term - 1] - values[term - 2];
}

pw_weight_functions pw_depth_series_polynomials(const pw_depth_series *series)
{
    return (pw_weight_functions){series->terms, evaluate_polynomials, series};
}

void pw_depth_series_fit(const pw_depth_series *series, const double *at_nodes, double *coefficients)
{
    pw_multiply_vector(false, series->terms, series->terms, 1, series->projection, at_nodes, 0, coefficients);
}

/* By Parseval's theorem, with T₁² = (1 + T₂)/2 for the whole. */
double pw_depth_series_ripple(const pw_depth_series *series, const pw_weights *polynomials, double wavenumber)
{
    const int size = polynomials->basis->size;
    const double *first = polynomials->coefficients + size;
    const double *second = first + size;
    double square = (1 + second[0]) / 2;
    for (int place = 0; place < size; place++)
        if (pw_basis_wavenumber(polynomials->basis, place) <= wavenumber)
            square -= first[place] * first[place];
    return series->half_range * sqrt(fmax(0, square));
}
