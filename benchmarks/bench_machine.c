/* What one core can do, as JSON: its arithmetic peak in single precision, and how fast it reads from memory and
 * from a working set of a given size.
 *     bench_machine BYTES */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/shared.h"
#include "base/memory.h"

enum { CHAINS = 12, TRIES = 7, MEMORY_BYTES = 1 << 29 };

static volatile float seed = 1, sink;

/* GCC's vector type of the given width, in independent chains that hide each operation's latency. */
#define DEFINE_LOOPS(name, attributes, bytes)                                                                \
    typedef float name##_floats __attribute__((vector_size(bytes)));                                         \
    attributes static double name##_multiply_add(long rounds)                                                \
    {                                                                                                        \
        name##_floats sums[CHAINS];                                                                          \
        const name##_floats factor = (name##_floats){0} + seed / 2;                                          \
        for (int i = 0; i < CHAINS; i++)                                                                     \
            sums[i] = factor * (float)i;                                                                     \
        for (long round = 0; round < rounds; round++)                                                        \
            for (int i = 0; i < CHAINS; i++)                                                                 \
                sums[i] = sums[i] * factor + factor;                                                         \
        for (int i = 0; i < CHAINS; i++)                                                                     \
            sink = sums[i][0] + sums[i][(bytes) / sizeof(float) - 1];                                        \
        return 2.0 * CHAINS * (bytes) / sizeof(float) * (double)rounds;                                      \
    }                                                                                                        \
    attributes static void name##_read(const void *memory, size_t size)                                      \
    {                                                                                                        \
        const name##_floats *values = memory;                                                                \
        name##_floats sums[4] = {{0}};                                                                       \
        for (size_t at = 0; at + 4 <= size / (bytes); at += 4)                                               \
            for (size_t i = 0; i < 4; i++)                                                                   \
                sums[i] += values[at + i];                                                                   \
        const name##_floats sum = sums[0] + sums[1] + sums[2] + sums[3];                                     \
        for (size_t i = 0; i < (bytes) / sizeof(float); i++)                                                 \
            sink = sum[i];                                                                                   \
    }

typedef struct {
    double (*multiply_add)(long rounds);
    void (*read)(const void *memory, size_t size);
} loops;

DEFINE_LOOPS(plain, , 16)
#ifdef __x86_64__
DEFINE_LOOPS(avx2, __attribute__((target("avx2,fma"))), 32)
DEFINE_LOOPS(avx512, __attribute__((target("avx512f"))), 64)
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
               bandwidth(widest(), memory.bytes, MEMORY_BYTES), bandwidth(widest(), memory.bytes, (size_t)working_set));
    if (!pw_ok(&error))
        fprintf(stderr, "%s\n", error.message);
    pw_shared_release(&memory);
    MPI_Finalize();
    return (int)error.status;
}
