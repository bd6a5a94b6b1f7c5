# %% [markdown]
# # 5. Latent heat and the enthalpy method
#
# ## Aims
#
# By the end of this lesson you will be able to freeze soil on a fixed grid by the enthalpy method,
# handle a conductivity that changes by Kirchhoff's transformation, and estimate the depth of frost
# by hand. The lesson assumes lessons 1 to 3, and that you know what latent heat is.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram
from pyrepro.reference import Freezing, Soil
from pyrepro.reference.exact import neumann

begin()

# %% [markdown]
# ## The problem
#
# Moist soil does not cool below 0 °C until its water has turned to ice. ONEDIM (Sulaiman, 1989)
# models winter air that is warmed in a buried tube. In its soil, freezing gives up as much heat as
# cooling by 20 K does. The air enters at −17.8 °C, so a *front* between frozen and thawed soil
# moves outward from the tube. In the next picture, the tube's wall is the bottom edge.

# %%
# rincre is the spacing of the nodes along a radius, and rnum is their number.
reference = pyrepro.run("onedim", engine="reference", rincre="5 mm", rnum=80).in_si()
pyrepro.plot(reference, "section").set_title("The soil around the tube after a day")
plt.show()

# %% [markdown]
# That picture comes from pyrepro's *reference engine*, a modern solver whose grid is fine enough to
# serve as the right answer. ONEDIM itself follows the front with special rules for its first cell
# and its second. The other cells have no latent heat.
#
# ## Predict
#
# A finer grid should give a better answer. What happens here as the cells get thinner? Does the air
# leave the tube too warm or too cold?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# The answer gets worse, because two thin cells hold less water than two thick ones. With less
# latent heat to draw on, the air leaves too cold.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# We mend every other fault, so that this one is alone, and run for a day on three grids.

# %%
every_fix = [bug.id for bug in pyrepro.bugs("onedim", effects=False) if bug.in_all]
other_fixes = [name for name in every_fix if name != "only-two-cells-freeze"]


def outlet(dr, fixes):
    """The air that leaves the tube after 24 h, in C."""
    result = pyrepro.run("onedim", fixes=fixes, rincre=f"{dr} m", rnum=round(0.96 / dr))
    return result.in_si()["outlet"][-1]


spacings = np.array([0.06, 0.03, 0.015])  # m
two_cells = np.array([outlet(dr, other_fixes) for dr in spacings])
for dr, error in zip(spacings, two_cells - reference["outlet"][-1], strict=True):
    print(f"With nodes {1000 * dr:.0f} mm apart, the outlet is off by {error:+.2f} K.")

# %% [markdown]
# Each refinement makes the answer worse. Two thinner cells hold less water, so there is less latent
# heat to warm the air. Sulaiman stated that the front must stay within two cells, and chose her
# cells to suit, but the program does not check it.
#
# ## Explain
#
# ### The Stefan condition
#
# Take flat ground, whose surface is suddenly held $\Delta T$ below freezing. Let $L$ be the latent
# heat of a cubic metre of soil, and let the subscripts $f$ and $t$ mean frozen and thawed. A front
# at depth $X$ can advance only as fast as its latent heat is removed. That is the heat conducted
# up through the ice, minus the heat that arrives from the thawed soil below:
#
# $$
# L\,\frac{dX}{dt} = k_f \left.\frac{\partial T}{\partial x}\right|_{f}
# - k_t \left.\frac{\partial T}{\partial x}\right|_{t}
# $$
#
# This is the *Stefan condition*. For an estimate, suppose that the thawed soil is at 0 °C, so that
# the last term vanishes. Suppose too that the ice stores no heat, so that its temperature is a
# straight line. Then $L\,dX/dt = k_f\,\Delta T/X$, which integrates to
#
# $$
# X = \sqrt{2\,k_f\,\Delta T\,t/L}
# $$
#
# Neumann solved the full problem exactly, and his front also moves as $\sqrt{t}$. But on a grid the
# front is nearly always between nodes, and following it takes many special rules.
#
# ### The enthalpy method
#
# The cure is to stop following the front. The stencil is then the same as in lesson 1.

# %%
diagram("enthalpy")

