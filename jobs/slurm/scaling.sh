#!/usr/bin/env bash
# Submits the scaling benchmarks, on 1, 2, 4, ... ranks up to NODES whole nodes, and prints the job's number.
# Usage: scaling.sh [--SBATCH-OPTION=VALUE ...] NODES OUT [OPTIONS of benchmarks/scaling/run]
set -eo pipefail
# shellcheck source=jobs/slurm/common.sh
source "$(dirname "$0")/common.sh"

need_words $# 2
need_count NODES "$1"
refuse_out "$@"
[[ -x $source_tree/benchmarks/scaling/run ]] || refuse "$source_tree has no benchmarks; set source_tree in $site"
submit --job-name=pilotwave-scaling --nodes="$1" --ntasks-per-node="$cores_per_node" --exclusive -- \
    scaling.sbatch --out "$2" "${@:3}"
