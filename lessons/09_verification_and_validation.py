# %% [markdown]
# # 9. Verification and validation
#
# ## Aims
#
# By the end of this lesson you will be able to tell verification from validation and calibration,
# derive Kelvin's line source, and use it to measure the ground's conductivity. The lesson assumes
# the heat equation, thermal resistances in series, and the tests of lessons 6 and 8.

# %%
import os

import matplotlib.pyplot as plt
import numpy as np

from pyrepro.course import begin, check, diagram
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

begin()

# %% [markdown]
# ## The problem
#
# There are three ways for a program to be right, and none of them implies the next.
#
# | Test | The question | We compare with |
# |---|---|---|
# | Reproduction | Do we get what the author got? | Printed numbers |
# | Verification | Do we solve our equations correctly? | Mathematics |
# | Validation | Do those equations, with our inputs, describe the world? | Measurements |
#
# So far we have only verified. Now we take a solver that passes verification, and try to validate
# it. It is pyrepro's reference solver for a *U-tube*, a pipe that carries water down a borehole and
# back up again. The hole around the pipe is filled with a paste called *grout*.
#
# Beier, Smith and Spitler (2011) built such a borehole in a long box of sand, and heated the water
# that ran through it for about two days.

# %%
diagram("borehole")

# %% [markdown]
# The numbers below are those of the Modelica IBPSA library's model of that test. We have fitted
# nothing. The grout's heat capacity and the film coefficient are estimates, and we hold the
# heater's power steady.

# %%
sand = Soil(k=2.88, c=2.55e6)  # W/(m K), J/(m3 K)
length, hole, bore = 18.3, 0.063, 0.0137  # m; the last two are the radii of the hole and the pipe
power, start = 1056.0, 22.09  # W, C
film = 1815.0  # W/(m2 K)
q = power / length  # W/m
hours = np.geomspace(0.1, 51, 30)


def borehole(grout_k=0.73, spacing=0.053):
    """The grout's conductivity is in W/(m K), and the distance between the legs' centres in m."""
    return UTube(bore, spacing, length, PipeWall(0.003, k=0.39), Grout(hole, grout_k, 3.8e6))


def simulate(tube):
    """The mean of the inlet and the outlet at each of `hours`, in C, and the whole answer."""
    water = {"fluid_c": 4.16e6, "flow": 0.197 * 4178, "film": film}  # J/(m3 K), W/K, W/(m2 K)
    problem = UTubeProblem(
        tube=tube, soil=sand, initial=start, heat_rate=power, times=3600 * hours, **water
    )
    answer = solve_utube(problem)
    return (answer.inlet + answer.outlet) / 2, answer


predicted, answer = simulate(borehole())
print(f"The solver's estimate of its grid error is {answer.error.max():.2f} K.")
print(f"Its energy imbalance is {answer.energy.imbalance:.0e}.")

# %% [markdown]
# ## Predict
#
# The solver conserves energy, and its grid error is under 0.2 K. The water warms by nearly 20 K.
# How near will the solver come to the thermometers? Name two things that could spoil it.

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# Those two tests set no bound on it. Any input may be wrong, such as the grout's conductivity or
# the place of the legs, and the model may leave out some of the physics.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# The *borehole resistance* $R_b$, in m K/W, is the steady difference of temperature between the
# water and the wall of the hole, for each W/m that flows. For the real borehole it is reported as
# 0.165 m K/W.
#
# The measured temperatures do not come with pyrepro, and you can do the lesson without them. The
# manual's page on validation, `docs/validation.md`, says where to get the file
# `Beier_Smith_Spitler_2011_SandBox.txt`. If you have it, put its path in the next cell.

# %%
sandbox_file = os.environ.get("SANDBOX_FILE", "")
reported = 0.165  # m K/W

measured = None
if sandbox_file:
    seconds, inlet, outlet, _ = np.loadtxt(sandbox_file, skiprows=2, unpack=True)
    measured = np.interp(3600 * hours, seconds, (inlet + outlet) / 2)
else:
    print("No file of measurements was given, so every curve in this lesson is computed.")


def resistance(tube):
    return utube_resistances(tube, sand, film, level=2).borehole


computed = resistance(borehole())
excess = q * (computed - reported)
print(f"The solver's resistance is {computed:.3f} m K/W, which is worth {excess:.1f} K too much.")

