# shellcheck shell=sh
# Configures and builds in the folders of build/, for the test scripts, which source it from the top
# of the checkout.
. tests/machine/abilities.sh

# logged LOG COMMAND...: shows the output only if the command fails.
logged() {
    log=$1
    shift
    "$@" >"$log" 2>&1 || { cat "$log" && false; }
}

# configure NAME PRESET [CMAKE_OPTION...]: sets build/NAME up.
configure() {
    folder=build/$1 preset=$2
    shift 2
    logged "$folder.log" cmake --preset "$preset" -B "$folder" "$@"
    # Each release of a compiler brings warnings of its own, and they are no fault of the code.
    compiler=$(sed -nE 's/^set\(CMAKE_C_COMPILER_(ID|VERSION) "([^.]*).*"\)/\2/p' \
        "$folder"/CMakeFiles/*/CMakeCCompiler.cmake | tail -n 2 | xargs)
    case $compiler in
    "GNU 12" | "Clang 14") ;;
    *)
        skip "warnings as errors" "they are kept clean for GCC 12 and Clang 14, not $compiler"
        logged "$folder.log" cmake -DSEQBEAM_WERROR=OFF "$folder"
        ;;
    esac
}

# configure_checked PRESET: sets build/PRESET-checked up, as a preset for users but with assertions.
configure_checked() {
    configure "$1-checked" "$1" -DSEQBEAM_CONFIG_HEADER="$PWD/tests/support/assertions.h"
}

# build NAME [TARGET...]
build() {
    folder=build/$1
    shift
    [ $# -gt 0 ] || set -- all
    logged "$folder.log" cmake --build "$folder" --target "$@"
}
