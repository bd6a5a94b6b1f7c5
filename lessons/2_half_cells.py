# %% [markdown]
# # 2. Half cells at a boundary
#
# Each node of a grid stands for the soil that is nearer to it than to any other node. A node on a
# wall has soil on one side only, so it owns half a cell. Per foot of tube, its heat balance is
#
# $$C\,V_0\,\frac{dT_0}{dt} = 2\pi R\,h\,(T_{air} - T_0) +
#   2\pi\left(R + \frac{\Delta r}{2}\right) k\,\frac{T_1 - T_0}{\Delta r}$$
#
# Both sides are in Btu/(h ft). $V_0$ is the half cell's volume per foot, in ft²; the code below
# gives the other units. Textbooks often write a whole cell's volume on the left, and double the
# right. ONEDIM (Sulaiman, 1989) uses the half volume **and** doubles the right.
#
# ## Predict
#
# Both heat flows are doubled, the one in and the one out.
#
# - Does the wall warm too quickly or too slowly?
# - Is the steady state wrong?
# - Will a finer grid cure it?

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.reference import Soil
from pyrepro.reference.exact import convective_cylinder

plt.style.use("tableau-colorblind10")

k = 0.458  # conductivity, Btu/(h ft F)
C = 38.0  # heat capacity, Btu/(ft3 F)
h = 2.184  # film coefficient, Btu/(h ft2 F)
R = 0.564  # tube radius, ft
air, soil = 90.0, 55.0  # F: summer, so that nothing freezes


def wall_history(dr, dt, hours, flows=1.0, mass=1.0, depth=3.2):
    """The wall after each step. `flows` and `mass` multiply those of the wall node alone."""
    nodes = round(depth / dr)
    faces = np.append(R, R + dr * (np.arange(nodes) + 0.5))  # so the first cell is a half
    capacity = C * np.pi * np.diff(faces**2)
    conductance = 2 * np.pi * faces * np.append(h, np.full(nodes, k / dr))
    capacity[0] *= mass

    T = np.concatenate([[air], np.full(nodes + 1, soil)])  # the first and the last are held
    history = []
    for _ in range(round(hours / dt)):
        outward = -conductance * np.diff(T)
        gain = outward[:-1] - outward[1:]
        gain[0] *= flows
        T[1:-1] += dt * gain / capacity
        history.append(T[1])
    return np.array(history)


# %% [markdown]
# ## Break
#
# First we make sure that these few lines, with `flows=2`, are ONEDIM. Two switches make ONEDIM's
# first segment see the inlet air from the start, as ours does.


# %%
def onedim_wall(*fixes):
    fixes = ["first-step-idle", "air-wall-mispaired", *fixes]
    inputs = {"tatm": air, "tfar": soil, "rincre": 0.4, "timstp": 0.1, "timlop": 1, "timex": 60}
    return pyrepro.run("onedim", fixes=fixes, arithmetic="double", **inputs)["soil"][:, 0, 0]


doubled = onedim_wall()
assert np.allclose(doubled, wall_history(0.4, 0.1, 6, flows=2), rtol=0, atol=1e-9)

# %% [markdown]
# This problem has an exact solution. `pyrepro.reference` works in SI, so we convert.


# %%
def exact_wall(hours):
    foot, hour, btu_per_F = 0.3048, 3600, 1055.056 * 1.8  # m, s, J/K
    ground = Soil(k=k * btu_per_F / (hour * foot), c=C * btu_per_F / foot**3)
    film = h * btu_per_F / (hour * foot**2)
    share = convective_cylinder(ground, R * foot, film, R * foot, hours * hour)
    return soil + (air - soil) * share


hours = 0.1 * np.arange(1, 61)
repaired = onedim_wall("wall-flux-doubled")

fig, ax = plt.subplots(layout="constrained")
ax.plot(hours, exact_wall(hours), "k", label="exact")
ax.plot(hours, repaired, "--", label="half cell")
ax.plot(hours, doubled, "-.", label="half cell and doubled flows (ONEDIM)")
ax.set(xlabel="Time (h)", ylabel="Wall (F)", title="The wall on the thesis's grid of 0.4 ft")
ax.legend()
plt.show()

