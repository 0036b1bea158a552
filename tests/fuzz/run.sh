#!/bin/sh
# Builds the libFuzzer targets with ASan, UBSan and assertions, and runs them one after another.
#
#     tests/fuzz/run.sh                      a short run of each that is the same every time
#     tests/fuzz/run.sh SECONDS [TARGET...]  that long for each, going on from earlier long runs
#
# An input that fails is saved in build/fuzz/found. Give it to build/fuzz/tests/fuzz/fuzz_TARGET to
# see the failure again.
set -eu
cd "$(dirname "$0")/../.."
. tests/machine/builds.sh

seconds=${1:-}
[ $# -eq 0 ] || shift
[ $# -gt 0 ] || set -- any_file tsplib csv plain additions crane_files machine_files \
    planner serve solver job_solver stops

toolchains/require.sh @build clang libclang-rt-dev g++
if ! can_sanitize clang -fsanitize=fuzzer,address,undefined -DFOR_LIBFUZZER; then
    skip fuzzing "clang cannot build and run a program with libFuzzer, ASan and UBSan here"
    exit
fi
find_leaks_if_possible "the fuzzers"

out=build/fuzz
configure fuzz sanitize-clang -DSEQBEAM_FUZZ=ON \
    -DCMAKE_C_FLAGS="-O1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"
# shellcheck disable=SC2046
build fuzz $(printf 'fuzz_%s ' "$@")
at_fixed_addresses tests/assertions/check.sh on fuzz

mkdir -p $out/seeds $out/found
cp tests/cli/samples/* $out/seeds
{ cat examples/samples/rack.ini; printf @; cat examples/samples/jobs.csv; } >$out/seeds/crane
(
    cd examples/samples
    sed 's/ *;.*//' miniload.ini && printf @ && cat totes.csv && printf @ && tail -n 30 stock.csv
) >$out/seeds/stocked
(
    cd examples/samples
    cat bakes.csv && printf @ && cat oven-minutes.csv && printf @ && cat oven-energy.csv
    printf '@{"order": ["B1", "B\\u0032"]}'
) >$out/seeds/machine
{ cat tests/cli/samples/serve-1.saved; printf '\n@\n'; tail -n 12 tests/cli/samples/serve.log; } \
    >$out/seeds/restored

for target in "$@"; do
    log=$out/$target.log
    if [ -n "$seconds" ]; then
        corpus=$out/corpus/$target budget=-max_total_time=$seconds seed=0
    else
        corpus=$out/corpus/short budget=-runs=10000 seed=1
        case $target in
        crane_files | planner | serve | solver | job_solver) budget=-runs=1000 ;;
        stops) budget=-runs=400 ;;
        esac
        rm -rf $corpus
    fi
    mkdir -p "$corpus"
    at_fixed_addresses "$out/tests/fuzz/fuzz_$target" "$budget" -seed=$seed -max_len=1500 \
        -timeout=20 -reload=0 -artifact_prefix="$out/found/$target-" "$corpus" $out/seeds \
        >"$log" 2>&1 || { tail -n 60 "$log"; exit 1; }
    echo "$target: $(tail -n 1 "$log")"
done
