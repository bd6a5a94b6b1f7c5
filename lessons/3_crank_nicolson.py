# %% [markdown]
# # 3. Crank-Nicolson's missing half
#
# Heat conduction obeys $\partial u/\partial t = \alpha \nabla^2 u$, with the diffusivity $\alpha$
# in ft²/h. Here $u$ is a temperature without a unit: 0 in undisturbed soil and 1 in the inlet air.
# Let $Lu$ be the sum of a node's differences from its neighbours, and $s = \alpha\,\Delta t /
# \Delta x^2$, with $\Delta t$ in h and $\Delta x$ in ft. Crank and Nicolson step from $u$ to $u'$
# with the *mean* of the old and new heat flows:
#
# $$u' - u = \frac{s}{2}\,(Lu + Lu')$$
#
# Bowman (1982) modelled a tube that cools summer air. His program takes the *sum*:
#
# $$u' - u = s\,(Lu + Lu')$$
#
# ## Predict
#
# - Will it blow up? Will it make or lose heat?
# - Will a shorter time step bring it nearer the truth?
# - Does it make the tube look better or worse than it is?
#
# ## Break
#
# Try both on a slab 10 ft thick with its faces held at 0. A sine wave in it keeps its shape, and
# decays by exactly $\exp(-\alpha \pi^2 t / \ell^2)$ for thickness $\ell$.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro

plt.style.use("tableau-colorblind10")

alpha, thickness, duration = 0.05, 10.0, 120.0  # ft2/h, ft, h


def peak(cells, steps, weight):
    """The middle of the slab at the end. `weight` is each time level's share of s."""
    dx, dt = thickness / cells, duration / steps
    s = alpha * dt / dx**2
    identity = np.eye(cells - 1)
    L = np.eye(cells - 1, k=1) - 2 * identity + np.eye(cells - 1, k=-1)
    u = np.sin(np.pi * np.arange(1, cells) / cells)
    for _ in range(steps):
        u = np.linalg.solve(identity - weight * s * L, u + weight * s * L @ u)
    return u.max()


exact = np.exp(-alpha * np.pi**2 * duration / thickness**2)
print("cells   mean     sum")
for cells in (10, 20, 40, 80):
    print(f"{cells:5}  {peak(cells, cells, 0.5):.4f}  {peak(cells, cells, 1.0):.4f}")
print(f"exact  {exact:.4f}")
assert round(exact, 3) == round(peak(80, 80, 0.5), 3) == 0.553
assert round(exact**2, 3) == round(peak(80, 80, 1.0), 3) == 0.306

# %% [markdown]
# Both columns settle down smoothly. But one settles on 0.553, which is right, and the other on
# 0.306, which is its square.
#
# ## Explain
#
# Write $s$ as $2s/2$. Bowman's step is a perfect Crank-Nicolson step for soil of diffusivity
# $2\alpha$. It is stable, its conduction conserves heat, and it converges: to the solution of
# another equation. Such a scheme is called *inconsistent*, and no refinement will expose it. Only a
# comparison with something known will.
#
# We can catch the real program in the act. While its fan is off, the warm patch around the tube
# just spreads. In any diffusion the patch's variance $\sigma^2$, in ft², grows at a known rate:
#
# $$\frac{d\sigma^2}{dt} = 2\alpha$$
#
# So two pictures of the soil, 12 h apart, measure the diffusivity that the program really uses.
# We bury the tube in a taller grid, to keep the patch away from the edges.

# %%
tall = {"ndays": 1, "kdeep": 20, "m": 200}


def measured_alpha(result):
    variances = []
    for name in ("soil", "soil_rested"):  # when the fan stops, and 12 h later
        section = result[name][0, 0]  # the first day and the first slab: [depth, across]
        heat = section[:, 0] + 2 * section[:, 1:].sum(axis=1)  # the grid is half of the ground
        variances.append(np.average((result["depth"] - 20) ** 2, weights=heat))
    return (variances[1] - variances[0]) / (2 * 12)


