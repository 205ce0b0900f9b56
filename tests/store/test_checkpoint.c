#include "support/harness.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "io/files.h"
#include "store/checkpoint_format.h"

static char warning[2048];

static void hear(void *user, const char *message)
{
    (void)user;
    snprintf(warning, sizeof warning, "%s", message);
}

static pw_checkpoint example(int64_t period)
{
    pw_error error = {0};
    pw_checkpoint made = {.record = pw_record_create("ensemble", "caf\xe9", "[run]\n", "a = 1\n", &error)};
    pw_vector_form_add(&made.ledger.layout, "first", 2);
    pw_vector_form_add(&made.ledger.layout, "second", 3);
    pw_trial_entry *entry = pw_ledger_cover(&made.ledger, 1, 5, 3, &error);
    pw_trial_state *state = pw_alloc(1, sizeof *state, &error);
    double *waves = pw_alloc(2, sizeof *waves, &error);
    float *amplitudes = pw_alloc(1, sizeof *amplitudes, &error);
    if (entry && state && waves && amplitudes) {
        waves[1] = 0.1;
        amplitudes[0] = 0.3F;
        *state = (pw_trial_state){
            period, {{{1, 2}, {3, 4}, 0.38, 55, 9, PW_DROP_LIFTED}}, 2, 1, waves, amplitudes, 77};
        entry->period = period;
        entry->state = state;
        pw_trial_entry_pack(entry, (const double[]){1, 0, 3, 4, 5}, 5, &error);
    } else {
        free(state);
        free(waves);
        free(amplitudes);
    }
    assert_no_error(&error);
    return made;
}

static char *example_bytes(size_t *size)
{
    pw_error error = {0};
    pw_checkpoint made = example(12);
    char *bytes = pw_checkpoint_encode(made.record, &made.ledger, size, &error);
    pw_checkpoint_release(&made);
    return bytes;
}

static void a_checkpoint_comes_back_whole_and_fits_another_layout(void **state)
{
    (void)state;
    pw_error error = {0};
    size_t size = 0;
    char *bytes = example_bytes(&size);
    pw_checkpoint read = {0};
    assert_true(pw_checkpoint_decode("file", bytes, size, &read, &error));
    assert_string_equal(read.record->title, "caf\xe9");
    assert_int_equal(read.ledger.count, 1);
    const pw_trial_state *saved = read.ledger.entries[0].state;
    assert_true(saved->period == 12 && saved->waves[1] == 0.1 && saved->amplitudes[0] == 0.3F);
    assert_true(saved->drops[0].velocity[1] == 4 && saved->drops[0].fate == PW_DROP_LIFTED);
    assert_int_equal(saved->tables_checksum, 77);

    pw_vector_form later;
    assert_true(pw_vector_form_from_text("new:1 second:2 first:3", &later));
    pw_ledger_adopt(&read.ledger, &later);
    double vector[6];
    const double expected[6] = {0, 3, 4, 1, 0, 0};
    pw_trial_entry_unpack(&read.ledger.entries[0], vector, 6);
    assert_memory_equal(vector, expected, sizeof expected);
    pw_checkpoint_release(&read);
    free(bytes);
}

static void every_cut_and_every_flipped_bit_is_damage(void **state)
{
    (void)state;
    pw_error error = {0};
    size_t size = 0;
    unsigned char *bytes = (unsigned char *)example_bytes(&size);
    pw_checkpoint read = {0};
    for (size_t i = 0; i < size; i++)
        assert_false(pw_checkpoint_decode("file", (char *)bytes, i, &read, &error));
    for (size_t bit = 0; bit < 8 * size; bit++) {
        bytes[bit / 8] ^= 1U << bit % 8;
        assert_false(pw_checkpoint_decode("file", (char *)bytes, size, &read, &error));
        bytes[bit / 8] ^= 1U << bit % 8;
    }
    assert_no_error(&error);
    free(bytes);
}

static int64_t period_on_disk(void)
{
    pw_error error = {0};
    pw_checkpoint read;
    warning[0] = '\0';
    pw_checkpoint_read(&(pw_context){.comm = MPI_COMM_SELF, .observer.warning = hear}, harness_folder(),
                       &read, &error);
    assert_no_error(&error);
    const int64_t period = read.record ? read.ledger.entries[0].period : -1;
    pw_checkpoint_release(&read);
    return period;
}

static void write_example(int64_t period)
{
    pw_error error = {0};
    pw_checkpoint made = example(period);
    assert_true(pw_checkpoint_write(harness_folder(), made.record, &made.ledger, &error));
    pw_checkpoint_release(&made);
}

static void damage_latest(void)
{
    char path[1024];
    snprintf(path, sizeof path, "%s/checkpoint/latest.ckpt", harness_folder());
    assert_true(pw_file_write(path, "", 0, &(pw_error){0}));
}

static void a_damaged_checkpoint_never_pushes_out_a_good_one(void **state)
{
    (void)state;
    assert_int_equal(period_on_disk(), -1);
    write_example(1);
    write_example(2);
    assert_int_equal(period_on_disk(), 2);
    assert_string_equal(warning, "");
    damage_latest();
    assert_int_equal(period_on_disk(), 1);
    assert_non_null(strstr(warning, "latest.ckpt is damaged"));
    write_example(3);
    damage_latest();
    assert_int_equal(period_on_disk(), 1);
    pw_checkpoint_remove(harness_folder());
    assert_false(pw_checkpoint_exists(harness_folder()));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_checkpoint_comes_back_whole_and_fits_another_layout),
        cmocka_unit_test(every_cut_and_every_flipped_bit_is_damage),
        cmocka_unit_test(a_damaged_checkpoint_never_pushes_out_a_good_one),
    };
    return HARNESS_RUN(tests);
}
