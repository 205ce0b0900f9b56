#include "engine/floquet/patch.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

bool pw_bench_create(pw_bench *bench, pw_error *error)
{
    bench->gains = pw_alloc(bench->tables->chunks, sizeof(float), error);
    bench->vectors =
        pw_alloc((size_t)PW_STENCIL * bench->tables->chunks * PW_CHUNK_FLOATS, sizeof(float), error);
    bench->along_y = pw_alloc((size_t)2 * PW_STENCIL * (bench->basis->top[1] + 1), sizeof(float), error);
    return pw_ok(error);
}

void pw_bench_release(pw_bench *bench)
{
    free(bench->gains);
    free(bench->vectors);
    free(bench->along_y);
}

static double in_sites(const pw_patch *patch, const pw_sites *sites, int axis, double coordinate)
{
    return patch->sign[axis] * (coordinate - patch->shift[axis]) / sites->spacing;
}

/* A point a little past the last sites, or past a mirror, gets the nearest cubic. */
void pw_patch_locate(pw_patch *patch, const pw_tables *tables, int landing, const double (*points)[2])
{
    const pw_sites *sites = &tables->sites;
    const double *middle = points[tables->nodes.count / 2];
    patch->landing = landing;
    for (int axis = 0; axis < 2; axis++) {
        const double wrapped = pw_wrap(middle[axis], sites->box[axis]);
        const bool roams = axis == 1 && sites->uniform_in_y; /* these sites are made round the drop */
        patch->sign[axis] = sites->mirror[axis] && wrapped < 0 ? -1 : 1;
        patch->shift[axis] = roams ? middle[axis] - 1.5 * sites->spacing
                                   : middle[axis] - wrapped + patch->sign[axis] * sites->origin[axis];
        const int last = roams ? 0 : sites->count[axis] - PW_STENCIL;
        for (int node = 0; node < tables->nodes.count; node++) {
            const double corner = in_sites(patch, sites, axis, points[node][axis]) - 1;
            patch->corners[node][axis] = corner >= last ? last : corner > 0 ? (int)corner : 0;
        }
    }
}

static void weigh_sites(const pw_patch *patch, const pw_sites *sites, int node, const double point[2],
                        double weights[2][PW_STENCIL], double derivatives[2][PW_STENCIL])
{
    for (int axis = 0; axis < 2; axis++)
        pw_spline_weights(in_sites(patch, sites, axis, point[axis]) - 1 - patch->corners[node][axis],
                          weights[axis], derivatives[axis]);
}

void pw_patch_slope(const pw_patch *patch, const pw_sites *sites, int node, const double point[2],
                    double slope[2])
{
    double weights[2][PW_STENCIL];
    double derivatives[2][PW_STENCIL];
    weigh_sites(patch, sites, node, point, weights, derivatives);
    slope[0] = slope[1] = 0;
    for (int row = 0; row < PW_STENCIL; row++) {
        double height = 0;
        double rise = 0;
        for (int column = 0; column < PW_STENCIL; column++) {
            height += weights[0][column] * patch->heights[node][row][column];
            rise += derivatives[0][column] * patch->heights[node][row][column];
        }
        slope[0] += weights[1][row] * rise;
        slope[1] += derivatives[1][row] * height;
    }
    slope[0] *= patch->sign[0] / sites->spacing;
    slope[1] *= patch->sign[1] / sites->spacing;
}

static pw_rows rows_of(const pw_patch *patch, const pw_tables *tables, int node, int row, pw_table_side side)
{
    const size_t site =
        (size_t)(patch->corners[node][1] + row) * tables->sites.count[0] + patch->corners[node][0];
    const uint32_t *first = pw_tables_row(tables, patch->landing, site, node, side);
    return (pw_rows){first, tables->site_words, first};
}

/* A block that is odd along an axis changes sign in that mirror. */
static void mirror_gains(const pw_patch *patch, const pw_bench *bench)
{
    const float by_key[4] = {1, (float)patch->sign[0], (float)patch->sign[1],
                             (float)(patch->sign[0] * patch->sign[1])};
    for (int chunk = 0; chunk < bench->tables->chunks; chunk++)
        bench->gains[chunk] = by_key[bench->chunk_keys[chunk]];
}

