/* Prints the Faraday threshold of a case, as JSON.
 *
 *     cc threshold.c $(pkg-config --cflags --libs pilotwave) -o threshold
 *     mpirun -n 2 ./threshold walker.ini bath.depth=1
 */
#include <stdio.h>

#include <pilotwave/pilotwave.h>

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);

    pw_error error = {0};
    pw_job *job = NULL;
    pw_status status = pw_job_create(MPI_COMM_WORLD, "threshold", &job, &error);
    for (int i = 1; i < argc && status == PW_OK; i++)
        status = pw_job_add_argument(job, argv[i], &error);
    if (status == PW_OK)
        status = pw_job_run(job, &error);

    if (rank == 0 && status == PW_OK)
        puts(pw_job_json(job));
    else if (rank == 0)
        fprintf(stderr, "%s\n", error.message);
    pw_job_destroy(&job);
    MPI_Finalize();
    return (int)status;
}
