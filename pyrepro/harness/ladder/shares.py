"""Each fix's change, averaged over every order of mending: its Shapley value.

With n fixes that would take 2^n runs. So the minor ones are mended together, as one group.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import accumulate, combinations, permutations
from statistics import fmean

from pyrepro.core.errors import RunError
from pyrepro.core.program import Headline
from pyrepro.core.result import Result
from pyrepro.harness.ladder.records import AnyLadder, Cause, Interaction
from pyrepro.harness.ladder.runs import Method, Runs
from pyrepro.harness.ladder.stages import with_fixes

MOST_MAJOR = 6  # which with the group makes 128 runs
MINOR = 0.05  # of the largest change that any fix makes, when mended first or last

Fixes = frozenset[str]
Headlines = Callable[[Iterable[Fixes]], dict[Fixes, float]]
"""Makes a run with each set of fixes, and gives the headlines of those that do not fail."""


@dataclass(frozen=True)
class Share:
    share: float
    least: float
    most: float
    minor: bool = False


def with_shares(
    ladder: AnyLadder, runs: Runs, legacy: Method, fixes: Sequence[str], headline: Headline
) -> AnyLadder:
    def headlines(wanted: Iterable[Fixes]) -> dict[Fixes, float]:
        methods = {one: with_fixes(runs, legacy, one) for one in wanted}
        runs.make(methods.values())
        outcomes = {one: runs.outcome(method) for one, method in methods.items()}
        return {one: headline.of(got) for one, got in outcomes.items() if isinstance(got, Result)}

    try:
        shares, interactions, failing = shares_of(fixes, headlines)
    except RunError as error:
        return replace(ladder, warnings=[*ladder.warnings, f"there are no shares: {error}"])

    def with_share(cause: Cause) -> Cause:
        if cause.id in shares:
            return replace(cause, **asdict(shares[cause.id]))
        if all(fix in shares for fix in cause.id.split("+")):  # a failed run joined these
            return replace(cause, share=sum(shares[fix].share for fix in cause.id.split("+")))
        return replace(cause, share=cause.change) if cause.kind == "defect" else cause

    caution = f"a run fails in {failing:.0%} of the orders of mending, which the shares leave out"
    return replace(
        ladder,
        causes=[with_share(one) for one in ladder.causes],
        interactions=interactions,
        warnings=[*ladder.warnings, caution] if failing else ladder.warnings,
    )


def shares_of(
    fixes: Sequence[str], headlines: Headlines
) -> tuple[dict[str, Share], list[Interaction], float]:
    """The shares, how the major fixes interact, and the fraction of orders in which a run fails."""
    if len(headlines({frozenset(), frozenset(fixes)})) < (2 if fixes else 1):
        raise RunError("the legacy or the corrected run fails")
    ends = _first_and_last(frozenset(fixes), headlines)
    sizes = {fix: max(map(abs, changes)) for fix, changes in ends.items()}
    # A fix whose run fails cannot be called minor.
    ranked = sorted(fixes, key=lambda fix: (-sizes.get(fix, float("inf")), fix))
    threshold = MINOR * max(sizes.values(), default=0)
    major = [fix for fix in ranked if fix not in sizes or sizes[fix] > threshold]
    major = major[: max(MOST_MAJOR, len(fixes) - len(sizes))]
    minor = frozenset(fixes) - set(major)
    groups = [frozenset([fix]) for fix in major] + ([minor] if minor else [])

    chosen = (some for count in range(len(groups) + 1) for some in combinations(groups, count))
    values = headlines(frozenset[str]().union(*some) for some in chosen)
    changes: dict[Fixes, list[tuple[Fixes, float]]] = defaultdict(list)
    orders = list(permutations(groups))
    for order in orders:
        mended = list(accumulate(order, frozenset.union, initial=frozenset[str]()))
        if all(one in values for one in mended):
            for group, before in zip(order, mended, strict=False):
                changes[group].append((before, values[before | group] - values[before]))
    if groups and not changes:
        raise RunError("a run fails in every order of mending")

    shares = {}
    for group, found in changes.items():
        amounts = [change for _, change in found]
        if len(group) == 1:
            shares[min(group)] = Share(fmean(amounts), min(amounts), max(amounts))
        else:
            shares |= _split(fmean(amounts), {fix: ends[fix] for fix in sorted(group)})
    failing = 1 - len(changes[groups[0]]) / len(orders) if groups else 0.0
    return shares, _interactions(major, changes), failing


def _first_and_last(fixes: Fixes, headlines: Headlines) -> dict[str, tuple[float, float]]:
    """Each fix's change when it is mended first, and when it is mended last."""
    none = frozenset[str]()
    sets = {fix: (frozenset([fix]), none, fixes, fixes - {fix}) for fix in sorted(fixes)}
    values = headlines(one for four in sets.values() for one in four)
    return {
        fix: (values[alone] - values[none], values[fixes] - values[others])
        for fix, (alone, _, _, others) in sets.items()
        if {alone, none, fixes, others} <= set(values)
    }


def _split(total: float, ends: dict[str, tuple[float, float]]) -> dict[str, Share]:
    """Each gets the mean of its first and last change. The rest goes by how far those differ."""
    rest = total - sum(map(fmean, ends.values()))
    spreads = {fix: abs(first - last) + 1e-300 for fix, (first, last) in ends.items()}
    parts = {fix: rest * (spread / sum(spreads.values())) for fix, spread in spreads.items()}
    return {
        fix: Share(fmean(two) + parts[fix], min(two), max(two), True) for fix, two in ends.items()
    }


def _interactions(
    major: Sequence[str], changes: dict[Fixes, list[tuple[Fixes, float]]]
) -> list[Interaction]:
    """For each pair of major fixes, and the strongest first."""
    found = []
    for fix, other in combinations(major, 2):
        own = changes[frozenset([fix])]
        before = [change for mended, change in own if other not in mended]
        after = [change for mended, change in own if other in mended]
        if before and after:
            found.append(Interaction(fix, other, fmean(before), fmean(after)))
    return sorted(found, key=lambda one: -abs(one.after - one.before))
