/* The first step in writing a record's file, by one process: all but the values of the shared arrays. */
#ifndef PW_STORE_LAYOUT_H
#define PW_STORE_LAYOUT_H

#include "store/share.h"

/* `checksums` are those of the whole shared arrays; `ranks` and `writers` go into the provenance. */
typedef struct {
    const pw_record *record;
    const pw_array_share *shares;
    const uint64_t *checksums;
    int share_count, ranks, writers;
} pw_layout;

bool pw_layout_write(const char *path, const char *shown, const pw_layout *layout, pw_error *error);

#endif
