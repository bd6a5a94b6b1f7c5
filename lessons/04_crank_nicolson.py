# %% [markdown]
# # 4. Crank-Nicolson's missing half
#
# ## Aims
#
# By the end of this lesson you will be able to derive and program the Crank-Nicolson scheme and its
# family, solve their equations by the Thomas algorithm, and tell apart stability, consistency and
# convergence. The lesson assumes von Neumann's analysis from lesson 2, and that you can write
# linear equations as a matrix.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram, slider

begin()

# %% [markdown]
# ## The problem
#
# W. J. Bowman (1982) asked whether a buried tube could cool a house in summer. His fan runs for
# 12 h a day, and he followed the soil for months. He cut the ground into slabs across the tube, and
# covered half of each slab with a square grid, since the other half is its mirror image.

# %%
month = pyrepro.run("bowman").in_si()
pyrepro.plot(month, "geometry")
plt.show()

# %% [markdown]
# He wrote temperature as a number $u$ with no unit, which is 0 in undisturbed soil and 1 in the air
# at the inlet. To be free of the limit on the time step, he chose an *implicit* scheme, in which
# each new value depends on its neighbours' new values too.

# %%
diagram("crank-nicolson")

# %% [markdown]
# Let $Lu$ be the sum of the differences between a node's neighbours and itself. On a line of nodes,
# $(Lu)_j = u_{j-1} - 2u_j + u_{j+1}$, and in a plane there are four neighbours. The explicit scheme
# is then $u' - u = Fo\,Lu$. Crank and Nicolson use the *mean* of the old and the new heat flows:
#
# $$
# u' - u = \frac{Fo}{2}\,(Lu + Lu')
# $$
#
# Bowman's program uses their *sum*:
#
# $$
# u' - u = Fo\,(Lu + Lu')
# $$
#
# ## Predict
#
# 1. Will his scheme blow up? Will its conduction make or lose heat?
# 2. Will a finer grid and a shorter step bring it to the truth?
# 3. Does the slip make the tube look better or worse than it is?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. It does neither. It is a correct scheme for a different soil.
# 2. No. It converges, but to the answer for twice the diffusivity.
# 3. It looks worse, because in effect the soil's heat capacity is halved.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# Try both schemes on a slab of thickness $\ell$ whose faces are held at 0. A half sine wave in it
# keeps its shape, and decays by exactly $\exp(-\alpha \pi^2 t/\ell^2)$. It keeps its shape on the
# grid too, so each step just multiplies it by an amplification factor, which we derive below.

# %%
alpha, thickness, duration = 1.25e-6, 3.0, 5 * 86400.0  # m2/s, m, s


def amplification(Fo, beta, share=0.5):
    """`share` is the weight of each time level: 0.5 for the mean, and 1 for the sum."""
    loss = share * 4 * Fo * np.sin(beta / 2) ** 2
    return (1 - loss) / (1 + loss)


def height(cells, share):
    """What is left of the wave at the end, after as many steps as there are cells."""
    Fo = alpha * (duration / cells) / (thickness / cells) ** 2
    return amplification(Fo, np.pi / cells, share) ** cells


exact = np.exp(-alpha * np.pi**2 * duration / thickness**2)
print("cells    mean     sum")
for cells in (10, 20, 40, 80):
    print(f"{cells:5}  {height(cells, 0.5):.4f}  {height(cells, 1.0):.4f}")
print(f"exact  {exact:.4f}")

