# %% [markdown]
# # 1. From an energy balance to a working solver
#
# ## Aims
#
# By the end of this lesson you will be able to derive the heat equation from an energy balance,
# turn that balance into a program, and test the program in three ways. The lesson assumes that you
# know Fourier's law and Taylor series, and that you can slice a NumPy array.
#
# Run each cell in turn with Shift+Enter. You may change any number and run a cell again.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram

begin(hide="stability limit")  # sets the style of the plots, and saves one warning for lesson 2

# %% [markdown]
# ## The problem
#
# A few metres down, the ground is warmer than the air in winter and cooler in summer. Air that is
# drawn through a buried tube is therefore warmed or cooled at no cost, until the soil around the
# tube has itself changed temperature. In the 1980s several students wrote Fortran programs to find
# out how soon that happens. pyrepro runs those programs again. Like most programs they have
# faults, and in this course you will learn numerical heat transfer by finding and mending them.
#
# The program that we shall meet most often is ONEDIM, from F. Sulaiman's thesis of 1989. She cut
# the tube into segments, and the soil around each segment into rings. The program keeps the
# temperature only at the dots, which are called *nodes*. The outermost ring is held at the
# temperature of undisturbed soil. The *film coefficient* at the wall says how readily heat passes
# between the air and the soil.

# %%
result = pyrepro.run("onedim").in_si()
pyrepro.plot(result, "geometry")
plt.show()

# %% [markdown]
# ### Units and names
#
# We work in SI, with temperatures in °C. The theses work in feet, hours, pounds, degrees Fahrenheit
# and British thermal units (Btu), where one Btu warms a pound of water by 1 °F.
#
# | Quantity | In the theses | In SI |
# |---|---|---|
# | Length | 1 ft | 0.3048 m |
# | Temperature | 32 °F, 0 °F | 0 °C, −17.8 °C |
# | Difference of temperature | 1 °F | 5/9 K |
# | Heat | 1 Btu | 1055 J |
# | Conductivity | 1 Btu/(h ft °F) | 1.731 W/(m K) |
# | Film coefficient | 1 Btu/(h ft² °F) | 5.678 W/(m² K) |
#
# You need not convert by hand. Give pyrepro each input with its unit, as in `tatm="-10 C"`, and
# call `.in_si()` on the result, which converts all but the times: those stay in hours. Take care,
# because **a bare number is read in the thesis's unit**.
#
# A thesis's printed program is called its *listing*, and the inputs keep the short names that they
# have there. For example, `tatm` is the temperature of the atmosphere, which is the air that enters
# the tube. We explain each name when we first use it, and `pyrepro.describe("onedim")` lists them.
# pyrepro's plots call a run of an unchanged program a *legacy* run.
#
# ### A simpler problem
#
# Today we leave out the air and the curvature. A flat slab of ONEDIM's soil, 1 m thick, starts at
# 10 °C. One face is suddenly raised to 30 °C and held there, and the other is held at 10 °C.

# %%
k = 0.79  # conductivity, W/(m K)
C = 2.55e6  # heat capacity of a cubic metre, which is density times specific heat, J/(m3 K)
thickness = 1.0  # m
cold, hot = 10.0, 30.0  # C
day = 86400.0  # s

# %% [markdown]
# ## Predict
#
# After one day, how deep is the soil that has warmed half way, to 20 °C: about 1 cm, 15 cm or
# 50 cm? How long will that temperature take to go twice as deep? Write down your guesses before you
# read on. A wrong guess costs nothing, and you will remember the answer better for it.

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# It is about 15 cm deep. The only length that can be made from the diffusivity and the time is
# $\sqrt{\alpha t}$, which is 0.16 m after a day. Twice the depth takes four times as long.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Explain
#
# ### The energy balance of one cell
#
# We put nodes a distance $\Delta x$ apart, from one face of the slab to the other. Node $j$ stands
# for the *cell* of soil that is nearer to it than to any other node.

