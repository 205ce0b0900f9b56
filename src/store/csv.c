#include "store/csv.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_plain_number(const char *text)
{
    const char *digits = text + 1;
    return (text[0] == '-' || text[0] == '+') && digits[0] && digits[strspn(digits, "0123456789.")] == '\0';
}

void pw_csv_text(pw_text *csv, const char *text)
{
    const char first = text[strspn(text, " \t\r\n")];
    const bool formula = first && strchr("=+-@", first) && !is_plain_number(text);
    const bool quoted = formula || strpbrk(text, ",;\t\"\r\n");
    pw_text_printf(csv, "%s%s", quoted ? "\"" : "", formula ? "'" : "");
    for (const char *at = text; *at; at++)
        pw_text_append(csv, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    pw_text_printf(csv, "%s", quoted ? "\"" : "");
}

void pw_csv_number(pw_text *csv, double value)
{
    if (!isfinite(value))
        return;
    char digits[48];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value)
            break;
    }
    const char *mark = localeconv()->decimal_point, *at = strstr(digits, mark);
    if (at)
        pw_text_printf(csv, "%.*s.%s", (int)(at - digits), digits, at + strlen(mark));
    else
        pw_text_printf(csv, "%s", digits);
}
