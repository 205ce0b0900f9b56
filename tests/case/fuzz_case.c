/* For libFuzzer: run tools/fuzz. */
#include <stdlib.h>

#include "support/cases.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (!case_bytes_end_well((const char *)bytes, size))
        abort();
    return 0;
}
