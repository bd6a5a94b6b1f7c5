# %% [markdown]
# # 13. Manufactured solutions
#
# ## Aims
#
# By the end of this lesson you will be able to add a source of heat to a scheme, make an exact
# solution for an equation that has none, and use it to catch a fault that the usual tests miss. The
# lesson assumes the observed order of lesson 3, the conductance of a face from lesson 11, and the
# product rule.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram

begin()

# %% [markdown]
# ## The problem
#
# The program TUBECYB (B. M. Leary, 1984) models a buried duct that warms winter air, and the soil
# that cools and freezes around it. Its frozen soil conducts 1.8 times as well as thawed soil, so
# the conductivity $k$ varies from place to place. Let $C$ be the soil's heat capacity in J/(m³ K),
# and $S$ a *source*, which is heat that is released in the soil in W/m³. Along a line, the heat
# equation is
#
# $$
# C\,\frac{\partial T}{\partial t}
# = \frac{\partial}{\partial x}\left(k\,\frac{\partial T}{\partial x}\right) + S
# $$
#
# Leary's program looks up each cell's conductivity, and uses it for all the faces of that cell.
# Here is his rule for a line of nodes whose ends are held. We have added the source, which he did
# not need.


# %%
def leary_step(T, k, C, dx, dt, S):
    """The temperatures after dt seconds. T, k and S are arrays, with a value for each node."""
    new = T.copy()
    new[1:-1] += dt / C * (k[1:-1] * (T[:-2] - 2 * T[1:-1] + T[2:]) / dx**2 + S[1:-1])
    return new


# %% [markdown]
# ## Predict
#
# 1. Will this step pass lesson 1's test, in which a sine wave decays in uniform soil?
# 2. A slab is frozen on one side and thawed on the other, with no source. What shape is its steady
#    temperature in truth, and what shape does this step give?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. Yes. In uniform soil it is the explicit step of lesson 1.
# 2. The same flux crosses both parts, so the truth is two straight lines that meet in a kink, and
#    the steeper is in the thawed soil. This step stops changing when
#    $T_{j-1} - 2T_j + T_{j+1} = 0$, which is one straight line whatever $k$ is.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# The next function tests any step against an exact solution, on a slab 1 m thick. It takes the
# first temperatures and the two ends from that solution, and returns the largest error after a day.
# Each time that the spacing is halved it takes four times as many steps, so the error of a right
# scheme should fall to a quarter. We try the decaying sine wave.

# %%
k0, C, day = 0.79, 2.55e6, 86400.0  # W/(m K), J/(m3 K), s
grids = np.array([10, 20, 40, 80])  # cells


def largest_error(step, cells, exact, conductivity, source):
    """`exact(x, t)`, `conductivity(x)` and `source(x, t)` are functions that return arrays."""
    x, steps = np.linspace(0, 1, cells + 1), cells**2 // 4
    T, dt = exact(x, 0.0), day / steps
    for n in range(steps):
        T = step(T, conductivity(x), C, x[1], dt, source(x, n * dt))
        T[0], T[-1] = exact(x[[0, -1]], (n + 1) * dt)
    return abs(T - exact(x, day)).max()


def study(step, *problem):
    """The error on each grid, and the order that the last two show."""
    errors = [largest_error(step, cells, *problem) for cells in grids]
    return errors, np.log2(errors[-2] / errors[-1])


sine_wave = (
    lambda x, t: np.sin(np.pi * x) * np.exp(-k0 / C * np.pi**2 * t),  # the exact solution
    lambda x: np.full_like(x, k0),  # uniform soil
    lambda x, t: np.zeros_like(x),  # no source
)
sine_errors, sine_order = study(leary_step, *sine_wave)
print(f"The finest grid is off by {sine_errors[-1]:.0e} K, and the order is {sine_order:.2f}.")

# %% [markdown]
# It passes. But a test says nothing about a term that is zero in it, and here $k$ does not vary.
# Exact solutions are known mostly for simple problems, so they tend to leave out just the terms
# that are hardest to program.
#
# ## Explain
#
# ### Choose the answer first

# %%
diagram("manufactured")

# %% [markdown]
# To solve the equation for $T$ is hard. To solve it for $S$ takes only differentiation. The *method
# of manufactured solutions* makes use of that.
#
# **Step 1: choose.** Pick a smooth *manufactured* temperature $T_m$, and a conductivity. They need
# not be realistic, but they should leave no term of the equation at zero.
#
# **Step 2: differentiate.** Put them into the equation, and find the source that makes it true. By
# the product rule,
#
# $$
# S = C\,\frac{\partial T_m}{\partial t}
# - \frac{dk}{dx}\,\frac{\partial T_m}{\partial x} - k\,\frac{\partial^2 T_m}{\partial x^2}
# $$
#
# These are the term for *storage*, the term in the slope of $k$, and the term in the curvature of
# $T$. Find them by calculus. If you use the program's own differences, its faults cancel and it
# always passes.
#
# **Step 3: run.** Give the program that source, with its first and its end temperatures from $T_m$.
# The exact answer to this problem is $T_m$.
#
# **Step 4: refine.** If the error does not fall at the scheme's order, there is a fault.
#
# ### A worked example
#
# Take $T_m = \sin 3x$ and $k = k_0 + b\,x$, with $x$ in metres and $T_m$ in °C. Nothing depends on
# time, so the first term of $S$ is zero, and the others give
#
# $$
# S = -3\,b\cos 3x + 9\,(k_0 + b\,x)\sin 3x
# $$

