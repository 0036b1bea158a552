#!/bin/sh
# Runs the linters over all code, and mypy over the Python that is not a test.
set -eu
cd "$(dirname "$0")/.."
toolchains/require.sh @build @firmware @lint libcmocka-dev
mkdir -p build

files() {
    find core include port examples tests toolchains -name "$1" | sort
}

# tidy FLAG...: checks the files on standard input. The analyser's default of 225,000 states a
# function would take most of the run.
tidy() {
    xargs -P "$(getconf _NPROCESSORS_ONLN)" -I FILE clang-tidy --quiet FILE -- -std=c11 \
        -Xclang -analyzer-config -Xclang max-nodes=20000 -Iinclude -Iexamples/boards "$@" \
        >build/tidy.log 2>&1 || { grep -v 'warnings\? generated' build/tidy.log && false; }
}

files '*.[ch]' | xargs clang-format --dry-run -Werror
files '*.sh' | xargs shellcheck .ci/run
flake8 examples tests
mypy --strict --cache-dir build/mypy examples/bench

# The start-up code is checked as Cortex-M code; newlib's headers stand beside its library.
clang-tidy --quiet examples/boards/emulated.c port/cortex_m/dwt_clock.c \
    --checks=-performance-no-int-to-ptr -- --target=thumbv7em-none-eabi -std=c11 -Iinclude \
    -DBOARD_MHZ=25U -isystem "$(dirname "$(arm-none-eabi-gcc -print-file-name=libc.a)")/../include"
files '*.c' | grep -v -e examples/boards/emulated.c -e tests/released/ |
    tidy -Icore -Itests -Iexamples -Iexamples/cli -Iexamples/crane_controller \
        -DFIRST=FORMAT_TSPLIB -DLAST=FORMAT_CSV
for release in tests/released/[0-9]*; do
    find "$release" -name '*.c' | tidy -Itests/released -I"$release/exported"
done
echo "Linters passed"
