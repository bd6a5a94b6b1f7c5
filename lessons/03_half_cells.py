# %% [markdown]
# # 3. Half cells at a boundary
#
# ## Aims
#
# By the end of this lesson you will be able to write a finite volume scheme in cylindrical
# coordinates, measure a scheme's order on a log-log plot, and recognise the mark that one wrong
# boundary node leaves. The lesson assumes lessons 1 and 2.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram
from pyrepro.reference import Soil
from pyrepro.reference.exact import convective_cylinder

begin()

# %% [markdown]
# ## The problem
#
# Around a tube of radius $R$, the cells are rings. The first node lies on the wall, so it has soil
# on one side only and owns half a ring.

# %%
diagram("rings")

# %% [markdown]
# There are two ways to write the balance of such a node. You can give it half a cell's volume. Or
# you can multiply that equation by two, so that it has a whole cell's volume and twice the heat
# flows, as lesson 2 did. ONEDIM (Sulaiman, 1989) uses the half volume **and** doubles the flows.
#
# ## Predict
#
# Both of the wall node's heat flows are doubled, the one in and the one out.
#
# 1. Does the wall warm too quickly or too slowly?
# 2. Is the steady state wrong?
# 3. Will a finer grid cure the fault?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. It warms too quickly: in the first step, at twice the proper rate.
# 2. No. In a steady state the two flows are equal, and doubling both leaves them equal.
# 3. Yes, but slowly, because the error becomes first order in the spacing.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# We blow summer air through the tube, and watch the wall of the first segment. Two fixes make that
# wall meet the inlet air from the very first step. Its problem then has an exact solution, which
# `convective_cylinder` gives as the share of the way from the soil's temperature to the air's.

# %%
air, soil = 35.0, 15.0  # C
thesis_dr = 0.12192  # m, which is 0.4 ft


def run(dr, steps, hours, *fixes):
    return pyrepro.run(
        "onedim",
        fixes=["first-step-idle", "air-wall-mispaired", *fixes],
        arithmetic="double",  # sixteen digits, where the thesis had seven
        tatm=f"{air} C",  # the air that enters the tube
        tfar=f"{soil} C",  # the soil at the start
        rincre=f"{dr} m",  # the spacing of the nodes
        rnum=round(0.5 / dr),  # their number
        timstp=f"{hours / steps} h",  # the time step
        timlop=1,  # the steps between two rows of output
        timex=steps,  # the number of rows
    ).in_si()


doubled = run(thesis_dr, 60, 6)
repaired = run(thesis_dr, 60, 6, "wall-flux-doubled")

inputs = doubled.inputs
R, h, k = inputs["radius"], inputs["h"], inputs["aksoln"]  # aksoln is the soil's conductivity
# The dry soil's density, times its specific heat and that of the water in each kilogram of it.
C = inputs["dnsoil"] * (inputs["cpsoln"] + inputs["amoist"] * inputs["cpwatr"])
print(f"R = {R:.3f} m, h = {h:.1f} W/(m2 K), k = {k:.3f} W/(m K), C = {C:.3g} J/(m3 K)")


def exact_wall(hours):
    return soil + (air - soil) * convective_cylinder(Soil(k, C), R, h, R, 3600 * hours)


hours = doubled["hours"]
fig, ax = plt.subplots()
ax.plot(hours, exact_wall(hours), "k", label="exact")
ax.plot(hours, repaired["soil"][:, 0, 0], "--", label="half cell")
ax.plot(hours, doubled["soil"][:, 0, 0], "-.", label="half cell and doubled flows (ONEDIM)")
ax.set(xlabel="Time (h)", ylabel="Wall (°C)", title="The wall on the thesis's grid")
ax.legend()
plt.show()

# %% [markdown]
# This plot holds a trap. In the first hour the faulty curve is the nearer to the exact one, because
# a coarse grid makes the wall sluggish and the fault hurries it. One grid cannot tell a right
# scheme from two errors that cancel.
#
# ## Explain
#
# ### The finite volume method on rings
#
# All the quantities here are for one metre of tube. The nodes lie at $r_j = R + j\,\Delta r$.
#
# **Step 1: the faces.** The face between two nodes lies half way between them, at
# $r_{j+1/2} = r_j + \Delta r/2$. The inner face of node 0 is the wall itself, so $r_{-1/2} = R$.
#
# **Step 2: the volumes.** Each node owns the ring between its two faces. For node 0 this gives the
# half ring, with no special rule:
#
# $$
# V_j = \pi\,(r_{j+1/2}^2 - r_{j-1/2}^2)
# $$
#
# **Step 3: the flows.** The outward heat flow through a face, in W/m, is its area times the flux:
#
# $$
# Q_{-1/2} = 2\pi R\,h\,(T_{air} - T_0), \qquad
# Q_{j+1/2} = 2\pi\,r_{j+1/2}\,k\,\frac{T_j - T_{j+1}}{\Delta r}
# $$
#
# **Step 4: the balance.** It is the same for every node:
#
# $$
# C\,V_j\,\frac{T_j' - T_j}{\Delta t} = Q_{j-1/2} - Q_{j+1/2}
# $$
#
# ### What the fault does
#
# Doubling the right side of this balance is the same as halving its left. So ONEDIM's wall node is
# really a *quarter* cell, and the heat that warms the other quarter is never taken from the air.
# For each square metre of wall, that false supply of heat is about
#
# $$
# q_{false} = C\,\frac{\Delta r}{4}\,\frac{dT_0}{dt}
# $$
#
# It vanishes in a steady state, so no steady test can find the fault. It also vanishes as the grid
# is refined, but only as the first power of $\Delta r$, and it soaks inward to all the other nodes.
#
# ### The observed order
#
# If an error goes as $E = A\,\Delta r^p$, then $\log E = \log A + p \log \Delta r$. So on log-log
# axes the errors lie on a line whose slope is the order. From two grids, one twice as fine,
#
# $$
# p = \log_2 \frac{E_{coarse}}{E_{fine}}
# $$
#
# We measure that for ONEDIM. Each time we halve the spacing, we take four times as many steps.

