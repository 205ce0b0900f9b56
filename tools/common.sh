# What the scripts in this folder share. PILOTWAVE_BUILD names another build folder.
# shellcheck shell=bash
root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(realpath -m "${PILOTWAVE_BUILD:-$root/build}")

# nproc would answer with OMP_NUM_THREADS, which clusters set to 1.
cores() {
    env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc
}

# The arguments go to CMake. A folder that is already configured keeps its generator.
configure() {
    local generator=()
    if [[ ! -e $build/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S "$root" -B "$build" "${generator[@]}" --log-level=WARNING "$@"
}

compile() {
    cmake --build "$build" --parallel "$(cores)" --target "$1"
}

# The script's opening comment.
usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}
