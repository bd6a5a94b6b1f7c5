# %% [markdown]
# # 11. Steady conduction in two dimensions
#
# ## Aims
#
# By the end of this lesson you will be able to write the balance of a node in a plane of mixed
# soil, solve for a steady state by Gauss-Seidel iteration and by a sparse matrix, and test the
# answer against a shape factor. The lesson assumes the finite volumes of lesson 3, thermal
# resistances in series, and that you can write linear equations as a matrix.

# %%
import matplotlib.pyplot as plt
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import spsolve

import pyrepro
from pyrepro.course import begin, check, diagram

begin()

# %% [markdown]
# ## The problem
#
# A paper by K. H. Lee and R. K. Strand describes the model of a buried tube that they wrote for the
# building simulator EnergyPlus. It treats the soil as a steady thermal resistance. They state their
# assumption: only a thin sleeve of soil feels the tube, and the ground beyond it is undisturbed. In
# EnergyPlus the sleeve is as thick as the tube's bore is wide.
#
# That may serve for the first hours. But if warm air flows for long enough, the soil reaches a true
# *steady state*, in which nothing changes and the heat must travel all the way to the surface.

# %%
diagram("buried-pipe")

# %% [markdown]
# In soil of conductivity $k$, a pipe that stays $\Delta T$ warmer than its surroundings loses
# $q = S\,k\,\Delta T$ watts for each metre of its length. The number $S$ depends on the geometry
# alone, and is called the *shape factor*. It is known exactly for a sleeve from the pipe's radius
# $R$ to a radius $R_s$, and for a pipe whose centre is at a depth $D$ under a flat surface:
#
# $$
# S_{sleeve} = \frac{2\pi}{\ln(R_s/R)}, \qquad S_{buried} = \frac{2\pi}{\cosh^{-1}(D/R)}
# $$
#
# ## Predict
#
# The paper's tube is 2.5 m deep, and its sleeve is 0.15 m thick, so the real path is about 16 times
# as long.
#
# 1. Is the soil's real resistance about 16 times the sleeve's, or 4 times, or 1.5 times?
# 2. The top metre of the ground dries out, and conducts a quarter as well. Does the pipe lose
#    about a quarter as much heat, half as much, or more than three quarters?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. It is about 4 times. The area widens with distance, so the resistance grows only as a
#    logarithm.
# 2. It loses more than three quarters. Most of the resistance is close to the pipe, and the dry
#    layer is crossed over a wide area.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# We run the paper's tube on a summer day in Peoria, Illinois. pyrepro's *reference engine*, a
# modern solver on a fine grid, then solves the same steady problem with all of the ground in place
# of the sleeve.

# %%
original = pyrepro.run("leestrand", "peoria")
corrected = pyrepro.run("leestrand", "peoria", impose=["steady-soil"])
for name, result in {"the sleeve": original, "all of the ground": corrected}.items():
    print(f"With {name}, the tube gives {-result['heat_rate'][0]:.0f} W of cooling.")

p = original.inputs
R, D = p["radius"] + p["thickness"], p["depth"]  # the outside of the pipe, and its centre, in m
damp, dry = 1.3, 0.346  # the conductivities of EnergyPlus's damp soil and its driest, W/(m K)
sleeve_S = 2 * np.pi / np.log((R + 2 * p["radius"]) / R)
exact_S = 2 * np.pi / np.arccosh(D / R)
print(f"R = {R:.3f} m. S is {sleeve_S:.3f} for the sleeve, and {exact_S:.3f} buried.")

# %% [markdown]
# The soil's resistance is $1/(S\,k)$, so it is 4 times the sleeve's. It is not 16 times, because
# the path widens as it goes. Yet the cooling only halves, for two reasons. The heat also crosses
# the *film*, which is the layer of slow air on the pipe's wall, and the wall itself. These resist
# about as much as the sleeve, so the total grows only 2.5 times. And air that is cooled less stays
# warmer along the tube, which drives more heat out of it.
#
# The formula gives the shape factor only for uniform soil, so we shall build a solver that can find
# it for any soil, and test it on this.
#
# ## Explain
#
# ### The balance of a node in a plane
#
# Cover the section with a square grid of spacing $\Delta x$. Node $[i, j]$ is in row $i$, counted
# down from the surface, and in column $j$. Its cell has its own conductivity $k_{i,j}$.

# %%
diagram("plane")

