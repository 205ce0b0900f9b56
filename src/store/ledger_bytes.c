#include "store/ledger_bytes.h"

#include <string.h>

#include "base/memory.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "checkpoints are little-endian");

typedef struct {
    int64_t seed, trial, period, status, count, has_state;
} stored_entry;

typedef struct {
    int64_t drop_count, wave_count, amplitude_count, tables_checksum;
} stored_state;

typedef struct {
    double position[2], velocity[2], radius, impact_phase;
    int64_t impacts, fate;
} stored_drop;

static void put(pw_text *bytes, const void *values, size_t count, size_t size)
{
    if (count > 0)
        pw_text_append(bytes, values, count * size);
}

static bool holds(const pw_bytes *bytes, int64_t count, size_t size)
{
    return count >= 0 && (size_t)count <= bytes->left / size;
}

static bool take(pw_bytes *bytes, void *values, int64_t count, size_t size)
{
    if (!values || !holds(bytes, count, size))
        return false;
    memcpy(values, bytes->next, count * size);
    bytes->next += count * size;
    bytes->left -= count * size;
    return true;
}

static void encode_state(const pw_trial_state *state, pw_text *bytes)
{
    stored_state head = {PW_MAX_DROPS, (int64_t)state->wave_count, (int64_t)state->amplitude_count,
                         state->tables_checksum};
    while (head.drop_count > 0 && state->drops[head.drop_count - 1].radius == 0)
        head.drop_count--;
    put(bytes, &head, 1, sizeof head);
    for (const pw_drop *drop = state->drops; drop < state->drops + head.drop_count; drop++) {
        const stored_drop stored = {{drop->position[0], drop->position[1]},
                                    {drop->velocity[0], drop->velocity[1]},
                                    drop->radius,
                                    drop->impact_phase,
                                    drop->impacts,
                                    drop->fate};
        put(bytes, &stored, 1, sizeof stored);
    }
    put(bytes, state->waves, state->wave_count, sizeof *state->waves);
    put(bytes, state->amplitudes, state->amplitude_count, sizeof *state->amplitudes);
}

void pw_trial_entry_encode(const pw_trial_entry *entry, pw_text *bytes)
{
    const stored_entry head = {entry->seed,   entry->trial,          entry->period,
                               entry->status, (int64_t)entry->count, entry->state != NULL};
    put(bytes, &head, 1, sizeof head);
    put(bytes, entry->values, entry->count, sizeof *entry->values);
    put(bytes, entry->indices, entry->count, sizeof *entry->indices);
    if (entry->state)
        encode_state(entry->state, bytes);
}

static bool decode_drop(pw_bytes *bytes, pw_drop *drop)
{
    stored_drop stored;
    if (!take(bytes, &stored, 1, sizeof stored))
        return false;
    *drop = (pw_drop){.position = {stored.position[0], stored.position[1]},
                      .velocity = {stored.velocity[0], stored.velocity[1]},
                      .radius = stored.radius,
                      .impact_phase = stored.impact_phase,
                      .impacts = stored.impacts,
                      .fate = (pw_drop_fate)stored.fate};
    return true;
}

static bool decode_state(pw_bytes *bytes, pw_trial_entry *entry, pw_error *error)
{
    stored_state head;
    if (!take(bytes, &head, 1, sizeof head) || head.drop_count > PW_MAX_DROPS ||
        !holds(bytes, head.wave_count, sizeof(double)) || !holds(bytes, head.amplitude_count, sizeof(float)))
        return false;
    pw_trial_state *state = entry->state = pw_alloc(1, sizeof *state, error);
    if (!state)
        return false;
    state->period = entry->period;
    state->wave_count = head.wave_count;
    state->amplitude_count = head.amplitude_count;
    state->tables_checksum = (uint32_t)head.tables_checksum;
    for (int i = 0; i < head.drop_count; i++)
        if (!decode_drop(bytes, &state->drops[i]))
            return false;
    state->waves = pw_alloc(head.wave_count, sizeof *state->waves, error);
    state->amplitudes = pw_alloc(head.amplitude_count, sizeof *state->amplitudes, error);
    return take(bytes, state->waves, head.wave_count, sizeof *state->waves) &&
           take(bytes, state->amplitudes, head.amplitude_count, sizeof *state->amplitudes);
}

bool pw_trial_entry_decode(pw_bytes *bytes, pw_trial_entry *entry, pw_error *error)
{
    stored_entry head;
    *entry = (pw_trial_entry){0};
    if (!take(bytes, &head, 1, sizeof head) || !holds(bytes, head.count, sizeof(double)))
        return false;
    *entry = (pw_trial_entry){.seed = head.seed,
                              .trial = head.trial,
                              .period = head.period,
                              .status = (pw_trial_status)head.status};
    if (pw_trial_entry_reserve(entry, head.count, error) &&
        take(bytes, entry->values, head.count, sizeof *entry->values) &&
        take(bytes, entry->indices, head.count, sizeof *entry->indices) &&
        (!head.has_state || decode_state(bytes, entry, error)))
        return true;
    pw_trial_entry_release(entry);
    return false;
}
