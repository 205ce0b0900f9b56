# The sanitizers' settings, for tools/test --sanitize.
# shellcheck shell=bash
export ASAN_OPTIONS=allocator_may_return_null=1:detect_leaks=0
export UBSAN_OPTIONS=print_stacktrace=1
