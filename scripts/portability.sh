#!/usr/bin/env bash
# `make portability`: check the digits on ARM, on Windows and with flang. It needs Debian on x86-64.
set -euo pipefail
cd "$(dirname "$0")/.."

export FLANG=${FLANG:-flang-22}
packages=(gfortran-aarch64-linux-gnu qemu-user gfortran-mingw-w64-x86-64 wine wine64 "$FLANG")
if ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
    echo "Installing ${packages[*]}"
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        "${packages[@]}" libc6-dev-arm64-cross >/dev/null
fi

# Wine keeps its files in the build folder, and opens neither its installers nor its debugger.
mkdir -p build/portability
export WINEPREFIX="$PWD/build/portability/wine" WINEDEBUG=-all
export WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe="

echo "== The stand-alone programs"
.venv/bin/python scripts/portability.py

echo "== The Python package, built with MinGW, under wine"
scripts/windows_package.sh

echo "== The Python package, built with flang, against the stored outputs"
environment=build/portability/flang-venv
rm -rf "$environment"
.venv/bin/python -m venv "$environment"
FC=$FLANG "$environment/bin/pip" install --quiet --disable-pip-version-check \
    -Csetup-args=-Dfortran=enabled . pytest hypothesis
"$environment/bin/pytest" --quiet -p no:cacheprovider tests/test_stored_outputs.py
