/* The table of parameters, for people to read. */
#ifndef PW_CASE_HELP_H
#define PW_CASE_HELP_H

#include "base/text.h"
#include "case/case.h"
#include "case/keys.h"

/* Words broken into lines that fit a terminal, each after the prefix. */
void pw_help_wrap(pw_text *text, const char *prefix, const char *words);

void pw_help_key(pw_text *text, const pw_section *section, const pw_key *key);
void pw_help_section(pw_text *text, const pw_section *section);

/* Every section as a Markdown table. */
void pw_help_reference(pw_text *text);

/* The case as a file to edit: what it gives, and some defaults as comments, each under its meaning.
 * `defaults` names those keys, each between spaces, such as " fluid.density drop.radius ". */
void pw_help_annotate(pw_text *text, const pw_case *spec, const char *defaults, pw_error *error);

#endif