# %% [markdown]
# **Step 1: a face.** Call a node P, and one of its four neighbours N. For each metre of pipe, the
# face between them has an area $\Delta x$. Heat crosses half of P's cell and then half of N's, so
# there are two resistances in series, $(\Delta x/2)/(k_P\,\Delta x)$ and
# $(\Delta x/2)/(k_N\,\Delta x)$. The spacing cancels, and the face's *conductance*, in W/(m K), is
#
# $$
# G_N = \frac{2\,k_P\,k_N}{k_P + k_N}
# $$
#
# This is the *harmonic mean* of the two. It is nearer to the smaller, as it should be: a perfect
# insulator on either side must stop the flow, and the plain mean would not.
#
# **Step 2: the balance.** In a steady state a cell stores nothing, so the four flows into it add up
# to zero:
#
# $$
# \sum_N G_N\,(T_N - T_P) = 0
# $$
#
# **Step 3: the boundaries.** Some nodes are *held* at a given temperature, and the rest are *free*.
# We hold the pipe at 1 and all four edges of the grid at 0, so $T$ is the share of $\Delta T$. The
# top edge is the surface. The other three stand for ground that is far away.
#
# ### Gauss-Seidel iteration
#
# Step 2 gives one equation for each free node, and they must all be true at once. Solve one of them
# for its own node, and it says that the node is a weighted mean of its neighbours:
#
# $$
# T_P = \frac{\sum_N G_N\,T_N}{\sum_N G_N}
# $$
#
# A *sweep* visits each free node once, and replaces it by this mean. That upsets the neighbours'
# balances a little, so we sweep again and again. *Jacobi's method* takes all the $T_N$ from the
# sweep before. The *Gauss-Seidel method* uses each new value as soon as it has it, and needs about
# half as many sweeps.
#
# ### A pipe that is one node
#
# Our pipe is thinner than a cell, so we hold a single node. How wide a pipe does that stand for?
#
# **Step 1.** In uniform soil, each of the four neighbours takes about a quarter of the pipe's heat
# $q$. The conductance is $k$, so they are $q/(4k)$ cooler than the pipe.
#
# **Step 2.** Around a real pipe, the soil at a distance $\Delta x$ is cooler by
# $q\,\ln(\Delta x/R)/(2\pi k)$.
#
# **Step 3.** These agree if $R = e^{-\pi/2}\,\Delta x$, which is about $0.2\,\Delta x$. So the
# spacing is not ours to refine: a finer grid would be a thinner pipe. We need $\Delta x = 5R$, and
# six such cells happen to reach the paper's depth.

# %%
pipe_row = 6
dx = D / pipe_row
print(f"With nodes {dx:.3f} m apart, one node stands for a radius of {0.2 * dx:.3f} m.")


def section(rows, top_k=damp):
    """The arrays (T, k, held) of a grid that is `rows` cells deep, and twice as many wide."""
    shape = (rows + 1, 2 * rows + 1)
    T, k, held = np.zeros(shape), np.full(shape, damp), np.ones(shape, dtype=bool)
    held[1:-1, 1:-1] = False
    T[pipe_row, rows], held[pipe_row, rows] = 1.0, True
    k[:3] = top_k  # the cells of three rows reach 1.04 m down
    return T, k, held


def shape_factor(T):
    """S = q / (k dT), where q is the sum of the four flows out of the pipe's node.

    Those faces are all in damp soil, so each has G = k, and k cancels. The pipe's dT is 1.
    """
    i, j = pipe_row, T.shape[1] // 2
    return 4 * T[i, j] - T[i - 1, j] - T[i + 1, j] - T[i, j - 1] - T[i, j + 1]


# %% [markdown]
# ## Repair
#
# ### Exercise 1: a Gauss-Seidel sweep
#
# Write one sweep. `T`, `k` and `held` are arrays of the same shape, indexed `[i, j]`. `held` is
# `True` at each held node, and all the edges are held, so every free node has four neighbours.
# Start from a copy of `T`, and read the neighbours from that copy as you change it. You may visit
# the nodes in any order, and plain loops are quick enough.


# %%
def gauss_seidel_sweep(T, k, held):
    """The temperatures after one sweep, as a new array."""
    ### BEGIN SOLUTION
    new = T.copy()
    for i, j in np.argwhere(~held).tolist():
        weighted = total = 0.0
        for neighbour in [(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)]:
            G = 2 * k[i, j] * k[neighbour] / (k[i, j] + k[neighbour])
            weighted += G * new[neighbour]
            total += G
        new[i, j] = weighted / total
    return new
    ### END SOLUTION


# %%
sweep_works = check(gauss_seidel_sweep)
### BEGIN HIDDEN TESTS
assert sweep_works
### END HIDDEN TESTS

# %% [markdown]
# The next cell sweeps a grid that is 5 m deep and 10 m wide, and finds the shape factor after each
# sweep.

