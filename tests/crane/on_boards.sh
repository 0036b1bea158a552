#!/bin/sh
# Runs the controller's shift on the host and on the emulated Cortex-M0 and M4, which must all print
# the same, down to the digest of its stops. The shift itself fails if a job is lost or repeated.
# Then holds the calls for stops to their limit of instructions.
set -eu
cd "$(dirname "$0")/../.."
. tests/machine/builds.sh
toolchains/require.sh @build @firmware

# run_shift PRESET [EMULATOR...]
run_shift() {
    configure_checked "$1"
    name=$1-checked
    shift
    build "$name" crane_controller
    logged "build/$name/shift.txt" "$@" "build/$name/examples/crane_controller/crane_controller"
}

# on_board PRESET BOARD
on_board() {
    if has_arm_compiler && has_board "$2"; then
        run_shift "$1" examples/boards/run.sh "$2"
        diff build/host-checked/shift.txt "build/$name/shift.txt"
    else
        skip "the crane's shift on $1" "it needs arm-none-eabi-gcc and qemu-system-arm with $2"
    fi
}

run_shift host
on_board cortex-m0 microbit
on_board cortex-m4 mps2-an386
cat build/host-checked/shift.txt

# Without assertions, as users build it.
if has_arm_compiler && has_board mps2-an386 && arm-none-eabi-gcc -dumpversion | grep -q '^12\.'; then
    configure cortex-m4 cortex-m4
    build cortex-m4 crane_stop_limits
    examples/boards/run.sh mps2-an386 build/cortex-m4/examples/bench/crane/crane_stop_limits
else
    skip "the longest calls for stops" "they need arm-none-eabi-gcc 12 and qemu-system-arm"
fi