# %%
b = 0.65  # W/(m2 K), so that k runs from thawed soil's value to frozen soil's


def varying(x):
    return k0 + b * x


steady_wave = (
    lambda x, t: np.sin(3 * x),
    varying,
    lambda x, t: -3 * b * np.cos(3 * x) + 9 * varying(x) * np.sin(3 * x),
)
steady_errors, steady_order = study(leary_step, *steady_wave)


def draw_studies(studies, title):
    _, ax = plt.subplots()
    for (name, (errors, order)), style in zip(studies.items(), ["o-", "s--"], strict=False):
        ax.loglog(1000 / grids, errors, style, label=f"{name}: order {order:z.1f}")
    ax.minorticks_off()
    ax.set_xticks(1000 / grids, [f"{1000 / cells:g}" for cells in grids])
    ax.set(xlabel="Node spacing (mm)", ylabel="Largest error (K)", title=title)
    ax.legend()
    plt.show()


studies = {
    "the sine wave, in uniform soil": (sine_errors, sine_order),
    "the manufactured solution": (steady_errors, steady_order),
}
draw_studies(studies, "Two tests of Leary's step")

# %% [markdown]
# The fault is caught: no grid removes the error. His step is a good approximation to
# $k\,\partial^2 T/\partial x^2$, but it has nothing for the term in $dk/dx$. Put another way, the
# two cells at a face use different conductivities, so one gains more heat than the other loses.
#
# ## Repair
#
# ### Exercise 1: manufacture a source
#
# Our example has a blind spot of its own, since it leaves $\partial T_m/\partial t$ at zero. A
# travelling wave does better:
#
# $$
# T_m = \sin(a\,x - \omega\,t), \qquad k = k_0 + b\,x
# $$
#
# Here $a$ is the wavenumber, in radians per metre, and $\omega$ (`omega`) is the frequency, in
# radians per second. Work out the source on paper, by step 2, and write it as a function. `x` is an
# array, and the other arguments are single numbers in SI.


# %%
def manufactured_source(x, t, k0, b, C, a, omega):
    """The source in W/m3, at each x, that makes the travelling wave an exact solution."""
    ### BEGIN SOLUTION
    phase = a * x - omega * t
    return -(C * omega + b * a) * np.cos(phase) + (k0 + b * x) * a**2 * np.sin(phase)
    ### END SOLUTION


# %%
source_works = check(manufactured_source)
### BEGIN HIDDEN TESTS
assert source_works
### END HIDDEN TESTS

# %% [markdown]
# ### Exercise 2: a step that conserves heat
#
# Give each face one conductivity, which the cells on both sides share. Lesson 11 found that two
# half cells in series have the harmonic mean, $k_{j+1/2} = 2\,k_j\,k_{j+1}/(k_j + k_{j+1})$. For
# each square metre, the flux $q$ from node $j$ to the next, and the balance of an inner node, are
#
# $$
# q_{j+1/2} = k_{j+1/2}\,\frac{T_j - T_{j+1}}{\Delta x}, \qquad
# C\,\Delta x\,\frac{T_j' - T_j}{\Delta t} = q_{j-1/2} - q_{j+1/2} + S_j\,\Delta x
# $$
#
# where $T_j'$ is the temperature at the end of the step.

# %%
diagram("heated-cell")

# %% [markdown]
# Write that step, with the same arguments as `leary_step`. Both ends are held. Return a new array.


# %%
def source_step(T, k, C, dx, dt, S):
    """The temperatures after dt seconds, with one conductivity for each face."""
    ### BEGIN SOLUTION
    at_faces = 2 * k[:-1] * k[1:] / (k[:-1] + k[1:])
    flux = -at_faces * np.diff(T) / dx
    stepped = T.copy()
    stepped[1:-1] += dt / C * (S[1:-1] - np.diff(flux) / dx)
    return stepped
    ### END SOLUTION


# %%
step_works = check(source_step)
### BEGIN HIDDEN TESTS
assert step_works
### END HIDDEN TESTS

# %% [markdown]
# Now test both steps with your source.

# %%
a, omega = 3.0, 1 / day
travelling_wave = (
    lambda x, t: np.sin(a * x - omega * t),
    varying,
    lambda x, t: manufactured_source(x, t, k0, b, C, a, omega),
)
if source_works and step_works:
    studies = {
        "source_step": study(source_step, *travelling_wave),
        "leary_step": study(leary_step, *travelling_wave),
    }
    draw_studies(studies, "The travelling wave")
