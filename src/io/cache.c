#include "io/cache.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/ranks.h"
#include "base/text.h"
#include "io/checksum.h"
#include "io/files.h"

/* The key and then the content follow it. */
typedef struct {
    char magic[8];
    uint64_t key_size, size, checksum;
} header;

static const char MAGIC[8] = "pwcache1";

typedef enum { ABSENT, DAMAGED, PRESENT } finding;

static bool holds_key(FILE *file, const char *key)
{
    for (; *key; key++)
        if (fgetc(file) != (unsigned char)*key)
            return false;
    return true;
}

static finding read_header(FILE *file, const char *key, header *head)
{
    struct stat status;
    if (!file)
        return ABSENT;
    const bool sound = fread(head, sizeof *head, 1, file) == 1 && memcmp(head->magic, MAGIC, 8) == 0 &&
                       head->key_size == strlen(key) && holds_key(file, key) &&
                       fstat(fileno(file), &status) == 0 &&
                       (uint64_t)status.st_size == sizeof *head + head->key_size + head->size;
    return sound ? PRESENT : DAMAGED;
}

/* Checked against rank 0's header, since another job may replace the entry between two nodes' reads. */
static bool read_content(const char *path, const header *head, void *bytes)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const bool whole = fseek(file, (long)(sizeof *head + head->key_size), SEEK_SET) == 0 &&
                       fread(bytes, 1, head->size, file) == head->size;
    fclose(file);
    return whole && pw_checksum(0, bytes, head->size) == head->checksum;
}

static finding load(MPI_Comm comm, const char *path, const char *key, pw_cached *cached, pw_error *error)
{
    header head = {0};
    finding found = ABSENT;
    if (pw_is_root(comm)) {
        FILE *file = fopen(path, "rb");
        found = read_header(file, key, &head);
        if (file)
            fclose(file);
    }
    pw_broadcast(comm, 0, &found, sizeof found);
    pw_broadcast(comm, 0, &head, sizeof head);
    if (found != PRESENT || !pw_shared_create(comm, head.size, &cached->memory, error))
        return found;
    const bool bad = cached->memory.leads && !read_content(path, &head, cached->memory.bytes);
    pw_shared_sync(&cached->memory);
    if (pw_any_rank(comm, bad)) {
        pw_shared_release(&cached->memory);
        return DAMAGED;
    }
    cached->checksum = (uint32_t)head.checksum;
    if (pw_is_root(comm))
        utimensat(AT_FDCWD, path, NULL, 0); /* pruning goes by the last use */
    return PRESENT;
}

static void write_entry(const char *path, const char *key, const pw_cached *cached, pw_error *error)
{
    char *aside = pw_file_aside(path, error);
    if (!aside)
        return;
    header head = {.key_size = strlen(key), .size = cached->memory.size, .checksum = cached->checksum};
    memcpy(head.magic, MAGIC, 8);
    FILE *file = fopen(aside, "wb");
    bool written = file && fwrite(&head, sizeof head, 1, file) == 1 && fputs(key, file) >= 0 &&
                   fwrite(cached->memory.bytes, 1, head.size, file) == head.size;
    if (file && fclose(file) != 0)
        written = false;
    if (!written)
        pw_fail(error, PW_FAILED, "%s: cannot write (%s)", path, strerror(errno));
    pw_file_commit(aside, path, error);
    free(aside);
}

static void store(const pw_context *context, const char *path, const char *key, const pw_cached *cached)
{
    pw_error failure = {0};
    if (pw_folder_prepare(context->cache_folder, "--cache", &failure))
        write_entry(path, key, cached, &failure);
    if (!pw_ok(&failure))
        pw_warn(context, "the set-up is not cached, so the next job will repeat it: %s", failure.message);
}

static void build_entry(const pw_context *context, pw_cache_builder *build, void *user, pw_cached *cached,
                        pw_error *error)
{
    build(user, &cached->memory, error);
    if (!pw_all_ok(context->comm, error))
        return;
    pw_shared_publish(context->comm, &cached->memory);
    if (pw_is_root(context->comm))
        cached->checksum = pw_checksum(0, cached->memory.bytes, cached->memory.size);
    pw_broadcast(context->comm, 0, &cached->checksum, sizeof cached->checksum);
}

bool pw_cache_fetch(const pw_context *context, const char *kind, const char *key, pw_cache_builder *build,
                    void *user, pw_cached *cached, pw_error *error)
{
    *cached = (pw_cached){0};
    char *path = NULL;
    if (context->cache_folder && key)
        path = pw_format(error, "%s/%s-%016" PRIx64 PW_CACHE_SUFFIX, context->cache_folder, kind,
                         pw_fingerprint(key, strlen(key)));
    finding found = ABSENT;
    if (pw_all_ok(context->comm, error) && path)
        found = load(context->comm, path, key, cached, error);
    if (found == DAMAGED)
        pw_warn(context, "%s: this cache entry is damaged, so it is built again", path);
    if (found != PRESENT && pw_ok(error)) {
        build_entry(context, build, user, cached, error);
        if (pw_ok(error) && path && pw_is_root(context->comm))
            store(context, path, key, cached);
    }
    free(path);
    return pw_ok(error);
}
