/* The loops of a vector kernel. The file that includes this has defined WIDE (its target attribute), LANES,
 * the type `floats`, and load, store, spread, fused, upper, lower and total. */

WIDE static void read_rows(int chunks, pw_rows rows, const float *vector, float products[PW_STENCIL])
{
    floats of_upper[PW_STENCIL];
    floats of_lower[PW_STENCIL];
    for (int row = 0; row < PW_STENCIL; row++)
        of_upper[row] = of_lower[row] = spread(0);
    for (size_t word = 0; word < (size_t)chunks * PW_CHUNK_WORDS; word += PW_CHUNK_WORDS) {
        __builtin_prefetch(rows.wanted_soon + word, 0, 2);
        for (size_t lane = 0; lane < PW_CHUNK_WORDS; lane += LANES) {
            const floats uppers = load(vector + 2 * word + lane);
            const floats lowers = load(vector + 2 * word + PW_CHUNK_WORDS + lane);
            for (size_t row = 0; row < PW_STENCIL; row++) {
                const uint32_t *words = rows.first + row * rows.stride + word + lane;
                of_upper[row] = fused(upper(words), uppers, of_upper[row]);
                of_lower[row] = fused(lower(words), lowers, of_lower[row]);
            }
        }
    }
    for (int row = 0; row < PW_STENCIL; row++)
        products[row] = total(of_upper[row] + of_lower[row]);
}

WIDE static void write_rows(int chunks, pw_rows rows, const float weights[PW_STENCIL], bool adds, float *sum)
{
    floats of_row[PW_STENCIL];
    for (int row = 0; row < PW_STENCIL; row++)
        of_row[row] = spread(weights[row]);
    for (size_t word = 0; word < (size_t)chunks * PW_CHUNK_WORDS; word += PW_CHUNK_WORDS) {
        __builtin_prefetch(rows.wanted_soon + word, 0, 2);
        for (size_t lane = 0; lane < PW_CHUNK_WORDS; lane += LANES) {
            float *values = sum + 2 * word + lane;
            floats uppers = adds ? load(values) : spread(0);
            floats lowers = adds ? load(values + PW_CHUNK_WORDS) : spread(0);
            for (size_t row = 0; row < PW_STENCIL; row++) {
                const uint32_t *words = rows.first + row * rows.stride + word + lane;
                uppers = fused(upper(words), of_row[row], uppers);
                lowers = fused(lower(words), of_row[row], lowers);
            }
            store(values, uppers);
            store(values + PW_CHUNK_WORDS, lowers);
        }
    }
}

WIDE static void weigh(int chunks, const float *gains, const float *scales, const float *from, bool adds,
                       float *sum)
{
    for (size_t chunk = 0; chunk < (size_t)chunks; chunk++) {
        const floats gain = spread(gains[chunk]);
        for (size_t i = chunk * PW_CHUNK_FLOATS; i < (chunk + 1) * PW_CHUNK_FLOATS; i += LANES)
            store(sum + i, fused(gain * load(scales + i), load(from + i), adds ? load(sum + i) : spread(0)));
    }
}

WIDE static void turn(int chunks, const float *matrices, float *amplitudes)
{
    for (int chunk = 0; chunk < chunks;
         chunk++, matrices += 2 * PW_CHUNK_FLOATS, amplitudes += PW_CHUNK_FLOATS)
        for (size_t first = 0; first < PW_CHUNK_WORDS; first += LANES) {
            const size_t second = PW_CHUNK_WORDS + first;
            const floats uppers = load(amplitudes + first);
            const floats lowers = load(amplitudes + second);
            const float *from_partner = matrices + PW_CHUNK_FLOATS;
            store(amplitudes + first,
                  fused(load(matrices + first), uppers, load(from_partner + first) * lowers));
            store(amplitudes + second,
                  fused(load(matrices + second), lowers, load(from_partner + second) * uppers));
        }
}