# %%
diagram("slab")

# %% [markdown]
# **Step 1: what the cell stores.** For each square metre of slab, the cell has a volume $\Delta x$.
# If it warms from $T_j$ to $T_j'$, it has stored $C\,\Delta x\,(T_j' - T_j)$ joules. Throughout the
# course, a prime marks the value at the end of a time step $\Delta t$.
#
# **Step 2: what crosses its faces.** By Fourier's law the heat flux, in W/m², is the conductivity
# times the fall of temperature with distance. We estimate that from the nodes on either side:
#
# $$
# q_{in} = k\,\frac{T_{j-1} - T_j}{\Delta x}, \qquad q_{out} = k\,\frac{T_j - T_{j+1}}{\Delta x}
# $$
#
# **Step 3: the balance.** What is stored is what came in, less what went out:
#
# $$
# C\,\Delta x\,(T_j' - T_j) = (q_{in} - q_{out})\,\Delta t
# $$
#
# Building a scheme from such balances is called the *finite volume method*. One cell's $q_{out}$ is
# the next cell's $q_{in}$, so the scheme can neither make heat nor lose it.
#
# ### The heat equation
#
# Put the fluxes into the balance, and divide by $C\,\Delta x\,\Delta t$:
#
# $$
# \frac{T_j' - T_j}{\Delta t} = \frac{k}{C}\,\frac{T_{j-1} - 2T_j + T_{j+1}}{\Delta x^2}
# $$
#
# As the cell and the step shrink to nothing, this becomes the *heat equation*,
#
# $$
# \frac{\partial T}{\partial t} = \alpha\,\frac{\partial^2 T}{\partial x^2},
# \qquad \alpha = \frac{k}{C}
# $$
#
# where $\alpha$ is the soil's *diffusivity*, in m²/s.
#
# ### The explicit scheme
#
# A computer cannot take that limit, so we keep the cells and solve for the one unknown:
#
# $$
# T_j' = T_j + Fo\,(T_{j-1} - 2T_j + T_{j+1}), \qquad Fo = \frac{\alpha\,\Delta t}{\Delta x^2}
# $$
#
# $Fo$ is the *Fourier number* of a cell, which has no unit. The scheme is called *explicit*,
# because each new value comes from old values alone. The pattern of the values that it uses is its
# *stencil*, which the diagram's right panel shows.
#
# ### How wrong is it?
#
# Expand the new value and the two neighbours in Taylor series about $T_j$. When the neighbours'
# series are added, the odd powers of $\Delta x$ cancel:
#
# $$
# T_j' - T_j = \Delta t\,\frac{\partial T}{\partial t}
# + \frac{\Delta t^2}{2}\,\frac{\partial^2 T}{\partial t^2} + \dots
# $$
#
# $$
# T_{j-1} - 2T_j + T_{j+1} = \Delta x^2\,\frac{\partial^2 T}{\partial x^2}
# + \frac{\Delta x^4}{12}\,\frac{\partial^4 T}{\partial x^4} + \dots
# $$
#
# Put both into the scheme, and divide by $\Delta t$. The equation that the scheme really solves is
#
# $$
# \frac{\partial T}{\partial t} - \alpha\,\frac{\partial^2 T}{\partial x^2}
# = \frac{\alpha\,\Delta x^2}{12}\,\frac{\partial^4 T}{\partial x^4}
# - \frac{\Delta t}{2}\,\frac{\partial^2 T}{\partial t^2} + \dots
# $$
#
# The heat equation has zero on the right, so what stands there is the scheme's *truncation error*.
# The power of each spacing in it is the scheme's *order*: second in space and first in time. If we
# keep $Fo$ fixed, $\Delta t$ shrinks as $\Delta x^2$, so halving $\Delta x$ should divide the whole
# error by four.
#
# ## Build
#
# ### Exercise 1: one step
#
# Write the explicit step, in place of the last two lines of the function below. Return a new array,
# and leave `T` as it was. The first and last nodes lie on the slab's faces, so they do not change.
# You may use a loop or slices: `T[1:-1]` holds the inner nodes, and `T[:-2]` their left neighbours.


