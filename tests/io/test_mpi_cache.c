#include "support/harness.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "base/ranks.h"
#include "io/cache.h"
#include "io/files.h"
#include "io/inventory.h"

enum { SIZE = 24 };

/* A job whose every build fills the entry with one letter. */
typedef struct job {
    char folder[600];
    char letter;
    bool fails;
    struct job *rival; /* it stores the same entry while this one builds */
    int builds, warnings;
    char warning[2048];
} job;

static job new_job(const char *folder, char letter)
{
    job self = {.letter = letter};
    snprintf(self.folder, sizeof self.folder, "%s/%s", harness_folder(), folder);
    return self;
}

static void keep_warning(void *user, const char *message)
{
    job *self = user;
    self->warnings++;
    snprintf(self->warning, sizeof self->warning, "%s", message);
}

static pw_cache_builder build;

/* The letter that all ranks got, or 0 after a failure. */
static int fetch(job *self, const char *key)
{
    const pw_context context = {MPI_COMM_WORLD, self->folder, {.warning = keep_warning, .user = self}};
    pw_error error = {0};
    pw_cached cached;
    int letter = 0;
    if (pw_cache_fetch(&context, "letters", key, build, self, &cached, &error)) {
        const unsigned char *bytes = cached.memory.bytes;
        assert_int_equal(cached.memory.size, SIZE);
        assert_memory_equal(bytes, bytes + 1, SIZE - 1);
        letter = bytes[0];
    }
    pw_shared_release(&cached.memory);
    MPI_Barrier(MPI_COMM_WORLD);
    return letter;
}

static bool build(void *user, pw_shared *memory, pw_error *error)
{
    job *self = user;
    const int rank = pw_rank(MPI_COMM_WORLD), ranks = pw_rank_count(MPI_COMM_WORLD);
    self->builds++;
    if (self->rival)
        fetch(self->rival, "key");
    if (!pw_shared_create_among(MPI_COMM_WORLD, MPI_COMM_SELF, SIZE, memory, error))
        return false;
    for (int i = rank; i < SIZE; i += ranks)
        ((char *)memory->bytes)[i] = self->letter;
    return !self->fails || rank < ranks - 1 || pw_fail(error, PW_FAILED, "the build failed");
}

/* How many files the cache has, and the path of the newest. */
static size_t look(const job *self, char path[1024])
{
    pw_error error = {0};
    pw_inventory inventory;
    pw_inventory_take(self->folder, &inventory, &error);
    snprintf(path, 1024, "%s/%s", self->folder, inventory.count > 0 ? inventory.items[0].name : "");
    free(inventory.items);
    MPI_Barrier(MPI_COMM_WORLD);
    return inventory.count;
}

static void assert_warned(job *self, const char *words)
{
    if (pw_is_root(MPI_COMM_WORLD)) {
        assert_int_equal(self->warnings, 1);
        assert_non_null(strstr(self->warning, words));
    }
    self->warnings = 0;
}

static void an_entry_is_built_once_for_each_key(void **state)
{
    (void)state;
    job first = new_job("once", 'a'), second = new_job("once", 'b');
    assert_int_equal(fetch(&first, "key"), 'a');
    assert_int_equal(fetch(&second, "key"), 'a');
    assert_int_equal(second.builds, 0);
    assert_int_equal(fetch(&second, "other key"), 'b');
    assert_int_equal(first.warnings + second.warnings, 0);
}

static void damage(const char *path, size_t place, bool truncates)
{
    pw_error error = {0};
    size_t size = 0;
    char *bytes = pw_is_root(MPI_COMM_WORLD) ? pw_file_read(path, 1000, &size, &error) : NULL;
    if (bytes) {
        bytes[place] = (char)(bytes[place] ^ (1 << (place % 8)));
        pw_file_write(path, bytes, truncates ? place : size, &error);
    }
    free(bytes);
    assert_no_error(&error);
}

static void damage_to_any_byte_is_named_and_mended(void **state)
{
    (void)state;
    job self = new_job("damage", 'a');
    char path[1024];
    fetch(&self, "key");
    look(&self, path);
    const int file_size = 32 + 3 + SIZE;
    const int stride = pw_rank_count(MPI_COMM_WORLD) > 1 ? 9 : 1;
    for (int trial = 0; trial < 2 * file_size; trial += stride) {
        damage(path, trial / 2, trial % 2);
        self.builds = 0;
        assert_int_equal(fetch(&self, "key"), 'a');
        assert_int_equal(fetch(&self, "key"), 'a');
        assert_int_equal(self.builds, 1);
        assert_warned(&self, path);
    }
}

static void jobs_that_build_at_once_all_take_the_first(void **state)
{
    (void)state;
    job quick = new_job("race", 'a'), slow = new_job("race", 'b');
    char path[1024];
    slow.rival = &quick;
    assert_int_equal(fetch(&slow, "key"), 'a');
    assert_int_equal(fetch(&slow, "key"), 'a');
    assert_int_equal(slow.builds, 1);
    assert_int_equal(slow.warnings, 0);
    assert_int_equal(look(&slow, path), 1);
}

static void a_build_that_fails_on_one_rank_is_not_stored(void **state)
{
    (void)state;
    job failing = new_job("failure", 'a'), next = new_job("failure", 'b');
    failing.fails = true;
    assert_int_equal(fetch(&failing, "key"), 0);
    assert_int_equal(fetch(&next, "key"), 'b');
}

static void a_write_that_is_cut_short_is_a_warning_and_leaves_nothing(void **state)
{
    (void)state;
    job self = new_job("full", 'a');
    char path[1024];
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){40, usual.rlim_max});
    const int letter = fetch(&self, "key");
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_int_equal(letter, 'a');
    assert_warned(&self, "cache prune");
    assert_int_equal(look(&self, path), 0);
}

static void a_folder_that_cannot_be_made_is_a_warning(void **state)
{
    (void)state;
    job self = {.folder = PW_SOURCE_DIR "/LICENSE/cache", .letter = 'a'};
    assert_int_equal(fetch(&self, "key"), 'a');
    assert_warned(&self, "not cached");
}

static void only_rank_0_needs_to_see_the_folder(void **state)
{
    (void)state;
    job self = new_job(pw_is_root(MPI_COMM_WORLD) ? "local" : "absent", 'a');
    fetch(&self, "key");
    assert_int_equal(fetch(&self, "key"), 'a');
    assert_int_equal(self.builds, 1);
    assert_int_equal(self.warnings, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_entry_is_built_once_for_each_key),
        cmocka_unit_test(damage_to_any_byte_is_named_and_mended),
        cmocka_unit_test(jobs_that_build_at_once_all_take_the_first),
        cmocka_unit_test(a_build_that_fails_on_one_rank_is_not_stored),
        cmocka_unit_test(a_write_that_is_cut_short_is_a_warning_and_leaves_nothing),
        cmocka_unit_test(a_folder_that_cannot_be_made_is_a_warning),
        cmocka_unit_test(only_rank_0_needs_to_see_the_folder),
    };
    return HARNESS_RUN(tests);
}
