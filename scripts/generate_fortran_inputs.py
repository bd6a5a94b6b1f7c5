"""Rewrite fortran/PROGRAM/inputs.f90 from the declarations in each program's inputs.py.

The stand-alone programs then have pyrepro's names, defaults and ranges, and need no Python.
"""

import re
from importlib import import_module
from pathlib import Path
from textwrap import wrap

from pyrepro import programs
from pyrepro.core.inputs import declarations, legacy_inputs
from pyrepro.core.units import pretty

FORTRAN = Path(__file__).parents[1] / "fortran"
NAMES = [name for name in programs.NAMES if programs.get(name).fortran]
TEXT = "character(len=:), allocatable"

MODULE = """\
! Written by scripts/generate_fortran_inputs.py, from pyrepro/programs/{name}/inputs.py.
! An input that may be left open is then 0, or -1 if it is a choice.
module inputs
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use namelists, only: setting
   use values, only: {getters}, refuse_unused
   implicit none
   private
{variables}

   public :: {routines}

contains

   subroutine read_inputs(given)
      type(setting), intent(inout) :: given(:)

{calls}
      call refuse_unused(given)
   end subroutine read_inputs
{reals}
end module inputs
"""
REALS = """
   ! The real inputs, in the order that binding.f90 takes.
   function reals()
      real(dp) :: reals({count})

      reals = [real(dp) :: {names}]
   end function reals
"""


def reading(one):
    """An input's Fortran type, the routine that reads it, and that routine's last arguments."""
    if one.choices:
        place = one.choices.index(one.default) if one.default else -1
        return "integer", "get_choice", f'{place}, "{", ".join(one.choices)}"'
    if one.parse:
        return TEXT, "get", '"[]"'
    if one.type is bool:
        return "logical", "get", f".{str(one.default).lower()}."
    valid = "{:g} to {:g} {}".format(*one.valid, pretty(one.unit)).strip()
    if one.type is int:
        return "integer", "get", f'{one.default or 0}, "{valid}"'
    return "real(dp)", "get", f'{float(one.default or 0)!r}_dp, "{valid}"'


def words_of_main(name):
    """The words in the code of a main program, without its comments and its texts."""
    source = (FORTRAN / name / "main.f90").read_text("utf-8")
    return set(re.findall(r"\w+", re.sub(r'"[^"\n]*"|!.*', "", source)))


def module_text(name):
    inputs = programs.get(name).inputs
    read = {key: reading(declarations(inputs)[key]) for key in legacy_inputs(inputs())}
    variables = [
        f"   {kind}, public :: {line.rstrip(',')}"
        for kind in ("real(dp)", "integer", "logical", TEXT)
        for line in wrap(", ".join(key for key in read if read[key][0] == kind), 74)
    ]
    calls = [
        f'      call {getter}(given, "{key}", {key}, {rest})'
        for key, (_, getter, rest) in read.items()
    ]
    reals = getattr(import_module(f"pyrepro.programs.{name}.engines.fortran"), "REALS", ())
    # `before` is read before the inputs are, since it says how many cases there are.
    used = {*reals, *words_of_main(name), "before"}
    idle = [f'      call refuse_idle(given, "{key}")' for key in read if key not in used]
    getters = {getter for _, getter, _ in read.values()} | ({"refuse_idle"} if idle else set())
    listed = (" &\n" + 15 * " ").join(wrap(", ".join(reals), 70))
    return MODULE.format(
        name=name,
        getters=", ".join(sorted(getters)),
        variables="\n".join(variables),
        routines="read_inputs, reals" if reals else "read_inputs",
        calls="\n".join(calls + idle),
        reals=REALS.format(count=len(reals), names=listed) if reals else "",
    )


if __name__ == "__main__":
    for name in NAMES:
        (FORTRAN / name / "inputs.f90").write_text(module_text(name), "utf-8")
