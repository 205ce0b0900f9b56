/* Ranks are grouped by hand here, as if they stood on several nodes. */
#include "support/harness.h"

#include <stdint.h>
#include <string.h>

#include "base/ranks.h"
#include "base/shared.h"

static int own_rank(void)
{
    return pw_rank(MPI_COMM_WORLD);
}

static int rank_count(void)
{
    return pw_rank_count(MPI_COMM_WORLD);
}

static int one_node(int rank)
{
    return 0 * rank;
}

static int a_node_each(int rank)
{
    return rank;
}

static int in_pairs(int rank)
{
    return rank / 2;
}

static int round_robin(int rank)
{
    return rank % 2;
}

typedef int placement(int rank);
static placement *const placements[] = {one_node, a_node_each, in_pairs, round_robin};
enum { PLACEMENTS = sizeof placements / sizeof *placements };

static pw_shared create(placement *node_of, size_t size, pw_error *error)
{
    MPI_Comm node = MPI_COMM_NULL;
    pw_shared shared;
    MPI_Comm_split(MPI_COMM_WORLD, node_of(own_rank()), 0, &node);
    pw_shared_create_among(MPI_COMM_WORLD, node, size, &shared, error);
    MPI_Comm_free(&node);
    return shared;
}

static void each_node_holds_one_copy(void **state)
{
    (void)state;
    for (int p = 0; p < PLACEMENTS; p++) {
        placement *node_of = placements[p];
        pw_error error = {0};
        pw_shared shared = create(node_of, rank_count(), &error);
        assert_no_error(&error);
        assert_int_equal((uintptr_t)shared.bytes % 64, 0);
        char *marks = shared.bytes;
        marks[own_rank()] = 1;
        pw_shared_sync(&shared);
        bool first_on_node = true;
        for (int rank = 0; rank < rank_count(); rank++) {
            const bool neighbour = node_of(rank) == node_of(own_rank());
            assert_int_equal(marks[rank], neighbour);
            first_on_node &= !(neighbour && rank < own_rank());
        }
        assert_int_equal(shared.leads, first_on_node);
        pw_shared_release(&shared);
    }
}

/* Every eleventh byte is nobody's, and must stay zero. */
static unsigned char content(size_t place)
{
    return place % 11 == 0 ? 0 : (unsigned char)(place % 251);
}

static void check_publishing(placement *node_of, size_t size, size_t stride)
{
    pw_error error = {0};
    pw_shared shared = create(node_of, size, &error);
    assert_no_error(&error);
    unsigned char *bytes = shared.bytes;
    for (size_t place = own_rank() * stride; place < size; place += rank_count() * stride)
        if (content(place) != 0)
            bytes[place] = content(place);
    pw_shared_publish(MPI_COMM_WORLD, &shared);
    size_t wrong = 0;
    for (size_t place = 0; place < size; place += stride)
        wrong += bytes[place] != content(place);
    assert_int_equal(wrong, 0);
    pw_shared_release(&shared);
}

static void publishing_makes_every_copy_whole(void **state)
{
    (void)state;
    const size_t sizes[] = {0, 1, 4097};
    for (int p = 0; p < PLACEMENTS; p++)
        for (int i = 0; i < 3; i++)
            check_publishing(placements[p], sizes[i], 1);
}

static void a_copy_larger_than_one_message_arrives(void **state)
{
    (void)state;
    check_publishing(round_robin, ((size_t)1 << 26) + 100000, 997);
}

static void a_failure_on_one_rank_reaches_all(void **state)
{
    (void)state;
    pw_error error = {0};
    if (own_rank() == rank_count() - 1)
        pw_fail(&error, PW_FAILED, "earlier");
    pw_shared shared = create(in_pairs, 100, &error);
    assert_string_equal(error.message, "earlier");
    assert_null(shared.bytes);
    pw_shared_release(&shared);
}

static void a_size_past_all_memory_fails_and_does_not_hang(void **state)
{
    (void)state;
    for (int p = 0; p < PLACEMENTS; p++) {
        pw_error error = {0};
        const pw_shared shared = create(placements[p], (size_t)1 << 60, &error);
        assert_non_null(strstr(error.message, "out of memory"));
        assert_null(shared.bytes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_node_holds_one_copy),
        cmocka_unit_test(publishing_makes_every_copy_whole),
        cmocka_unit_test(a_copy_larger_than_one_message_arrives),
        cmocka_unit_test(a_failure_on_one_rank_reaches_all),
        cmocka_unit_test(a_size_past_all_memory_fails_and_does_not_hang),
    };
    return HARNESS_RUN(tests);
}
