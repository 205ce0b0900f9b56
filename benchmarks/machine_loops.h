/* The two loops of bench_machine.c for one width of vector. It consumes NAMED, WIDE and BYTES. */
typedef float NAMED(floats) __attribute__((vector_size(BYTES)));

/* Independent chains hide each operation's latency. Returns the operations done. */
WIDE static double NAMED(multiply_add)(long rounds)
{
    const int lanes = BYTES / sizeof(float);
    const NAMED(floats) factor = (NAMED(floats)){0} + seed / 2;
    NAMED(floats) sums[CHAINS];
    for (int i = 0; i < CHAINS; i++)
        sums[i] = factor * (float)i;
    for (long round = 0; round < rounds; round++)
        for (int i = 0; i < CHAINS; i++)
            sums[i] = sums[i] * factor + factor;
    for (int i = 0; i < CHAINS; i++)
        sink = sums[i][0] + sums[i][lanes - 1];
    return 2.0 * CHAINS * lanes * (double)rounds;
}

WIDE static void NAMED(read)(const void *memory, size_t size)
{
    const NAMED(floats) *values = memory;
    NAMED(floats) sums[4] = {{0}};
    for (size_t at = 0; at + 4 <= size / BYTES; at += 4)
        for (size_t i = 0; i < 4; i++)
            sums[i] += values[at + i];
    const NAMED(floats) sum = sums[0] + sums[1] + sums[2] + sums[3];
    for (size_t i = 0; i < BYTES / sizeof(float); i++)
        sink = sum[i];
}

#undef NAMED
#undef WIDE
#undef BYTES
