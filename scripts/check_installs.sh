#!/usr/bin/env bash
# Install pyrepro in each way that a user can, and use it in an empty folder outside the checkout.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir empty
export PIP_NO_COMPILE=0  # pip reads 0 as "do not compile", which halves the time of an install

# `fresh NAME PIP-ARGUMENTS...` makes an environment and installs into it.
fresh() {
    "${PYTHON:-python3}" -m venv "$work/$1"
    "$work/$1/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
}

echo "== A wheel, built from git: it passes auditwheel, and needs no libgfortran"
"$project/.venv/bin/pip" wheel --quiet --no-deps --wheel-dir built \
    -Csetup-args=-Dfortran=enabled "git+file://$project"
fresh wheel auditwheel patchelf
PATH="$work/wheel/bin:$PATH" auditwheel repair --wheel-dir dist built/*.whl 2> audit \
    || { cat audit; exit 1; }
ls dist/*manylinux*.whl
wheel/bin/pip install --quiet --disable-pip-version-check dist/*.whl
readelf -d wheel/lib/python*/site-packages/pyrepro/compiled/*.so > libraries
if grep -E 'libgfortran|libquadmath' libraries; then exit 1; fi

echo "== With that wheel, the README's commands work"
(cd empty && PATH="$work/wheel/bin:$PATH" python "$project/scripts/run_readme.py")

echo "== With that wheel, an old listing is matched to its machine"
wheel/bin/pyrepro listing --example old
wheel/bin/pyrepro listing old/rod.f --input old/rod.in --against old/rod.out | grep "The IBM fits"

echo "== With that wheel, every lesson runs solved in a real kernel; the site runs them unattempted"
wheel/bin/pyrepro lessons course --solutions  # before the extra, since writing must not need it
wheel/bin/pip install --quiet --disable-pip-version-check "$(echo dist/*.whl)[lessons]" nbgrader
(cd course && PATH="$work/wheel/bin:$PATH" python "$project/scripts/run_lessons.py")

echo "== With that wheel, nbgrader gives the right marks"
PATH="$work/wheel/bin:$PATH" python "$project/scripts/check_marking.py"

echo "== The same wheel, with the lowest versions that pyproject.toml allows"
wheel/bin/python - "$project/pyproject.toml" > lowest.txt <<'END'
import sys, tomllib
with open(sys.argv[1], "rb") as file:
    for requirement in tomllib.load(file)["project"]["dependencies"]:
        print(requirement.replace(">=", "=="))
END
fresh lowest --requirement lowest.txt dist/*.whl
lowest/bin/pyrepro verify
lowest/bin/pyrepro template onedim --format namelist > case.nml
lowest/bin/pyrepro run onedim case.nml --set "velcty=3 m/s" --plot plot.png > /dev/null

echo "== With no compiler: NumPy serves, and says so"
CC=no-compiler FC=no-compiler fresh bare "$project"
bare/bin/pyrepro run onedim 2>&1 >/dev/null | grep "the Fortran is absent"
bare/bin/pyrepro verify onedim hopkins
if CC=no-compiler FC=no-compiler bare/bin/pip wheel --quiet --no-deps \
    -Csetup-args=-Dfortran=enabled "$project" >/dev/null 2>&1; then
    echo "a build that requires the Fortran succeeded without a compiler" >&2
    exit 1
fi

echo "== With bounds checking: the kernels survive the property-based tests"
fresh checked -Csetup-args=-Dfortran=enabled -Csetup-args=-Dbounds_check=true "$project" \
    pytest pytest-xdist hypothesis
checked/bin/pytest --quiet -n auto -p no:cacheprovider "$project/tests/programs/test_robustness.py"
