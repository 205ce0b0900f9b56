#!/usr/bin/env bash
# Submits an ensemble that requeues itself until it is done, and prints the job's number.
# Usage: ensemble.sh [--SBATCH-OPTION=VALUE ...] RANKS OUT CASE.ini [section.key=value ...] [OPTIONS]
set -eo pipefail
# shellcheck source=jobs/slurm/common.sh
source "$(dirname "$0")/common.sh"

need_words $# 3
need_count RANKS "$1"
need_case "$3"
refuse_out "$@"
submit_until_done --job-name=pilotwave-ensemble --ntasks="$1" -- ensemble --out "$2" --cache "$cache" "${@:3}"
