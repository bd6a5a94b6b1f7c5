# %% [markdown]
# # 10. Project: find the planted bug
#
# ## Aims
#
# In this project you are handed a program that you cannot read, and you must find what is wrong
# with it from its output alone. By the end you will have a set of tests that tells five faults
# apart, and that passes a sound program. You will then write the program as it should be. The
# project assumes the rings of lesson 3, the ledger of lesson 6 and the refinement of lesson 8.

# %%
import matplotlib.pyplot as plt
import numpy as np

from pyrepro.course import begin, check, diagram, suspect
from pyrepro.reference import Soil
from pyrepro.reference.exact import convective_cylinder

begin()

# %% [markdown]
# ## The problem
#
# The program is a small cousin of ONEDIM. Warm air flows through a buried tube for 6 h, and nothing
# freezes. The tube is cut into segments, and the soil around each into rings.

# %%
diagram("tube")

# %% [markdown]
# This is what the program is meant to do.
#
# - The soil follows the explicit scheme of lesson 3, but its far boundary is insulated. The first
#   and the last node each own half a ring.
# - In each step the air is marched from the inlet. Along a segment of length $\Delta x$, its
#   difference in temperature from that segment's wall is multiplied by
#   $\exp(-2\pi R\,h\,\Delta x/(\dot m\,c_a))$, as in lesson 8. Here $R$ is the tube's radius, $h$
#   the film coefficient, and $\dot m\,c_a$ the air's mass flow times its specific heat. The wall
#   node receives the heat that the air loses.
# - The program chooses its own time step, in proportion to the square of the rings' width.
#
# So its ledger should close to round-off, and it should be second order in both the rings and the
# segments. Your copy has exactly one of these faults.
#
# | Name | The fault | A relative is in |
# |---|---|---|
# | `"wall cell"` | The wall node has the wrong heat capacity. | Lesson 3 |
# | `"face area"` | Each ring uses the area at its own node for both of its faces. | |
# | `"wrong wall"` | The air is cooled by the wall of the segment upstream. | Lesson 6 |
# | `"air march"` | The air takes an Euler step along each segment. | Lesson 8 |
# | `"diffusivity"` | All the soil conducts by a wrong factor. | Lesson 4 |
#
# Put the number that your lecturer gave you in the next cell. Any whole number from 1 up will do.
# It picks your fault, and gives your program soil and air of its own.

# %%
my_number = 1
program = suspect(my_number, own_inputs=True)
sound = suspect(my_number, own_inputs=True, sound=True)  # the same with no fault

run = program(rings=16, segments=8, length=30.0)  # the length is in m, and at most 40

fig, ax = plt.subplots()
ax.plot(run.dt * np.arange(len(run.outlet)) / 3600, run.outlet)
ax.set(xlabel="Time (h)", ylabel="Outlet (°C)", title=f"Program {my_number} looks healthy")
plt.show()

# %% [markdown]
# You choose `rings`, `segments` and `length`. A run holds everything else that you need, in SI.
#
# | Name | What it is |
# |---|---|
# | `run.outlet` | The air that leaves the tube during each step |
# | `run.soil` | The soil's temperatures at the end, by segment and by node |
# | `run.r` | The radii of the `rings + 1` nodes, from the wall to the far boundary |
# | `run.dx`, `run.dt`, `run.duration` | The length of a segment, of a step and of the run |
# | `run.inlet`, `run.start` | The air that enters, and the soil at the start |
# | `run.air_rate` | The air's mass flow times its specific heat, $\dot m\,c_a$, in W/K |
# | `run.k`, `run.C`, `run.h` | The stated conductivity, heat capacity per volume and film |
#
# ## Predict
#
# Before you run anything more, make a table with a row for each fault. Does the ledger close? If
# not, does the imbalance shrink with finer rings, with finer segments, or with neither? If it does
# close, which test would see the fault?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# | Fault | The ledger | What gives it away |
# |---|---|---|
# | wall cell | Open | The imbalance halves with the width of the rings. |
# | face area | Open | The imbalance stays, however fine the grid. |
# | wrong wall | Open | The imbalance shrinks with the segments, and is absent with only one. |
# | air march | Closed | The outlet is first order in the length of a segment. |
# | diffusivity | Closed | It is second order, but its limit is not the exact solution. |
# <!-- END SOLUTION -->

