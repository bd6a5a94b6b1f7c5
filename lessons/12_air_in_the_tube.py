# %% [markdown]
# # 12. The air in the tube
#
# ## Aims
#
# By the end of this lesson you will be able to carry heat along a flow by upwinding, choose a step
# by the Courant number, estimate the false diffusion that upwinding adds, and avoid it by an exact
# shift. The lesson assumes the truncation error of lesson 1, and von Neumann's analysis and the
# positive coefficient rule from lesson 2.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram, slider

begin(hide="too coarse")  # that warning is about the soil, and today we watch only the air

# %% [markdown]
# ## The problem
#
# The program TUBECYB (B. M. Leary, 1984) follows air that enters a square duct in the ground at
# −17.8 °C, and moves along it at 0.3 m/s. The duct is cut into five cells, each 3 m long, and a
# time step lasts the 10 s in which the air passes one cell.
#
# Heat that is carried along by a flow is said to be *advected*. Air at a speed $u$, beside a wall
# at $T_w$, obeys
#
# $$
# \frac{\partial T}{\partial t} + u\,\frac{\partial T}{\partial x} = \frac{T_w - T}{\tau}
# $$
#
# The time constant $\tau$ is the heat capacity of the air in a cell, over the conductance of that
# cell's film. For Leary's duct it is about 13 s. Write $N = \Delta t/\tau$, and let a prime mark
# the end of a step. His new air in cell $j$ is the air from the cell before, plus the heat from the
# wall:
#
# $$
# T_j' = T_{j-1} + N\,(T_w - T_j)
# $$
#
# ## Predict
#
# The program first prints after 100 steps, and its outlets look sensible. The air and the soil all
# start between −17.8 °C and 10 °C.
#
# 1. How long does the air take to cross the duct? How soon should the outlet settle?
# 2. The *positive coefficient rule* says that a new value cannot overshoot the old ones if their
#    weights add up to 1 and none is negative. Apply it to his equation. What might the unprinted
#    steps hide?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. It takes five steps, or 50 s. By then all of the first air has left, so the outlet should have
#    settled.
# 2. The weight of $T_j$ is $-N$, which is negative at any step. So the air can overshoot, and swing
#    from step to step.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# We ask for a row of output after every step.

# %%
every_step = {
    "timlop": 1,  # the steps between two rows of output
    "timex": 100,  # the number of rows
    "tdiffd": -1e30,  # never stop early
}
original = pyrepro.run("tubecyb", **every_step).in_si()

p = original.inputs
dx, u, side = p["xincre"], p["velcty"], p["yincre"]  # a cell's length, the speed, the duct's side
dt = dx / u
tau = p["dnair"] * p["cpair"] * side**2 / (p["uair"] * 4 * side)  # uair is the film coefficient
N = dt / tau
print(f"dx = {dx:.2f} m, u = {u:.3f} m/s, dt = {dt:.0f} s, tau = {tau:.1f} s, N = {N:.3f}")

seconds = 3600 * original["hours"]
fig, ax = plt.subplots()
ax.plot(seconds, original["outlet"], linewidth=1)
ax.plot(seconds[-1], original["outlet"][-1], "ko", label="the first outlet that it would print")
ax.set(xlabel="Time (s)", ylabel="Outlet (°C)", title="What TUBECYB does before it prints")
ax.legend()
plt.show()

# %% [markdown]
# The outlet swings to nearly 800 °C, and to far below absolute zero. By 700 s the swings are down
# to about 1 K, and nothing is printed until 1000 s. To see why it swings, we first take the wall
# away, and study advection alone.
#
# ## Explain
#
# ### Upwinding and the Courant number

# %%
diagram("upwind")