# %% [markdown]
# Both columns settle down smoothly. But one settles on 0.553, which is right, and the other on
# 0.306, which is its square.
#
# ## Explain
#
# ### Deriving Crank-Nicolson
#
# **Step 1.** Replace only the derivative in space, so that each node obeys
# $du/dt = (\alpha/\Delta x^2)\,Lu$.
#
# **Step 2.** Integrate that over one time step:
#
# $$
# u' - u = \frac{\alpha}{\Delta x^2} \int_t^{t + \Delta t} Lu \; dt
# $$
#
# **Step 3.** Estimate the integral by the trapezium rule, as $\Delta t\,(Lu + Lu')/2$. That is
# where the half comes from. The trapezium rule is second order, so the scheme is second order in
# time as well as in space.
#
# **Step 4.** Gather the unknowns on the left. On a line of nodes, each inner node gives
#
# $$
# -\frac{Fo}{2}\,u_{j-1}' + (1 + Fo)\,u_j' - \frac{Fo}{2}\,u_{j+1}' = u_j + \frac{Fo}{2}\,(Lu)_j
# $$
#
# So every step needs the solution of a set of linear equations.
#
# ### Its stability
#
# Lesson 2 showed that for a wave $u_j = e^{ij\beta}$, $Lu = -4\sin^2(\beta/2)\,u$. Putting
# $u' = g\,u$ into the scheme gives
#
# $$
# g = \frac{1 - 2\,Fo\,\sin^2(\beta/2)}{1 + 2\,Fo\,\sin^2(\beta/2)}
# $$
#
# This lies between $-1$ and 1 for every $Fo$, so the scheme is stable at any step. That does not
# make it accurate: at a long step the zigzag has $g$ near $-1$, so it changes sign and lingers.
#
# ### The theta method
#
# The trapezium rule is one choice among many. Give the new flows any share $\theta$, and the old
# flows the rest:
#
# $$
# u' - u = Fo\,[(1 - \theta)\,Lu + \theta\,Lu'], \qquad
# g = \frac{1 - 4\,(1 - \theta)\,Fo\,\sin^2(\beta/2)}{1 + 4\,\theta\,Fo\,\sin^2(\beta/2)}
# $$
#
# | $\theta$ | Name | Order in time | Stable | No weight is negative |
# |---|---|---|---|---|
# | 0 | Explicit | First | Up to $Fo = 1/2$ | Up to $Fo = 1/2$ |
# | 1/2 | Crank-Nicolson | Second | Always | Up to $Fo = 1$ |
# | 1 | Backward Euler | First | Always | Always |
#
# The two shares must add up to 1, and Bowman's add up to 2. Raise $Fo$ with the slider, and watch
# what each scheme does to the shortest waves.


# %%
def draw_factors(Fo):
    beta = np.linspace(0, np.pi, 200)
    fig, ax = plt.subplots()
    ax.axhspan(-1, 1, color="0.92", label="stable")
    ax.plot(beta, np.exp(-Fo * beta**2), "k", label="the heat equation")
    ax.plot(beta, amplification(Fo, beta), "--", label="Crank-Nicolson")
    ax.plot(beta, 1 - 4 * Fo * np.sin(beta / 2) ** 2, "-.", label="explicit")
    ax.plot(beta, 1 / (1 + 4 * Fo * np.sin(beta / 2) ** 2), ":", label="backward Euler")
    ax.set(xlabel="β, from long waves at 0 to the zigzag at π", ylabel="Amplification factor, g")
    ax.set(ylim=(-1.5, 1.1), title=f"What one step does to each wave, at Fo = {Fo:.1f}")
    ax.legend(loc="upper right")
    return fig


slider(draw_factors, "Fourier number", low=0.1, high=10, step=0.1, start=1.0)

# %% [markdown]
# ### Consistency
#
# A scheme is *consistent* if its truncation error vanishes as the grid is refined. It *converges*
# if its answer tends to the true one. Lax's equivalence theorem says that, for a well-posed linear
# problem, a consistent scheme converges if and only if it is stable.
#
# Bowman's scheme is stable, but it is not consistent. Write his $Fo$ as $2\,Fo/2$, and you have a
# perfect Crank-Nicolson step for soil of diffusivity $2\alpha$. No refinement will expose that.
# Only a comparison with something known will.
#
# We can catch the real program in the act. While its fan is off, the warm patch around the tube
# just spreads. Multiply the heat equation by the square of the depth and integrate by parts twice,
# and you find that the patch's variance $\sigma^2$ in depth grows at a known rate:
#
# $$
# \frac{d\sigma^2}{dt} = 2\alpha
# $$
#
# So two pictures of the soil, 12 h apart, measure the diffusivity that the program really uses.

# %%
tall = {
    "ndays": 1,  # the days to run
    "m": 200,  # the nodes in a slab: 40 rows of 5, so that the patch stays clear of the edges
    "kdeep": 20,  # the row that holds the tube
}


