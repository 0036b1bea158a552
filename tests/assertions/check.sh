#!/bin/sh
# Proves that a configured build has assertions, or that it has none.
#
#     tests/assertions/check.sh on|off NAME [EMULATOR...]     for the build in build/NAME
set -eu
cd "$(dirname "$0")/../.."
. tests/machine/builds.sh
wanted=$1 name=$2
shift 2
build "$name" overfill

# shellcheck disable=SC3045
ulimit -c 0
report=build/$name/overfill.txt
if ("$@" "build/$name/tests/overfill" && true) >"$report" 2>&1; then
    in_program=off
elif grep -q 'selection\.[ch]:[0-9]*: assertion failed: ' "$report"; then
    in_program=on
else
    cat "$report"
    in_program=unknown
fi

# That assertion is inline, so it says nothing of how the library was compiled.
in_library=off
if grep -aq ': assertion failed: ' "build/$name/libseqbeam.a"; then in_library=on; fi

if [ "$in_program $in_library" != "$wanted $wanted" ]; then
    echo "Assertions should be $wanted in $name, but are $in_program in a test program and" \
        "$in_library in the library" >&2
    exit 1
fi
