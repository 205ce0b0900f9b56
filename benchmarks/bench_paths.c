/* Where the first drop of each of some trials is after some periods, as a JSON list.
 *     bench_paths CACHE TRIALS CASE.ini solver.engine=NAME run.periods=N [section.key=value ...] */
#include <stdio.h>

#include "base/ranks.h"
#include "driver.h"

static void follow(const pw_engine *engine, pw_trial *trial, double trials)
{
    const bool prints = pw_is_root(MPI_COMM_WORLD);
    for (int number = 0; number < trials; number++) {
        pw_trial_start(trial, (pw_stream){1, number});
        while (pw_trial_period(trial) < engine->model->spec->run.periods)
            pw_trial_advance(trial);
        const double *position = pw_trial_drops(trial)->position;
        if (prints)
            printf("%s[%.9f, %.9f]%s", number == 0 ? "[" : "", position[0], position[1],
                   number + 1 < trials ? ", " : "]\n");
    }
}

int main(int count, char **words)
{
    return drive(count, words, follow);
}
