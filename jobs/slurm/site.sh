# All that depends on your cluster. Edit this file, or a copy that PILOTWAVE_SITE names.
# The scripts read it when they submit, and again when a job starts.
# shellcheck shell=bash disable=SC2034 # the other scripts use these variables

# module load gcc openmpi fftw hdf5 openblas scalapack petsc

# The program: a path, or a name on PATH.
program=pilotwave

# What starts the ranks. `srun --mpi=list` shows the choices; (mpirun) works too.
launcher=(srun --mpi=pmix)

# Options for every sbatch, such as --account=NAME --partition=NAME --mem-per-cpu=2G.
sbatch_options=(--time=4:00:00)

cores_per_node=32

# On a file system that all jobs share.
cache=${SCRATCH:-$HOME/.cache}/pilotwave

# A job is asked to stop this many seconds before its time limit. SLURM may ask up to a minute earlier.
warning_seconds=90

# A job that is still not done after this many requeues fails. Submit it again to go on.
most_requeues=100

# For scaling.sh: a Python with matplotlib, and the source tree, built with its benchmarks.
python=python3
source_tree=$HOME/pilotwave
build_tree=$source_tree/build