# %%
if sweep_works:
    T, k, held = section(12)
    swept = []
    for _ in range(120):
        T = gauss_seidel_sweep(T, k, held)
        swept.append(shape_factor(T))
    print(f"After {len(swept)} sweeps S is {swept[-1]:.3f}, and the formula gives {exact_S:.3f}.")

    fig, ax = plt.subplots()
    ax.plot(np.arange(1, len(swept) + 1), swept, label="Gauss-Seidel, in a small box")
    ax.axhline(exact_S, color="k", linestyle=":", label="exact, in ground with no end")
    ax.set(xlabel="Sweeps", ylabel="Shape factor", title="The iteration settles, but too high")
    ax.legend()
    plt.show()
else:
    print("This experiment uses your gauss_seidel_sweep, so come back when that passes.")

# %% [markdown]
# The iteration settles about 13 percent too high. More sweeps will not help, because the fault is
# in the problem that we set: our cold edges are too near, and draw heat that real ground would not.
#
# A larger box is costly. Like heat itself, a correction needs four times as long to spread twice as
# far. So a box of twice the size needs four times the sweeps, each over four times the nodes.
#
# ### Exercise 2: a sparse matrix
#
# The cure is to solve all the equations at once, as $A\,x = b$. Number the nodes row by row, so
# that node $[i, j]$ is unknown number `n = i * columns + j`. That is the order of `T.ravel()`, and
# `x.reshape(T.shape)` undoes it. Row $n$ of the matrix is that node's equation.
#
# | Node | In column $n$ | In each neighbour's column | $b_n$ |
# |---|---|---|---|
# | Free | $\sum_N G_N$ | $-G_N$ | 0 |
# | Held | 1 | 0 | Its value in `T` |
#
# A row has at most five entries that are not zero. A *sparse* matrix stores only those, and you
# build it from three lists: the entries, their rows and their columns. Entries that are listed for
# the same place are added together. Here is an example with two unknowns.

# %%
# 3 x0 - x1 = 1 and 2 x1 = 4, with the 3 given as 1 + 2
A = csr_array(([1.0, 2.0, -1.0, 2.0], ([0, 0, 0, 1], [0, 0, 1, 1])), shape=(2, 2))
print(A.toarray(), "has the solution", spsolve(A, np.array([1.0, 4.0])))

# %% [markdown]
# Write the solver. Its arguments are those of the sweep, but the free nodes' values in `T` now play
# no part.


# %%
def steady_field(T, k, held):
    """The steady temperatures, as a new array of the shape of T."""
    ### BEGIN SOLUTION
    number = np.arange(T.size).reshape(T.shape)
    entries = [(1.0, n, n) for n in number[held]]
    for i, j in np.argwhere(~held).tolist():
        for neighbour in [(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)]:
            G = 2 * k[i, j] * k[neighbour] / (k[i, j] + k[neighbour])
            entries += [(G, number[i, j], number[i, j]), (-G, number[i, j], number[neighbour])]
    values, rows, columns = zip(*entries, strict=True)
    matrix = csr_array((values, (rows, columns)))
    return spsolve(matrix, np.where(held, T, 0).ravel()).reshape(T.shape)
    ### END SOLUTION


# %%
solver_works = check(steady_field)
### BEGIN HIDDEN TESTS
assert solver_works
### END HIDDEN TESTS

# %% [markdown]
# Now we can afford to move the edges away. The first line should agree with your sweeps, since it
# solves the same equations.

# %%
if solver_works:
    factors = {}
    for rows in (12, 24, 48):
        uniform = steady_field(*section(rows))
        factors[rows] = S = shape_factor(uniform)
        error = S / exact_S - 1
        print(f"{rows * dx:2.0f} m deep, {uniform.size:4} nodes: S = {S:.3f}, off by {error:.1%}")

# %% [markdown]
# Each doubling of the box divides the error by four or more, and the last is within 1 percent of
# the formula. The solver has passed its test.
#
# ### A layer of other soil
#
# So we can trust it where there is no simple formula. We dry out the top metre of the ground. The
# lines in the picture are *isotherms*, which join points of equal $T$.

# %%
if solver_works:
    layered = steady_field(*section(48, top_k=dry))
    layered_S = shape_factor(layered)
    print(f"Under the dry layer the pipe loses {layered_S / S:.0%} of what it did.")

    across, down, levels = dx * np.arange(-48, 49), dx * np.arange(49), [0.1, 0.15, 0.2, 0.3]
    fig, axes = plt.subplots(1, 2, figsize=(9, 4.2), sharey=True)
    for ax, field, title in zip(axes, [uniform, layered], ["All damp", "Dry on top"], strict=True):
        lines = ax.contour(across, down, field, levels, colors="k", linewidths=1)
        ax.scatter(0, D, color="C1", label="the pipe, at 1")
        ax.set(xlabel="Across (m)", title=title, xlim=(-9, 9), ylim=(15, 0), aspect="equal")
        bottoms = [(0, down[field[:, 48] > level].max()) for level in levels]
        ax.clabel(lines, fmt="%g", manual=bottoms)
    axes[0].set_ylabel("Depth (m)")
    axes[1].axhspan(0, 2.5 * dx, color="0.88", zorder=0, label="dry soil")
    axes[1].legend(loc="lower right")
    plt.show()

