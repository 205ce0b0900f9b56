/* What the program does without a job. Not collective: each composes its standard output. */
#ifndef PW_CLI_ANSWERS_H
#define PW_CLI_ANSWERS_H

#include "base/context.h"
#include "base/text.h"
#include "cli/arguments.h"

/* The topic is a command, a section or a key, or null for the overview. */
bool pw_answer_help(const char *topic, pw_text *output, pw_error *error);

void pw_answer_version(pw_text *output);

/* Writes a case from a template, into a file or else as the output. */
bool pw_answer_new(const pw_context *context, const pw_arguments *arguments, pw_text *output,
                   pw_error *error);
void pw_answer_new_help(pw_text *output);

bool pw_fail_unknown_command(const char *given, pw_error *error);

#endif
