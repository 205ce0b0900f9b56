/* The time of one Faraday period, on all ranks together, as JSON.
 *     bench_period CACHE SECONDS CASE.ini solver.engine=NAME [section.key=value ...] */
#include <stdio.h>
#include <stdlib.h>

#include "base/ranks.h"
#include "base/threads.h"
#include "engine/trial.h"

/* The machine's other tenants only ever add time, so the median of some laps is steadier than their mean. */
enum { LAPS = 15 };

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool all_walk(const pw_trial *trial, int count)
{
    for (int i = 0; i < count; i++)
        if (pw_trial_drops(trial)[i].fate != PW_DROP_WALKING)
            return false;
    return true;
}

/* A trial that loses a drop starts anew, so every period has all its bounces. */
static double time_periods(pw_trial *trial, int drop_count, long periods, pw_stream *stream)
{
    const double started = MPI_Wtime();
    for (long period = 0; period < periods; period++)
        if (!pw_trial_advance(trial) || !all_walk(trial, drop_count)) {
            stream->trial++;
            pw_trial_start(trial, *stream);
        }
    return pw_max_over_ranks(MPI_COMM_WORLD, MPI_Wtime() - started);
}

static void measure(const pw_model *model, const pw_engine *engine, pw_trial *trial, double seconds)
{
    const int drops = model->spec->drop_count;
    pw_stream stream = {1, 0};
    pw_trial_start(trial, stream);
    long periods = 1;
    while (time_periods(trial, drops, periods, &stream) < seconds / LAPS / 1.5)
        periods *= 2;
    double laps[LAPS];
    for (int lap = 0; lap < LAPS; lap++)
        laps[lap] = time_periods(trial, drops, periods, &stream) / (double)periods;
    qsort(laps, LAPS, sizeof laps[0], ascending);
    const pw_engine_facts facts = pw_engine_describe(engine);
    if (pw_is_root(MPI_COMM_WORLD))
        printf("{\"seconds\": %.4g, \"best\": %.4g, \"simulated\": %g, \"kernel\": \"%s\", \"modes\": %ld, "
               "\"table_bytes\": %.0f}\n",
               laps[LAPS / 2], laps[0], model->faraday_period, facts.kernel, (long)facts.modes, facts.table_bytes);
}

static void run(int count, char **words, pw_error *error)
{
    const pw_context context = {MPI_COMM_WORLD, words[1], {0}};
    pw_case *spec = pw_case_read(&context, words[3], (const char *const *)words + 4, count - 4, error);
    pw_model *model = spec ? pw_model_create(&context, spec, error) : NULL;
    pw_engine *engine = NULL;
    if (model && pw_model_set_forcing(model, &context, error))
        engine = pw_engine_create(&context, model, spec->solver.engine, error);
    pw_trial *trial = engine ? pw_trial_create(engine, context.comm, error) : NULL;
    if (trial)
        measure(model, engine, trial, strtod(words[2], NULL));
    pw_trial_destroy(&trial);
    pw_engine_destroy(&engine);
    pw_model_destroy(&model);
    pw_case_destroy(&spec);
}

int main(int count, char **words)
{
    MPI_Init(&count, &words);
    pw_threads_limit();
    pw_error error = {0};
    if (count < 5)
        pw_fail(&error, PW_BAD_INPUT, "usage: bench_period CACHE SECONDS CASE.ini solver.engine=NAME [KEY=VALUE ...]");
    else
        run(count, words, &error);
    if (!pw_ok(&error) && pw_is_root(MPI_COMM_WORLD))
        fprintf(stderr, "%s\n", error.message);
    MPI_Finalize();
    return (int)error.status;
}
