/* From a section's keys to its outline. */
#include "bath/outline.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SIZE, CORNER_RADIUS, RADIUS, INNER_RADIUS, POINTS, KEY_COUNT, KIND_COUNT = PW_OUTLINE_POLYGON + 1 };

static const struct {
    const char *name, *example;
} KEYS[KEY_COUNT] = {{"size", "9 x 6 mm"},
                     {"corner_radius", NULL},
                     {"radius", "5 mm"},
                     {"inner_radius", "3 mm"},
                     {"points", "(0, 0) (8, 0) (0, 6) mm"}};

static const char *const KIND_NAMES[KIND_COUNT] = {"rectangle", "disc", "ellipse", "ring", "polygon"};
static const unsigned KIND_KEYS[KIND_COUNT] = {1U << SIZE | 1U << CORNER_RADIUS, 1U << RADIUS, 1U << SIZE,
                                               1U << RADIUS | 1U << INNER_RADIUS, 1U << POINTS};

pw_outline_key pw_outline_key_of(const char *section, const pw_case_shape *given, const char *key)
{
    pw_outline_key name;
    snprintf(name.text, sizeof name.text, "%s.%s.%s", section, given->name, key);
    return name;
}

static bool check_keys(const pw_case *spec, const char *section, const pw_case_shape *given, int kind,
                       pw_error *error)
{
    const bool has[KEY_COUNT] = {!isnan(given->size[0]), !isnan(given->corner_radius), !isnan(given->radius),
                                 !isnan(given->inner_radius), given->point_count > 0};
    for (int key = 0; key < KEY_COUNT; key++)
        if (!has[key] && KIND_KEYS[kind] & 1U << key && KEYS[key].example)
            return pw_case_fail(spec, pw_outline_key_of(section, given, KEYS[key].name).text, error,
                                "the kind `%s` needs this key; add `%s = %s` under [%s.%s]", given->kind,
                                KEYS[key].name, KEYS[key].example, section, given->name);
    for (int key = 0; key < KEY_COUNT; key++)
        if (has[key] && !(KIND_KEYS[kind] & 1U << key))
            return pw_case_fail(spec, pw_outline_key_of(section, given, KEYS[key].name).text, error,
                                "the kind `%s` has no use for this key; leave it out", given->kind);
    return true;
}

static bool has_area(const pw_case_shape *given)
{
    const double(*points)[2] = given->points;
    for (int i = 2; i < given->point_count; i++)
        if ((points[i - 1][0] - points[0][0]) * (points[i][1] - points[0][1]) !=
            (points[i - 1][1] - points[0][1]) * (points[i][0] - points[0][0]))
            return true;
    return false;
}

static bool check_sizes(const pw_case *spec, const char *section, const pw_case_shape *given, pw_error *error)
{
    const double shorter = fmin(given->size[0], given->size[1]);
    if (given->corner_radius > shorter / 2)
        return pw_case_fail(spec, pw_outline_key_of(section, given, "corner_radius").text, error,
                            "this is more than half the shorter side (%g mm); lower it", shorter);
    if (given->inner_radius >= given->radius)
        return pw_case_fail(spec, pw_outline_key_of(section, given, "inner_radius").text, error,
                            "the hole fills the ring; keep it below the radius (%g mm)", given->radius);
    if (given->point_count > 0 && !has_area(given))
        return pw_case_fail(spec, pw_outline_key_of(section, given, "points").text, error,
                            "these enclose nothing; give at least three that are not in one line");
    return true;
}

bool pw_outline_make(const pw_case *spec, const char *section, const pw_case_shape *given, double turn,
                     pw_outline *outline, pw_error *error)
{
    int kind = 0;
    while (kind < KIND_COUNT && strcmp(KIND_NAMES[kind], given->kind) != 0)
        kind++;
    if (kind == KIND_COUNT)
        return pw_case_fail_choice(spec, pw_outline_key_of(section, given, "kind").text, given->kind,
                                   KIND_NAMES, KIND_COUNT, error);
    if (!check_keys(spec, section, given, kind, error) || !check_sizes(spec, section, given, error))
        return false;
    const double angle = (given->rotation + turn) * M_PI / 180;
    /* fmax passes over the keys that have no value. */
    *outline = (pw_outline){.kind = (pw_outline_kind)kind,
                            .radius = fmax(0, fmax(given->corner_radius, given->inner_radius)),
                            .cosine = cos(angle),
                            .sine = sin(angle),
                            .point_count = given->point_count};
    for (int axis = 0; axis < 2; axis++)
        outline->half[axis] = fmax(0, fmax(given->size[axis] / 2, given->radius));
    memcpy(outline->points, given->points, given->point_count * sizeof given->points[0]);
    return true;
}