def heat_by_depth(result, name):
    """The sum across each row. `soil` is when the fan stops, and `soil_rested` is 12 h later."""
    section = result[name][0, 0]  # the first day and the first slab, by depth and across
    return section[:, 0] + 2 * section[:, 1:].sum(axis=1)  # with the mirror image


def measured_alpha(result):
    variances = []
    for name in ("soil", "soil_rested"):
        heat = heat_by_depth(result, name)
        centre = np.average(result["depth"], weights=heat)
        variances.append(np.average((result["depth"] - centre) ** 2, weights=heat))
    return (variances[1] - variances[0]) / (2 * 12 * 3600)


original = pyrepro.run("bowman", **tall).in_si()
Fo = original.inputs["sp"]  # his "soil property number" is our Fourier number
dx, dt = original.inputs["deltx"], 7200.0  # his spacing in m, and his step in s
intended = Fo * dx**2 / dt
print(f"He intended {intended:.3g} m2/s, and the program uses {measured_alpha(original):.3g} m2/s.")

# %% [markdown]
# ## Repair
#
# ### Exercise 1: a Crank-Nicolson step
#
# Write one step for a line of nodes whose two ends are held, at values that need not be zero. Build
# the matrix and the right side of step 4, and give them to `np.linalg.solve`. The equation of a
# held node is just $u_j' = u_j$. `np.eye(n, k=1)` has ones just above the diagonal.


# %%
def crank_nicolson_step(u, Fo):
    """The values after one step, as a new array. Both end nodes are held."""
    ### BEGIN SOLUTION
    n = len(u)
    L = np.eye(n, k=-1) - 2 * np.eye(n) + np.eye(n, k=1)
    L[[0, -1]] = 0
    return np.linalg.solve(np.eye(n) - Fo / 2 * L, u + Fo / 2 * L @ u)
    ### END SOLUTION


# %%
passed = check(crank_nicolson_step)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# ### Exercise 2: the Thomas algorithm
#
# `np.linalg.solve` stores $n^2$ numbers and does work in proportion to $n^3$, nearly all of it on
# zeros. Our matrix is *tridiagonal*: equation $j$ holds only three unknowns,
#
# $$
# a_j\,x_{j-1} + b_j\,x_j + c_j\,x_{j+1} = d_j
# $$
#
# The Thomas algorithm is Gaussian elimination that skips the zeros, so its work grows only as $n$.
#
# 1. **Sweep forward**, for $j = 1$ to $n - 1$. Equation $j - 1$ has already lost its first term, so
#    subtracting $w = a_j/b_{j-1}$ times it from equation $j$ removes $x_{j-1}$. That takes
#    $w\,c_{j-1}$ from $b_j$, and $w\,d_{j-1}$ from $d_j$.
# 2. **Substitute backward.** The last equation now has one unknown, so solve it. Each equation
#    before it then gives $x_j$ from $x_{j+1}$.
#
# Write it with two loops. All four arrays have $n$ numbers, and `a[0]` and `c[-1]` are 0. Work on
# copies of those that you change.


# %%
def thomas(a, b, c, d):
    """The solution x, from the lower, main and upper diagonals and the right side."""
    ### BEGIN SOLUTION
    b, x = b.copy(), d.copy()
    for j in range(1, len(x)):
        w = a[j] / b[j - 1]
        b[j] -= w * c[j - 1]
        x[j] -= w * x[j - 1]
    x[-1] /= b[-1]
    for j in reversed(range(len(x) - 1)):
        x[j] = (x[j] - c[j] * x[j + 1]) / b[j]
    return x
    ### END SOLUTION


# %%
passed = check(thomas)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# ### Exercise 3: the theta method
#
# Gather the theta method's unknowns on the left, as in step 4. Fill the four arrays, and give them
# to your `thomas`. Both ends are held, as before.


# %%
def theta_step(u, Fo, theta):
    """The values after one step, as a new array. `theta` is the share of the new flows."""
    ### BEGIN SOLUTION
    beside = np.full(len(u), -theta * Fo, dtype=float)
    beside[[0, -1]] = 0
    known = u.copy()
    known[1:-1] += (1 - theta) * Fo * (u[:-2] - 2 * u[1:-1] + u[2:])
    return thomas(beside, 1 - 2 * beside, beside, known)
    ### END SOLUTION