# %% [markdown]
# **Step 1: the balance.** In one step, a length $u\,\Delta t$ of air crosses each face. As a share
# of a cell, that is the *Courant number*:
#
# $$
# Co = \frac{u\,\Delta t}{\Delta x}
# $$
#
# **Step 2: the temperature at a face.** The air that crosses a face comes from the cell upstream,
# or *upwind*, so we give it that cell's temperature. Cell $j$ gains the share $Co$ of air at
# $T_{j-1}$, and loses the same share at $T_j$. That is the *upwind scheme*:
#
# $$
# T_j' = T_j + Co\,(T_{j-1} - T_j)
# $$
#
# **Step 3: stability.** The weights are $Co$ and $1 - Co$, so none is negative if $Co \le 1$.
# Beyond that, the air that arrives has come from further away than the scheme looks.
#
# Von Neumann's analysis gives the same limit. It follows a wave $T_j = e^{ij\beta}$, where
# $i = \sqrt{-1}$ and $\beta$ is the change of phase from one cell to the next. A step multiplies
# the wave by $g = 1 - Co + Co\,e^{-i\beta}$, and is stable if $|g| \le 1$ for every $\beta$. The
# worst wave is the zigzag, with $\beta = \pi$ and $g = 1 - 2\,Co$.
#
# The mean of the two cells might seem a better temperature for a face. But that *central* scheme
# has $g = 1 - i\,Co\,\sin\beta$, so $|g| > 1$ and it is unstable at any step.
#
# ### Numerical diffusion
#
# Expand $T_j'$ and $T_{j-1}$ in Taylor series about $T_j$, as in lesson 1. Advection makes
# $\partial^2 T/\partial t^2 = u^2\,\partial^2 T/\partial x^2$, so the two leading errors combine,
# and the equation that the scheme really solves is
#
# $$
# \frac{\partial T}{\partial t} + u\,\frac{\partial T}{\partial x}
# = \alpha_{false}\,\frac{\partial^2 T}{\partial x^2} + \dots, \qquad
# \alpha_{false} = \frac{u\,\Delta x}{2}\,(1 - Co)
# $$
#
# The error acts as conduction that is not there, and is called *numerical diffusion*. It is of
# first order in $\Delta x$. A shorter step makes it *worse*, and at $Co = 1$ it vanishes. The
# scheme is then $T_j' = T_{j-1}$, an *exact shift*, in which each cell hands its air to the next.
#
# ### Exercise 1: an upwind step
#
# The air moves toward higher $j$, and the air that enters cell 0 is at the temperature `inlet`. No
# cell is held: the last one obeys the same equation as the rest. Return a new array.


# %%
def upwind_step(T, inlet, Co):
    """The temperatures of the cells after one step, with no wall."""
    ### BEGIN SOLUTION
    upstream = np.append(inlet, T[:-1])
    return T + Co * (upstream - T)
    ### END SOLUTION


# %%
upwind_works = check(upwind_step)
### BEGIN HIDDEN TESTS
assert upwind_works
### END HIDDEN TESTS

# %% [markdown]
# Your step now carries a block of warm air about 30 cells. It should arrive unchanged. Use the
# slider to try a short step, then $Co = 1$, and then a little more.


# %%
def draw_block(Co):
    cells, steps = np.arange(60), round(30 / Co)
    start = np.where((cells >= 5) & (cells < 15), 1.0, 0.0)
    fig, ax = plt.subplots()
    ax.step(cells, start, ":", where="mid", color="0.5", label="at the start")
    ax.step(cells + Co * steps, start, "k", where="mid", label="exact")
    if upwind_works:
        T = start
        for _ in range(steps):
            T = upwind_step(T, 0.0, Co)
        ax.plot(cells, T, "o-", markersize=4, label="upwind")
    ax.set(xlabel="Cell", ylabel="Excess temperature (K)", xlim=(0, 60), ylim=(-0.5, 1.6))
    ax.set_title(f"{steps} steps at Co = {Co:.2f}")
    ax.legend(loc="upper left")
    return fig


