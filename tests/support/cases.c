#include "support/cases.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const pw_context silent = {0};

pw_case *case_from_text(const char *text, const char *overrides, pw_error *error)
{
    enum { ROOM = 32 };
    char letters[8192];
    snprintf(letters, sizeof letters, "%s", overrides ? overrides : "");
    const char *words[ROOM];
    int count = 0;
    for (char *word = strtok(letters, "|"); word && count < ROOM; word = strtok(NULL, "|"))
        words[count++] = word;
    return pw_case_parse(&silent, "my.ini", text, strlen(text), words, count, error);
}

bool cases_agree(const pw_case *one, const pw_case *other)
{
    json_t *first = pw_case_to_json(one), *second = pw_case_to_json(other);
    const bool agree = json_equal(first, second) && one->drop_count == other->drop_count;
    json_decref(first);
    json_decref(second);
    return agree;
}

bool case_round_trips(const pw_case *spec)
{
    pw_error error = {0};
    char *text = pw_case_to_ini(spec, &error);
    pw_case *again = text ? case_from_text(text, NULL, &error) : NULL;
    char *text_again = again ? pw_case_to_ini(again, &error) : NULL;
    const bool same = text_again && strcmp(text, text_again) == 0 && cases_agree(spec, again);
    if (!same)
        fprintf(stderr, "%s\nThis case does not round-trip. %s\n", text ? text : "", error.message);
    free(text_again);
    pw_case_destroy(&again);
    free(text);
    return same;
}

bool case_bytes_end_well(const char *bytes, size_t size)
{
    pw_error error = {0};
    pw_case *spec = pw_case_parse(&silent, "my.ini", bytes, size, NULL, 0, &error);
    const bool well = spec ? pw_ok(&error) && case_round_trips(spec)
                           : error.status == PW_BAD_INPUT && strncmp(error.message, "my.ini:", 7) == 0 &&
                                 !strchr(error.message, '\n');
    pw_case_destroy(&spec);
    return well;
}