else:
    print("This experiment uses both of your functions, so come back when they pass.")

# %% [markdown]
# Second order is strong evidence, since almost any slip in a term that the wave uses would spoil
# it.
#
# ### Back to TUBECYB
#
# So far we have tested our copy of his rule. Does the real program have the fault? We follow a
# column of its soil, far from the duct, through a month of hard frost. We make the soil dry, so
# that it has no latent heat and only its conductivity changes. TUBECYB changes it at 30 °F,
# which is −1.1 °C. We run the program as Leary wrote it, and again with the fix
# `one-sided-conductivity`, which gives each face the harmonic mean.
#
# Both of our steps are run on the same column. TUBECYB's top cell loses heat to the air through a
# *film*, or surface resistance, but our steps can only hold their ends. So each takes its two end
# temperatures from the run that it is compared with.

# %%
frost = {
    "tavgam": "-15 C",  # the air above the ground
    "imoist": 0,  # no water when thawed,
    "fmoist": 0,  # or when frozen
    "cpsolf": 0.2,  # the same specific heat when frozen as when thawed
    "xnum": 1,  # one cell along the duct, so long that a step lasts 1 h
    "xincre": "1000 ft",
    "velcty": "1000 ft/h",
    "ynum": 40,  # the cells to the side of the duct
    "timlop": 1,  # the steps between two rows of output
    "timex": 720,  # the number of rows
    "frames": 720,  # keep the soil after each
    "tdiffd": -1e30,  # never stop early
}
air_fix = "air-update-unstable"  # lesson 12's repair, without which so long a step would blow up
original = pyrepro.run("tubecyb", fixes=[air_fix], **frost).in_si()
corrected = pyrepro.run("tubecyb", fixes=[air_fix, "one-sided-conductivity"], **frost).in_si()
T_FROZEN = (30 - 32) / 1.8  # 30 F, in C


def column(result):
    """The soil 6 m to the side of the duct, by time and depth."""
    return result["soil"][:, 0, 20, :]  # the axes are time, along the duct, sideways and down


def follow(step, result):
    p, history = result.inputs, column(result)
    T = history[0].copy()
    for later in history[1:]:
        k = np.where(T <= T_FROZEN, p["ksoilf"], p["ksoiln"])  # frozen, and thawed
        T = step(T, k, p["dnsoil"] * p["cpsoln"], p["zincre"], 3600.0, np.zeros_like(T))
        T[0], T[-1] = later[0], later[-1]
    return T


depth = original["depth"]
fig, ax = plt.subplots()
ax.plot(depth, column(corrected)[-1], label="corrected")
ax.plot(depth, column(original)[-1], "--", label="as Leary wrote it")
ax.plot(depth, follow(leary_step, original), "kx", label="leary_step")
if step_works:
    ax.plot(depth, follow(source_step, corrected), "ko", label="your step")
ax.axhline(T_FROZEN, color="0.7", zorder=0, label="frozen below this line")
ax.set(xlabel="Depth (m)", ylabel="Temperature (°C)", title="TUBECYB's soil after 30 days of frost")
ax.legend()
plt.show()

# %% [markdown]
# The crosses lie on the dashed curve, which is TUBECYB as Leary wrote it, so the fault that we
# caught is the real one. The corrected curve has a *kink* where the frozen soil ends. The same flux
# crosses both soils there, so the slope must be steeper in the thawed soil, which conducts less
# well. His curve has none. That answers the second prediction: the true steady state is two
# straight lines that meet in a kink, and his step gives a single straight line.
#
# The fault did Leary's results no harm. His published runs last one night, and their soil is never
# cold enough to take the frozen conductivity. It lay in wait for the next user, which is why every
# term should be tested, and not only those that today's problem uses.
#
# ## Questions
#
# 1. Would the sine wave in uniform soil catch a step that forgets the source? Would the worked
#    example catch one that uses twice the true $C$? Would the travelling wave?
# 2. Take $T_m = x$ and $k = k_0 + b\,x$. What is the source? Starting from $T_m$, by how much does
#    Leary's step wrongly change an inner node in its first hour?
# 3. Name two faults of a real program that the travelling wave, as we ran it, cannot find.

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. The sine wave would not, since its source is zero. The worked example would not, since $C$
#    multiplies a rate of change that is zero. The travelling wave catches both.
# 2. The source is $-b$. His step sees no conduction in a straight line, so nothing balances the
#    source, and the node changes by $-b\,\Delta t/C$, which is −0.00092 K.
# 3. Any two of these will do: a fault at a convective wall, since our ends were held; a fault in
#    the latent heat, or where $k$ jumps, since ours was smooth; and a wrong equation or a wrong
#    input, which only a measurement can find.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# - K. Salari and P. Knupp, *Code Verification by the Method of Manufactured Solutions*, report
#   SAND2000-1444, Sandia National Laboratories, 2000.
# - P. J. Roache, "Code verification by the method of manufactured solutions", *Journal of Fluids
#   Engineering*, 2002.
