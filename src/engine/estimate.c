/* Counts of operations, with speeds calibrated on one core of a current server: 40 GFLOP/s in a matrix
 * product. */
#include "engine/estimate.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/ranks.h"
#include "engine/floquet/tables.h"
#include "waves/threshold.h"

/* The program, MPI and the map of the wells, for each rank. */
static const double RANK_BYTES = 60e6;

/* The sizes of the blocks of a basis. */
typedef struct {
    double modes, count, largest, sum, squares, cubes;
} census;

static void count_blocks(census *c, double count, double size)
{
    c->count += count;
    c->largest = fmax(c->largest, size);
    c->sum += count * size;
    c->squares += count * size * size;
    c->cubes += count * size * size * size;
}

static census take_census(const pw_model *model, double cutoff, const int limit[2])
{
    const pw_survey *survey = &model->bath->survey;
    const double *box = model->bath->map.box;
    const double parities = (1 + survey->mirror[0]) * (survey->uniform_in_y ? 1 : 1 + survey->mirror[1]);
    census c = {0};
    for (int n = 0; n <= fmin(limit[1], pw_basis_top(box[1], cutoff)); n++) {
        const double room = sqrt(fmax(0, pow(cutoff, 2) - pow(2 * M_PI * n / box[1], 2)));
        const double in_row = 2 * fmin(limit[0], pw_basis_top(box[0], room)) + 1;
        c.modes += (n > 0 ? 2 : 1) * in_row;
        if (survey->uniform_in_y)
            count_blocks(&c, parities, in_row / parities);
    }
    if (!survey->uniform_in_y)
        count_blocks(&c, parities, c.modes / parities);
    return c;
}

/* A stage that deals whole blocks to the ranks. Its memory is given for the largest block. */
typedef struct {
    double seconds, bytes_per_block;
} stage;

static void add_stage(pw_estimate *estimate, const census *blocks, stage cost, double held, int ranks)
{
    const double busy = fmin(ranks, blocks->count);
    estimate->setup_seconds += cost.seconds / busy;
    estimate->memory_bytes = fmax(estimate->memory_bytes, held + busy * cost.bytes_per_block);
}

static void add_operator(const pw_model *model, const census *all, double kept_largest, int ranks,
                         pw_estimate *estimate)
{
    const pw_survey *survey = &model->bath->survey;
    const int layers = survey->terrace_count - 1;
    const double per_cube = layers > 0 ? 4e-10 + 6e-10 * (layers - 1) : 1.8e-9;
    const double matrices = layers == 1 ? 5 : 6;
    const double sampling =
        survey->uniform_in_y ? 0 : all->modes * (survey->has_steps ? 500 : 80) * (layers > 0 ? 3e-8 : 3e-7);
    estimate->setup_seconds += (per_cube * all->cubes + sampling) / ranks;
    const double bytes = 8 * (matrices * pow(all->largest, 2) + pow(kept_largest, 2));
    estimate->memory_bytes = fmax(estimate->memory_bytes, fmin(ranks, all->count) * bytes);
}

static double march_seconds(const pw_model *model, const census *kept)
{
    const pw_case *spec = model->spec;
    const double fastest =
        pw_wave_frequency(&model->fluid, model->accuracy.cutoff, model->bath->survey.greatest_depth);
    const bool unshaken = spec->forcing.acceleration == 0;
    const double steps = spec->solver.steps > 0
                             ? spec->solver.steps
                             : pw_model_usual_steps(model, model->stepper, unshaken, fastest);
    const double sweeps = steps * (model->stepper == &pw_stepper_leapfrog ? 1.5 : 4);
    const double in_contact = spec->contact == PW_CONTACT_SINE && spec->drop_count > 0 ? 0.25 : 0;
    const double pressing = in_contact * sweeps * kept->modes * (0.6e-9 + 0.4e-9 * spec->drop_count);
    if (model->stepper->needs_symbol)
        return pressing + 4e-9 * kept->modes * (1 + spec->drop_count);
    double applying = 1.2e-9 * kept->modes;
    if (!model->bath->survey.flat && model->request.method->plan)
        applying += 1.2e-8 * model->grid[0] * model->grid[1];
    else if (!model->bath->survey.flat)
        applying += 1.3e-10 * kept->squares * kept->modes / kept->sum;
    return pressing + sweeps * (1 + in_contact) * applying;
}

/* The share of the modes whose viscous damping is slow enough to earn them a row of this degree. */
static double share_in_tables(const pw_model *model, int degree)
{
    const double rate =
        fmax(0, -log(pw_tables_least_multiplier(model, degree))) / (model->faraday_period / 2);
    const double wavenumber = sqrt(rate / (2 * model->fluid.viscosity));
    return fmin(1, pow(wavenumber / model->accuracy.cutoff, model->limit[1] > 0 ? 2 : 1));
}