# %%
theta_works = check(theta_step)
### BEGIN HIDDEN TESTS
assert theta_works
### END HIDDEN TESTS

# %% [markdown]
# Your step can now do Bowman's night for him. No heat leaves the sides of his slab, so the sum
# across each row of nodes obeys the scheme for a line. The fix `cn-missing-half` puts the half into
# his program. We start from its soil when the fan stops, and take six steps of 2 h.

# %%
mended = pyrepro.run("bowman", fixes=["cn-missing-half"], **tall).in_si()

depth = mended["depth"]
fig, ax = plt.subplots()
ax.plot(depth, heat_by_depth(mended, "soil_rested"), label="corrected")
ax.plot(depth, heat_by_depth(original, "soil_rested"), "--", label="as Bowman wrote it")
if theta_works:
    yours = heat_by_depth(mended, "soil")
    for _ in range(6):
        yours = theta_step(yours, Fo, 0.5)
    ax.plot(depth, yours, "ko", label="your step, with θ = 1/2")
ax.set(xlabel="Depth (m)", ylabel="Sum of u across a row", xlim=(depth[11], depth[27]))
ax.set_title("The warm patch after the first night")
ax.legend()
plt.show()

# %% [markdown]
# His patch is wider, and it holds more, because it spread too quickly by day as well. If our
# explanation is right, his untouched program must give the corrected answer when we hand it half of
# his Fourier number.

# %%
repaired = pyrepro.run("bowman", fixes=["cn-missing-half"])
halved = pyrepro.run("bowman", sp=Fo / 2)

fig, ax = plt.subplots()
ax.plot(repaired["days"], repaired["outlet"], label="with the half")
ax.plot(month["days"], month["outlet"], "--", label="as Bowman ran it")
ax.plot(halved["days"], halved["outlet"], "k.", label="as he ran it, with Fo halved")
ax.set(xlabel="Time (days)", ylabel="Outlet, u (0 is the soil, 1 the inlet)")
ax.set_title("Bowman's tube: a lower outlet means more cooling")
ax.legend()
plt.show()

# %% [markdown]
# The repair lowers the outlet on day 30 from 0.71 to 0.61. You may have expected quicker diffusion
# to carry heat away better. But $\alpha = k/C$, and the conductivity $k$ reaches the air through
# another input, which the slip leaves alone. In effect it halved the heat capacity $C$, so the soil
# warmed too soon. The program has other faults, which `pyrepro.bugs("bowman")` lists. To run his
# method with all of them mended, use `pyrepro.run("bowman", engine="textbook")`.
#
# ## Questions
#
# 1. After how many hours does the slab's sine wave fall to half its height in Bowman's scheme, on
#    a fine grid?
# 2. By what factor does a correct step with $Fo = 5$ multiply a zigzag, by Crank-Nicolson and by
#    backward Euler? Which would you choose just after a sudden change at a wall?
# 3. On a square grid a node has four neighbours. Above what $Fo$ does Bowman's right side,
#    $u + Fo\,Lu$, give a node a negative weight on its own past?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. Solving $\exp(-2\alpha\pi^2 t/\ell^2) = 1/2$ gives 70.2 h, which is half of the true time.
# 2. The factors are $-9/11$ and $1/21$. A sudden change is rich in short waves, which should vanish
#    at once, so backward Euler is the better for the first few steps.
# 3. The weight is $1 - 4\,Fo$, which is negative above $Fo = 1/4$.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# The chapter numbers are unchecked, and may differ by edition.
#
# - J. Crank and P. Nicolson, "A practical method for numerical evaluation of solutions of partial
#   differential equations of the heat-conduction type", *Proceedings of the Cambridge Philosophical
#   Society* 43, 50-67, 1947.
# - K. W. Morton and D. F. Mayers, *Numerical Solution of Partial Differential Equations*, second
#   edition, Cambridge University Press, 2005. Chapter 2 gives the theta method and the Thomas
#   algorithm, and chapter 5 gives Lax's theorem.
