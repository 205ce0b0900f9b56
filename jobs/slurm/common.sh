# What the submitting scripts share. It takes their leading --name=value words for sbatch, and leaves the rest.
# shellcheck shell=bash
scripts=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
site=$(realpath -m "${PILOTWAVE_SITE:-$scripts/site.sh}")

refuse() {
    echo "$(basename "$0"): $1" >&2
    exit 2
}

# The script's opening comment.
usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

[[ -f $site ]] || refuse "$site: no such file; correct PILOTWAVE_SITE"
# shellcheck source=jobs/slurm/site.sh
source "$site"

given_options=()
while [[ ${1:-} == -* ]]; do
    case $1 in
    --help | -h) usage; exit ;;
    --?*) given_options+=("$1") ;;
    *) refuse "$1: write sbatch's options in their long form, such as --ntasks=64" ;;
    esac
    shift
done

need_words() {
    (($1 >= $2)) || { usage >&2; exit 2; }
}

need_count() {
    [[ $2 =~ ^[1-9][0-9]{0,8}$ ]] || refuse "$1 is '$2'; give a whole number above zero"
}

# A slip is cheaper here than after hours in the queue.
need_case() {
    [[ -f $1 ]] || refuse "$1: no such case file; see --help for the order of the words"
    command -v "$program" >/dev/null || refuse "$program: no such program; set it in $site"
}

# The scripts that are given the folder as a word of its own.
refuse_out() {
    local word
    for word in "$@"; do
        [[ $word != --out && $word != --out=* ]] || refuse "--out is not for this script; give the folder as OUT"
    done
}

# submit OPTION ... -- SCRIPT WORD ...: prints the job's number. The user's options win over the script's, and
# those over the site's. SLURM runs a copy of the script, so it is told where the settings are.
submit() {
    local options=() answer
    while [[ $1 != -- ]]; do
        options+=("$1")
        shift
    done
    answer=$(sbatch --parsable --open-mode=append "${sbatch_options[@]}" "${options[@]}" "${given_options[@]}" \
        "$scripts/$2" "$site" "${@:3}") || return
    echo "${answer%%;*}"
}

# The same, for pilotwave's words after the --, in a job that requeues itself.
submit_until_done() {
    local options=()
    while [[ $1 != -- ]]; do
        options+=("$1")
        shift
    done
    submit --requeue --signal="B:USR1@$warning_seconds" "${options[@]}" -- job.sbatch "${@:2}"
}
