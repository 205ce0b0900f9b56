#include "support/harness.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/files.h"
#include "report/report.h"
#include "store/result.h"

/* The text of the files that hold decimal numbers, for free(). */
static char *publish(void)
{
    static const char *const names[] = {"summary.json", "summary.csv", "figures/spectrum.svg",
                                        "figures/spectrum.csv"};
    pw_error error = {0};
    pw_record *record = pw_record_create("modes", "locale", "", "", &error);
    json_object_set_new(record->summary, "threshold_g", json_real(4.25));
    *(double *)pw_record_add(record, (pw_array_form){"frequency", "Hz", "", PW_ARRAY_REAL, {"mode"}, {1}},
                             &error) = 0.75;
    pw_result_write(MPI_COMM_WORLD, harness_folder(), record, NULL, 0, &error);
    pw_report_write(harness_folder(), record, &error);
    pw_record_destroy(&record);
    pw_text all = {0};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        char path[700];
        size_t size = 0;
        snprintf(path, sizeof path, "%s/%s", harness_folder(), names[i]);
        char *text = pw_file_read(path, 1 << 20, &size, &error);
        assert_no_error(&error);
        pw_text_append(&all, text, size);
        free(text);
    }
    return pw_text_take(&all, &error);
}

static void a_decimal_comma_changes_nothing(void **state)
{
    (void)state;
    char *plain = publish();
    assert_non_null(strstr(plain, "locale,4.25\n"));
    harness_use_comma_locale("de_DE");
    char *local = publish();
    assert_string_equal(localeconv()->decimal_point, ",");
    setlocale(LC_ALL, "C");
    assert_string_equal(local, plain);
    free(local);
    free(plain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_decimal_comma_changes_nothing)};
    return HARNESS_RUN(tests);
}
