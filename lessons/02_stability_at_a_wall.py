# %% [markdown]
# # 2. The stability limit at a convective wall
#
# ## Aims
#
# By the end of this lesson you will be able to find the longest stable time step by von Neumann's
# method, say why a boundary can lower it, and choose a safe step for any row of nodes. The lesson
# assumes the explicit scheme of lesson 1, Newton's law of cooling, and complex exponentials.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram, slider

begin(hide="stability limit")  # pyrepro would warn of it, but you are to find it

# %% [markdown]
# ## The problem
#
# In ONEDIM (Sulaiman, 1989) the soil's first node lies on the wall of the tube. The air gives it a
# heat flux $h\,(T_{air} - T_0)$, where $h$ is the *film coefficient* in W/(m² K). The thesis gives
# the usual limit on the time step, in terms of the spacing $\Delta x$ between nodes:
#
# $$
# Fo = \frac{k\,\Delta t}{C\,\Delta x^2} \le \frac{1}{2}
# $$
#
# We use summer air, so that nothing freezes. pyrepro has a named switch, or *fix*, that mends each
# of a program's faults. Here we use one to remove a fault that belongs to lesson 3.

# %%
air, soil = 35.0, 15.0  # C
dx = 0.06  # m


def run(step_hours, *fixes, **changes):
    """ONEDIM for about 18 h, with a row of output after every step."""
    return pyrepro.run(
        "onedim",
        fixes=["wall-flux-doubled", *fixes],
        tatm=f"{air} C",  # the air that enters the tube
        tfar=f"{soil} C",  # the soil at the start, and far from the tube
        rincre=f"{dx} m",  # the radial increment, which is the spacing of the nodes
        rnum=16,  # the number of nodes along a radius
        timstp=f"{step_hours} h",  # the time step
        timlop=1,  # the steps between two rows of output
        timex=round(18 / step_hours),  # the number of rows
        **changes,
    ).in_si()


short_steps = run(0.25)
pyrepro.plot(short_steps, "geometry")
plt.show()

# %% [markdown]
# A result keeps all the inputs of its run, so we can read the soil's properties from it.

# %%
inputs = short_steps.inputs
h = inputs["h"]
k = inputs["aksoln"]  # the conductivity of soil that is not frozen
# The dry soil's density, times its specific heat and that of the water in each kilogram of it.
C = inputs["dnsoil"] * (inputs["cpsoln"] + inputs["amoist"] * inputs["cpwatr"])

step_hours = 1.5
Fo = k * 3600 * step_hours / (C * dx**2)
print(f"k = {k:.2f} W/(m K), C = {C:.3g} J/(m3 K), h = {h:.1f} W/(m2 K), Fo = {Fo:.2f}")

# %% [markdown]
# ## Predict
#
# A step of 1.5 h gives $Fo = 0.47$, which is inside the limit. The soil starts at 15 °C and the air
# is at 35 °C. Sketch the wall's temperature against time. Which values can a real wall never pass?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# A real wall warms quickly at first and then ever more slowly. It can never be colder than 15 °C or
# warmer than 35 °C, because heat flows only from hot to cold.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# pyrepro warns when a result is not physical, but the original program did not.

# %%
broken = run(step_hours)
wall = broken["soil"][:, 0, 0]  # every time, the first segment of the tube, the first node
print("The wall, in C:", wall.round())

# %% [markdown]
# The wall swings further at every step. It does not move in the first step, because ONEDIM starts
# with the tube full of air at the soil's temperature.
#
# Now move the slider. Find the step at which a zigzag first appears, and the step at which the
# zigzag stops dying away. Note both, because we are about to predict them.


# %%
def draw_wall(step_hours):
    result = run(step_hours)
    fig, ax = plt.subplots()
    ax.axhspan(soil, air, color="0.92", label="between the soil and the air")
    ax.plot(result["hours"], result["soil"][:, 0, 0], "o-", label="ONEDIM")
    ax.set(xlabel="Time (h)", ylabel="Wall at the inlet (°C)", xlim=(0, 19), ylim=(-5, 65))
    ax.set_title(f"Steps of {step_hours:.2f} h: Fo = {k * 3600 * step_hours / (C * dx**2):.2f}")
    ax.legend(loc="upper left")
    return fig


slider(draw_wall, "Time step (h)", low=0.25, high=1.6, step=0.05, start=1.5)