# %% [markdown]
# ## Explain
#
# ### Separating the errors
#
# With rings of width $\Delta r$ and segments of length $\Delta x$, a result $f$, such as the last
# outlet `run.outlet[-1]`, behaves as
#
# $$
# f = f_{true} + B + A_r\,\Delta r^{\,p} + A_x\,\Delta x^{\,s}
# $$
#
# where $B$ is an error that no refinement removes, $p$ and $s$ are the orders, and $A_r$ and $A_x$
# are constants. Each term can be measured alone.
#
# **Step 1.** Refine only the segments. The terms $B$ and $A_r\,\Delta r^{\,p}$ hardly change, so
# they drop out of the differences, and Richardson's formula gives $s$. Refining only the rings
# gives $p$ in the same way. This is called *order verification*.
#
# **Step 2.** The imbalance has the same form, but its true value is known to be zero. So one
# refinement of the rings and one of the segments are enough to tell which term it belongs to. Start
# from at least 8 segments, because on fewer the pattern has not yet set in.
#
# **Step 3.** Only a known answer can reveal $B$. In a tube as short as 0.01 m the air stays at the
# inlet's temperature, and the wall, `run.soil[0, 0]`, follows the exact solution of lesson 3. The
# heat does not reach the far boundary in time to matter. Here is that solution at the end of the
# run.

# %%
share = convective_cylinder(Soil(run.k, run.C), run.r[0], run.h, run.r[0], run.duration)
exact_wall = run.start + share * (run.inlet - run.start)
print(f"The wall of a very short tube should reach {exact_wall:.3f} C.")

# %% [markdown]
# ## Build
#
# ### Exercise 1: the ledger
#
# Return the heat that the soil has stored, less the heat that the air has given, as a share of the
# heat that the air has given. The books must close to round-off, so give each ring its exact
# volume.


# %%
def imbalance(run):
    """Zero for a program that conserves energy, and positive for one that makes heat."""
    ### BEGIN SOLUTION
    faces = np.concatenate([run.r[:1], (run.r[:-1] + run.r[1:]) / 2, run.r[-1:]])
    volumes = np.pi * np.diff(faces**2) * run.dx
    stored = np.sum(run.C * volumes * (run.soil - run.start))
    given = run.air_rate * run.dt * np.sum(run.inlet - run.outlet)
    return (stored - given) / given
    ### END SOLUTION


# %%
passed = check(imbalance)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# ### Investigate
#
# Use the next cell, and as many more as you like, to experiment on your program. Change one thing
# at a time. Grids of 16 to 64 rings and 1 to 32 segments are fine enough, and run in a moment. To
# see how a program with no fault behaves, use `sound`, which has the same inputs as yours.

# %%
if passed:
    for rings, segments in [(16, 8)]:
        print(f"{rings} rings, {segments} segments: {imbalance(program(rings, segments)):+.2e}")

# %% [markdown]
# ### Exercise 2: a diagnosis for any program
#
# Turn your reasoning into a function. It is given a program like yours, and returns the name of its
# fault from the table above, or `"sound"` if it has none. The checker tries it on programs of every
# kind, with faults of several sizes and with other inputs than yours. A sound program still has a
# grid error, so take care in choosing how large a difference counts as a fault.


# %%
def diagnose(program):
    """One of "wall cell", "face area", "wrong wall", "air march", "diffusivity" and "sound"."""
    ### BEGIN SOLUTION
    if abs(imbalance(program(16, 8))) > 1e-9:
        coarse, fine = (abs(imbalance(program(rings, 1))) for rings in (16, 32))
        if coarse < 1e-9:
            return "wrong wall"
        return "wall cell" if coarse / fine > 1.5 else "face area"

    coarse, medium, fine = (program(16, segments).outlet[-1] for segments in (8, 16, 32))
    if np.log2((medium - coarse) / (fine - medium)) < 1.5:
        return "air march"

    fine = program(32, 1, length=0.001)  # its grid error is under 0.01 K
    share = convective_cylinder(Soil(fine.k, fine.C), fine.r[0], fine.h, fine.r[0], fine.duration)
    exact = fine.start + share * (fine.inlet - fine.start)
    return "diffusivity" if abs(fine.soil[0, 0] - exact) > 0.05 else "sound"
    ### END SOLUTION


