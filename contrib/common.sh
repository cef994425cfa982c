# shellcheck shell=bash
# Sourced by the scripts that install and build. Messages go to standard error, so that the
# output of contrib/run is pincer's alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034 # the scripts that source this file use it
build_packages=(cmake gcc git libarchive-dev libc6-dev libexpat1-dev libgit2-dev
    libmd4c-dev libmd4c-html0-dev libncurses-dev libpcre2-dev libutf8proc-dev libxxhash-dev make
    pkg-config zlib1g-dev)

is_installed() {
    [ "$(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

# install_packages DEBIAN_PACKAGE...
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "pincer needs this system's equivalents of these Debian packages: $*" >&2
        return
    fi
    local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing with apt-get: ${missing[*]}" >&2
    [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq >&2 </dev/null
    "${as_root[@]}" apt-get install -qq --yes --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return
    echo "$output" >&2
    return 2
}

# build DIRECTORY TARGET [CMAKE_OPTION...]
build() {
    [ -x "$1/pincer" ] || echo "Building in $1" >&2
    # Each line of progress takes a process to print, and nobody sees them.
    quietly cmake -S "$root" -B "$1" -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF "${@:3}"
    quietly cmake --build "$1" --target "$2" --parallel "$(getconf _NPROCESSORS_ONLN)"
}
