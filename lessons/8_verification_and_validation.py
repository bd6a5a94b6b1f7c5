# %% [markdown]
# # 8. Verification against validation
#
# There are three ways for a program to be "right", and none implies the next.
#
# | Test | The question | Compared with |
# |---|---|---|
# | Reproduction | Do we get what the author got? | Printed numbers |
# | Verification | Do we solve our equations correctly? | Mathematics |
# | Validation | Do the equations, with our inputs, describe the world? | Measurements |
#
# pyrepro reproduces ONEDIM's tables, and lesson 5 shows that ONEDIM does not even conserve energy.
# Here we take a solver that passes verification, and try to validate it. It is the U-tube solver
# behind the converged answer to Hopkins (1983).
#
# Beier, Smith and Spitler (2011, *Geothermics* 40, 79-85) set a U-tube in grout, in a long box of
# sand. They heated the water that ran through it for about two days. The borehole, the sand and the
# heater below are as in the Modelica IBPSA library's model of that test. We have fitted nothing.
# The grout's heat capacity and the film are estimates, and we hold the heater's power steady.

# %%
import os

import matplotlib.pyplot as plt
import numpy as np

from pyrepro.reference import (
    Grout,
    PipeWall,
    Soil,
    UTube,
    UTubeProblem,
    solve_utube,
    utube_resistances,
)
from pyrepro.reference.exact import line_source

plt.style.use("tableau-colorblind10")

sand = Soil(k=2.88, c=2.55e6)  # W/(m K), J/(m3 K)
length, hole, pipe, bore = 18.3, 0.063, 0.0167, 0.0137  # m; the last three are radii
power, start = 1056.0, 22.09  # W, C
film = 1800.0  # W/(m2 K): our estimate for this turbulent flow
q = power / length  # W/m
hours = np.geomspace(0.1, 51, 30)


def borehole(grout_k=0.73, spacing=0.053):
    """The grout's conductivity is in W/(m K), and the distance between the legs' centres in m."""
    return UTube(bore, spacing, length, PipeWall(pipe - bore, k=0.39), Grout(hole, grout_k, 3.8e6))


def simulate(tube):
    """The mean of inlet and outlet at each of `hours`, C, and the solver's whole answer."""
    water = {"fluid_c": 4.16e6, "flow": 0.197 * 4180, "film": film}  # J/(m3 K), W/K, W/(m2 K)
    problem = UTubeProblem(
        tube=tube, soil=sand, initial=start, heat_rate=power, times=3600 * hours, **water
    )
    answer = solve_utube(problem)
    return (answer.inlet + answer.outlet) / 2, answer


predicted, answer = simulate(borehole())

# %% [markdown]
# First we verify. After many hours the borehole acts as a line that gives $q$ W/m to the sand,
# behind a steady *borehole resistance* $R_b$ in m K/W. With the sand's conductivity $k$ and
# diffusivity $\alpha$, the hole's radius $r_b$ and the exponential integral $E_1$, the water is at
#
# $$T = T_0 + q\,R_b + \frac{q}{4\pi k}\,E_1\!\left(\frac{r_b^2}{4\alpha t}\right)$$
#
# Treating each leg as a line too gives a hand estimate of $R_b$, which owes nothing to the solver.


# %%
def by_line_source(Rb):
    return start + q * Rb + line_source(sand, q, hole, 3600 * hours)


def resistance(tube):
    return utube_resistances(tube, sand, film, level=2).borehole


one_pipe = 1 / (2 * np.pi * bore * film) + np.log(pipe / bore) / (2 * np.pi * 0.39)
contrast = (0.73 - sand.k) / (0.73 + sand.k)
shape = np.log(hole**2 / (pipe * 0.053)) - contrast * np.log(1 - (0.053 / 2 / hole) ** 4)
by_hand = one_pipe / 2 + shape / (4 * np.pi * 0.73)
computed = resistance(borehole())
late_gap = predicted[-1] - by_line_source(computed)[-1]