# %%
passed = check(diagnose)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %%
if passed:
    print(f"Your diagnosis of program {my_number} is: {diagnose(program)}")

# %% [markdown]
# ### Exercise 3: the repair
#
# Write the program as it is meant to be. Take the grid and the inputs from `run`, and from its
# results only their sizes: the number of steps and of segments. In each step, march the air past
# the walls as they were at the start of that step, note the outlet, and then step the soil.


# %%
def mended(run):
    """The pair (outlet, soil) that a sound program gives, shaped as `run.outlet` and `run.soil`."""
    ### BEGIN SOLUTION
    r, outlet = run.r, []
    faces = np.concatenate([r[:1], (r[:-1] + r[1:]) / 2, r[-1:]])
    capacity = run.C * np.pi * np.diff(faces**2) * run.dx
    conductance = 2 * np.pi * faces[1:-1] * run.dx * run.k / np.diff(r)
    kept = np.exp(-2 * np.pi * r[0] * run.h * run.dx / run.air_rate)
    soil = np.full(run.soil.shape, run.start)
    for _ in run.outlet:
        air = [run.inlet]
        for wall in soil[:, 0]:
            air.append(wall + (air[-1] - wall) * kept)
        outlet.append(air[-1])
        from_air = -run.air_rate * np.diff(air)
        outward = np.column_stack([from_air, -conductance * np.diff(soil), np.zeros(len(soil))])
        soil = soil - run.dt * np.diff(outward) / capacity
    return np.array(outlet), soil
    ### END SOLUTION


# %%
repair_works = check(mended)
### BEGIN HIDDEN TESTS
assert repair_works
### END HIDDEN TESTS

# %%
hours = run.dt * np.arange(len(run.outlet)) / 3600
fig, ax = plt.subplots()
ax.plot(hours, sound(rings=16, segments=8, length=30.0).outlet, label="sound")
ax.plot(hours, run.outlet, "--", label="as you were given it")
if repair_works:
    ax.plot(hours, mended(run)[0], "ko", markevery=8, label="your repair")
ax.set(xlabel="Time (h)", ylabel="Outlet (°C)", title=f"Program {my_number}, before and after")
ax.legend()
plt.show()

# %% [markdown]
# ## Questions
#
# Write a report of about a page, for the author of your program.
#
# 1. Name the fault, and give the table or the plot that proves it. Say how you ruled out each of
#    the other four.
# 2. With 16 rings and 8 segments, by how much does the fault change the last outlet temperature?
#    Compare that with the error of that grid in a sound program.
# 3. Describe a fault that would pass all your tests, and a further test that would catch it.

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. `pyrepro lessons --key N` names the fault of each number up to N. The evidence should match its
#    row in the table of predictions, with at least two grids for an imbalance and three for an
#    order.
# 2. The key gives both in kelvins. The fault's effect is the difference from `sound` on the same
#    grid. The grid's error comes from Richardson extrapolation of `sound`, with the rings and the
#    segments refined together. A good report says which is the larger.
# 3. One example is a fault in code that these runs never reach, such as rules for freezing, which
#    needs a test that freezes. Another is a value of $h$ that the program uses faithfully but that
#    is wrong for the real tube, which only a measurement can catch.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# - K. Salari and P. Knupp, *Code Verification by the Method of Manufactured Solutions*, report
#   SAND2000-1444, Sandia National Laboratories, 2000. One author planted mistakes in a code, and
#   the other looked for them by testing its order.
# - P. J. Roache, *Verification and Validation in Computational Science and Engineering*, Hermosa,
#   1998.
