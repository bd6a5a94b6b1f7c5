# %% [markdown]
# # 4. Latent heat and the enthalpy method
#
# Moist soil does not cool past the freezing point until its water has turned to ice. In the soil of
# ONEDIM (Sulaiman, 1989), freezing gives up as much heat as cooling by 20 K does. ONEDIM follows
# the ice with special rules for the first cell and the second. The other cells have no latent heat.
#
# ## Predict
#
# A finer grid should give a better answer. What happens here as the cells get thinner? Does the
# outlet air come out too warm or too cold?
#
# ## Break
#
# We switch off every other fault, so that this one is alone, and run for a day.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.reference import Freezing, Soil
from pyrepro.reference.exact import neumann

plt.style.use("tableau-colorblind10")

# ONEDIM's soil, rounded, in SI.
k_thawed, k_frozen = 0.79, 1.44  # W/(m K)
c_thawed, c_frozen = 2.55e6, 1.59e6  # J/(m3 K)
latent = 5.07e7  # J per m3 of soil
assert round(latent / c_thawed) == 20

every_fix = [bug.id for bug in pyrepro.bugs("onedim", effects=False) if bug.in_all]
other_fixes = [name for name in every_fix if name != "only-two-cells-freeze"]


def outlet(spacing, fixes):
    """The outlet after 24 h, F, for a node spacing in ft."""
    grid = {"rincre": spacing, "rnum": round(3.2 / spacing)}
    return pyrepro.run("onedim", fixes=fixes, **grid)["outlet"][-1]


converged = pyrepro.run("onedim", engine="reference")["outlet"][-1]
spacings = [0.2, 0.1, 0.05]
two_cells = np.array([outlet(spacing, other_fixes) for spacing in spacings])
print(f"Converged: {converged:.2f} F. Errors on grids of {spacings} ft:", two_cells - converged)
assert two_cells[2] < two_cells[1] < two_cells[0] < converged

# %% [markdown]
# The outlet is too cold, and each refinement makes it worse.
#
# ## Explain
#
# Two thin cells hold less water than two thick ones. Refine without end, and no latent heat is
# left. The thesis knew of the limit and chose its cells to suit, but the program does not check.
#
# The cure is to stop following the front. Let each cell keep its *enthalpy* $H$, the heat it holds
# in J/m³, counted from thawed soil at 0 C. Heat flows change $H$ whatever the cell's state:
#
# $$\frac{\partial H}{\partial t} = \frac{\partial}{\partial x}\left(k\,\frac{\partial T}
# {\partial x}\right)$$
#
# The temperature is then read from $H$, with latent heat $L$ in J/m³ and capacities in J/(m³ K):
#
# | State | Enthalpy | Temperature, C |
# |---|---|---|
# | Thawed | $H > 0$ | $H / c_{thawed}$ |
# | Freezing | $-L \le H \le 0$ | 0 |
# | Frozen | $H < -L$ | $(H + L) / c_{frozen}$ |
#
# Here is the whole method, for flat ground at 4 C whose surface is suddenly held at -18 C. The last
# argument lets us put ONEDIM's fault back.


# %%
def freeze(cells, seconds, initial=4.0, surface=-18.0, wet_cells=None):
    """Depths (m), temperatures (C) and the frozen share of each cell, in 1 m of ground."""
    dx = 1.0 / cells
    steps = int(seconds / (0.3 * c_frozen * dx**2 / k_frozen)) + 1  # safe, as in lesson 1
    L = np.where(np.arange(cells) < (wet_cells or cells), latent, 0.0)
    gaps = np.append(dx / 2, np.full(cells - 1, dx))  # the surface is half a cell from a centre

    H, T = np.full(cells, c_thawed * initial), np.full(cells, initial)
    for _ in range(steps):
        # Heat flows down the gradient of k T, even between a frozen and a thawed cell.
        with_surface = np.append(surface, T)
        kT = np.where(with_surface < 0, k_frozen, k_thawed) * with_surface
        downward = np.append(-np.diff(kT) / gaps, 0)  # W/m2; none leaves the bottom
        H -= seconds / steps * np.diff(downward) / dx
        T = np.maximum(H, 0) / c_thawed + np.minimum(H + L, 0) / c_frozen
    frozen = np.where(T < 0, 1, np.clip(-H / latent, 0, 1))
    return dx * (np.arange(cells) + 0.5), T, frozen


