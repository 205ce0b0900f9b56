#include "support/harness.h"

#include <hdf5.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "io/files.h"
#include "store/record_file.h"
#include "store/summary_table.h"

static char path[600];

static pw_record *sample(void)
{
    pw_error error = {0};
    snprintf(path, sizeof path, "%s/record.h5", harness_folder());
    pw_record *record = pw_record_create("run", "caf\xe9 <b>", "[bath]\n", "", &error);
    json_object_set_new(record->summary, "third", json_real(1.0 / 3));
    json_object_set_new(record->provenance, "kernel", json_string("plain"));
    double *cube = pw_record_add(
        record, (pw_array_form){"cube", "mm", "a cube", PW_ARRAY_REAL, {"t", "y", "x"}, {7, 5, 4}}, &error);
    for (int i = 0; i < 7 * 5 * 4; i++)
        cube[i] = i == 1 ? NAN : (double)i;
    int64_t *t = pw_record_add(record, (pw_array_form){"t", "s", NULL, PW_ARRAY_INTEGER, {"t"}, {7}}, &error);
    for (int i = 0; i < 7; i++)
        t[i] = INT64_MAX - i;
    pw_record_add(record, (pw_array_form){"empty", NULL, NULL, PW_ARRAY_REAL, {"none", "x"}, {0, 4}}, &error);
    *(double *)pw_record_add(record, (pw_array_form){.name = "single"}, &error) = -0.5;
    pw_record_write_file(path, record, &error);
    assert_no_error(&error);
    return record;
}

static void expect_equal(const pw_record *found, const pw_record *meant)
{
    assert_string_equal(found->title, meant->title);
    assert_string_equal(found->case_text, meant->case_text);
    assert_string_equal(found->identity, meant->identity);
    assert_true(json_equal(found->summary, meant->summary));
    assert_string_equal(json_string_value(json_object_get(found->provenance, "kernel")), "plain");
    assert_int_equal(found->array_count, meant->array_count);
    for (int i = 0; i < meant->array_count; i++) {
        const pw_array *one = &found->arrays[i], *other = &meant->arrays[i];
        assert_string_equal(one->form.name, other->form.name);
        assert_string_equal(one->form.units, other->form.units);
        assert_int_equal(one->form.type, other->form.type);
        assert_memory_equal(one->form.shape, other->form.shape, sizeof one->form.shape);
        assert_memory_equal(one->values, other->values, sizeof(double) * pw_form_size(&one->form));
    }
}

static void a_record_comes_back_as_it_was(void **state)
{
    (void)state;
    pw_error error = {0};
    pw_record *meant = sample();
    enum { LONG_CASE = 200000 }; /* past the 64 kB of a plain HDF5 attribute */
    free(meant->case_text);
    meant->case_text = memset(calloc(LONG_CASE + 1, 1), '#', LONG_CASE);
    pw_record_write_file(path, meant, &error);
    pw_record *found = pw_record_read_file(path, &error);
    assert_no_error(&error);
    expect_equal(found, meant);
    assert_string_equal(json_string_value(json_object_get(found->provenance, "program_version")),
                        pw_version());
    pw_record_destroy(&found);
    pw_record_destroy(&meant);
}

static void thinning_keeps_every_nth_point(void **state)
{
    (void)state;
    pw_error error = {0};
    pw_record *record = sample();
    pw_record_destroy(&record);
    record = pw_record_read_thinned(
        path, (const pw_thinning[]){{"t", 3}, {"y", 3}, {"x", 2}, {"none", 0}, {"single", 0}, {0}}, &error);
    assert_no_error(&error);
    assert_int_equal(record->array_count, 2);
    const pw_array *cube = pw_record_find(record, "cube");
    assert_int_equal(pw_form_size(&cube->form), 3 * 3 * 2);
    for (int i = 0; i < 18; i++) {
        const int place = 3 * (i / 6) * 20 + 2 * (i / 2 % 3) * 4 + 2 * (i % 2);
        assert_near(((const double *)cube->values)[i], place, 0);
    }
    assert_true(((const int64_t *)pw_record_find(record, "t")->values)[2] == INT64_MAX - 6);
    pw_record_destroy(&record);
}

