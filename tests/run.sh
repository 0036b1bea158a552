#!/bin/sh
# Runs every test that this machine can, and ends with a list of those that it cannot. On Debian it
# first installs what is missing. docs/testing.md describes the stages.
#
#     tests/run.sh [STAGE...]     host sanitizers coverage targets footprint packaging fuzz
set -eu
cd "$(dirname "$0")/.."
. tests/machine/builds.sh
[ $# -gt 0 ] || set -- host sanitizers coverage targets footprint packaging fuzz

toolchains/require.sh @build @firmware @test @portability
export SEQBEAM_INSTALL=no SEQBEAM_SKIPS="$PWD/build/skipped.txt"
: >"$SEQBEAM_SKIPS"
if ! succeeds can_run_temporary_files; then
    export TMPDIR="$PWD/build/tmp"
    mkdir -p "$TMPDIR"
fi
if ! has cmake ninja || ! can_build cc; then
    echo "The tests need CMake, Ninja and a C compiler" >&2
    exit 1
fi

# A test that leaves something out prints a line as `skip` does.
build_and_test() {
    configure "$1" "$1"
    build "$1"
    at_fixed_addresses tests/assertions/check.sh on "$1"
    logged "build/$1.log" at_fixed_addresses \
        ctest --test-dir "build/$1" --parallel "$processors" --output-on-failure --no-tests=error
    sed -n '/^Skipped: /p' "build/$1/Testing/Temporary/LastTest.log" | tee -a "$SEQBEAM_SKIPS"
    echo "$1: $(grep 'tests passed' "build/$1.log")"
}

sanitize() {
    if can_sanitize "$1" -fsanitize=address,undefined; then
        find_leaks_if_possible "the tests built by $1"
        build_and_test "sanitize-$1"
    else
        skip "ASan and UBSan with $1" "it cannot build and run a program with them here"
    fi
}

measure_coverage() {
    if ! has gcov gcovr || ! can_build gcc --coverage -lcmocka; then
        skip coverage "it needs GCC, gcov, gcovr and CMocka"
        return
    fi
    [ ! -d build/coverage ] || find build/coverage -name '*.gcda' -delete
    build_and_test coverage
    # gcov gives all of a macro to its first line. An assertion counts neither for nor against.
    gcovr --filter core/ --exclude-lines-by-pattern '\s*SQB_ASSERT\(' \
        --output build/coverage.txt --print-summary \
        --fail-under-line 95 --fail-under-branch 90 build/coverage/CMakeFiles/seqbeam.dir
}

measure_footprint() {
    if has_python && has_arm_compiler && arm-none-eabi-gcc -dumpversion | grep -q '^12\.'; then
        tests/footprint/report.py
    else
        skip "flash and stack" "they need Python 3.10, and the limits are for arm-none-eabi-gcc 12"
    fi
}

for stage in "$@"; do
    echo "== $stage"
    case $stage in
    host)
        tests/layers.sh
        build_and_test host-checked
        ;;
    sanitizers)
        (sanitize gcc)
        (sanitize clang)
        ;;
    coverage) measure_coverage ;;
    targets)
        tests/targets/run.sh
        tests/crane/on_boards.sh
        ;;
    footprint) measure_footprint ;;
    packaging) tests/packaging/run.sh ;;
    fuzz) tests/fuzz/run.sh ;;
    *)
        echo "There is no stage '$stage'" >&2
        exit 2
        ;;
    esac
done

if [ -s "$SEQBEAM_SKIPS" ]; then
    echo "== All that ran passed, but not all could run here"
    awk '!seen[$0]++' "$SEQBEAM_SKIPS"
else
    echo "== All passed, and nothing was skipped"
fi
