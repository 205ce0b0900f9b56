/* Entries as bytes, for checkpoints and for messages between ranks. docs/checkpoints.md gives the format. */
#ifndef PW_STORE_LEDGER_BYTES_H
#define PW_STORE_LEDGER_BYTES_H

#include "base/text.h"
#include "store/ledger.h"

typedef struct {
    const char *next;
    size_t left;
} pw_bytes;

void pw_trial_entry_encode(const pw_trial_entry *entry, pw_text *bytes);

/* Takes the next entry. If it fails with no error set, the bytes were not an entry. */
bool pw_trial_entry_decode(pw_bytes *bytes, pw_trial_entry *entry, pw_error *error);

#endif
