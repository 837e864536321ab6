#!/bin/bash
# A batch in shards under GNU parallel. After the number of shards come the arguments of
# `bayesblocks batch`. Each shard runs one job, unless they include --jobs.
#
#   ./batch-parallel.sh 8 bursts -o catalogue
#
# For several machines that share the working folder:
#
#   PARALLEL='--sshloginfile hosts.txt --workdir .' ./batch-parallel.sh 64 bursts -o catalogue
set -euo pipefail

shards=${1:?Give the number of shards, then the arguments of bayesblocks batch.}
shift

jobs=1
arguments=()
while (($#)); do
  case $1 in
    --) arguments+=("$@"); break ;;
    --jobs=* | --list=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" ;;
    --jobs) jobs=${2:?--jobs needs a number.}; shift 2 ;;
    --list)
      list=${2:?--list needs a file name.}
      # A pipe can be read only once, so its names are saved where every machine sees them.
      if [[ $list == - || $list == /dev/stdin || $list == /dev/fd/* || -p $list ]]; then
        saved=$(mktemp .bayesblocks-list.XXXXXX 2>/dev/null || mktemp)
        trap 'rm -f "$saved"' EXIT
        cat -- "${list/#\/dev\/stdin/-}" >"$saved"
        list=$saved
      fi
      arguments+=(--list "$list")
      shift 2
      ;;
    *) arguments+=("$1"); shift ;;
  esac
done

# The escapes of %q keep the shell, and parallel's own {}, out of the arguments.
# A shard with a bad file exits with 1; the summary says so, and gives the exit code.
quoted=$(printf '%q ' --jobs "$jobs" "${arguments[@]}")
seq "$shards" | parallel "bayesblocks batch --shard {}/$shards $quoted" || true
bayesblocks batch --summary-only "${arguments[@]}"
