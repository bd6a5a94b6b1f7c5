"""How often the truth lies outside the error bar of `converge`, on seeded ordinary inputs.

    python scripts/converge_coverage.py [PROGRAM]... [--count 20] [--first-seed 0]

The truth is the reference engine at a much finer resolution than `converge` itself uses. The whole
takes about an hour, most of it for TUBECYB and TWODIM.
"""

import argparse
import warnings
from collections import Counter

from ordinary_inputs import BY_PROGRAM, ordinary_input

import pyrepro
from pyrepro import programs

TRUE_RESOLUTION = {"onedim": 6, "bowman": 4, "hopkins": 4, "tubecyb": 3, "twodim": 3}


def trial(program, inputs, resolution=None):
    """The study, and how many error bars lie between its limit and the truth, if it converged."""
    study = pyrepro.converge(program, **inputs)
    if not study.converged:
        return study, None
    truth = pyrepro.run(
        program, impose="all", resolution=resolution or TRUE_RESOLUTION[program], **inputs
    )
    return study, abs(study.limit - truth[programs.get(program).series[1]][-1]) / study.error


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="*", default=list(BY_PROGRAM))
    parser.add_argument("--count", type=int, default=20, help="inputs for each program")
    parser.add_argument("--first-seed", type=int, default=0)
    given = parser.parse_args()

    tried, declined, misses, helped = Counter(), Counter(), [], 0
    for seed in range(given.first_seed, given.first_seed + given.count):
        for program in given.programs:
            kind, inputs = ordinary_input(program, seed)
            study, miss = trial(program, inputs)
            tried[kind] += 1
            declined[kind] += miss is None
            helped += "own estimate" in study.reason or "is wrong" in study.reason
            misses += [] if miss is None else [miss]
            found = study.reason if miss is None else f"{miss:.2f} of a bar of {study.error:.2g}"
            print(f"{program} {seed} {kind}: {found}", flush=True)
    print(f"\nThe truth is outside the bar in {sum(one > 1 for one in misses)} of {len(misses)}.")
    print(f"At worst it is {max(misses):.2f} bars from the limit.")
    print(f"The reference engine widened or refuted the bar in {helped}.")
    print("Not converged:", ", ".join(f"{declined[k]} of {n} {k}" for k, n in tried.items()))


if __name__ == "__main__":
    warnings.simplefilter("ignore", pyrepro.PyreproWarning)
    main()