slider(draw_block, "Courant number", low=0.05, high=1.2, step=0.05, start=0.5)

# %% [markdown]
# ### Hopkins's exact shift
#
# P. L. Hopkins (1983) modelled water that goes down a well in one *leg* of a U-shaped tube, up the
# other leg, and through a heat pump to start again. Here the tube is cut into ten segments. While
# the pump runs, each step moves the water by exactly one of them. She even adjusts the time for
# which the pump runs, so that it is a whole number of steps.
#
# To see what that gains, we make her soil almost an insulator, with the least conductivity $k$ and
# the greatest diffusivity $\alpha$ that are allowed. Its heat capacity, $\rho c = k/\alpha$, is
# then only 670 J/(m³ K), so it stores next to nothing. The heat pump warms the water by the same
# amount on each lap, so the outlet should climb in sharp stairs.

# %%
rise = 7.26  # K on each lap
loop = pyrepro.run(
    "hopkins",
    cond=0.01,  # k in her Btu/(h ft F), which is 0.0173 W/(m K)
    alpha=1,  # in her ft2/h, which is 2.58e-5 m2/s
    porton=0,  # no heat crosses between the two legs of the tube
    tgrond="17 C",  # the soil and the water at the start
    tfin=f"{17 + rise} C",  # the first water to enter
    ontime=0.01673,  # h: the time to pass one segment, so there is a row of output for each step
    ratio=0.999,  # the share of the time for which the pump runs
    hours=0.75,
).in_si()

minutes = 60 * loop["time"]
fig, ax = plt.subplots()
ax.plot(minutes, loop["tout_on"], label="Hopkins's program")
if upwind_works:
    for parts, style in {1: "ko", 2: "--"}.items():
        water, outlets = np.full(10, 17.0), []
        for _ in minutes:
            for _ in range(parts):
                water = upwind_step(water, water[-1] + rise, 1 / parts)
            outlets.append(water[-1])
        ax.plot(minutes, outlets, style, markersize=4, label=f"upwind, at Co = {1 / parts:g}")
ax.set(xlabel="Time (min)", ylabel="Outlet (°C)", title="Water in an insulated loop")
ax.legend()
plt.show()

# %% [markdown]
# Her stairs stay sharp. With half her step, upwinding does twice the work and wears them away. The
# price of the exact shift is that the step is tied to the cells and to the speed.
#
# ### What went wrong in TUBECYB
#
# Leary chose $Co = 1$ too, so his advection is exact. Now put the wall back, by adding
# $N\,(T_w - T_j)$ to the upwind scheme:
#
# $$
# T_j' = Co\,T_{j-1} + (1 - Co - N)\,T_j + N\,T_w
# $$
#
# At $Co = 1$ this is his equation. Advection alone is safe if $Co \le 1$, and the wall alone if
# $N \le 1$, and he meets both limits. But the two draw on the same old air, so together they need
# $Co + N \le 1$. He works out the heat for the air that is *leaving* a cell, and gives it to the
# air that is *arriving*.
#
# The zigzag has $g = -(1 + N)$, so in an endless duct it would grow for ever. In a short duct it is
# saved by the outlet. Cell 0 has a fixed inlet, so each step multiplies its error by $-N$, and that
# dies away if $N < 1$. Each later cell magnifies the swings of the one before, and can calm down
# only after that one has. So the swings grow on their way along the duct, and are at last swept
# out.
#
# ## Repair
#
# Follow one *parcel*, the air that fills a cell, and do one thing at a time.
#
# **Step 1: shift.** Each parcel moves on by one cell. The last leaves, and cell 0 is filled from
# the inlet.
#
# **Step 2: exchange.** The parcel that is now in cell $j$ spends a whole step beside the wall of
# cell $j$. Seen from the parcel, the equation is just $dT/dt = (T_w - T)/\tau$. Solve that exactly,
# and the parcel's difference from the wall is multiplied by $e^{-N}$.
#
# Neither part can overshoot, however large $N$ is.
#
# ### Exercise 2: a parcel step
#
# Write these two steps. `wall` is an array, with one temperature for each cell. Return a new array.


