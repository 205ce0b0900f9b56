#include "base/memory.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void *pw_try_alloc(size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / size)
        return NULL;
    const size_t bytes = count * size; /* not rounded up, which would hide an overrun from the sanitizers */
    void *memory = NULL;
    return posix_memalign(&memory, PW_ALIGNMENT, bytes ? bytes : 1) == 0 ? memset(memory, 0, bytes) : NULL;
}

static double limit_in_file(const char *mount, const char *group, const char *name)
{
    char path[2048];
    char text[64] = "";
    snprintf(path, sizeof path, "%s%s/%s", mount, group, name);
    FILE *file = fopen(path, "r");
    if (!file)
        return INFINITY;
    const double limit = fgets(text, sizeof text, file) ? (double)strtoull(text, NULL, 10) : 0;
    fclose(file);
    return limit > 0 ? limit : INFINITY;
}

/* Schedulers put the limit on the job, some levels above the task's own group. */
static double limit_of_group(char *group)
{
    double limit = INFINITY;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        limit = fmin(limit, limit_in_file("/sys/fs/cgroup", group, "memory.max"));
        limit = fmin(limit, limit_in_file("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
    return limit;
}

double pw_memory_of_node(void)
{
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    FILE *groups = fopen("/proc/self/cgroup", "r");
    if (!groups)
        return bytes;
    char line[1024];
    while (fgets(line, sizeof line, groups))
        if ((strncmp(line, "0::", 3) == 0 || strstr(line, ":memory:")) && strchr(line, '/'))
            bytes = fmin(bytes, limit_of_group(strchr(line, '/')));
    fclose(groups);
    return bytes;
}