# %% [markdown]
# ## Explain
#
# ### Von Neumann's analysis
#
# We treat the soil as flat, which keeps the algebra short. Away from the wall, the scheme is
#
# $$
# T_j' = T_j + Fo\,(T_{j-1} - 2T_j + T_{j+1})
# $$
#
# **Step 1.** The scheme is linear, so any error in $T$ obeys the same equation. Any error is also a
# sum of waves, so it is enough to follow one wave, $T_j = e^{ij\beta}$. The angle $\beta$ runs
# from 0 for a very long wave to $\pi$ for a zigzag from node to node.
#
# **Step 2.** Put the wave into the scheme. Its neighbours are $e^{\pm i\beta}\,T_j$, so one step
# just multiplies it by a number $g$, the *amplification factor*:
#
# $$
# g = 1 + Fo\,(e^{-i\beta} - 2 + e^{i\beta}) = 1 - 4\,Fo\,\sin^2\frac{\beta}{2}
# $$
#
# **Step 3.** The scheme is *stable* if no wave grows, so that $|g| \le 1$ for every $\beta$. The
# worst wave is the zigzag, with $g = 1 - 4\,Fo$. That gives the thesis's limit, $Fo \le 1/2$.
#
# ### The wall node
#
# That analysis supposes that every node obeys the same equation, but the wall node does not. It has
# only half a cell of soil to store heat in, and it touches the air.

# %%
diagram("wall")

# %% [markdown]
# Its energy balance, for each square metre of wall, is
#
# $$
# C\,\frac{\Delta x}{2}\,\frac{T_0' - T_0}{\Delta t}
# = h\,(T_{air} - T_0) - k\,\frac{T_0 - T_1}{\Delta x}
# $$
#
# The *Biot number* of a cell, $Bi = h\,\Delta x/k$, compares the film with the soil. With it,
#
# $$
# T_0' = 2\,Fo\,Bi\;T_{air} + [1 - 2\,Fo\,(1 + Bi)]\,T_0 + 2\,Fo\;T_1
# $$
#
# ### When errors grow
#
# **Step 1.** Try an error that zigzags and fades with depth, $T_j = (-b)^j$ with $0 < b < 1$. The
# air's temperature is given, so it has no error.
#
# **Step 2.** The inner nodes multiply this error by $g = 1 - Fo\,(2 + b + 1/b)$. The wall node
# multiplies it by $g = 1 - 2\,Fo\,(1 + Bi + b)$.
#
# **Step 3.** The error keeps its shape if the two agree, which needs $1/b - b = 2\,Bi$. Then
# $b = \sqrt{1 + Bi^2} - Bi$, and $g = 1 - 2\,Fo\,(1 + \sqrt{1 + Bi^2})$.
#
# **Step 4.** For stability, $g$ must not fall below $-1$, so
#
# $$
# Fo \le \frac{1}{1 + \sqrt{1 + Bi^2}}
# $$
#
# This is the thesis's limit only for an insulated wall, where $Bi = 0$.
#
# ### A simpler and safer rule
#
# In the wall's equation the three weights add up to 1. If none is negative, the new value is a mean
# of old values, and cannot overshoot them. This is the *positive coefficient rule*, and it gives
#
# $$
# Fo \le \frac{1}{2\,(1 + Bi)}
# $$

# %%
Bi = h * dx / k
hours_per_Fo = C * dx**2 / k / 3600
safe_hours = hours_per_Fo / (2 * (1 + Bi))
stable_hours = hours_per_Fo / (1 + np.hypot(1, Bi))
print(f"Bi = {Bi:.2f}. A step is safe up to {safe_hours:.2f} h, stable up to {stable_hours:.2f} h.")

biots = np.linspace(0, 4, 81)
fig, ax = plt.subplots()
ax.axhline(0.5, color="k", linestyle=":", label="the thesis's limit")
ax.plot(biots, 1 / (1 + np.hypot(1, biots)), label="errors grow above this line")
ax.plot(biots, 1 / (2 * (1 + biots)), "--", label="nothing overshoots below this line")
ax.plot(Bi, Fo, "kx", label="our run")
ax.set(xlabel="Biot number, Bi", ylabel="Fourier number, Fo", ylim=(0, 0.55))
ax.set_title("A film at the wall lowers the limit")
ax.legend(loc="lower left")
plt.show()

# %% [markdown]
# Compare these two steps with what you found with the slider. The first is a guarantee, so a
# zigzag may be too small to see until the step is somewhat longer. The second should agree closely,
# even though ONEDIM's wall is curved.
#
# ## Repair
#
# ### Exercise 1: a step with a wall
#
# Write one explicit step for flat soil. Node 0 is on the wall, and the last node is held. Return a
# new array, and leave `T` as it was.