static bool is_noticed(const char *bytes, size_t size, const pw_record *meant)
{
    FILE *file = fopen(path, "wb");
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
    pw_error error = {0};
    pw_record *found = pw_record_read_file(path, &error);
    if (found)
        expect_equal(found, meant);
    else
        assert_non_null(strstr(error.message, "record.h5: the file is damaged"));
    pw_record_destroy(&found);
    return !pw_ok(&error);
}

/* A flip in padding, or in what only other readers use, may pass; none may change what is read. */
static void damage_never_gives_a_wrong_record(void **state)
{
    (void)state;
    pw_error error = {0};
    pw_record *meant = sample();
    size_t size = 0;
    char *bytes = pw_file_read(path, 1 << 20, &size, &error);
    int noticed = 0;
    for (int trial = 0; trial < 1000; trial++) {
        double draw[4];
        pw_random_uniform((pw_stream){1, 0}, PW_DRAW_OTHER, 0, trial, draw);
        unsigned char *byte = (unsigned char *)bytes + (size_t)(draw[0] * (double)size);
        *byte ^= 1U << (int)(draw[1] * 8);
        noticed += is_noticed(bytes, size, meant);
        *byte ^= 1U << (int)(draw[1] * 8);
        if (trial < 20)
            assert_true(is_noticed(bytes, (size_t)(draw[2] * (double)size), meant));
    }
    assert_true(noticed > 100);
    free(bytes);
    pw_record_destroy(&meant);
}

static void a_newer_format_is_refused(void **state)
{
    (void)state;
    pw_record *record = sample();
    pw_record_destroy(&record);
    const hid_t file = H5Fopen(path, H5F_ACC_RDWR, H5P_DEFAULT);
    const hid_t attribute = H5Aopen(file, "format_version", H5P_DEFAULT);
    H5Awrite(attribute, H5T_NATIVE_INT, &(int){2});
    H5Aclose(attribute);
    H5Fclose(file);
    pw_error error = {0};
    assert_null(pw_record_read_file(path, &error));
    assert_int_equal(error.status, PW_BAD_INPUT);
    assert_non_null(strstr(error.message, "has format 2"));
    assert_non_null(strstr(error.message, "use a newer pilotwave"));
}

static void expect_table(const char *title, const char *summary, const char *table)
{
    pw_error error = {0};
    pw_record *record = pw_record_create("run", title, "", "", &error);
    json_decref(record->summary);
    record->summary = json_loads(summary, 0, NULL);
    char *found = pw_summary_table(record, &error);
    assert_string_equal(found, table);
    free(found);
    pw_record_destroy(&record);
}

static void the_table_is_tidy_and_text_stays_text(void **state)
{
    (void)state;
    expect_table(
        "=1+1",
        "{\"rate\": {\"mean\": 0.1, \"low\": null}, \"occupancy\": [-1, 2], \"crossings_by_trial\": [1], "
        "\"warnings\": [\"a, \\\"b\\\"\", \"c\"]}",
        "title,rate.mean,rate.low,occupancy.0,occupancy.1,warnings\n"
        "\"'=1+1\",0.1,,-1,2,\"a, \"\"b\"\" | c\"\n");
    expect_table(
        "grid",
        "{\"rows\": [{\"values\": {\"bath.film\": 1}, \"angles\": [{\"shots\": 3}, {\"shots\": 4}]}, "
        "{\"values\": {\"bath.film\": 2}, \"note\": \"@x\"}]}",
        "title,bath.film,shots,note\ngrid,1,3,\ngrid,1,4,\ngrid,2,,\"'@x\"\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_record_comes_back_as_it_was),
        cmocka_unit_test(thinning_keeps_every_nth_point),
        cmocka_unit_test(damage_never_gives_a_wrong_record),
        cmocka_unit_test(a_newer_format_is_refused),
        cmocka_unit_test(the_table_is_tidy_and_text_stays_text),
    };
    return HARNESS_RUN(tests);
}