# %%
def parcel_step(T, inlet, wall, N):
    """The air in each cell after one step at Co = 1, where N is the step over the time constant."""
    ### BEGIN SOLUTION
    arriving = np.append(inlet, T[:-1])
    return wall + (arriving - wall) * np.exp(-N)
    ### END SOLUTION


# %%
parcel_works = check(parcel_step)
### BEGIN HIDDEN TESTS
assert parcel_works
### END HIDDEN TESTS

# %% [markdown]
# We give your step TUBECYB's first air, and its walls as they are at the start, since the soil
# changes little in a few minutes. The fix `air-update-unstable` makes the same repair inside
# TUBECYB.
#
# Its array of temperatures is indexed along the duct, sideways and down. The duct is one cell of
# each cross-section. The soil to its left mirrors the soil to its right, so only the right is
# stored, and one cell stands for both side walls.

# %%
diagram("duct")

# %%
corrected = pyrepro.run("tubecyb", fixes=["air-update-unstable"], **every_step).in_si()

start = corrected["soil"][0]  # at time 0
wall = (start[:, 0, 4] + start[:, 0, 6] + 2 * start[:, 1, 5]) / 4  # the roof, floor and two sides

fig, ax = plt.subplots()
ax.plot(seconds, corrected["outlet"], label="corrected")
ax.plot(seconds, original["outlet"], "--", linewidth=1, label="as Leary wrote it")
if parcel_works:
    air, yours = start[:, 0, 5], []
    for _ in seconds:
        air = parcel_step(air, p["tcuram"], wall, N)  # tcuram is the inlet
        yours.append(air[-1])
    ax.plot(seconds, yours, "ko", markevery=0.04, label="your parcels")
ax.set(xlabel="Time (s), on a log scale", ylabel="Outlet (°C)", xscale="log", ylim=(-5, 12))
ax.set_title("TUBECYB, before and after")
ax.legend(loc="lower left")
plt.show()

# %% [markdown]
# The repaired outlet settles in five steps, and is 6.66 °C at the end. Leary's swings have died by
# the time that he prints, but his outlet settles lower, at 5.76 °C. Question 3 below finds why, and
# question 1 shows how near his swings came to lasting for ever.
#
# ## Questions
#
# 1. Slower air takes longer to pass a cell, so $N$ rises. Below what speed do TUBECYB's swings
#    never die away? At that speed, would shorter cells or longer ones cure it?
# 2. You keep Leary's cells and speed, and use the upwind scheme with $Co = 0.5$. What is
#    $\alpha_{false}$? Still air has a diffusivity of $2 \times 10^{-5}$ m²/s.
# 3. The walls are all at one temperature, and the air has settled, so that $T_j' = T_j$. What share
#    of the inlet's difference from the wall is left after five cells, by Leary's scheme and by
#    yours?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. $N = \Delta x/(u\,\tau)$ reaches 1 at 0.239 m/s, which is only 22 percent below his speed.
#    Shorter cells would lower $N$, so the swings would die away in the end, but the weight of $T_j$
#    would still be negative.
# 2. It is 0.23 m²/s, or about ten thousand times that of still air.
# 3. His equation gives $(1 + N)^{-5}$, which is 0.055. Yours gives $e^{-5N}$, which is 0.020 and is
#    exact. His is a first-order approximation to it.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# - S. V. Patankar, *Numerical Heat Transfer and Fluid Flow*, Hemisphere, 1980, treats upwinding and
#   false diffusion under convection and diffusion.
# - R. J. LeVeque, *Finite Volume Methods for Hyperbolic Problems*, Cambridge University Press,
#   2002, treats the Courant number, and schemes of higher order that keep a front sharp.
