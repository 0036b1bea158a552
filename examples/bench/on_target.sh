#!/bin/sh
# Cross-compiles an instance file into flash, solves it on an emulated board and prints the result.
set -eu

usage() {
    cat >&2 <<'TEXT'
Usage: on_target.sh --memory SIZE (--instructions N | --work N) [options] FILE
  --board NAME    microbit, mps2-an385, mps2-an386 (default) or mps2-an500
  --memory SIZE   the arena, such as 64K; at most about 13K on the microbit, 3M elsewhere
  --method NAME   --bound NAME   --seed N    as for `seqbeam solve`
  --changeovers TIMES.csv   --costs COSTS.csv   --from STATE   --minimise changeover|finish
                  FILE is then a job list, as for `seqbeam jobs`
Prints the JSON of `seqbeam solve`, or that of `seqbeam jobs` up to arena_used, with instructions,
longest_step_instructions and stack_bytes.
TEXT
    exit 2
}

refuse() {
    echo "on_target.sh: $1" >&2
    exit 2
}

# Values become C, so each is held to the characters that it needs.
check() {
    printf '%s\n' "$2" | tr '\n' ' ' | grep -Eqx "($3) " || refuse "$1 cannot be '$2'"
}

board=mps2-an386 memory='' instructions='' work='' method=auto bound='' seed=0 file=''
changeovers='' costs='' from='' minimise=''
while [ $# -gt 0 ]; do
    case $1 in
    --board | --memory | --instructions | --work | --method | --bound | --seed | \
        --changeovers | --costs | --from | --minimise | --minimize)
        [ $# -ge 2 ] || usage
        case $1 in
        --board) board=$2 ;;
        --memory) check "$1" "$2" '[1-9][0-9]{0,8}[KkMm]?' && memory=$2 ;;
        --instructions) check "$1" "$2" '[1-9][0-9]{0,17}' && instructions=$2 ;;
        --work) check "$1" "$2" '[1-9][0-9]{0,17}' && work=$2 ;;
        --method) check "$1" "$2" '[a-z-]+' && method=$(echo "$2" | tr - _) ;;
        --bound) check "$1" "$2" '[a-z]+' && bound=$2 ;;
        --seed) check "$1" "$2" '0|[1-9][0-9]{0,9}' && seed=$2 ;;
        --changeovers) changeovers=$2 ;;
        --costs) costs=$2 ;;
        --from) from=$2 ;;
        --minimise | --minimize) minimise=$2 ;;
        esac
        shift
        ;;
    --json) ;;
    -*) usage ;;
    *) [ -z "$file" ] || usage && file=$1 ;;
    esac
    shift
done
if [ -z "$file" ] || [ -z "$memory" ] || [ -z "$instructions$work" ]; then
    usage
fi

[ -z "$changeovers" ] || [ -z "$bound" ] || refuse "--bound does not go with --changeovers"

case $board in
microbit) preset=cortex-m0 ;;
mps2-an385) preset=cortex-m3 ;;
mps2-an386) preset=cortex-m4 ;;
mps2-an500) preset=cortex-m7 ;;
*) refuse "there is no board '$board'" ;;
esac

root=$(cd "$(dirname "$0")/../.." && pwd)
build=$root/build/$preset
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$root/toolchains/require.sh" @build @firmware

quietly() {
    "$@" >"$scratch/log" 2>&1 || {
        cat "$scratch/log" >&2
        exit 2
    }
}

build_target() {
    [ -f "$root/build/$1/build.ninja" ] || quietly cmake -S "$root" --preset "$1"
    quietly cmake --build "$root/build/$1" --target "$2"
}

# Runs share the build folders, so they build one at a time; they emulate side by side.
mkdir -p "$build"
(
    flock 9
    build_target host seqbeam_cli
    "$root/build/host/examples/cli/seqbeam" export "$file" \
        ${changeovers:+"--changeovers=$changeovers"} ${costs:+"--costs=$costs"} \
        ${from:+"--from=$from"} ${minimise:+"--minimise=$minimise"} >"$build/on_target_input.h"
    cat >>"$build/on_target_input.h" <<TEXT
#define ARENA_BYTES ($(echo "$memory" | sed 's/[Kk]$/ * 1024/; s/[Mm]$/ * 1024 * 1024/'))
#define MOST_INSTRUCTIONS ${instructions:-UINT64_MAX}
#define MOST_WORK ${work:-UINT64_MAX}
#define METHOD $method
#define BOUND ${bound:+&sqb_bound_}${bound:-NULL}
#define SEED ${seed}U
TEXT
    build_target "$preset" on_target
    cp "$build/examples/bench/on_target/on_target" "$scratch/image"
) 9>"$root/build/on_target.lock"

"$root/examples/boards/run.sh" "$board" "$scratch/image"