# %% [markdown]
# **Step 1.** Let each cell keep its *enthalpy* $H$, the heat that it holds in J/m³, counted from
# thawed soil at 0 °C. The balance of lesson 1 then holds whatever the cell's state:
#
# $$
# \Delta x\,(H_j' - H_j) = (q_{in} - q_{out})\,\Delta t
# $$
#
# **Step 2.** Write down the enthalpy of each state, with $T$ in °C. $C_t$ and $C_f$ are the heat
# capacities of a cubic metre, thawed and frozen. At 0 °C the enthalpy can be anything from $-L$ to
# 0, so $T$ does not tell us $H$. But $H$ always tells us $T$, and so $H$ is the thing to keep.
#
# | State | Temperature | Enthalpy |
# |---|---|---|
# | Thawed | $T > 0$ | $H = C_t\,T$ |
# | Freezing | $T = 0$ | $H$ lies between $-L$ and 0, and the share $-H/L$ is frozen |
# | Frozen | $T < 0$ | $H = -L + C_f\,T$ |
#
# ### Kirchhoff's transformation
#
# **Step 3.** Which conductivity belongs between a frozen node and a thawed one? Kirchhoff's answer
# is to define a potential, in W/m:
#
# $$
# \phi(T) = \int_0^T k\,dT
# $$
#
# For our soil, $\phi$ is $k_t\,T$ above freezing and $k_f\,T$ below it.
#
# **Step 4.** By the chain rule, $\partial\phi/\partial x = k\,\partial T/\partial x$. So Fourier's
# law becomes $q = -\partial\phi/\partial x$, with no conductivity left to choose. The flux out
# of cell $j$, which is also the flux into cell $j+1$, is
#
# $$
# q_{out} = \frac{\phi_j - \phi_{j+1}}{\Delta x}
# $$
#
# In this lesson the nodes are at the centres of whole cells. The surface is therefore only
# $\Delta x/2$ from the first node, and its flux must be worked out over that distance.
#
# ## Repair
#
# We keep ONEDIM's soil in one object. Your functions will be given such an object as `soil`. In
# it, `soil.c` is $C_t$ and `soil.freezing.c` is $C_f$.

# %%
ground = Soil(k=0.79, c=2.55e6, freezing=Freezing(k=1.44, c=1.59e6, latent=5.07e7))
print("Thawed:", ground.k, "W/(m K) and", ground.c, "J/(m3 K)")
print("Frozen:", ground.freezing.k, "W/(m K) and", ground.freezing.c, "J/(m3 K)")
print("Latent heat:", ground.freezing.latent, "J/m3")

# %% [markdown]
# ### Exercise 1: temperature from enthalpy
#
# Turn the table of step 2 around. `H` is an array, so `np.where` will be of more use than `if`.


# %%
def temperature(H, soil):
    """The temperature in C of each cell, from its enthalpy in J/m3."""
    ### BEGIN SOLUTION
    ice = soil.freezing
    return np.maximum(H, 0) / soil.c + np.minimum(H + ice.latent, 0) / ice.c
    ### END SOLUTION


# %%
passed = check(temperature)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# ### Exercise 2: one step of the enthalpy method
#
# Find the temperatures, then the potentials, then the fluxes, and then the new enthalpies. The
# surface lies above cell 0 and is held at the temperature `surface`. No heat crosses the bottom of
# the last cell. The front's error should be of at least first order.


# %%
def enthalpy_step(H, surface, soil, dx, dt):
    """The enthalpies after dt seconds, as a new array, for cells dx metres thick."""
    ### BEGIN SOLUTION
    T = np.append(surface, temperature(H, soil))
    potential = np.where(T < 0, soil.freezing.k, soil.k) * T
    distances = np.append(dx / 2, np.full(len(H) - 1, dx))
    downward = np.append(-np.diff(potential) / distances, 0)
    return H + dt * (downward[:-1] - downward[1:]) / dx
    ### END SOLUTION


# %%
passed = check(enthalpy_step)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# Here is Neumann's solution after a day of frost. Once your step passes, its answer appears too.

# %%
initial, surface, day = 4.0, -18.0, 86400.0  # C, C, s
cells, dx = 50, 0.02  # dx is in m
x = dx * (np.arange(cells) + 0.5)
exact = neumann(ground, initial, surface)
print(f"Neumann's front is {exact.position(day):.3f} m deep.")

fig, ax = plt.subplots()
ax.axhline(0, color="0.8")
fine_x = np.linspace(0, cells * dx, 400)
ax.plot(fine_x, exact.temperature(fine_x, day), "k", label="Neumann's exact solution")
if passed:
    # Fo is greatest in ice. Cell 0 is only dx/2 from the surface, so its safe limit is 1/3.
    steps = int(day / (0.3 * ground.freezing.c * dx**2 / ground.freezing.k)) + 1
    H = np.full(cells, ground.c * initial)
    history = []
    for _ in range(steps):
        H = enthalpy_step(H, surface, ground, dx, day / steps)
        history.append(temperature(H, ground))
    front = dx * np.clip(-H / ground.freezing.latent, 0, 1).sum()
    print(f"Yours is {front:.3f} m deep, although no line of your code mentions a front.")
    ax.plot(x, temperature(H, ground), "o", markersize=4, label="your enthalpy method")
