#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(pw_text *text, size_t count)
{
    if (text->failed)
        return false;
    if (text->chars && text->length + count < text->capacity)
        return true;
    const size_t capacity = 2 * (text->length + count) + 64;
    char *chars = realloc(text->chars, capacity);
    if (!chars) {
        text->failed = true;
        return false;
    }
    text->chars = chars;
    text->capacity = capacity;
    return true;
}

void pw_text_append(pw_text *text, const char *bytes, size_t count)
{
    if (!make_room(text, count))
        return;
    memcpy(text->chars + text->length, bytes, count);
    text->length += count;
    text->chars[text->length] = '\0';
}

static void append_formatted(pw_text *text, const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    const int count = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    if (count >= 0 && make_room(text, (size_t)count))
        text->length += (size_t)vsnprintf(text->chars + text->length, (size_t)count + 1, format, arguments);
}

void pw_text_printf(pw_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
}

char *pw_text_take(pw_text *text, pw_error *error)
{
    pw_text_append(text, "", 0);
    char *chars = text->chars;
    if (text->failed) {
        pw_fail(error, PW_FAILED, "out of memory while composing text; ask for more memory");
        free(chars);
        chars = NULL;
    }
    *text = (pw_text){0};
    return chars;
}

char *pw_format(pw_error *error, const char *format, ...)
{
    pw_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    append_formatted(&text, format, arguments);
    va_end(arguments);
    return pw_text_take(&text, error);
}