# %%
def wall_step(T, air, Fo, Bi):
    """The temperatures after one step, with air at the temperature `air` on node 0."""
    ### BEGIN SOLUTION
    new = T.copy()
    new[1:-1] += Fo * (T[:-2] - 2 * T[1:-1] + T[2:])
    new[0] += 2 * Fo * (Bi * (air - T[0]) + T[1] - T[0])
    return new
    ### END SOLUTION


# %%
step_works = check(wall_step)
### BEGIN HIDDEN TESTS
assert step_works
### END HIDDEN TESTS

# %% [markdown]
# ### Exercise 2: a safe step for any row of nodes
#
# Real grids have cells of many sizes. Let node $j$ have a heat capacity $M_j$, in J/K. Let $G_j$ be
# the *conductance* on its left, in W/K, which is the heat flow for each kelvin of difference. Then
#
# $$
# M_j\,\frac{T_j' - T_j}{\Delta t} = G_j\,(T_{j-1} - T_j) - G_{j+1}\,(T_j - T_{j+1})
# $$
#
# A row of $n$ nodes has $n + 1$ conductances. The first is the film, and the last leads to soil
# that is held. Apply the positive coefficient rule, and return the longest step that is safe for
# all the nodes.


# %%
def safe_step(capacity, conductance):
    """The longest safe step in seconds, from n capacities and n + 1 conductances."""
    ### BEGIN SOLUTION
    return np.min(capacity / (conductance[:-1] + conductance[1:]))
    ### END SOLUTION


# %%
limit_works = check(safe_step)
### BEGIN HIDDEN TESTS
assert limit_works
### END HIDDEN TESTS

# %% [markdown]
# Together your two functions repair the run: cut each long step into equal parts that are no longer
# than the safe one. The fix `stability-ignores-wall` does the same inside ONEDIM. To compare them,
# we make the tube so wide that its wall is nearly flat, and let the air in from the first step.

# %%
unrepaired = run(step_hours, "first-step-idle", radius="6 m")
repaired = run(step_hours, "first-step-idle", "stability-ignores-wall", radius="6 m")

hours = repaired["hours"]
fig, ax = plt.subplots()
ax.axhspan(soil, air, color="0.92", label="between the soil and the air")
ax.plot(hours, repaired["soil"][:, 0, 0], label="corrected")
ax.plot(hours, unrepaired["soil"][:, 0, 0], "--", label="in whole steps, as Sulaiman wrote it")
if step_works and limit_works:
    capacity = C * dx * np.append(0.5, np.ones(15))  # for a square metre of wall
    conductance = np.append(h, np.full(16, k / dx))
    parts = int(np.ceil(3600 * step_hours / safe_step(capacity, conductance)))
    T, yours = np.full(17, soil), []
    for _ in hours:
        for _ in range(parts):
            T = wall_step(T, air, Fo / parts, Bi)
        yours.append(T[0])
    ax.plot(hours, yours, "ko", label=f"your step, in {parts} parts")
ax.set(xlabel="Time (h)", ylabel="Wall at the inlet (°C)", ylim=(-5, 65))
ax.set_title("ONEDIM, before and after")
ax.legend(loc="lower left")
plt.show()

# %% [markdown]
# A limit that was derived for the inside of a grid says nothing about its edges. Check every kind
# of node.
#
# ## Questions
#
# Treat the wall as flat.
#
# 1. Water in the tube raises $h$ to 300 W/(m² K). What is the safe step, in seconds?
# 2. Halving $\Delta x$ divides the thesis's limit on the step by 4. By what does it divide the safe
#    step of question 1, and why?
# 3. With air again, the soil freezes, so that $k$ becomes 1.44 W/(m K) and $C$ becomes
#    1.59 MJ/(m³ K). At what step do errors start to grow? What does that mean for a winter run?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. The wall node's capacity, $C\,\Delta x/2$, over its conductances, $h + k/\Delta x$, is 244 s.
# 2. It divides it by 2.08. The capacity halves, but the film, which is most of the conductance,
#    stays as it was.
# 3. Errors grow above 0.52 h. Frozen soil conducts better and stores less, so a run that starts
#    stable can become unstable as it freezes.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# The chapter numbers are unchecked, and may differ by edition.
#
# - K. W. Morton and D. F. Mayers, *Numerical Solution of Partial Differential Equations*, second
#   edition, Cambridge University Press, 2005. Chapter 2 treats stability both by Fourier analysis
#   and by positive coefficients.
# - F. P. Incropera and D. P. DeWitt, *Fundamentals of Heat and Mass Transfer*, Wiley. Chapter 5
#   lists the safe step for several kinds of boundary node.
