#include "io/checksum.h"

#include <zlib.h>

uint32_t pw_checksum(uint32_t so_far, const void *bytes, size_t size)
{
    return size == 0 ? so_far : (uint32_t)crc32_z(so_far, bytes, size);
}

uint64_t pw_fingerprint(const void *bytes, size_t size)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3U;
    return hash;
}
