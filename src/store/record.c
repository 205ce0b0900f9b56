#include "store/record.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static char *copy_text(const char *text, pw_error *error)
{
    return pw_format(error, "%s", text ? text : "");
}

static void fail_for_memory(pw_error *error)
{
    pw_fail(error, PW_FAILED, "out of memory while gathering the result; ask for more memory");
}

pw_record *pw_record_create(const char *command, const char *title, const char *case_text,
                            const char *identity, pw_error *error)
{
    pw_record *record = pw_alloc(1, sizeof *record, error);
    if (!record)
        return NULL;
    record->command = copy_text(command, error);
    record->title = copy_text(title, error);
    record->case_text = copy_text(case_text, error);
    record->identity = copy_text(identity, error);
    record->summary = json_object();
    record->provenance = json_object();
    if (!record->summary || !record->provenance)
        fail_for_memory(error);
    if (!pw_ok(error))
        pw_record_destroy(&record);
    return record;
}

static void free_array(pw_array *array)
{
    free((char *)array->form.name);
    free((char *)array->form.units);
    free((char *)array->form.description);
    for (int d = 0; d < PW_ARRAY_MAX_DIMENSIONS; d++)
        free((char *)array->form.dimensions[d]);
    free(array->values);
}

void pw_record_destroy(pw_record **record)
{
    pw_record *self = *record;
    if (!self)
        return;
    for (int i = 0; i < self->array_count; i++)
        free_array(&self->arrays[i]);
    free(self->arrays);
    json_decref(self->summary);
    json_decref(self->provenance);
    free(self->command);
    free(self->title);
    free(self->case_text);
    free(self->identity);
    free(self);
    *record = NULL;
}

int pw_form_dimension_count(const pw_array_form *form)
{
    int count = 0;
    while (count < PW_ARRAY_MAX_DIMENSIONS && form->dimensions[count])
        count++;
    return count;
}

size_t pw_form_size(const pw_array_form *form)
{
    size_t size = 1;
    for (int d = 0; d < pw_form_dimension_count(form); d++)
        if (__builtin_mul_overflow(size, form->shape[d], &size))
            return SIZE_MAX; /* which no allocation grants */
    return size;
}

bool pw_forms_agree(const pw_array_form *one, const pw_array_form *other, pw_error *error)
{
    if (strcmp(one->name, other->name) == 0)
        return pw_fail(error, PW_FAILED, "the array %s is stored twice; please report this bug", one->name);
    for (int i = 0; i < pw_form_dimension_count(one); i++)
        for (int j = 0; j < pw_form_dimension_count(other); j++)
            if (strcmp(one->dimensions[i], other->dimensions[j]) == 0 && one->shape[i] != other->shape[j])
                return pw_fail(error, PW_FAILED,
                               "the arrays %s and %s differ on the length of %s; please report this bug",
                               one->name, other->name, one->dimensions[i]);
    return true;
}

static pw_array new_array(const pw_array_form *form, pw_error *error)
{
    pw_array array = {.form = {.type = form->type}};
    array.form.name = copy_text(form->name, error);
    array.form.units = copy_text(form->units, error);
    array.form.description = copy_text(form->description, error);
    for (int d = 0; d < pw_form_dimension_count(form); d++) {
        array.form.dimensions[d] = copy_text(form->dimensions[d], error);
        array.form.shape[d] = form->shape[d];
    }
    array.values = pw_alloc(pw_form_size(form), sizeof(double), error);
    return array;
}

void *pw_record_add(pw_record *record, pw_array_form form, pw_error *error)
{
    if (!pw_ok(error))
        return NULL;
    for (int i = 0; i < record->array_count; i++)
        if (!pw_forms_agree(&record->arrays[i].form, &form, error))
            return NULL;
    pw_array *arrays = realloc(record->arrays, (size_t)(record->array_count + 1) * sizeof *arrays);
    if (!arrays) {
        fail_for_memory(error);
        return NULL;
    }
    record->arrays = arrays;
    pw_array array = new_array(&form, error);
    if (!array.values) {
        free_array(&array);
        return NULL;
    }
    arrays[record->array_count++] = array;
    return array.values;
}

const pw_array *pw_record_find(const pw_record *record, const char *name)
{
    for (int i = 0; i < record->array_count; i++)
        if (strcmp(record->arrays[i].form.name, name) == 0)
            return &record->arrays[i];
    return NULL;
}
