#!/bin/sh
# Runs the controller's shift on the host and on the emulated Cortex-M0 and M4, which must all print
# the same, down to the digest of its stops. The shift itself fails if a job is lost or repeated.
# The same goes for its shift with a stock and two forks, which is too large for the M0. Then holds
# the calls for stops, without and with a stock, to their limit of instructions.
set -eu
cd "$(dirname "$0")/../.."
. tests/machine/builds.sh
toolchains/require.sh @build @firmware

# run_shift EXAMPLE PRESET [EMULATOR...]
run_shift() {
    example=$1 name=$2-checked
    [ "$example" != crane_controller ] || configure_checked "$2"
    shift 2
    build "$name" "$example"
    logged "build/$name/$example.txt" "$@" "build/$name/examples/crane_controller/$example"
}

# on_board EXAMPLE PRESET BOARD
on_board() {
    if has_arm_compiler && has_board "$3"; then
        run_shift "$1" "$2" examples/boards/run.sh "$3"
        diff "build/host-checked/$1.txt" "build/$name/$1.txt"
    else
        skip "the shift of $1 on $2" "it needs arm-none-eabi-gcc and qemu-system-arm with $3"
    fi
}

run_shift crane_controller host
on_board crane_controller cortex-m0 microbit
on_board crane_controller cortex-m4 mps2-an386
cat build/host-checked/crane_controller.txt

# In the builds that the first example has set up.
run_shift stock_controller host
on_board stock_controller cortex-m4 mps2-an386
cat build/host-checked/stock_controller.txt

# Without assertions, as users build it.
if has_arm_compiler && has_board mps2-an386 && arm-none-eabi-gcc -dumpversion | grep -q '^12\.'; then
    configure cortex-m4 cortex-m4
    build cortex-m4 crane_stop_limits crane_stock_limits
    for program in crane_stop_limits crane_stock_limits; do
        echo "$program:"
        examples/boards/run.sh mps2-an386 "build/cortex-m4/examples/bench/crane/$program"
    done
else
    skip "the longest calls for stops" "they need arm-none-eabi-gcc 12 and qemu-system-arm"
fi
