#!/usr/bin/env bash
# Submits one run whose waves are spread over whole nodes, and prints the job's number. It requeues itself too.
# Usage: large-run.sh [--SBATCH-OPTION=VALUE ...] NODES OUT CASE.ini [section.key=value ...] [OPTIONS]
set -eo pipefail
# shellcheck source=jobs/slurm/common.sh
source "$(dirname "$0")/common.sh"

need_words $# 3
need_count NODES "$1"
need_case "$3"
refuse_out "$@"
# Of the engines, only march divides one trial among ranks.
submit_until_done --job-name=pilotwave-run --nodes="$1" --ntasks-per-node="$cores_per_node" --exclusive -- \
    run --out "$2" --cache "$cache" "$3" solver.engine=march "${@:4}"