# %% [markdown]
# Neumann solved this problem exactly, so we can check.

# %%
day = 86400.0  # s
ground = Soil(k_thawed, c_thawed, Freezing(k_frozen, c_frozen, latent))
exact = neumann(ground, initial=4.0, surface=-18.0)

x, T, frozen = freeze(50, day)
_, T_faulty, frozen_faulty = freeze(50, day, wet_cells=2)
front = frozen.mean()  # m, since the ground is 1 m deep
print(f"Front: exact {exact.position(day):.3f} m, enthalpy method {front:.3f} m,")
print(f"with only two wet cells {frozen_faulty.mean():.3f} m")
assert abs(front / exact.position(day) - 1) < 0.01
assert frozen_faulty.mean() > 1.5 * front

fig, ax = plt.subplots(layout="constrained")
ax.plot(x, exact.temperature(x, day), "k", label="Neumann's exact solution")
ax.plot(x, T, "o", markersize=4, label="enthalpy method")
ax.plot(x, T_faulty, "--", label="latent heat in two cells only")
ax.axhline(0, color="0.8", zorder=0)
ax.set(xlabel="Depth (m)", ylabel="Temperature (C)", title="Flat ground after a day of frost")
ax.legend()
plt.show()

# %% [markdown]
# The front is within 1 percent of its true place, though no line of the loop mentions a front.
#
# ## Repair
#
# The switch `only-two-cells-freeze` gives every cell of ONEDIM its latent heat.

# %%
all_cells = np.array([outlet(spacing, every_fix) for spacing in spacings])
assert abs(all_cells[-1] - converged) < 0.05

fig, ax = plt.subplots(layout="constrained")
ax.axhline(converged, color="k", linestyle=":", label="converged")
ax.plot(spacings, all_cells, "o-", label="every cell can freeze")
ax.plot(spacings, two_cells, "s--", label="only two cells freeze")
ax.set(xlabel="Node spacing (ft)", ylabel="Outlet at 24 h (F)", xlim=(0, 0.22))
ax.set_title("ONEDIM, with its other faults corrected")
ax.legend()
plt.show()

# %% [markdown]
# ## Exercises
#
# Replace each `None` with your number.
#
# 1. A cubic metre of this soil at 4 C loses 30 MJ. What share of its water is then ice?
# 2. It loses 40 MJ more. What is its temperature, in C?
# 3. How deep is the front after four days, in m? Use the one-day depth, and no computer.
# 4. Stefan's estimate ignores all heat but the latent: the heat conducted through ice of thickness
#    $X$ makes new ice, so $L\,dX/dt = k_{frozen}\,\Delta T / X$. What depth does it give after a
#    day, in m? Why is it too deep?

# %%
my_share = None
my_temperature = None
my_four_days = None
my_stefan = None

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
# 1. Cooling to 0 C takes 10.2 MJ, which leaves 19.8 MJ of the 50.7 MJ that would freeze it all.
H = 4 * c_thawed - 30e6
assert np.isclose(-H / latent, 19.8 / 50.7)
mark(1, my_share, -H / latent)

# 2. The rest of the water takes 30.9 MJ, and the last 9.1 MJ cool the frozen soil.
temperature = (H - 40e6 + latent) / c_frozen
assert np.isclose(temperature, -9.1 / 1.59)
mark(2, my_temperature, temperature)

# %% jupyter={"source_hidden": true}
# 3. The front moves as the square root of time, so it is twice as deep.
four_days = 2 * front
assert np.isclose(four_days, exact.position(4 * day), rtol=0.01)
mark(3, my_four_days, four_days)

# %% jupyter={"source_hidden": true}
# 4. Integrating gives X^2 = 2 k dT t / L. The real frost must also cool the ice, and the warm soil
# below it. Take those heat capacities away, and Neumann's solution becomes Stefan's.
stefan = np.sqrt(2 * k_frozen * 18 * day / latent)
no_capacity = Soil(k_thawed, 1.0, Freezing(k_frozen, 1.0, latent))
assert np.isclose(stefan, neumann(no_capacity, 0.0, -18.0).position(day))
assert stefan > front
mark(4, my_stefan, stefan)
