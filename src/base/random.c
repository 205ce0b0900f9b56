#include "base/random.h"

#include <Random123/philox.h>
#include <math.h>

void pw_random_uniform(pw_stream stream, pw_draw_purpose purpose, int drop, int64_t counter, double out[4])
{
    const philox4x64_key_t key = {{stream.seed, stream.trial}};
    const philox4x64_ctr_t address = {{(uint64_t)counter, (uint64_t)drop, (uint64_t)purpose, 0}};
    const philox4x64_ctr_t bits = philox4x64(address, key);
    for (int i = 0; i < 4; i++)
        out[i] = ((double)(bits.v[i] >> 12) + 0.5) * 0x1p-52;
}

void pw_random_normal(pw_stream stream, pw_draw_purpose purpose, int drop, int64_t counter, double out[2])
{
    double uniform[4];
    pw_random_uniform(stream, purpose, drop, counter, uniform);
    const double length = sqrt(-2 * log(uniform[0]));
    out[0] = length * cos(2 * M_PI * uniform[1]);
    out[1] = length * sin(2 * M_PI * uniform[1]);
}