# %% [markdown]
# The solver finds 0.20 m K/W, and that alone makes the water 2 K too warm. The miss is more than
# ten times the grid error. Is it a bug? An exact solution will tell us.
#
# ## Explain
#
# ### Kelvin's line source
#
# From far enough away, the borehole is a line that gives $q$ W/m to the sand.
#
# **Step 1.** A pulse of $E$ J/m from a line spreads as a Gaussian. You can check that this obeys
# the heat equation, and that it always holds the heat $E$. After a time $s$, the rise at radius $r$
# is
#
# $$
# \frac{E}{4\pi k s}\,\exp\left(-\frac{r^2}{4\alpha s}\right)
# $$
#
# **Step 2.** A steady heater is a train of pulses $E = q\,ds$. Add them up from $s = 0$ to $t$, and
# substitute $v = r^2/(4\alpha s)$. The integral is known as the *exponential integral*, $E_1$:
#
# $$
# \frac{q}{4\pi k} \int_{r^2/(4\alpha t)}^{\infty} \frac{e^{-v}}{v}\,dv
# = \frac{q}{4\pi k}\,E_1\!\left(\frac{r^2}{4\alpha t}\right)
# $$
#
# **Step 3.** Take this at the hole's radius $r_b$, and add the drop across the borehole. In sand
# that started at $T_0$, the water is at
#
# $$
# T = T_0 + q\,R_b + \frac{q}{4\pi k}\,E_1\!\left(\frac{r_b^2}{4\alpha t}\right)
# $$
#
# **Step 4.** For small $v$, $E_1(v) \approx -\ln v - \gamma$, where $\gamma = 0.5772$ is Euler's
# constant. So late in the test, $T$ is a straight line against $\ln t$:
#
# $$
# T \approx T_0 + q\,R_b + \frac{q}{4\pi k}\left(\ln t + \ln\frac{4\alpha}{r_b^2} - \gamma\right)
# $$


# %%
def by_line_source(Rb, soil=sand):
    return start + q * Rb + line_source(soil, q, hole, 3600 * hours)


def compare(curves, title):
    """Plot some predictions, with the measurements if we have them."""
    _, ax = plt.subplots()
    for (name, curve), style in zip(curves.items(), ["-", "--", "k:", "-."], strict=False):
        ax.semilogx(hours, curve, style, label=name)
    if measured is None:
        title += " (no measurements loaded)"
    else:
        ax.semilogx(hours, measured, "ko", markersize=4, label="measured by Beier et al. (2011)")
        for name, curve in curves.items():
            print(f"{name}: off by {curve[-1] - measured[-1]:+.1f} K at the end")
    ax.set(xlabel="Time (h)", ylabel="Mean water temperature (°C)", title=title)
    ax.legend()
    plt.show()


curves = {
    "solver, nothing fitted": predicted,
    "line source, the solver's resistance": by_line_source(computed),
    "line source, the reported resistance": by_line_source(reported),
}
compare(curves, "The sandbox test")

# %% [markdown]
# Given the same resistance, the solver and the line source end within 0.2 K of each other. And the
# resistance itself can be checked by hand, if we treat each leg as a line too. The formula is in
# Hellström's thesis, under Reading.

# %%
tube = borehole()
pipe = bore + tube.wall.thickness  # the outer radius
one_pipe = 1 / (2 * np.pi * bore * film) + np.log(pipe / bore) / (2 * np.pi * tube.wall.k)
contrast = (tube.grout.k - sand.k) / (tube.grout.k + sand.k)
shape = np.log(hole**2 / (pipe * tube.spacing))
shape -= contrast * np.log(1 - (tube.spacing / 2 / hole) ** 4)
by_hand = one_pipe / 2 + shape / (4 * np.pi * tube.grout.k)
print(f"The resistance is {by_hand:.3f} m K/W by hand, and {computed:.3f} from the solver.")

