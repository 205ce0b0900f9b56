/* Fields of JSON objects. A number that is not finite is null. */
#ifndef PW_STUDY_FIELDS_H
#define PW_STUDY_FIELDS_H

#include <jansson.h>
#include <stdint.h>

json_t *pw_json_number(double value);
json_t *pw_json_numbers(const double *values, size_t count);

/* In text that is not UTF-8, each byte past ASCII becomes a question mark. */
json_t *pw_json_text(const char *text);

void pw_set_number(json_t *object, const char *key, double value);
void pw_set_integer(json_t *object, const char *key, int64_t value);
void pw_set_text(json_t *object, const char *key, const char *text);

/* Add an empty member, and lend it. */
json_t *pw_set_object(json_t *object, const char *key);
json_t *pw_set_list(json_t *object, const char *key);
json_t *pw_append_object(json_t *list);

/* NAN, 0 and "" for what is absent. */
double pw_get_number(const json_t *object, const char *key);
double pw_get_item(const json_t *object, const char *key, size_t index);
int64_t pw_get_integer(const json_t *object, const char *key);
const char *pw_get_text(const json_t *object, const char *key);

#endif
