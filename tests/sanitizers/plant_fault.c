/* Commits the named fault on the last rank, to show that a sanitized build notices. */
#include <limits.h>
#include <string.h>

#include "base/memory.h"
#include "base/ranks.h"
#include "base/shared.h"

enum { COUNT = 3 };

static void overrun(volatile char *bytes)
{
    volatile int end = COUNT;
    bytes[end] = 1;
}

static void commit(const char *fault, char *block, const pw_shared *table)
{
    volatile int number = INT_MAX;
    if (strcmp(fault, "block-overrun") == 0)
        overrun(block);
    if (strcmp(fault, "table-overrun") == 0)
        overrun(table->bytes);
    if (strcmp(fault, "overflow") == 0)
        number++;
    /* Several, for a stale register may still point at one. */
    for (int i = 0; strcmp(fault, "leak") == 0 && i < COUNT; i++)
        pw_try_alloc(COUNT, 1);
}

int main(int count, char **words)
{
    MPI_Init(&count, &words);
    pw_error error = {0};
    pw_shared table;
    char *block = pw_alloc(COUNT, 1, &error);
    if (pw_shared_create(MPI_COMM_WORLD, COUNT, &table, &error) && count > 1 &&
        pw_rank(MPI_COMM_WORLD) == pw_rank_count(MPI_COMM_WORLD) - 1)
        commit(words[1], block, &table);
    pw_shared_release(&table);
    free(block);
    MPI_Finalize();
    return (int)error.status;
}