ax.set(xlabel="Depth (m)", ylabel="Temperature (°C)", title="Flat ground after a day of frost")
ax.legend()
plt.show()

# %% [markdown]
# Your step can repair ONEDIM. We make the tube so wide that its wall is nearly flat, and follow the
# ice at the inlet. The wall is not held, so before each step we find the temperature at which the
# film carries off just what half a cell of ice conducts. The fix `only-two-cells-freeze` gives
# every cell of ONEDIM itself its latent heat.

# %%
wide = {"radius": "6 m", "rincre": f"{dx} m", "rnum": cells, "timlop": 6, "timex": 24}
original = pyrepro.run("onedim", fixes=other_fixes, **wide).in_si()
corrected = pyrepro.run("onedim", fixes=every_fix, **wide).in_si()

fig, ax = plt.subplots()
ax.plot(corrected["hours"], corrected["ice"][:, 0], label="corrected")
ax.plot(original["hours"], original["ice"][:, 0], "--", label="two cells, as Sulaiman wrote it")
if passed:
    h, air, start = (corrected.inputs[name] for name in ("h", "tatm", "tfar"))
    half_cell = ground.freezing.k / (dx / 2)  # its conductance, W/(m2 K)
    H, yours = np.full(cells, ground.c * start), []
    for _ in corrected["hours"]:
        for _ in range(30):  # steps of 120 s
            wall = (h * air + half_cell * temperature(H, ground)[0]) / (h + half_cell)
            H = enthalpy_step(H, wall, ground, dx, 120.0)
        yours.append(dx * np.clip(-H / ground.freezing.latent, 0, 1).sum())
    ax.plot(corrected["hours"], yours, "ko", label="your enthalpy method")
ax.set(xlabel="Time (h)", ylabel="Thickness of the ice (m)", title="ONEDIM, before and after")
ax.legend()
plt.show()

# %% [markdown]
# Back in her own tube, refinement now leads to the right answer.

# %%
all_cells = np.array([outlet(dr, every_fix) for dr in spacings])

fig, ax = plt.subplots()
ax.axhline(reference["outlet"][-1], color="k", linestyle=":", label="reference")
ax.plot(1000 * spacings, all_cells, "o-", label="every cell can freeze")
ax.plot(1000 * spacings, two_cells, "s--", label="only two cells freeze")
ax.set(xlabel="Node spacing (mm)", ylabel="Outlet at 24 h (°C)", xlim=(0, 65))
ax.set_title("ONEDIM, with its other faults mended")
ax.legend()
plt.show()

# %% [markdown]
# The manual's page on ONEDIM, `docs/programs/onedim.md`, links to the mended scheme, which it calls
# the *textbook model*. You should now recognise in it the rings of lesson 3, and the enthalpy of
# this lesson.
#
# The method has one weakness. A cell stays at exactly 0 °C for as long as it is freezing, so
# temperatures fall in stairs, and the error shrinks unevenly as the grid is refined. The flat part
# of such a stair will deceive us in lessons 7 and 8.

# %%
watched = 4  # the cell to follow through the day
hours = np.linspace(0.1, 24, 240)

fig, ax = plt.subplots()
ax.plot(hours, [exact.temperature(x[watched], 3600 * one) for one in hours], "k", label="exact")
if passed:
    ax.plot(np.linspace(0, 24, steps + 1)[1:], np.array(history)[:, watched], label="yours")
ax.set(xlabel="Time (h)", ylabel="Temperature (°C)", title=f"The soil {x[watched]:.2f} m deep")
ax.legend()
plt.show()

# %% [markdown]
# ## Questions
#
# 1. A cubic metre of this soil at 4 °C loses 30 MJ. What share of its water is then ice? It loses
#    40 MJ more. What is its temperature?
# 2. How deep is the front after four days? Use the depth after one day, and no computer.
# 3. What depth does Stefan's estimate give after one day? Why does it differ from Neumann's?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. Cooling to 0 °C takes 10.2 MJ, and the other 19.8 MJ freeze 39 percent of the water. The rest
#    of the water takes 30.9 MJ, and the last 9.1 MJ cool the frozen soil to −5.7 °C.
# 2. The front moves as the square root of time, so it is twice as deep, at 0.49 m.
# 3. It gives 0.30 m. That is too deep, because the real frost must also cool the ice, and the warm
#    soil below it.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# The chapter numbers are unchecked, and may differ by edition.
#
# - H. S. Carslaw and J. C. Jaeger, *Conduction of Heat in Solids*, second edition, Oxford
#   University Press, 1959. Chapter 11 gives Neumann's solution.
# - V. Voller and M. Cross, "Accurate solutions of moving boundary problems using the enthalpy
#   method", *International Journal of Heat and Mass Transfer* 24, 545-556, 1981, explains the
#   stairs.
