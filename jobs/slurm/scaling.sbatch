#!/usr/bin/env bash
# The job that scaling.sh submits. Its words: the site's settings, then options of benchmarks/scaling/run.
set -eo pipefail
# shellcheck source=jobs/slurm/site.sh
source "$1"

PYTHON=$python PILOTWAVE_BUILD=$build_tree exec "$source_tree/benchmarks/scaling/run" \
    --launcher "$(printf '%q ' "${launcher[@]}")" --most-ranks "$SLURM_NTASKS" "${@:2}"