# %% [markdown]
# So the miss is not a bug. Verification cannot see a wrong input, or physics that was left out. The
# solver and the formula agree because we gave both the same picture of the borehole. Perhaps the
# real grout conducts better than we were told, or the legs lie further apart. The real hole also
# has an aluminium casing, which our model lacks. A finer grid would help with none of these.
#
# The line source has a fault of another kind. It is an exact solution, but of a problem in which
# the water and the grout store no heat, so it starts far too warm. Exact does not mean valid.
#
# ## Repair
#
# ### Exercise: a thermal response test
#
# Engineers use step 4 backward, to measure the ground before they design a heat pump. The slope of
# $T$ against $\ln t$ gives $k$, and the height of the line then gives $R_b$. Write that analysis.
# `np.polyfit(x, y, 1)` returns the slope and the intercept of the best straight line, and
# `np.euler_gamma` is $\gamma$. Remember that $\alpha = k/C$ depends on the $k$ that you find.


# %%
def response_test(t, T, q, start, radius, C):
    """The pair (k, Rb), from the water's temperatures T at the late times t, in seconds.

    q is in W/m, `start` is the ground's first temperature, `radius` is the hole's, and C is the
    ground's heat capacity in J/(m3 K).
    """
    ### BEGIN SOLUTION
    slope, intercept = np.polyfit(np.log(t), T, 1)
    k = q / (4 * np.pi * slope)
    ground = slope * (np.log(4 * k / (C * radius**2)) - np.euler_gamma)
    return k, (intercept - start - ground) / q
    ### END SOLUTION


# %%
passed = check(response_test)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# Try your analysis on the solver's curve, for which we know both answers. Then change `first_hour`,
# and see how much the result depends on where the straight line is taken to begin.

# %%
first_hour = 15
late = hours > first_hour
print(f"The solver has k = {sand.k:.2f} W/(m K) and Rb = {computed:.3f} m K/W.")
for name, T in {"the solver's curve": predicted, "the measurements": measured}.items():
    if passed and T is not None:
        k, Rb = response_test(3600 * hours[late], T[late], q, start, hole, sand.c)
        print(f"From {name}, you find k = {k:.2f} and Rb = {Rb:.3f}.")

# %% [markdown]
# The conductivity comes out several percent low, although this curve has no noise in it. The grout
# and the water are still taking up heat, which the line source leaves out, so a later start does
# better. The analysis has passed its verification, and is still only roughly valid.
#
# ### Calibration
#
# We can adjust one of the solver's inputs until its resistance matches the reported one. That is
# called *calibration*. We try it in two ways. Your analysis calibrates the line source instead: it
# takes both of its inputs from the measurements, or without them from the first calibrated curve.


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
if passed:
    target = better_grout if measured is None else measured
    fitted_k, fitted_Rb = response_test(3600 * hours[late], target[late], q, start, hole, sand.c)
    curves["your line source"] = by_line_source(fitted_Rb, Soil(fitted_k, sand.c))
compare(curves, "Calibrations")

# %% [markdown]
# Two different boreholes give the same curve, to within 0.3 K. So a good fit cannot say which
# explanation is true, or whether either is. Nor is it a validation, because we tuned the model on
# the very test that we compare it with. To validate a calibrated model, predict a test that it has
# not seen, as `docs/validation.md` does with a second test in the same sandbox. And always report
# what was fitted.
#
# ## Questions
#
# 1. In another soil, the same heater warms the water by 1.5 K between 20 h and 40 h. What is $k$?
# 2. Suppose that the heater's power is known only to 5 percent. How uncertain is the last value of
#    `predicted`? Would it be worth refining the grid?
# 3. By how much does the line source, with the reported resistance, jump as the heater starts? If
#    the water in both legs kept all the heat, by how much could it warm in the first minute?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. The rise is $q \ln 2/(4\pi k)$ whatever the resistance, so $k$ is 2.12 W/(m K).
# 2. The equations are linear, so the rise is in proportion to the power, and it is uncertain by
#    1.0 K. That far outweighs the grid error, so refining would be wasted work.
# 3. It jumps by $q\,R_b$, which is 9.5 K. The 21.6 litres of water could warm by only 0.7 K. So an
#    energy ledger shows that the line source is invalid at first, with no need of an experiment.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# - R. A. Beier, M. D. Smith and J. D. Spitler, "Reference data sets for vertical borehole ground
#   heat exchanger models and thermal response test analysis", *Geothermics* 40, 79-85, 2011.
# - G. Hellström, *Ground Heat Storage: Thermal Analyses of Duct Storage Systems*, doctoral thesis,
#   University of Lund, 1991.
# - W. L. Oberkampf and C. J. Roy, *Verification and Validation in Scientific Computing*, Cambridge
#   University Press, 2010.
