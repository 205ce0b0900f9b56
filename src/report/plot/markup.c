#include "report/plot/markup.h"

#include <stdlib.h>
#include <string.h>

/* The length of the UTF-8 character here, or 0 if there is none that XML allows. */
static size_t character_length(const unsigned char *at)
{
    if (at[0] < 0x80)
        return at[0] >= ' ' || at[0] == '\n' || at[0] == '\t' || at[0] == '\r';
    if (at[0] < 0xc2 || at[0] > 0xf4)
        return 0;
    const size_t length = at[0] < 0xe0 ? 2 : at[0] < 0xf0 ? 3 : 4;
    unsigned code = at[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3fU);
    }
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xd800 && code < 0xe000;
    return code >= least[length] && code <= 0x10ffff && !surrogate && (code | 1) != 0xffff ? length : 0;
}

void pw_markup_text(pw_text *markup, const char *text)
{
    while (*text) {
        const size_t length = character_length((const unsigned char *)text);
        if (length == 0)
            pw_text_printf(markup, "\uFFFD");
        else if (strchr("<>&\"'", *text))
            pw_text_printf(markup, "&#%d;", *text);
        else
            pw_text_append(markup, text, length);
        text += length > 0 ? length : 1;
    }
}

void pw_markup_base64(pw_text *markup, const unsigned char *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    for (size_t i = 0; i < size; i += 3) {
        const size_t left = size - i;
        const unsigned bits =
            (unsigned)bytes[i] << 16 | (left > 1 ? bytes[i + 1] : 0U) << 8 | (left > 2 ? bytes[i + 2] : 0U);
        const char group[4] = {digits[bits >> 18], digits[bits >> 12 & 63],
                               digits[left > 1 ? bits >> 6 & 63 : 64], digits[left > 2 ? bits & 63 : 64]};
        pw_text_append(markup, group, sizeof group);
    }
}

const char *pw_markup_of(const pw_text *text)
{
    return text->chars ? text->chars : "";
}

void pw_markup_move(pw_text *whole, pw_text *part)
{
    pw_text_append(whole, pw_markup_of(part), part->length);
    whole->failed |= part->failed;
    free(part->chars);
    *part = (pw_text){0};
}
