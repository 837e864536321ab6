#!/bin/bash
#SBATCH --job-name=bayesblocks
#SBATCH --time=01:00:00
#
# A batch as a Slurm job array. The arguments are those of `bayesblocks batch`:
#
#   array=$(sbatch --parsable --array=1-8 batch-slurm.sh bursts -o catalogue)
#   sbatch --dependency="afterany:${array%%;*}" batch-slurm.sh bursts -o catalogue
#
# With --array, each task does one shard. Without it, the job makes the summary.
# To repeat only some tasks, state the number of shards: SHARDS=8 sbatch --array=3,5 ...
set -euo pipefail

refuse() {
  echo "batch-slurm.sh: $1" >&2
  exit 2
}

jobs=${SLURM_CPUS_PER_TASK:-1}
arguments=()
while (($#)); do
  case $1 in
    --) arguments+=("$@"); break ;;
    --jobs=* | --list=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" ;;
    --jobs) jobs=${2:?--jobs needs a number.}; shift 2 ;;
    --list)
      if [[ (${2:-} == - || ${2:-} == /dev/stdin) && /dev/stdin -ef /dev/null ]]; then
        refuse 'sbatch passes no pipe on to a job; save the names, and give --list FILE.'
      fi
      arguments+=("$1")
      shift
      ;;
    *) arguments+=("$1"); shift ;;
  esac
done

if [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  exec bayesblocks batch --summary-only "${arguments[@]}"
fi

shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
if [[ -z ${SHARDS:-} ]] && ((${SLURM_ARRAY_TASK_MAX:-0} - ${SLURM_ARRAY_TASK_MIN:-0} >= shards)); then
  refuse 'The array has gaps, which would skip shards; give a whole range, or set SHARDS.'
fi

# Indices go round, so any range of them does each shard once: of 0-7, task 0 does shard 8.
shard=$(((SLURM_ARRAY_TASK_ID + shards - 1) % shards + 1))
exec bayesblocks batch --shard "$shard/$shards" --jobs "$jobs" "${arguments[@]}"