print(f"Borehole resistance: solver {computed:.3f}, by hand {by_hand:.3f} m K/W")
print(f"At the end, solver less line source: {late_gap:+.2f} K")
print(f"Grid error {answer.error.max():.2f} K; energy imbalance {answer.energy.imbalance:.0e}")
assert abs(computed / by_hand - 1) < 0.03 and round(computed, 2) == 0.20
assert abs(late_gap) < 0.2 and answer.error.max() < 0.2 and abs(answer.energy.imbalance) < 1e-8

# %% [markdown]
# ## Predict
#
# The solver conserves energy. Its grid error, and its final distance from the line source, are each
# under 0.2 K. How near will it come to the thermometers?
#
# ## Break
#
# The measurements do not come with pyrepro. They are in `Beier_Smith_Spitler_2011_SandBox.txt`, in
# the repository `ibpsa/modelica-ibpsa` on GitHub, under
# `IBPSA/Resources/Data/Fluid/Geothermal/Borefields/HeatTransfer/Validation/`. Put the path of your
# copy in the next cell, or in the environment variable `SANDBOX_FILE`.
#
# Without the file we still have one number for the real borehole: its effective resistance is
# reported as 0.165 m K/W.

# %%
sandbox_file = os.environ.get("SANDBOX_FILE", "")
reported = 0.165  # m K/W

measured = None
if sandbox_file:
    seconds, inlet, outlet, _ = np.loadtxt(sandbox_file, skiprows=2, unpack=True)
    measured = np.interp(3600 * hours, seconds, (inlet + outlet) / 2)
else:
    print("NO MEASUREMENTS: no sandbox file was given, so every curve in this lesson is computed.")


def compare(curves, title):
    """Plot predictions, with the measurements if we have them."""
    _, ax = plt.subplots(layout="constrained")
    for (name, curve), style in zip(curves.items(), ["-", "--", "k:"], strict=False):
        ax.semilogx(hours, curve, style, label=name)
    if measured is None:
        title += " (no measurements loaded)"
    else:
        ax.semilogx(hours, measured, "ko", markersize=4, label="measured by Beier et al. (2011)")
        for name, curve in curves.items():
            miss = curve - measured
            print(f"{name}: off by {miss[0]:+.1f} K at first, and {miss[-1]:+.1f} K at the end")
    ax.set(xlabel="Time (h)", ylabel="Mean water temperature (C)", title=title)
    ax.legend()
    plt.show()


curves = {"solver, nothing fitted": predicted, "line source, reported Rb": by_line_source(reported)}
compare(curves, "The sandbox test")

excess = q * (computed - reported)
print(f"The extra resistance is worth {excess:.1f} K")
assert round(excess) == 2
if measured is not None:
    assert abs(predicted[-1] - measured[-1] - 2.5) < 0.1

# %% [markdown]
# The solver finds 0.20 m K/W where 0.165 is reported, which alone makes it 2 K too warm. That is
# ten times the errors that verification allowed. Against the file, it ends about 2.5 K too warm.
#
# ## Explain
#
# Verification cannot see a wrong input, or physics that was left out. The solver and the hand
# estimate agree because we gave both the same picture of the borehole. Perhaps the real grout
# conducts better than we were told. Perhaps the legs lie further apart. And the real hole has an
# aluminium casing, which our model lacks. A finer grid would help with none of these.
#
# The line source has a fault of another kind. It is an *exact* solution, but of a problem in which
# water and grout store no heat, so it starts far too warm. Exact does not mean valid.
#
# ## Repair
#
# We can adjust an input until the resistance matches. That is *calibration*. We try it two ways.


# %%
def calibrate(name, values):
    """The value of one input that gives the reported resistance."""
    resistances = [resistance(borehole(**{name: value})) for value in values]
    return np.interp(reported, resistances[::-1], values[::-1])  # they fall as the value rises


