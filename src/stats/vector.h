/* All that is known of a trial is one vector of numbers, zero at its start, cut into named sections. Stored
 * vectors are matched by these names, so a section may be added, moved or lengthened, but never renamed. */
#ifndef PW_STATS_VECTOR_H
#define PW_STATS_VECTOR_H

#include <stddef.h>

#include "base/error.h"

enum { PW_MAX_SECTIONS = 64, PW_SECTION_NAME_SIZE = 32 };

typedef struct {
    char name[PW_SECTION_NAME_SIZE];
    size_t first, size;
} pw_vector_section;

typedef struct {
    size_t size;
    int count;
    pw_vector_section list[PW_MAX_SECTIONS];
} pw_vector_form;

/* Returns where the section starts. */
size_t pw_vector_form_add(pw_vector_form *layout, const char *name, size_t size);

/* Null if there is none. */
const pw_vector_section *pw_vector_form_find(const pw_vector_form *layout, const char *name);

/* As "name:size name:size", for free(). */
char *pw_vector_form_to_text(const pw_vector_form *layout, pw_error *error);
bool pw_vector_form_from_text(const char *text, pw_vector_form *layout);

#endif
