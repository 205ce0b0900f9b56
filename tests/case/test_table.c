/* Named sections and the types that suit them, on a table of this test's own: the linker takes it in place of
 * the library's. */
#include "support/harness.h"

#include <stdlib.h>
#include <string.h>

#include "case/messages.h"
#include "io/files.h"
#include "support/cases.h"

typedef struct {
    const char *name, *label, *file;
    bool smooth;
    int angle_count;
    double angles[3];
} thing;

#define THING(member) .offset = offsetof(thing, member), .size = sizeof(((thing *)0)->member)

static const pw_key thing_keys[] = {{"label", &pw_type_text, THING(label)},
                                    {"file", &pw_type_path, THING(file)},
                                    {"smooth", &pw_type_switch, THING(smooth), .fallback = "on"},
                                    {"angles", &pw_type_list, THING(angles),
                                     .count_offset = offsetof(thing, angle_count), .units = pw_units_angle},
                                    {0}};

/* The records borrow the room of the probes. */
const pw_section pw_sections[] = {{"thing", thing_keys, .kind = PW_SECTION_NAMED,
                                   .offset = offsetof(pw_case, output.probes), .record_size = sizeof(thing),
                                   .count_offset = offsetof(pw_case, output.probe_count), .limit = 2},
                                  {0}};

static thing thing_at(const pw_case *spec, size_t index)
{
    thing record;
    memcpy(&record, (const char *)spec->output.probes + index * sizeof record, sizeof record);
    return record;
}

static void named_sections_keep_their_order_and_their_text(void **state)
{
    (void)state;
    pw_error error = {0};
    pw_case *spec =
        case_from_text("[thing.Zoo <b>]\nlabel = \"Say \"\"hi\"\"; #1\" # a comment\nsmooth = No\n"
                       "[Thing =1+1]\nlabel = C#; µ\n",
                       "thing.zoo <B>.angles=0.5,1,1.5 pi", &error);
    assert_no_error(&error);
    assert_int_equal(spec->output.probe_count, 2);
    const thing first = thing_at(spec, 0), second = thing_at(spec, 1);
    assert_string_equal(first.name, "Zoo <b>");
    assert_string_equal(first.label, "Say \"hi\"; #1");
    assert_true(!first.smooth && first.angle_count == 3 && first.angles[2] == 270);
    assert_string_equal(second.name, "=1+1");
    assert_string_equal(second.label, "C#; µ");
    assert_true(second.smooth && second.angle_count == 0 && !second.file);
    assert_true(case_round_trips(spec));
    pw_case_destroy(&spec);
}

static void bad_sections_and_lists_are_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {{"[thing]", "needs a name"},
                                          {"[thing.a]\n[thing.b]\n[thing.c]", "limit is 2"},
                                          {"thing.a.angles = 1, 2, 3, 4", "limit of 3 numbers"},
                                          {"thing.a.angles = 1,5 2", "decimal comma"},
                                          {"thing.a.smooth = maybe", "on or off"}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        pw_error error = {0};
        assert_null(case_from_text(rows[i][0], NULL, &error));
        assert_non_null(strstr(error.message, rows[i][1]));
    }
}

static char *identity_with_file(const char *name, const char *content)
{
    pw_phrase case_path = {{0}}, path = {{0}}, text = {{0}};
    pw_phrase_add(&case_path, "%s/my.ini", harness_folder());
    pw_phrase_add(&path, "%s/%s", harness_folder(), name);
    pw_phrase_add(&text, "thing.a.file = %s", name);
    pw_error error = {0};
    pw_file_write(path.text, content, strlen(content), &error);
    pw_case *spec =
        pw_case_parse(&(pw_context){0}, case_path.text, text.text, strlen(text.text), NULL, 0, &error);
    assert_no_error(&error);
    assert_string_equal(thing_at(spec, 0).file, path.text);
    assert_true(case_round_trips(spec));
    char *identity = pw_case_identity(spec, &error);
    pw_case_destroy(&spec);
    return identity;
}

static void a_file_lies_beside_the_case_and_counts_by_content(void **state)
{
    (void)state;
    char *first = identity_with_file("a.csv", "1,2"), *renamed = identity_with_file("Bath#2.csv", "1,2");
    char *changed = identity_with_file("a.csv", "1,3");
    assert_string_equal(first, renamed);
    assert_string_not_equal(first, changed);
    free(first);
    free(renamed);
    free(changed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(named_sections_keep_their_order_and_their_text),
                                       cmocka_unit_test(bad_sections_and_lists_are_refused),
                                       cmocka_unit_test(a_file_lies_beside_the_case_and_counts_by_content)};
    return HARNESS_RUN(tests);
}
