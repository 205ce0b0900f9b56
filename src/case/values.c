#include "case/values.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"

static const struct {
    const char *typed, *plain;
} symbols[] = {{"×", "x"}, {"✕", "x"}, {"µ", "u"},      {"μ", "u"},  {"°", "deg"}, {"º", "deg"}, {"¹", "1"},
               {"²", "2"}, {"³", "3"}, {"⁻", "-"},      {"−", "-"},  {"–", "-"},   {"‐", "-"},   {"‑", "-"},
               {"·", " "}, {"⋅", " "}, {"λ", "lambda"}, {"π", "pi"}, {"∕", "/"}};

/* To lower-case ASCII, as far as the symbols go. For free(). */
static char *fold(const char *typed, pw_error *error)
{
    pw_text text = {0};
    const size_t rows = sizeof symbols / sizeof *symbols;
    while (*typed) {
        size_t row = 0;
        while (row < rows && strncmp(typed, symbols[row].typed, strlen(symbols[row].typed)) != 0)
            row++;
        const char letter[2] = {pw_lower(*typed), '\0'};
        const char *plain = row < rows ? symbols[row].plain : letter;
        pw_text_append(&text, plain, strlen(plain));
        typed += row < rows ? strlen(symbols[row].typed) : 1;
    }
    return pw_text_take(&text, error);
}

bool pw_value_read(pw_reading *reading)
{
    const pw_key *key = reading->key;
    const char *value = reading->entry->value;
    memset(reading->record + key->offset, 0, key->size);
    if (key->type->clear)
        key->type->clear(key, reading->record);
    if (!value || reading->entry->is_none)
        return true;
    char *folded = fold(value, reading->error);
    reading->text = key->type->verbatim ? value : folded;
    const bool read = folded && key->type->read(reading);
    reading->text = NULL;
    free(folded);
    return read;
}

bool pw_value_fail(const pw_reading *reading, const char *format, ...)
{
    enum { SHOWN = 60 };
    char message[sizeof reading->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const char *value = reading->entry->value;
    int shown = (int)strnlen(value, SHOWN);
    while ((value[shown] & 0xC0) == 0x80) /* not within a character */
        shown++;
    return pw_fail_at(reading->spec, reading->entry->origin, reading->error, "%s: '%.*s%s' %s", reading->name,
                      shown, value, value[shown] ? "..." : "", message);
}

char *pw_value_text(const pw_key *key, const char *record, pw_error *error)
{
    pw_text text = {0};
    key->type->write(key, record, &text);
    return pw_text_take(&text, error);
}