static void find_factors_in_y(const pw_patch *patch, const pw_bench *bench)
{
    const double spacing = bench->tables->sites.spacing;
    const double unit = bench->basis->unit[1];
    for (int site = 0; site < PW_STENCIL; site++) {
        const double angle = unit * (patch->shift[1] + site * spacing);
        const double turn[2] = {cos(angle), sin(angle)};
        double phase[2] = {1, 0};
        for (int n = 0; n <= bench->basis->top[1]; n++) {
            float *factors = bench->along_y + 2 * (n * PW_STENCIL + site);
            factors[0] = (float)phase[0];
            factors[1] = (float)phase[1];
            const double next_cosine = phase[0] * turn[0] - phase[1] * turn[1];
            phase[1] = phase[1] * turn[0] + phase[0] * turn[1];
            phase[0] = next_cosine;
        }
    }
}

/* The gains of the cosines or the sines in y, for a weighted sum over the patch's rows. */
static void line_gains(const pw_patch *patch, const pw_bench *bench, int sine,
                       const double weights[PW_STENCIL])
{
    for (int chunk = 0; chunk < bench->tables->chunks; chunk++) {
        const int key = bench->chunk_keys[chunk];
        const float *factors = bench->along_y + 2 * PW_STENCIL * (key / 2) + sine;
        const double sum = weights[0] * factors[0] + weights[1] * factors[2] + weights[2] * factors[4] +
                           weights[3] * factors[6];
        bench->gains[chunk] = (float)(key % 2 ? patch->sign[0] * sum : sum);
    }
}

void pw_patch_read(pw_patch *patch, const pw_bench *bench, const float *amplitudes)
{
    const pw_tables *tables = bench->tables;
    const bool line = tables->sites.uniform_in_y;
    const size_t length = (size_t)tables->chunks * PW_CHUNK_FLOATS;
    const float *scales = pw_tables_scales(tables, patch->landing, PW_TABLE_READ);
    memset(bench->vectors, 0, (line ? PW_STENCIL : 1) * length * sizeof(float));
    if (line) {
        find_factors_in_y(patch, bench);
        for (int i = 0; i < 2 * PW_STENCIL; i++) {
            double only_this_row[PW_STENCIL] = {0};
            only_this_row[i / 2] = 1;
            line_gains(patch, bench, i % 2, only_this_row);
            bench->kernel->weigh(tables->chunks, bench->gains, scales, amplitudes + i % 2 * length,
                                 bench->vectors + i / 2 * length);
        }
    } else {
        mirror_gains(patch, bench);
        bench->kernel->weigh(tables->chunks, bench->gains, scales, amplitudes, bench->vectors);
    }
    for (int node = 0; node < tables->nodes.count; node++)
        for (int row = 0; row < PW_STENCIL; row++)
            bench->kernel->read(tables->chunks, rows_of(patch, tables, node, line ? 0 : row, PW_TABLE_READ),
                                bench->vectors + (line ? row * length : 0), patch->heights[node][row]);
}

void pw_patch_write(const pw_patch *patch, const pw_bench *bench, const double (*points)[2], double volume,
                    float *amplitudes)
{
    const pw_tables *tables = bench->tables;
    const bool line = tables->sites.uniform_in_y;
    const size_t length = (size_t)tables->chunks * PW_CHUNK_FLOATS;
    const float *scales = pw_tables_scales(tables, patch->landing, PW_TABLE_WRITE);
    for (int node = 0; node < tables->nodes.count; node++) {
        double weights[2][PW_STENCIL];
        double derivatives[2][PW_STENCIL];
        weigh_sites(patch, &tables->sites, node, points[node], weights, derivatives);
        if (line || node == 0)
            memset(bench->vectors, 0, length * sizeof(float));
        for (int row = 0; row < (line ? 1 : PW_STENCIL); row++) {
            float along_x[PW_STENCIL];
            for (int column = 0; column < PW_STENCIL; column++)
                along_x[column] = (float)(volume * weights[0][column] * (line ? 1 : weights[1][row]));
            bench->kernel->write(tables->chunks, rows_of(patch, tables, node, row, PW_TABLE_WRITE), along_x,
                                 bench->vectors);
        }
        for (int sine = 0; line && sine < 2; sine++) {
            line_gains(patch, bench, sine, weights[1]);
            bench->kernel->weigh(tables->chunks, bench->gains, scales, bench->vectors,
                                 amplitudes + sine * length);
        }
    }
    if (!line)
        bench->kernel->weigh(tables->chunks, bench->gains, scales, bench->vectors, amplitudes);
}
