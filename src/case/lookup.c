/* Finding rows of the table. */
#include "base/spelling.h"
#include "case/keys.h"

/* "Impact phase" and "impact-phase" are impact_phase. */
static bool names_key(const char *typed, const char *name)
{
    for (; *typed; typed++, name++)
        if (pw_lower(*typed) != *name && !(*name == '_' && (*typed == ' ' || *typed == '-')))
            return false;
    return *name == '\0';
}

const pw_section *pw_section_find(const char *name)
{
    for (const pw_section *section = pw_sections; section->name; section++)
        if (pw_same_word(section->name, name))
            return section;
    return NULL;
}

const pw_key *pw_key_find(const pw_section *section, const char *name)
{
    for (const pw_key *key = section->keys; key->name; key++)
        if (names_key(name, key->name))
            return key;
    return NULL;
}

const pw_unit *pw_key_units(const pw_key *key)
{
    return key->units ? key->units : pw_units_none;
}
