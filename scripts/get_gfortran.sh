#!/bin/sh
# Make sure that gfortran is there: install it with apt-get where that needs no password,
# and otherwise print the line that installs it on this system and exit 1.

has() { command -v "$1" >/dev/null 2>&1; }

has gfortran && exit 0

if has apt-get; then
    as_root=no
    if [ "$(id -u)" = 0 ]; then
        as_root=""
    elif has sudo && sudo -n true 2>/dev/null; then
        as_root="sudo -n"
    fi
    if [ "$as_root" != no ]; then
        echo "gfortran is missing. Installing it with: ${as_root:+$as_root }apt-get install gfortran"
        $as_root apt-get update -qq
        $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq gfortran >/dev/null
        has gfortran && exit 0
    fi
    line="sudo apt-get install gfortran"
elif has dnf; then line="sudo dnf install gcc-gfortran"
elif has zypper; then line="sudo zypper install gcc-fortran"
elif has pacman; then line="sudo pacman -S gcc-fortran"
elif has apk; then line="sudo apk add gfortran musl-dev"
elif has brew || [ "$(uname)" = Darwin ]; then line="brew install gcc"
else line="conda install -c conda-forge gfortran"
fi

echo "gfortran is missing, so the Fortran cannot be built. Install it with: $line" >&2
exit 1