legacy = pyrepro.run("bowman", **tall)
intended = legacy.inputs["sp"] * 1.0**2 / 2.0  # sp is s; the grid is 1 ft and the step 2 h
print(f"alpha: intended {intended:.4f}, measured {measured_alpha(legacy):.4f} ft2/h")
assert np.isclose(measured_alpha(legacy), 2 * intended, rtol=1e-4)

# %% [markdown]
# ## Repair
#
# The switch `cn-missing-half` gives each time level half of $s$. If our explanation is right, the
# untouched Fortran must give the same answer when we hand it half of `sp`.

# %%
repaired = pyrepro.run("bowman", fixes=["cn-missing-half"], **tall)
assert np.isclose(measured_alpha(repaired), intended, rtol=1e-4)

month = pyrepro.run("bowman")
month_repaired = pyrepro.run("bowman", fixes=["cn-missing-half"])
month_halved = pyrepro.run("bowman", sp=month.inputs["sp"] / 2)
assert np.allclose(month_halved["outlet"], month_repaired["outlet"], rtol=0, atol=1e-5)
assert round(month["outlet"][-1], 2) == 0.71 and round(month_repaired["outlet"][-1], 2) == 0.61

fig, ax = plt.subplots(layout="constrained")
ax.plot(month["days"], month_repaired["outlet"], label="with the half")
ax.plot(month["days"], month["outlet"], "--", label="as Bowman ran it")
ax.plot(month["days"], month_halved["outlet"], "k.", label="as he ran it, with sp halved")
ax.set(xlabel="Time (days)", ylabel="Outlet, u (0 is the soil, 1 the inlet)")
ax.set_title("Bowman's tube: a lower outlet means more cooling")
ax.legend()
plt.show()

# %% [markdown]
# On day 30 the outlet falls from 0.71 to 0.61, so the slip made the tube look *worse*. You may have
# expected quicker diffusion to carry heat away better. But $\alpha = k/C$, and the conductivity $k$
# reaches the air through another input, which is unchanged. In effect the soil's heat capacity $C$
# was halved, so it warmed up too soon. This is one of several faults: `pyrepro bugs bowman` lists
# the rest.
#
# ## Exercises
#
# Replace each `None` with your number.
#
# 1. After how many hours does the slab's sine wave fall to half its height in Bowman's scheme, on
#    a fine grid?
# 2. The fastest pattern on a line of nodes is a zigzag, for which $Lu = -4u$. By what factor does
#    a correct step with $s = 5$ multiply it? Mind the sign.
# 3. On Bowman's square grid a node has four neighbours. Above what $s$ does his right-hand side,
#    $u + sLu$, give a node a negative weight on its own past?

# %%
my_half_life = None
my_factor = None
my_limit = None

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
# 1. Solve exp(-2 alpha pi^2 t / l^2) = 1/2. The true half life is twice as long.
half_life = np.log(2) * thickness**2 / (2 * alpha * np.pi**2)
assert round(half_life, 1) == 70.2
assert np.isclose(peak(80, 80, 1.0), 0.5 ** (duration / half_life), rtol=1e-3)
mark(1, my_half_life, half_life)

# %% jupyter={"source_hidden": true}
# 2. u' - u = (s/2)(-4u - 4u'). The zigzag should vanish at once; instead it flips and lingers.
# Crank-Nicolson is stable at any step, which is not the same as accurate.
factor = (1 - 2 * 5) / (1 + 2 * 5)
ring = np.roll(np.eye(8), 1, axis=0) - 2 * np.eye(8) + np.roll(np.eye(8), -1, axis=0)
zigzag = (-1.0) ** np.arange(8)
stepped = np.linalg.solve(np.eye(8) - 2.5 * ring, zigzag + 2.5 * ring @ zigzag)
assert np.allclose(stepped, factor * zigzag)
mark(2, my_factor, factor)

# %% jupyter={"source_hidden": true}
# 3. The weight is 1 - 4 s. At the limit, one hot node gives away all that it has.
limit = 1 / 4
spike = np.zeros((3, 3))
spike[1, 1] = 1
differences = sum(np.roll(spike, shift, axis) - spike for shift in (-1, 1) for axis in (0, 1))
assert (spike + limit * differences)[1, 1] == 0
mark(3, my_limit, limit)