# %% [markdown]
# The isotherms crowd into the dry layer, because the same flux needs a steeper fall there. Below
# it each one lies further from the pipe, since the layer keeps the ground warm.
#
# ### Back to the tube
#
# Your shape factor can now take the place of the sleeve's. Let $\dot m c$ be the air's mass flow
# times its specific heat, and $r$ the whole resistance of one metre of tube. The air's excess over
# the ground decays exponentially along the tube, so the outlet, at $x = L$, tells us $r$:
#
# $$
# T - T_{ground} = (T_{in} - T_{ground})\,e^{-x/(\dot m c\,r)}, \qquad
# r = \frac{L}{\dot m c\,\ln\dfrac{T_{in} - T_{ground}}{T_{out} - T_{ground}}}
# $$
#
# We find $r$ for the original run, take out the sleeve's part, $1/(S_{sleeve}\,k)$, and put in
# yours. The film and the pipe's wall stay as they are.

# %%
x, inlet, ground = original["x"], original["inlet"][0], original["ground"][0]
air_rate = original["heat_rate"][0] / (original["outlet"][0] - inlet)  # m c, in W/K
resistance = x[-1] / (air_rate * np.log((inlet - ground) / (original["outlet"][0] - ground)))


def air_along(S):
    repaired = resistance - 1 / (sleeve_S * damp) + 1 / (S * damp)  # m K/W
    return ground + (inlet - ground) * np.exp(-x / (air_rate * repaired))


fig, ax = plt.subplots()
ax.plot(corrected["x"], corrected["air"], label="corrected, with all of the ground")
ax.plot(x, original["air"], "--", label="with the sleeve, as in EnergyPlus")
if solver_works:
    ax.plot(x, air_along(S), "ko", markevery=3, label="your shape factor")
    ax.plot(x, air_along(layered_S), "kx", markevery=3, label="yours, under the dry layer")
ax.set(xlabel="Distance from the inlet (m)", ylabel="Air (°C)", title="The tube in a steady state")
ax.legend()
plt.show()

# %% [markdown]
# Be fair to the sleeve. Heat takes a time of about $D^2/\alpha$ to reach the surface. The
# *diffusivity* $\alpha$ is $k$ over the heat capacity of a cubic metre, and for this soil it is
# $6.45 \times 10^{-7}$ m²/s. That makes 112 days, so a tube that runs for one summer has barely
# reached our steady state. After one day the cooling is much nearer to the sleeve's than to ours.

# %%
first_day = pyrepro.run("leestrand", "peoria", engine="reference")  # the soil now stores heat
print(f"After one day, the tube gives {-first_day['heat_rate'][0]:.0f} W of cooling.")

# %% [markdown]
# ## Questions
#
# 1. A face lies between damp soil and dry. What is its conductance, and by what factor would the
#    plain mean overstate it?
# 2. A friend halves $\Delta x$ to get a better answer, and still holds one node for the pipe. What
#    shape factor will they find, in a very large box? Use the formula.
# 3. A grid has 4753 nodes. How many megabytes would its full matrix take, at 8 bytes a number? At
#    most how many numbers does the sparse one hold?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. The harmonic mean is 0.547 W/(m K). The plain mean is 0.823, which is 1.5 times as much.
# 2. The node now stands for half the radius, so they find 1.31 in place of 1.53. Each halving
#    lowers it further, and it never settles on the real pipe's value.
# 3. The full matrix takes 181 MB. The sparse one has at most five in a row, which is 23765.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# - K. H. Lee and R. K. Strand, "Implementation of an earth tube system into EnergyPlus program",
#   University of Illinois at Urbana-Champaign, is the paper with the sleeve.
# - F. P. Incropera and D. P. DeWitt, *Fundamentals of Heat and Mass Transfer*, Wiley, has a table
#   of shape factors, and solves steady problems in a plane by Gauss-Seidel iteration.
# - S. V. Patankar, *Numerical Heat Transfer and Fluid Flow*, Hemisphere, 1980, makes the case for
#   the harmonic mean at a face.
# - D. W. Peaceman, "Interpretation of well-block pressures in numerical reservoir simulation",
#   *Society of Petroleum Engineers Journal*, 1978, found the radius of $0.2\,\Delta x$ for oil
#   wells.