# %%
levels = np.array([1, 2, 4, 8])
spacings = 0.03 / levels  # m
schemes = {"half cell": (["wall-flux-doubled"], "o-"), "quarter cell (ONEDIM)": ([], "s--")}

orders = {}
fig, ax = plt.subplots()
for name, (fixes, style) in schemes.items():
    walls = [run(0.03 / n, 12 * n**2, 1, *fixes)["soil"][-1, 0, 0] for n in levels]
    errors = abs(walls - exact_wall(1))
    orders[name] = np.log2(errors[-2] / errors[-1])
    ax.loglog(1000 * spacings, errors, style, label=f"{name}: slope {orders[name]:.1f}")
ax.minorticks_off()
ax.set_xticks(1000 * spacings, [f"{1000 * dr:g}" for dr in spacings])
ax.set(xlabel="Node spacing (mm)", ylabel="Error of the wall at 1 h (K)")
ax.set_title("The order shows what one grid hides")
ax.legend()
plt.show()

# %% [markdown]
# With the fault, halving the spacing only halves the error, where it should divide it by four. One
# wrong node has cost the whole scheme an order of accuracy.
#
# ## Repair
#
# ### Exercise: a step on rings
#
# Write the scheme of steps 1 to 4. The array `r` holds the radii of the nodes, which are evenly
# spaced, and `r[0]` is the wall. The last node is held. Return a new array.
#
# If you compute each face's flow once, and use it for the cells on both sides, your scheme cannot
# fail to conserve heat. `np.diff` and `np.append` will help.


# %%
def ring_step(T, air, r, k, C, h, dt):
    """The temperatures after dt seconds, with air at the temperature `air` in the tube."""
    ### BEGIN SOLUTION
    faces = np.append(r[0], (r[:-1] + r[1:]) / 2)
    volumes = np.pi * np.diff(faces**2)
    fluxes = np.append(h * (air - T[0]), -k * np.diff(T) / np.diff(r))
    outward = 2 * np.pi * faces * fluxes
    new = T.copy()
    new[:-1] += dt * (outward[:-1] - outward[1:]) / (C * volumes)
    return new
    ### END SOLUTION


# %%
passed = check(ring_step)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# Your function now takes the place of ONEDIM's, on the thesis's grid. Its dots should fall on the
# corrected curve. What is left between them and the exact one is the error of that coarse grid.

# %%
fig, ax = plt.subplots()
ax.plot(hours, repaired["soil"][:, 0, 0], label="corrected")
ax.plot(hours, doubled["soil"][:, 0, 0], "--", label="with doubled flows, as Sulaiman wrote it")
ax.plot(hours, exact_wall(hours), "k:", label="exact")
if passed:
    r = repaired["r"]
    T, yours = np.full(len(r), soil), []
    for _ in hours:
        T = ring_step(T, air, r, k, C, h, 3600 * hours[0])
        yours.append(T[0])
    ax.plot(hours, yours, "ko", markevery=4, label="your rings")
ax.set(xlabel="Time (h)", ylabel="Wall (°C)", title="ONEDIM, before and after")
ax.legend()
plt.show()

# %% [markdown]
# When your function passes, break it on purpose. Give the wall node twice its volume, and see what
# `check` says. Then put it right again.
#
# ## Questions
#
# 1. On the thesis's grid, by how much should the wall warm in a first step of 0.1 h? Work it out by
#    hand from the balance, and compare it with `repaired["soil"][0, 0, 0]`.
# 2. Hold the soil at 15 °C from 0.25 m beyond the wall. What is the wall's steady temperature, with
#    ONEDIM's fault? Think of two resistances in series.
# 3. On a square grid, a node sits on the corner of a square duct. What share of a whole cell of
#    soil does it own?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. The soil is still uniform, so only the film carries heat. The wall warms by
#    $2\pi R\,h\,(T_{air} - T_0)\,\Delta t/(C\,V_0)$, which is 0.49 K.
# 2. The fault plays no part. The film's resistance is $1/(2\pi R h)$ and the soil's is
#    $\ln(1 + 0.25/R)/(2\pi k)$. They share the 20 K between them, so the wall is at 29.1 °C.
# 3. It owns three quarters, because the duct takes one quadrant of its cell.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# The chapter numbers are unchecked, and may differ by edition.
#
# - S. V. Patankar, *Numerical Heat Transfer and Fluid Flow*, Hemisphere, 1980. Chapter 4 treats
#   half cells at a boundary, and polar grids.
# - H. S. Carslaw and J. C. Jaeger, *Conduction of Heat in Solids*, second edition, Oxford
#   University Press, 1959, solves the region outside a cylinder by Laplace transforms.
