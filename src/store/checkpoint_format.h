/* A checkpoint as bytes. docs/checkpoints.md gives the format. */
#ifndef PW_STORE_CHECKPOINT_FORMAT_H
#define PW_STORE_CHECKPOINT_FORMAT_H

#include "store/checkpoint.h"

/* For free(). */
char *pw_checkpoint_encode(const pw_record *record, const pw_ledger *ledger, size_t *size, pw_error *error);

/* If it fails with no error set, the bytes are damaged. `path` is for messages. */
bool pw_checkpoint_decode(const char *path, const char *bytes, size_t size, pw_checkpoint *checkpoint,
                          pw_error *error);

#endif
