"""A job: cases run one after another, each starting with what the one before left in storage."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from pyrepro.core import progress
from pyrepro.core.arrays import Array
from pyrepro.core.errors import RunError
from pyrepro.programs.hopkins.inputs import OVERWRITTEN, Inputs
from pyrepro.programs.hopkins.plan import Plan

AS_GIVEN = frozenset(f"{name}-overwritten" for name in OVERWRITTEN)
"""With these fixes, an input that a case does not read is as it was last given."""


@dataclass(frozen=True)
class History:
    """What an engine with a grid gives for one case."""

    inputs: Inputs
    plan: Plan
    rows: Array
    """The end of the on time, TIN and both TOUTs, for each printed row."""
    clocks: Array
    waters: Array
    soils: Array
    integrals: Array
    """Over time, in F h: inlet minus outlet while the pump runs, the same without sign, and the
    undisturbed soil minus the last free node, summed over the segments."""
    tfincy: float
    tfin: float
    """These two as the case leaves them."""
    refine: int = 1


def run_job(
    job: Inputs, run_case: Callable[[Inputs], History], fixes: frozenset[str]
) -> list[History]:
    """The histories of the cases whose rows are to be output."""
    cases = job.cases()
    histories: list[History] = []
    for index, case in enumerate(cases):
        if histories:
            last = histories[-1]
            case = carried(case, last.inputs, last.plan, last.tfin, fixes)
            case = replace(case, tfincy=last.tfincy)
        try:
            with progress.part(index, len(cases)):
                histories.append(run_case(case))
            _require_end(histories[-1])
        except RunError as error:
            raise RunError(f"{which_case(job, index)}{error}") from None
    return histories if job.print_before else histories[-1:]


def which_case(job: Inputs, index: int) -> str:
    """The start of a message about one case."""
    return f"case {index + 1} of the job: " if job.before else ""


def carried(case: Inputs, last: Inputs, plan: Plan, tfin: float, fixes: frozenset[str]) -> Inputs:
    """The case, with each input that it does not read as the last case left it."""
    overwritten = {"ontime": plan.on_step, "tfin": tfin, "da": plan.da}
    for name in case.unread:
        # [da-overwritten] [ontime-overwritten] [tfin-overwritten]
        kept = getattr(last, name) if f"{name}-overwritten" in fixes else overwritten[name]
        case = replace(case, **{name: float(kept)})  # type: ignore[arg-type]
    return case


def gave_up(p: Inputs, step: int) -> RunError:
    return RunError(
        f"the heat rates did not converge in {p.passes} trials at step {step}, where the listing "
        "stops; shorten the steps with a larger div, or use --fix off-step-stop"
    )


def _require_end(history: History) -> None:
    if len(history.rows) == history.plan.room(history.inputs):
        raise RunError(
            f"round-off stalled the clock at {history.clocks[-1]:.6g} h, by row "
            f"{len(history.rows)}; reduce hours or use --arithmetic double"
        )
