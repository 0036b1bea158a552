#!/bin/sh
# Measures the crane planner on the emulated Cortex-M4: the figures of docs/crane.md and stops.md.
set -eu
cd "$(dirname "$0")/../../.."

export LC_ALL=C # awk must print decimal points
toolchains/require.sh @build @firmware
for preset in host cortex-m4; do
    cmake --preset $preset >/dev/null
    cmake --build --preset $preset --target crane_replan crane_limits crane_stop_limits \
        crane_stock_limits >/dev/null
done

programs=examples/bench/crane
build/host/$programs/crane_replan >build/host/replan.txt
examples/boards/run.sh mps2-an386 build/cortex-m4/$programs/crane_replan >build/cortex-m4/replan.txt
paste build/host/replan.txt build/cortex-m4/replan.txt | awk '
    function gap(cost) { return 100 * (cost - $1) / $1 }
    { proved += $1 == $2; first += gap($4); warm += gap($5); cold += gap($6) }
    gap($5) > worst { worst = gap($5) }
    END {
        printf "%d lists, %d proved on the host. Mean gap to the plan of the host:\n", NR, proved
        printf "just after the arrival %.2f%%\n", first / NR
        printf "after 2 million instructions %.2f%% (worst %.2f%%)\n", warm / NR, worst
        printf "the same without an old plan %.2f%%\n", cold / NR
    }'
echo "Whole jobs:"
examples/boards/run.sh mps2-an386 build/cortex-m4/$programs/crane_limits
echo "Stops:"
examples/boards/run.sh mps2-an386 build/cortex-m4/$programs/crane_stop_limits
echo "With a stock:"
examples/boards/run.sh mps2-an386 build/cortex-m4/$programs/crane_stock_limits
