/* Cases to start from. */
#ifndef PW_CASE_TEMPLATES_H
#define PW_CASE_TEMPLATES_H

#include "base/context.h"

typedef struct {
    const char *name;
    const char *summary; /* one line */
    const char *command; /* the one that it is meant for */
    const char *keys;    /* a case file */
} pw_template;

/* The first is the default. The last has no name. */
extern const pw_template pw_templates[];

/* Not collective. The template, with the overrides, as a commented case file for free(). */
char *pw_template_write(const pw_context *context, const pw_template *template, const char *const *overrides,
                        int override_count, pw_error *error);

#endif
