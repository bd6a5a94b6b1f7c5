"""The U-tube solver against a measurement and other people's methods.

`pytest -s` prints the figures that docs/reference-utube.md quotes.
"""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from pyrepro.reference import (
    Grout,
    PipeWall,
    Samples,
    Soil,
    UTube,
    UTubeProblem,
    solve_utube,
    solve_utube_at,
    utube_resistances,
)

gt = pytest.importorskip("pygfunction")

SAND = Soil(2.88, 2.55e6)
WATER = gt.media.Fluid("water", 0, T=30.0)


def film(mass_flow, radius):
    return gt.pipes.convective_heat_transfer_coefficient_circular_pipe(
        mass_flow, radius, WATER.mu, WATER.rho, WATER.k, WATER.cp, 1e-6
    )


def sandbox_tube(grout_k):
    return UTube(0.0137, 0.053, 18.3, PipeWall(0.003, 0.39), Grout(0.063, grout_k, 3.8e6))


def sandbox_misses(shared, grout_k, given):
    """K rms of the outlet against Beier, Smith and Spitler (2011): all, first hour, the rest."""
    path = shared("data/validation/Beier_Smith_Spitler_2011_SandBox.txt")
    times, inlet, outlet, heat = np.loadtxt(path, skiprows=2).T
    signal = Samples(times, inlet if given == "inlet" else 1056 * heat)
    problem = UTubeProblem(
        tube=sandbox_tube(grout_k),
        soil=SAND,
        initial=22.09,
        fluid_c=WATER.rho * WATER.cp,
        flow=0.197 * WATER.cp,
        film=film(0.197, 0.0137),
        times=times[1:],
        **{given: signal},
    )
    answer = solve_utube_at(problem, 2)
    miss, early = answer.outlet - outlet[1:], times[1:] <= 3600
    rms = [np.sqrt(np.mean(part**2)) for part in (miss, miss[early], miss[~early])]
    print(f"\n{grout_k=:.3f} {given}: {np.round(rms, 2)} K")
    assert times[-1] > 51.7 * 3600
    return rms


def sandbox_resistance(grout_k):
    return utube_resistances(sandbox_tube(grout_k), SAND, film(0.197, 0.0137)).borehole


@pytest.mark.parametrize(("given", "limit"), [("heat_rate", 0.6), ("inlet", 0.1)])
def test_sandbox_with_the_reported_borehole_resistance(shared, given, limit):
    """0.6 K allows for the line source's 0.5. A given inlet leaves only the 1.3 K fall to find."""
    grout_k = brentq(lambda k: sandbox_resistance(k) - 0.165, 0.5, 2, xtol=1e-3)
    whole, first_hour, _ = sandbox_misses(shared, grout_k, given)
    assert whole < limit
    assert first_hour < 0.6


def test_sandbox_from_its_materials_misses_by_their_excess_resistance(shared):
    """The listed grout and spacing do not give the reported 0.165 m K/W, by any method."""
    tube = sandbox_tube(0.73)
    legs, pipe = [(-0.0265, 0), (0.0265, 0)], tube.pipe_resistance(film(0.197, 0.0137))
    multipole = gt.pipes.thermal_resistances(legs, 0.0167, 0.063, 2.88, 0.73, pipe, J=5)[0]
    assert sandbox_resistance(0.73) == pytest.approx(multipole[0].mean(), rel=1e-3)
    excess = (multipole[0].mean() - 0.165) * 1056 / 18.3
    assert excess > 1.9
    assert sandbox_misses(shared, 0.73, "heat_rate")[0] == pytest.approx(excess, abs=0.6)


def test_claesson_and_hellstroms_borehole_with_its_legs_centred():
    """Their legs are off centre. pygfunction gives their digits, so it stands in once they move."""
    pipe = 1.2 / (2 * np.pi * 1.5)

    def multipole(legs, order):
        return gt.pipes.thermal_resistances(legs, 0.02, 0.07, 2.5, 1.5, pipe, J=order)[0]

    published = multipole([(0.03, 0), (-0.03, 0.02)], 3).ravel()[[0, 1, 3]]
    assert published == pytest.approx([0.25592, 0.01561, 0.25311], abs=5e-6)

    spacing = np.hypot(0.06, 0.02)
    own, mutual = multipole([(-spacing / 2, 0), (spacing / 2, 0)], 10)[0]
    tube = UTube(0.02, spacing, 1.0, grout=Grout(0.07, 1.5, 1e6))
    ours = utube_resistances(tube, Soil(2.5, 1e6), 1 / (2 * np.pi * 0.02 * pipe))
    print(f"\n{ours} against {(own + mutual) / 2:.5f}, {2 * (own - mutual):.5f}")
    assert ours == pytest.approx(((own + mutual) / 2, 2 * (own - mutual)), rel=5e-4)


def test_long_time_response_agrees_with_pygfunction():
    """A 300 m well, so that its ends matter little, and a slow flow, so that exchange does."""
    depth, mass_flow, heat, soil = 300.0, 0.25, 9000.0, Soil(2.0, 2e6)
    tube = UTube(0.015, 0.06, depth, PipeWall(0.003, 0.4), Grout(0.07, 1.2, 2e6))
    h, times = film(mass_flow, 0.015), 86400.0 * np.array([10, 30, 100, 365])
    problem = UTubeProblem(
        tube=tube,
        soil=soil,
        initial=0.0,
        fluid_c=WATER.rho * WATER.cp,
        flow=mass_flow * WATER.cp,
        film=h,
        heat_rate=heat,
        times=times,
    )
    hole = gt.boreholes.Borehole(depth, 4.0, 0.07, 0.0, 0.0)
    legs = [(-0.03, 0), (0.03, 0)]
    pipe = gt.pipes.SingleUTube(legs, 0.015, 0.018, hole, 2.0, 1.2, tube.pipe_resistance(h), J=3)
    g = gt.gfunction.gFunction([hole], 1e-6, time=times, boundary_condition="UBWT").gFunc
    effective = pipe.effective_borehole_thermal_resistance(mass_flow, WATER.cp)
    theirs = heat / depth * (g / (2 * np.pi * soil.k) + effective)

    def misses(answer):
        return (answer.inlet + answer.outlet) / 2 / theirs - 1

    ours = misses(solve_utube(problem))
    sheet = misses(solve_utube_at(replace(problem, tube=replace(tube, exchange=False)), 2))
    print(f"\npercent: {np.round(100 * ours, 2)}, without exchange {np.round(100 * sheet, 2)}")
    assert np.abs(ours).max() < 0.02
    assert sheet.max() < -0.02  # so the comparison can see the exchange
