#include "cli/arguments.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/spelling.h"
#include "case/messages.h"

static bool fail_unknown_option(const char *typed, const char *name, pw_error *error)
{
    static const char *const own[] = {"json", "help", "version"};
    pw_suggestion suggestion = {.given = name};
    for (int i = 0; pw_option_at(i); i++)
        pw_suggestion_offer(&suggestion, pw_option_at(i)->name);
    for (size_t i = 0; i < sizeof own / sizeof *own; i++)
        pw_suggestion_offer(&suggestion, own[i]);
    const pw_phrase key = pw_nearest_key(NULL, strchr(name, '.') ? strrchr(name, '.') + 1 : name);
    pw_phrase hint = {{0}};
    if (suggestion.best)
        pw_phrase_add(&hint, " (did you mean --%s?)", suggestion.best);
    else if (key.text[0])
        pw_phrase_add(&hint, " (did you mean %s=VALUE, with no dashes?)", key.text);
    return pw_fail(error, PW_BAD_INPUT, "%.80s: unknown option%s; 'pilotwave help COMMAND' lists the options",
                   typed, hint.text);
}

static bool read_own_option(const char *typed, pw_arguments *arguments)
{
    if (strcmp(typed, "--json") == 0)
        arguments->json = true;
    else if (strcmp(typed, "--help") == 0 || strcmp(typed, "-h") == 0)
        arguments->help = true;
    else if (strcmp(typed, "--version") == 0)
        arguments->version = true;
    else
        return false;
    return true;
}

static bool looks_like_petsc(const char *word)
{
    return word[0] == '-' && isalpha((unsigned char)word[1]);
}

static void add_petsc(const char *words, pw_arguments *arguments, pw_error *error)
{
    char *before = arguments->petsc;
    arguments->petsc = pw_format(error, "%s%s%s", before ? before : "", before ? " " : "", words);
    free(before);
}

/* A PETSc option takes the next word, unless that is the case file, an override or another option. */
static int read_petsc_option(const char *typed, const char *next, pw_arguments *arguments, pw_error *error)
{
    const bool takes_next = next && arguments->word_count > 0 && !strchr(next, '=') &&
                            !looks_like_petsc(next) && strncmp(next, "--", 2) != 0;
    add_petsc(typed, arguments, error);
    if (takes_next)
        add_petsc(next, arguments, error);
    return takes_next;
}

/* Returns how many further words it took. `next` is null at the end. */
static int read_option(const char *typed, const char *next, pw_arguments *arguments, pw_error *error)
{
    const pw_option *petsc = pw_option_at(PW_OPTION_PETSC);
    const pw_command *command = arguments->command ? pw_command_find(arguments->command) : NULL;
    if (command && pw_command_takes(command, petsc) && looks_like_petsc(typed))
        return read_petsc_option(typed, next, arguments, error);
    const size_t dashes = strspn(typed, "-");
    const char *sign = strchr(typed, '=');
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(typed + dashes, "="), typed + dashes);
    const pw_option *option = dashes == 2 ? pw_option_find(name) : NULL;
    if (!option) {
        fail_unknown_option(typed, name, error);
        return 0;
    }
    const bool takes_next = option->value_name && !sign && next && strncmp(next, "--", 2) != 0;
    const char *value = takes_next ? next : sign ? sign + 1 : NULL;
    if (option->value_name && !value)
        pw_fail(error, PW_BAD_INPUT, "--%s: the value is missing; write --%s %s", name, name,
                option->value_name);
    if (!option->value_name && value)
        pw_fail(error, PW_BAD_INPUT, "--%s takes no value; write it alone", name);
    if (option == petsc && value)
        add_petsc(value, arguments, error);
    else
        arguments->settings[arguments->setting_count++] = (pw_setting){option, value};
    return takes_next;
}

bool pw_arguments_parse(int argc, char **argv, pw_arguments *arguments, pw_error *error)
{
    *arguments = (pw_arguments){0};
    arguments->words = pw_alloc((size_t)argc, sizeof *arguments->words, error);
    arguments->settings = pw_alloc((size_t)argc, sizeof *arguments->settings, error);
    if (!arguments->words || !arguments->settings)
        return false;
    bool options_ended = false;
    for (int i = 1; i < argc && pw_ok(error); i++) {
        const char *word = argv[i];
        const bool is_option = !options_ended && word[0] == '-' && word[1];
        if (!is_option && !arguments->command)
            arguments->command = word;
        else if (!is_option)
            arguments->words[arguments->word_count++] = word;
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (!read_own_option(word, arguments))
            i += read_option(word, argv[i + 1], arguments, error);
    }
    if (arguments->petsc)
        arguments->settings[arguments->setting_count++] =
            (pw_setting){pw_option_at(PW_OPTION_PETSC), arguments->petsc};
    return pw_ok(error);
}

void pw_arguments_release(pw_arguments *arguments)
{
    free(arguments->petsc);
    free(arguments->words);
    free(arguments->settings);
    *arguments = (pw_arguments){0};
}