# %%
def explicit_step(T, k, C, dx, dt):
    """The temperatures after dt seconds, for nodes dx metres apart. Both end nodes are held."""
    ### BEGIN SOLUTION
    Fo = k * dt / (C * dx**2)
    new = T.copy()
    new[1:-1] += Fo * (T[:-2] - 2 * T[1:-1] + T[2:])
    return new
    ### END SOLUTION


# %% [markdown]
# `check` tries your function on problems of its own, and says what it finds. It first looks at the
# balance of every node. Then it asks three questions, which you should ask of every solver that you
# ever write.
#
# 1. Does it agree with an **exact solution**?
# 2. Does it **conserve** energy?
# 3. Does its error fall at the expected **order** when the grid is refined?

# %%
step_works = check(explicit_step)
### BEGIN HIDDEN TESTS
assert step_works
### END HIDDEN TESTS

# %% [markdown]
# ### Exercise 2: a solver
#
# Now call your step repeatedly, to advance by a given duration. Choose a whole number of equal
# steps that add up to exactly that duration, and that keep $Fo$ at or below 0.4. That leaves a
# safe margin below a limit that you will soon meet. `int(np.ceil(x))` rounds `x` up to a whole
# number. Again, leave `T` as it was.


# %%
def solve(T, k, C, dx, duration):
    """The temperatures after `duration` seconds."""
    ### BEGIN SOLUTION
    longest = 0.4 * C * dx**2 / k
    steps = int(np.ceil(duration / longest))
    for _ in range(steps):
        T = explicit_step(T, k, C, dx, duration / steps)
    return T
    ### END SOLUTION


# %%
solver_works = check(solve)
### BEGIN HIDDEN TESTS
assert solver_works
### END HIDDEN TESTS

# %% [markdown]
# Our slab has an exact solution, which is a straight line minus a Fourier series that dies away.
# The next cell draws it. Once your solver passes, its answer appears as dots.


# %%
def exact(x, t):
    n = np.arange(1, 201)[:, np.newaxis]
    decay = np.exp(-k / C * (n * np.pi / thickness) ** 2 * t)
    series = 2 / (n * np.pi) * np.sin(n * np.pi * x / thickness) * decay
    return cold + (hot - cold) * (1 - x / thickness - series.sum(axis=0))


x = np.linspace(0, thickness, 21)
start = np.where(x == 0, hot, cold).astype(float)  # whole numbers would drop every fraction
fine_x = np.linspace(0, thickness, 201)

fig, ax = plt.subplots()
ax.axhline((hot + cold) / 2, color="0.8")
for days, style in {0.25: ":", 1: "-", 4: "--", 16: "-."}.items():
    (line,) = ax.plot(fine_x, exact(fine_x, days * day), style, label=f"exact, {24 * days:g} h")
    if solver_works:
        ax.plot(x, solve(start, k, C, x[1], days * day), "o", color=line.get_color())
ax.set(xlabel="Depth (m)", ylabel="Temperature (°C)", title="Heat soaks into a slab of soil")
ax.legend(title="Dots: your solver" if solver_works else None)
plt.show()

# %% [markdown]
# Read the depth at which each curve crosses the grey line, and compare it with your prediction.
# Each curve is four times as late as the one before. The last breaks the pattern, because by then
# the heat has reached the far face, and the slab is settling to a straight line.
#
# ## Break
#
# Longer steps would save work. The next cell takes twenty of your steps at each of two Fourier
# numbers. Run it, and then try other values until you find where the trouble starts. Close to that
# point the trouble grows slowly, so raise `steps` to 500.