# %% [markdown]
# ## Explain
#
# Doubling the right side of an equation is the same as halving its left. So ONEDIM's wall node is
# a *quarter* cell: it warms at twice the proper rate, and the heat for the missing quarter is never
# taken from the air. In a steady state the left side is zero, and the fault cannot be seen at all.

# %%
assert np.allclose(wall_history(0.4, 0.1, 6, mass=0.5), doubled)
assert np.isclose(doubled[0] - soil, 2 * (repaired[0] - soil))

# %% [markdown]
# The plot holds a trap. In the first hour the faulty curve is the nearer to the exact one, because
# a coarse grid makes the wall sluggish and the fault hurries it. One grid cannot tell a right
# scheme from two errors that cancel.
#
# ## Repair
#
# Halve the mass or double the flows, but not both. To prove the repair, refine the grid and watch
# how fast the error falls. We also try the opposite slip, a whole cell at the wall.

# %%
first_hour = exact_wall(hours[:10])
assert (abs(doubled[:10] - first_hour) < abs(repaired[:10] - first_hour)).all()
assert np.allclose(repaired, wall_history(0.4, 0.1, 6), rtol=0, atol=1e-9)

spacings = np.array([0.2, 0.1, 0.05, 0.025, 0.0125])
schemes = {"half cell": (1, "o-"), "quarter cell (ONEDIM)": (0.5, "s-."), "whole cell": (2, "^:")}
orders = {}
fig, ax = plt.subplots(layout="constrained")
for name, (mass, style) in schemes.items():
    walls = np.array([wall_history(dr, 2.5 * dr**2, 1, mass=mass)[-1] for dr in spacings])
    errors = abs(walls - exact_wall(1))
    orders[name] = np.log2(errors[-2] / errors[-1])
    ax.loglog(spacings, errors, style, label=f"{name}: slope {orders[name]:.1f}")
ax.minorticks_off()
ax.set_xticks(spacings, [f"{dr:g}" for dr in spacings])
ax.set(xlabel="Node spacing (ft)", ylabel="Error of the wall at 1 h (F)")
ax.set_title("Only the half cell is second order")
ax.legend()
plt.show()
assert np.allclose(list(orders.values()), [2, 1, 1], atol=0.1)

# %% [markdown]
# A finer grid does shrink the fault, since the missing soil shrinks with it. But halving the
# spacing now only halves the error, where it should quarter it. One wrong node has cost the whole
# scheme an order of accuracy.
#
# ## Exercises
#
# Replace each `None` with your number.
#
# 1. On the 0.4 ft grid, by how many F should the wall rise in the first step of 0.1 h? Work it out
#    by hand from the heat balance.
# 2. Hold the soil at 55 F from 0.8 ft beyond the wall. What is the steady wall temperature's rise
#    above 55 F, with the fault? Think of two resistances in series.
# 3. On a square grid, a node sits on the corner of a square duct. What share of a whole cell of
#    soil does it own?

# %%
my_first_rise = None
my_steady_rise = None
my_corner_share = None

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
# 1. The soil is still uniform, so only the film carries heat. The half cell is 0.2 ft thick.
first_rise = 0.1 * 2 * np.pi * R * h * (air - soil) / (C * np.pi * ((R + 0.2) ** 2 - R**2))
assert round(first_rise, 3) == 0.854
assert np.isclose(repaired[0] - soil, first_rise)
mark(1, my_first_rise, first_rise)

# %% jupyter={"source_hidden": true}
# 2. The fault plays no part. The film and a cylinder of soil share the drop between them.
film, cylinder = 1 / (2 * np.pi * R * h), np.log((R + 0.8) / R) / (2 * np.pi * k)  # h ft F/Btu
steady_rise = (air - soil) * cylinder / (film + cylinder)
for flows in (1, 2):
    settled = wall_history(0.1, 0.05, 200, flows=flows, depth=0.8)[-1]
    assert abs(settled - soil - steady_rise) < 0.02  # what is left is the grid's error
mark(2, my_steady_rise, steady_rise)

# %% jupyter={"source_hidden": true}
# 3. The duct takes one quadrant of the cell. As a check, a duct of 2 by 2 cells touches 9 nodes:
# 4 corners, 4 half cells and its centre. Their soil must come to 9 cells less the duct's 4.
corner_share = 3 / 4
assert 4 * corner_share + 4 / 2 == 9 - 4
mark(3, my_corner_share, corner_share)
