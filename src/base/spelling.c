#include "base/spelling.h"

#include <string.h>

enum { LONGEST_WORD = 48 };

bool pw_same_word(const char *one, const char *other)
{
    while (*one && pw_lower(*one) == pw_lower(*other))
        one++, other++;
    return *one == *other;
}

static int least(int one, int other)
{
    return one < other ? one : other;
}

/* Each insertion, deletion, replacement or swap of neighbours counts one. */
static int edit_distance(const char *one, int rows, const char *other, int columns)
{
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= rows; i++)
        for (int j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            const int replaced = cost[i - 1][j - 1] + (pw_lower(one[i - 1]) != pw_lower(other[j - 1]));
            cost[i][j] = least(replaced, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

bool pw_suggestion_offer(pw_suggestion *suggestion, const char *candidate)
{
    const char *given = suggestion->given;
    if (strlen(given) > LONGEST_WORD || strlen(candidate) > LONGEST_WORD)
        return false;
    const int length = (int)strlen(given);
    const int distance = edit_distance(given, length, candidate, (int)strlen(candidate));
    const bool near = distance <= (length + 2) / 3 || (length >= 3 && strstr(candidate, given));
    if (!near || (suggestion->best && distance >= suggestion->distance))
        return false;
    suggestion->best = candidate;
    suggestion->distance = distance;
    return true;
}
