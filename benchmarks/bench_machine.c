/* What one core can do, as JSON: its arithmetic peak in single precision, and how fast it reads from memory
 * and from a working set of a given size. bench_machine BYTES */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/shared.h"

enum { CHAINS = 12, TRIES = 7, MEMORY_BYTES = 1 << 29 };

static volatile float seed = 1, sink;

typedef struct {
    double (*multiply_add)(long rounds);
    void (*read)(const void *memory, size_t size);
} loops;

#define NAMED(name) plain_##name
#define WIDE
#define BYTES 16
#include "machine_loops.h"

#ifdef __x86_64__
#define NAMED(name) avx2_##name
#define WIDE __attribute__((target("avx2,fma")))
#define BYTES 32
#include "machine_loops.h"

#define NAMED(name) avx512_##name
#define WIDE __attribute__((target("avx512f")))
#define BYTES 64
#include "machine_loops.h"
#endif

static loops widest(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f"))
        return (loops){avx512_multiply_add, avx512_read};
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return (loops){avx2_multiply_add, avx2_read};
#endif
    return (loops){plain_multiply_add, plain_read};
}

static double peak_flops(loops core)
{
    double best = 0;
    for (int attempt = 0; attempt < TRIES; attempt++) {
        const double started = MPI_Wtime();
        const double flops = core.multiply_add(10000000);
        best = fmax(best, flops / (MPI_Wtime() - started));
    }
    return best;
}

static double bandwidth(loops core, const void *memory, size_t size)
{
    const size_t passes = MEMORY_BYTES / size;
    double best = 0;
    for (int attempt = 0; attempt < TRIES; attempt++) {
        const double started = MPI_Wtime();
        for (size_t pass = 0; pass < passes; pass++)
            core.read(memory, size);
        best = fmax(best, (double)(passes * size) / (MPI_Wtime() - started));
    }
    return best;
}

int main(int count, char **words)
{
    MPI_Init(&count, &words);
    pw_error error = {0};
    const double working_set = count == 2 ? strtod(words[1], NULL) : 0;
    pw_shared memory = {0};
    if (working_set < 1024 || working_set > MEMORY_BYTES)
        pw_fail(&error, PW_BAD_INPUT, "usage: bench_machine BYTES, from 1024 to %d", MEMORY_BYTES);
    else if (pw_shared_create(MPI_COMM_SELF, MEMORY_BYTES, &memory, &error))
        printf("{\"flops\": %.4g, \"memory\": %.4g, \"cache\": %.4g}\n", peak_flops(widest()),
               bandwidth(widest(), memory.bytes, MEMORY_BYTES),
               bandwidth(widest(), memory.bytes, (size_t)working_set));
    if (!pw_ok(&error))
        fprintf(stderr, "%s\n", error.message);
    pw_shared_release(&memory);
    MPI_Finalize();
    return (int)error.status;
}
