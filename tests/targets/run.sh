#!/bin/sh
# Every target must give the host's orders: five Cortex-M builds, 32-bit x86 and big-endian PowerPC.
# The host's are found without assertions, so one that changes a result shows too. Each archive that
# users build must also be freestanding, and two threads must share nothing. No step of a job
# list may pass its limit of instructions.
set -eu
cd "$(dirname "$0")/../.."
. tests/machine/builds.sh
expected=build/host/same_orders.txt

# agrees on|off NAME EMULATOR...: of a build with assertions on or off.
agrees() {
    name=$2
    build "$name" same_orders
    tests/assertions/check.sh "$@"
    shift 2
    logged "build/$name/same_orders.txt" "$@" "build/$name/tests/same_orders"
    diff $expected "build/$name/same_orders.txt"
    echo "ok: $name gives the host's $(wc -l <$expected) results"
}

on_host() {
    configure host host
    build host same_orders
    tests/assertions/check.sh off host
    logged $expected build/host/tests/same_orders
    if cc -dM -E - </dev/null | grep -q __ELF__; then
        tests/targets/freestanding.sh hosted nm build/host/libseqbeam.a
    else
        skip "the symbols of the host's archive" "it is not ELF"
    fi
}

# on_board PRESET BOARD
on_board() {
    configure "$1" "$1"
    build "$1"
    tests/targets/freestanding.sh firmware arm-none-eabi-nm "build/$1/libseqbeam.a"
    if has_board "$2"; then
        agrees off "$1" examples/boards/run.sh "$2"
        configure_checked "$1"
        agrees on "$1-checked" examples/boards/run.sh "$2"
    else
        skip "the orders of $1" "it needs qemu-system-arm with $2"
    fi
}

# released_on_board PRESET BOARD: after on_board.
released_on_board() {
    if has_board "$2"; then
        build "$1-checked" tests/released/all
        logged "build/$1-checked.log" \
            ctest --test-dir "build/$1-checked" -R '^released_' --output-on-failure --no-tests=error
        echo "ok: $1 runs the programs of every release"
    else
        skip "the programs of every release on $1" "they need qemu-system-arm with $2"
    fi
}

# After on_board for the Cortex-M4. Without assertions, as users build it.
job_steps_on_board() {
    if has_board mps2-an386 && arm-none-eabi-gcc -dumpversion | grep -q '^12\.'; then
        build cortex-m4 job_limits
        echo "job_limits:"
        examples/boards/run.sh mps2-an386 build/cortex-m4/tests/job_limits
    else
        skip "the longest steps of job lists" "they need arm-none-eabi-gcc 12 and qemu-system-arm"
    fi
}

# on_linux NAME EMULATOR COMPILER...: by the first compiler whose programs run. They run under the
# emulator if there is one, since the kernel may refuse them even on a processor that would not.
on_linux() {
    name=$1 emulator=$2
    shift 2
    has "$emulator" || emulator='env'
    for cross in "$@"; do
        # shellcheck disable=SC2086
        if can_build $cross -static && succeeds "$emulator" "$probe"; then
            CC=$cross configure "$name" host-checked -DCMAKE_SYSTEM_NAME=Linux \
                -DCMAKE_C_FLAGS_RELEASE=-O1 -DCMAKE_EXE_LINKER_FLAGS=-static
            agrees on "$name" "$emulator"
            return
        fi
    done
    skip "the orders of $name" "it needs $1 and qemu-user"
}

in_two_threads() {
    if can_sanitize gcc -fsanitize=thread; then
        configure threads sanitize-gcc -DCMAKE_C_FLAGS="-O1 -fsanitize=thread"
        build threads two_threads
        at_fixed_addresses tests/assertions/check.sh on threads
        at_fixed_addresses build/threads/tests/two_threads
        echo "ok: two solvers in two threads"
    else
        skip "two threads" "gcc cannot build and run a program with ThreadSanitizer here"
    fi
}

on_host
if has_arm_compiler; then
    on_board cortex-m0 microbit
    on_board cortex-m3 mps2-an385
    on_board cortex-m4 mps2-an386
    on_board cortex-m4f mps2-an386
    on_board cortex-m7 mps2-an500
    released_on_board cortex-m4 mps2-an386
    job_steps_on_board
else
    skip "the Cortex-M builds" "they need arm-none-eabi-gcc with newlib"
fi
on_linux x86-32 qemu-i386 i686-linux-gnu-gcc "gcc -m32 -march=i686"
on_linux powerpc qemu-ppc powerpc-linux-gnu-gcc
in_two_threads