static void add_floquet(const pw_model *model, const census *kept, int ranks, pw_estimate *estimate)
{
    const int degrees = model->timetable.contact_length > 0 ? model->accuracy.contact_nodes : 1;
    double entries = 0; /* on each side of a site */
    for (int degree = 0; degree < degrees; degree++)
        entries += 2 * share_in_tables(model, degree) * kept->sum + 16 * kept->count;
    const pw_sites sites = pw_sites_make(model);
    const double landings = model->timetable.count;
    estimate->table_bytes = 4 * landings * entries * sites.count[0] * sites.count[1];
    estimate->cache_bytes += estimate->table_bytes + 32 * share_in_tables(model, 0) * kept->squares;
    const double stepping = model->accuracy.step_factor * (2.4e-8 + 0.8e-8 * landings) * kept->cubes;
    estimate->setup_seconds += (stepping + 3e-6 * kept->squares + 2e-8 * estimate->table_bytes) / ranks;
    add_stage(estimate, kept, (stage){1e-8 * kept->cubes, 100 * pow(kept->largest, 2)}, estimate->cache_bytes,
              ranks);
    const double per_entry = model->bath->survey.uniform_in_y ? 2.5e-9 : 1.2e-9;
    estimate->seconds_per_period = (6e-7 + per_entry * entries) * model->spec->drop_count;
}

pw_estimate pw_estimate_job(const pw_model *model, pw_task task, const char *engine, int ranks)
{
    const bool flat = model->bath->survey.flat;
    const census kept = take_census(model, model->accuracy.cutoff, model->limit);
    const census all = take_census(model, model->request.cutoff, model->request.limit);
    const bool floquet = task == PW_TASK_TRIALS && strcmp(engine, "floquet") == 0;
    const bool stepping = pw_threshold_needs_stepping(model->request.method, flat, kept.largest);
    pw_estimate estimate = {.modes = kept.modes, .dtn_modes = all.modes, .setup_seconds = 0.2};
    if (!flat && (task == PW_TASK_FREE_MODES || !model->request.method->plan))
        add_operator(model, &all, task == PW_TASK_FREE_MODES ? all.largest : kept.largest, ranks, &estimate);
    if (task == PW_TASK_FREE_MODES) {
        estimate.setup_seconds += flat ? 0 : 6e-10 * all.cubes / ranks;
        estimate.memory_bytes += ranks * (RANK_BYTES + 60 * all.modes);
        return estimate;
    }
    estimate.cache_bytes = floquet || !(flat || stepping) ? 8 * kept.squares : 0;
    if (!flat && !stepping && (task == PW_TASK_THRESHOLD || model->spec->forcing.acceleration != 0))
        add_stage(&estimate, &kept,
                  (stage){1e-9 * kept.cubes + 1e-6 * kept.squares, 90 * pow(kept.largest, 2)},
                  estimate.cache_bytes, ranks);
    if (stepping && task == PW_TASK_THRESHOLD)
        estimate.setup_seconds += 240 * march_seconds(model, &kept) / ranks;
    if (floquet)
        add_floquet(model, &kept, ranks, &estimate);
    else if (task == PW_TASK_TRIALS && strcmp(engine, "stroboscopic") == 0)
        estimate.seconds_per_period = 1.5e-4 * pow(model->spec->drop_count, 2);
    else if (task == PW_TASK_TRIALS)
        estimate.seconds_per_period = march_seconds(model, &kept);
    const double per_mode = stepping ? 2600 : task == PW_TASK_TRIALS && !floquet ? 450 : 40;
    const double fields = task == PW_TASK_TRIALS ? 30.0 * model->grid[0] * model->grid[1] : 0;
    estimate.memory_bytes += per_mode * kept.modes + fields + ranks * (RANK_BYTES + 30 * kept.modes);
    return estimate;
}

bool pw_estimate_admit(const pw_context *context, const pw_model *model, pw_task task, const char *engine,
                       pw_error *error)
{
    MPI_Comm node = pw_node_comm(context->comm);
    const double share = (double)pw_rank_count(node) / pw_rank_count(context->comm);
    MPI_Comm_free(&node);
    const pw_estimate estimate = pw_estimate_job(model, task, engine, pw_rank_count(context->comm));
    const double held_by_each = fmin(estimate.cache_bytes, estimate.memory_bytes);
    const double needed = held_by_each + share * (estimate.memory_bytes - held_by_each);
    const double available = pw_memory_of_node();
    if (needed > available)
        pw_case_fail(
            model->spec, "bath.box", error,
            "this case is too large for the memory: it needs about %.3g GB on a node that has %.3g GB; "
            "shrink the box, use %s, or run on more nodes",
            1e-9 * needed, 1e-9 * available,
            estimate.table_bytes > needed / 2 ? "solver.engine = march"
                                              : "solver.accuracy = draft or solver.dtn = faria");
    return pw_all_ok(context->comm, error);
}
