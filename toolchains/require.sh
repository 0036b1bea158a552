#!/bin/sh
# Installs those of the named Debian packages that are missing, and says so.
#
#     toolchains/require.sh PACKAGE|@GROUP...     groups are listed in packages.txt
#
# What cannot be installed is only reported, for the machine may have its like from elsewhere.
# SEQBEAM_INSTALL=must makes that an error, and SEQBEAM_INSTALL=no turns this script off.
set -eu
[ "${SEQBEAM_INSTALL:-}" != no ] || exit 0
export LC_ALL=C

expand() {
    case $1 in
    @*) sed -n "s/^${1#@}://p" "$(dirname "$0")/packages.txt" ;;
    *) echo "$1" ;;
    esac
}

missing() {
    for package in $packages; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            echo "$package"
    done | xargs
}

# Debian does not build every cross-compiler for every processor.
on_offer() {
    for package in "$@"; do
        if apt-cache policy "$package" | grep -q 'Candidate: [0-9]'; then echo "$package"; fi
    done
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install() {
    echo "Installing missing packages with apt-get: $*"
    as_root apt-get update -qq || return
    # shellcheck disable=SC2046
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends $(on_offer "$@")
}

packages=$(for name in "$@"; do expand "$name"; done | xargs)
packages=$(missing)
if [ -n "$packages" ] && command -v apt-get >/dev/null; then
    # shellcheck disable=SC2086
    install $packages >&2 || true
    packages=$(missing)
fi
if [ -n "$packages" ]; then
    echo "Could not install these Debian packages; the like of them will do: $packages" >&2
    [ "${SEQBEAM_INSTALL:-}" != must ]
fi
