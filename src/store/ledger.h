/* What is known of each trial so far. Nothing here is collective. */
#ifndef PW_STORE_LEDGER_H
#define PW_STORE_LEDGER_H

#include "engine/trial.h"
#include "stats/vector.h"

/* Results and checkpoints depend on these values. */
typedef enum {
    PW_TRIAL_OPEN = 0,  /* it could go on */
    PW_TRIAL_ENDED = 1, /* nothing is left to measure */
    PW_TRIAL_DIVERGED = 2
} pw_trial_status;

typedef struct {
    int64_t seed, trial;
    int64_t period; /* how far it has come */
    pw_trial_status status;
    size_t count; /* its vector's numbers that are not zero */
    uint32_t *indices;
    double *values;
    pw_trial_state *state; /* null: to go further, it starts again */
} pw_trial_entry;

void pw_trial_entry_release(pw_trial_entry *entry);
void pw_trial_entry_drop_state(pw_trial_entry *entry);
size_t pw_trial_entry_state_bytes(const pw_trial_entry *entry);

/* Makes room for that many numbers, in place of those that it had. */
bool pw_trial_entry_reserve(pw_trial_entry *entry, size_t count, pw_error *error);
bool pw_trial_entry_pack(pw_trial_entry *entry, const double *vector, size_t size, pw_error *error);
void pw_trial_entry_unpack(const pw_trial_entry *entry, double *vector, size_t size);

/* Whether a trial of this many periods has nothing left to do; and whether it has not even begun. */
bool pw_trial_entry_is_finished(const pw_trial_entry *entry, int64_t periods);
bool pw_trial_entry_is_blank(const pw_trial_entry *entry);

typedef struct {
    pw_vector_form layout;
    int64_t count, capacity;
    pw_trial_entry *entries;
} pw_ledger;

void pw_ledger_release(pw_ledger *ledger);

/* A zeroed entry at the end, which stays in place until the next change. */
pw_trial_entry *pw_ledger_append(pw_ledger *ledger, pw_error *error);

/* Orders by seed and trial. Of a trial that is there twice, the one that came further stays. Returns how many
 * went. */
int64_t pw_ledger_sort(pw_ledger *ledger);

/* How many of its trials are missing from a sorted ledger, or have come less far there. */
int64_t pw_ledger_count_beyond(const pw_ledger *ledger, const pw_ledger *sorted);

/* Adds blank entries for the trials of a range that it lacks, sorts, and returns the range's first. */
pw_trial_entry *pw_ledger_cover(pw_ledger *ledger, int64_t seed, int64_t first, int64_t count,
                                pw_error *error);

/* Moves each number to its place in another layout, and forgets those that have none. */
void pw_ledger_adopt(pw_ledger *ledger, const pw_vector_form *layout);

#endif
