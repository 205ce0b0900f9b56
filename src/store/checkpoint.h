/* The trials of an unfinished result, in the subfolder `checkpoint`. Nothing here is collective. */
#ifndef PW_STORE_CHECKPOINT_H
#define PW_STORE_CHECKPOINT_H

#include "store/ledger.h"
#include "store/record.h"

enum { PW_CHECKPOINT_FORMAT = 1 };

typedef struct {
    pw_record *record; /* its command, case, identity and provenance count; null: there is no checkpoint */
    pw_ledger ledger;
} pw_checkpoint;

void pw_checkpoint_release(pw_checkpoint *checkpoint);

/* Writes aside and reads back; only then does the latest checkpoint become the previous one. */
bool pw_checkpoint_write(const char *folder, const pw_record *record, const pw_ledger *ledger,
                         pw_error *error);

/* The newest one that is whole. A damaged one is named in a warning and set aside. One in a newer format is
 * refused. */
bool pw_checkpoint_read(const pw_context *context, const char *folder, pw_checkpoint *checkpoint,
                        pw_error *error);

bool pw_checkpoint_exists(const char *folder);
void pw_checkpoint_remove(const char *folder);

#define PW_CHECKPOINT_FOLDER "checkpoint"

#endif