# %%
steps = 20
if step_works:
    fig, ax = plt.subplots()
    for Fo, style in {0.4: "o-", 0.6: "s--"}.items():
        T = start
        for _ in range(steps):
            T = explicit_step(T, k, C, x[1], Fo * C * x[1] ** 2 / k)
        ax.plot(x, T, style, label=f"Fo = {Fo}")
    ax.set(xlabel="Depth (m)", ylabel="Temperature (°C)", title=f"After {steps} steps")
    ax.legend()
    plt.show()
else:
    print("This experiment uses your explicit_step, so come back when that passes.")

# %% [markdown]
# The same function that passed every check can give nonsense. Lesson 2 explains why.
#
# ## Repair
#
# ONEDIM takes whatever step it is given, so it can fail in the same way. Your `solve` cannot,
# because it cuts a long step into safe ones. We give both of them steps of $Fo = 0.6$, in a tube so
# wide that its wall is nearly flat. Beside them is pyrepro's corrected ONEDIM. Your slab has no
# film yet, so we hold its face at the corrected wall's temperature.

# %%
dx = x[1]
long_step = 0.6 * C * dx**2 / k  # s
wide_tube = {
    "radius": "6 m",
    "tatm": f"{hot} C",  # the air
    "tfar": f"{cold} C",  # the soil at the start
    "rincre": f"{dx} m",  # the spacing of the nodes
    "rnum": 20,  # their number
    "timstp": f"{long_step} s",  # the time step
    "timlop": 1,  # the steps between two rows of output
    "timex": 6,  # the number of rows
}
original = pyrepro.run("onedim", **wide_tube).in_si()
corrected = pyrepro.run("onedim", fixes="all", **wide_tube).in_si()

hours = corrected["hours"]
fig, ax = plt.subplots()
ax.plot(hours, corrected["soil"][:, 0, 2], label="corrected")  # the first segment, and node 2
ax.plot(hours, original["soil"][:, 0, 2], "--", label="as Sulaiman wrote it")
if solver_works:
    walls = np.append(cold, corrected["soil"][:, 0, 0])
    T, yours = np.full(len(x), cold), []
    for wall in (walls[:-1] + walls[1:]) / 2:  # the mean over each long step
        T[0] = wall
        T = solve(T, k, C, dx, long_step)
        yours.append(T[2])
    ax.plot(hours, yours, "ko", label="your solver")
ax.set(xlabel="Time (h)", ylabel=f"Soil {2 * dx:g} m deep (°C)", ylim=(0, 30))
ax.set_title("ONEDIM, given too long a step")
ax.legend()
plt.show()

# %% [markdown]
# ## Questions
#
# 1. With nodes 5 cm apart, what is the longest step, in seconds, that keeps $Fo \le 0.4$?
# 2. You halve $\Delta x$ and keep $Fo$. By what factor does the work of simulating a day grow?
# 3. For one value of $Fo$, the two terms of the truncation error cancel. Find it. Start by
#    differentiating the heat equation with respect to time.

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. The step is $0.4\,\Delta x^2/\alpha$, which is 3228 s.
# 2. There are twice the nodes and four times the steps, so the work grows eightfold.
# 3. The heat equation gives $\partial^2 T/\partial t^2 = \alpha^2\,\partial^4 T/\partial x^4$, so
#    the terms cancel when $\alpha\,\Delta t/2 = \Delta x^2/12$, which is $Fo = 1/6$.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# The chapter numbers are unchecked, and may differ by edition.
#
# - F. P. Incropera and D. P. DeWitt, *Fundamentals of Heat and Mass Transfer*, Wiley. Chapter 2
#   derives the heat equation, and chapter 5 the explicit scheme.
# - S. V. Patankar, *Numerical Heat Transfer and Fluid Flow*, Hemisphere, 1980. Chapters 3 and 4
#   build the finite volume method from balances like ours.
