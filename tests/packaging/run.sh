#!/bin/sh
# Uses seqbeam from outside the checkout by every route that the manual offers.
set -eu
cd "$(dirname "$0")/../.."
. tests/machine/builds.sh
root=$PWD
configure host host
build host seqbeam_cli seqbeam_port minimal
expected=$(build/host/examples/minimal/minimal)

away=$(mktemp -d)
trap 'rm -rf "$away"' EXIT
cp -r tests/packaging/consumer examples/minimal/main.c tests/cli/samples/oven.sop "$away"
cd "$away"
cp main.c consumer

consume() {
    name=$1
    shift
    logged log cmake -S consumer -B "$name" -G Ninja "$@"
    logged log cmake --build "$name"
}

gives_the_answer() {
    [ "$("$1")" = "$expected" ]
    echo "ok: $1"
}

pack() {
    logged log cpack --config "$root/build/host/CPackConfig.cmake" -G "$1" -B packages
}

# A package is the installed tree, and works wherever it is unpacked.
use_package() {
    "$1/bin/seqbeam" solve oven.sop --json | grep -q '"optimal"'
    consume "from-${1%%/*}" -DROUTE=package -DCMAKE_PREFIX_PATH="$away/$1"
    gives_the_answer "from-${1%%/*}/consumer"
}

# Debian's tools must also know which package holds the C library.
can_make_deb() {
    mkdir debian && : >debian/control
    has dpkg-deb file && can_build cc && succeeds dpkg-shlibdeps -O "$probe"
}

pack TGZ
mkdir tgz
tar -C tgz -xzf packages/seqbeam-*.tar.gz --strip-components 1
use_package tgz

if can_make_deb; then
    pack DEB
    dpkg-deb -x packages/seqbeam_*.deb deb
    use_package deb/usr
else
    skip "the .deb package" "it needs a Debian system with dpkg-dev and file"
fi

pc_file=$(find "$away/tgz" -name seqbeam.pc)
if has pkg-config; then
    PKG_CONFIG_PATH=$(dirname "$pc_file") pkg-config --cflags --libs seqbeam >flags
    xargs cc main.c -o by-pkg-config <flags
    gives_the_answer ./by-pkg-config
else
    skip "the pkg-config route" "it needs pkg-config"
fi

if succeeds c++ -x c++ -E /dev/null; then
    for header in "$root"/include/seqbeam/*.h; do
        echo "#include <seqbeam/$(basename "$header")>"
    done >headers.cpp
    echo 'int main() { return sqb_finished(nullptr) ? 0 : 1; }' >>headers.cpp
    c++ -Wall -Wextra -Wpedantic -Werror -Itgz/include headers.cpp \
        "$(find tgz -name libseqbeam.a)" -o as-c++
    ./as-c++
else
    skip "the headers as C++" "it needs a C++ compiler"
fi

consume subdirectory -DROUTE=subdirectory -DSOURCE="$root"
gives_the_answer subdirectory/consumer

# A repository of the files as they are, committed or not, and free of the user's git settings.
if has git; then
    # shellcheck disable=SC2046
    unset $(git rev-parse --local-env-vars)
    export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
    mkdir origin
    (cd "$root" && cp -r CMakeLists.txt core include port "$away/origin")
    git -C origin init -q -b main
    git -C origin add .
    git -C origin -c user.name=test -c user.email=test@example.invalid commit -qm Snapshot
    consume fetch -DROUTE=fetch -DSOURCE="file://$away/origin"
    gives_the_answer fetch/consumer
else
    skip "the FetchContent route" "it needs git"
fi

if has_arm_compiler; then
    consume cross -DROUTE=subdirectory -DSOURCE="$root" \
        -DCMAKE_EXE_LINKER_FLAGS=--specs=nosys.specs --toolchain "$root/toolchains/cortex-m4f.cmake"
    arm-none-eabi-readelf -A cross/consumer | grep -q 'Tag_ABI_VFP_args: VFP registers'
    echo "ok: cross/consumer"
else
    skip "a cross-compiled consumer" "it needs arm-none-eabi-gcc with newlib"
fi

version=$(sed -n 's/^Version: //p' "$pc_file")
for file in CMakeLists.txt idf_component.yml library.json; do
    grep -q "[ \"]${version:?}[ \"]" "$root/$file"
done
grep -q "SQB_VERSION \"$version\"" "$root/include/seqbeam/seqbeam.h"
