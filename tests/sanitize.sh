# The sanitizers' settings, for tools/test --sanitize. The libraries have no frame pointers, so only the slow
# unwinder can tell their leaks from ours.
# shellcheck shell=bash
leaks=$(realpath "$(dirname "${BASH_SOURCE[0]}")/leaks.txt")
export ASAN_OPTIONS=allocator_may_return_null=1:fast_unwind_on_malloc=0
export LSAN_OPTIONS="print_suppressions=0:suppressions='$leaks'"
export UBSAN_OPTIONS=print_stacktrace=1
