# shellcheck shell=sh
# Finds out what this machine can do. The test scripts source it from the top of the checkout.
#
# A probe tries probe.c, never seqbeam, so a fault of seqbeam cannot pass for a lack of the machine.
# What the last probe printed is in build/probe.log.

export LC_ALL=C
# shellcheck disable=SC2034
processors=$(getconf _NPROCESSORS_ONLN)
probe=$PWD/build/probe probe_source=$PWD/tests/machine/probe.c
mkdir -p build

# skip CHECK REASON. tests/run.sh repeats these lines at its end.
skip() {
    echo "Skipped: $1: $2" | tee -a "${SEQBEAM_SKIPS:-/dev/null}"
}

has() {
    for tool in "$@"; do
        command -v "$tool" >/dev/null || return 1
    done
}

# The subshell keeps the shell's own word on a crash in the log too.
succeeds() {
    ("$@" && true) >"$probe.log" 2>&1
}

# can_build COMPILER FLAG...: leaves the program in $probe.
can_build() {
    succeeds "$@" "$probe_source" -o "$probe"
}

has_python() {
    succeeds python3 -c 'import sys; sys.exit(sys.version_info < (3, 10))'
}

has_arm_compiler() {
    can_build arm-none-eabi-gcc --specs=nano.specs --specs=nosys.specs
}

has_board() {
    succeeds qemu-system-arm -machine help && grep -q "^$1 " "$probe.log"
}

# Runs a command without address randomisation, where that is allowed. Newer kernels randomise more
# bits than older sanitizers leave room for, and these then crash at start, some only now and then.
at_fixed_addresses() {
    if setarch "$(uname -m)" -R true 2>/dev/null; then
        setarch "$(uname -m)" -R "$@"
    else
        "$@"
    fi
}

# Where ASan clashes with random addresses, it does so in about one start of four.
always_starts() {
    for _ in $(seq 40); do
        at_fixed_addresses env ASAN_OPTIONS=detect_leaks=0:handle_segv=0 "$probe" -runs=1 || return 1
    done
}

# can_sanitize COMPILER FLAG...
can_sanitize() {
    can_build "$@" && succeeds always_starts
}

# After can_sanitize with ASan. LeakSanitizer needs ptrace, which a sandbox or a debugger may deny.
find_leaks_if_possible() {
    if ! succeeds at_fixed_addresses env ASAN_OPTIONS=detect_leaks=1 "$probe" -runs=1; then
        skip "leaks in $1" "LeakSanitizer cannot run here"
        export ASAN_OPTIONS="${ASAN_OPTIONS:+$ASAN_OPTIONS:}detect_leaks=0"
    fi
}

# Some tests run programs in temporary folders, which a noexec mount forbids.
can_run_temporary_files() (
    script=$(mktemp) || exit
    trap 'rm "$script"' EXIT
    echo '#!/bin/sh' >"$script" && chmod +x "$script" && "$script"
)