grout_k = calibrate("grout_k", np.linspace(0.73, 1.1, 6))
spacing = calibrate("spacing", np.linspace(0.053, 0.085, 6))
better_grout, _ = simulate(borehole(grout_k=grout_k))
wider_legs, _ = simulate(borehole(spacing=spacing))

curves = {
    f"fitted grout, k = {grout_k:.2f} W/(m K)": better_grout,
    f"fitted spacing, {spacing:.3f} m": wider_legs,
    "nothing fitted": predicted,
}
compare(curves, "Two calibrations")
assert abs(better_grout - wider_legs).max() < 0.3
if measured is not None:
    assert np.allclose([better_grout[-1], wider_legs[-1]], measured[-1] + 0.5, rtol=0, atol=0.1)

# %% [markdown]
# Against the file, both now end about 0.5 K too warm. But two different boreholes give the same
# curve, to within 0.3 K. So a good fit cannot say which explanation is true, or whether either is.
# Nor is it a validation: we tuned the model on the very borehole that we then compared it with. To
# validate the calibrated model, predict a test that it has not seen, or go and measure the grout.
# And always report what was fitted.
#
# ## Exercises
#
# Replace each `None` with your number. None of these needs the file.
#
# 1. Late in a test, $T$ rises along a straight line against $\ln t$, with slope $q / (4\pi k)$. In
#    another soil, the same heater raises the water by 1.5 K between 20 h and 40 h. What is $k$, in
#    W/(m K)?
# 2. Suppose that the heater's power is known only to 5 percent. How uncertain, in K, is the last
#    value of `predicted`? Compare that with the grid error.
# 3. By how many K does the line source, with the reported resistance, jump as the heater starts?
# 4. If the water in both legs kept all the heat, how many K could it warm in the first minute?

# %%
my_k = None
my_uncertainty = None
my_jump = None
my_first_minute = None

# %% [markdown]
# ## Answers
#
# Run the cells below to have your attempts marked. They are folded, and print no answer. Unfold
# one to read the working. If you are reading the script, stop here until you have tried.


# %% jupyter={"source_hidden": true}
def mark(number, attempt, answer):
    verdict = "right" if attempt and abs(attempt / answer - 1) < 0.02 else "not yet"
    print(f"Exercise {number}:", "not tried" if attempt is None else verdict)


# %% jupyter={"source_hidden": true}
# 1. The resistance drops out of the slope, so the slope tests the soil whatever the grout is. This
# is how a thermal response test measures the ground.
k = q * np.log(2) / (4 * np.pi * 1.5)
rises = line_source(Soil(k, sand.c), q, hole, 3600 * np.array([20, 40]))
assert np.isclose(rises[1] - rises[0], 1.5, rtol=0.02)  # the straight line is not quite reached
mark(1, my_k, k)

# %% jupyter={"source_hidden": true}
# 2. The equations are linear, so the rise is in proportion to the power. An uncertain input
# outweighs the grid, and refining would be wasted work.
uncertainty = 0.05 * (predicted[-1] - start)
assert np.isclose(uncertainty, 0.05 * (by_line_source(by_hand)[-1] - start), rtol=0.03)
assert uncertainty > 5 * answer.error[-1]
mark(2, my_uncertainty, uncertainty)

# %% jupyter={"source_hidden": true}
# 3 and 4. The jump is q Rb. Real water, 21.6 litres of it, cannot warm by a tenth of that in a
# minute. So an energy ledger shows the line source to be invalid at first, with no experiment.
jump = q * reported
volume = 2 * length * np.pi * bore**2  # m3
first_minute = power * 60 / (4.16e6 * volume)
assert round(jump, 2) == 9.52 and round(1000 * volume, 1) == 21.6
assert round(first_minute, 2) == 0.71 and first_minute < jump / 10
mark(3, my_jump, jump)
mark(4, my_first_minute, first_minute)
