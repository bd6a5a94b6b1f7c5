# %% [markdown]
# # 8. Grid convergence and Richardson extrapolation
#
# ## Aims
#
# By the end of this lesson you will be able to estimate the error of a result when the true answer
# is unknown, improve the result by Richardson extrapolation, and recognise a grid study that proves
# nothing. The lesson assumes the observed order of lesson 3.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram
from pyrepro.reference import refinement_study

begin()

# %% [markdown]
# ## The problem
#
# Until now we have measured errors against an exact solution. In real work there is none, and all
# that we can do is to solve the same problem on several grids.

# %%
diagram("grids")

# %% [markdown]
# ONEDIM has three spacings: the time step, the length of a segment and the width of a ring.
# Sulaiman (1989) varied each in turn. Her Tables 1 and 2 give these outlets at 3 h, which we quote
# as she printed them.
#
# | Time step, with segments of 1 ft | 1 h | 10 min | 1 min |
# |---|---|---|---|
# | Outlet, °F | 13.4371080 | 13.4371080 | 13.4371080 |
#
# | Segment, with steps of 10 min | 10 ft | 5 ft | 1 ft |
# |---|---|---|---|
# | Outlet, °F | 13.9620523 | 13.6633844 | 13.4371080 |
#
# ## Predict
#
# 1. Does the first table show that the time step does not matter?
# 2. What would very short segments give? Would that be the right answer?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. No. A first-order scheme cannot give nine equal digits over a sixtyfold range of steps, unless
#    the quantity has for some reason stopped depending on time.
# 2. They would give about 13.38 °F, or −10.34 °C. That is not the right answer, because the rings
#    are still coarse.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# pyrepro keeps the thesis's runs as named *cases*. We repeat the three of Table 1, and solve the
# same problem with pyrepro's *reference engine*, whose grid is fine enough to serve as the truth.


# %%
def at(hour, result):
    """The outlet at one time, in C."""
    return np.interp(hour, result["hours"], result.in_si()["outlet"])


fig, ax = plt.subplots()
for step, style in {"1min": "-", "10min": "--", "1h": "ko"}.items():
    result = pyrepro.run("onedim", f"table1-{step}")
    ax.plot(result["hours"], result.in_si()["outlet"], style, label=f"Table 1, steps of {step}")
reference = pyrepro.run("onedim", "table1-10min", engine="reference")
ax.plot(reference["hours"], reference.in_si()["outlet"], "k:", label="reference")
ax.set(xlabel="Time (h)", ylabel="Outlet (°C)", title="Three runs that agree at 3 h, and the truth")
ax.legend()
plt.show()

# %% [markdown]
# At 3 h the three runs agree in every digit, and all are 0.7 K too warm. Moist soil stays at 0 °C
# until all its water has turned to ice, and the ring on the wall is so thick that this takes hours.
# Meanwhile the outlet depends on neither the soil nor the time step. Agreement on that *plateau*
# tests nothing.
#
# ## Explain
#
# ### Richardson extrapolation
#
# **Step 1.** When a spacing $\Delta$ is small enough, the first term of the truncation error
# outweighs the others. This is called the *asymptotic range*. A result $f$ then behaves as
#
# $$
# f(\Delta) = f_0 + A\,\Delta^p
# $$
#
# The true value $f_0$, the constant $A$ and the order $p$ are three unknowns, so we need three
# grids.
#
# **Step 2.** Let each grid be $r$ times as fine as the last, where $r$ is the *refinement ratio*.
# Call their spacings $r^2\Delta$, $r\Delta$ and $\Delta$. Subtracting the results removes $f_0$:
#
# $$
# f_{medium} - f_{coarse} = A\,\Delta^p\,r^p\,(1 - r^p), \qquad
# f_{fine} - f_{medium} = A\,\Delta^p\,(1 - r^p)
# $$
#
# **Step 3.** Dividing one by the other removes $A$, and gives the order:
#
# $$
# r^p = \frac{f_{medium} - f_{coarse}}{f_{fine} - f_{medium}}
# $$
#
# **Step 4.** The second equation of step 2 now gives the fine grid's error, $A\,\Delta^p$. Taking
# that away leaves the *extrapolated* value:
#
# $$
# f_0 = f_{fine} + \frac{f_{fine} - f_{medium}}{r^p - 1}
# $$
#
# All this needs $r^p > 1$: the two changes must have the same sign, and the second must be the
# smaller. If they do not, or if either is zero, the grids tell us nothing about the limit.
#
# To report a result, Roache advises an error band of $1.25\,|f_0 - f_{fine}|$ around the fine
# value. As a share of that value, it is called the *grid convergence index*.
#
# ## Repair
#
# ### Exercise: Richardson's method
#
# Return the order and the extrapolated value. If the three results do not allow that, return
# `(None, None)`, since a refusal is worth more than a wrong number.


# %%
def richardson(coarse, medium, fine, ratio):
    """The observed order and the extrapolated value, as a pair."""
    ### BEGIN SOLUTION
    first, second = medium - coarse, fine - medium
    if second == 0 or first / second <= 1:
        return None, None
    order = np.log(first / second) / np.log(ratio)
    return order, fine + second / (ratio**order - 1)
    ### END SOLUTION


# %%
passed = check(richardson)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# The plateau makes a clean trial of your function, because air that passes a wall at 0 °C has an
# exact solution. Its balance is $\dot m\,c_a\,dT/dx = -2\pi R\,h\,T$, so after a length $\ell$,
#
# $$
# T_{outlet} = T_{inlet}\,\exp\left(-\frac{2\pi R\,h\,\ell}{\dot m\,c_a}\right)
# $$

# %%
length = 15.24  # m, which is 50 ft


def plateau(segments):
    # xnum is the number of segments, and xincre is the length of each.
    cut = {"xnum": segments, "xincre": f"{length / segments} m"}
    return at(3, pyrepro.run("onedim", "table2-5ft", **cut))


outlets = [plateau(segments) for segments in (5, 10, 20)]
print("With 5, 10 and 20 segments:", np.round(outlets, 3), "C")

p = reference.in_si().inputs
# The air's density and specific heat, times its speed and the tube's cross-section: W/K.
air_rate = p["dnair"] * p["cpair"] * p["velcty"] * np.pi * p["radius"] ** 2
exact = p["tatm"] * np.exp(-2 * np.pi * p["radius"] * p["h"] * length / air_rate)  # tatm: the inlet
print(f"Exact: {exact:.3f} C")
if passed:
    print("Your order, and your limit in C:", *richardson(*outlets, 2))

# %% [markdown]
# The air's march is first order, and three coarse runs find its limit to within 0.01 K. Yet that
# limit is still far from the reference curve. We refined one spacing, and the error was in another.
#
# ### Refine everything together
#
# At level $n$ we divide both lengths by $n$, and the time step by $n^2$ to keep it stable. We try
# the program as it was, and with its faults mended. pyrepro's `refinement_study` runs the levels,
# and then does what your function does.


# %%
def run(level, fixes=None, **inputs):
    """Six hours, with a row of output after each. Level 1 has the thesis's spacings."""
    grid = {
        "rincre": f"{0.12192 / level} m",  # the width of a ring
        "rnum": 5 * level,  # the number of rings
        "xincre": f"{1.524 / level} m",
        "xnum": 10 * level,
        "timstp": f"{600 / level**2} s",  # the time step
        "timlop": 6 * level**2,  # the steps between two rows of output
        "timex": 6,  # the number of rows
    }
    return pyrepro.run("onedim", fixes=fixes, arithmetic="double", **grid, **inputs).in_si()


levels = (1, 2, 4, 8)
original = refinement_study(lambda level: at(6, run(level)), levels)
corrected = refinement_study(lambda level: at(6, run(level, "all")), levels)
truth = at(6, pyrepro.run("onedim", engine="reference", timex=3))
print("The observed order of the mended program:", corrected.order)

fig, ax = plt.subplots()
ax.axhline(truth, color="k", linestyle=":", label="reference")
ax.plot(levels, corrected.values, "o-", label="every fault mended")
ax.plot(levels, original.values, "s--", label="as in the thesis")
ax.set(xlabel="Level of refinement (1 is the thesis's grid)", ylabel="Outlet at 6 h (°C)")
ax.set(xticks=levels, title="ONEDIM, refined in every direction")
ax.legend()
plt.show()

# %% [markdown]
# The mended program closes in on the answer. The original does not, partly because it lets only two
# rings freeze, however thin they are. Had we stopped at level 4, luck would have told us that all
# was well.
#
# Even the mended program has no order here. The edge of the ice jumps from ring to ring, so the
# values swing from side to side, and to extrapolate them would be nonsense. With warm air there is
# no ice, and the theory works. Mending the faults leaves the error of the grid, and your function
# removes that, hour by hour, with no knowledge of the reference.

# %%
warm = {"tatm": "35 C", "tfar": "15 C"}  # the inlet air, and the soil at the start
coarse, medium, fine = (run(level, "all", **warm)["outlet"] for level in (1, 2, 4))
warm_truth = pyrepro.run("onedim", engine="reference", timlop=6, timex=6, **warm).in_si()

hours = warm_truth["hours"]
fig, ax = plt.subplots()
ax.plot(hours, coarse, label="corrected, on her grid")
ax.plot(hours, run(1, **warm)["outlet"], "--", label="as Sulaiman wrote it")
ax.plot(hours, warm_truth["outlet"], "k:", label="reference")
if passed:
    yours = [richardson(*values, 2)[1] for values in zip(coarse, medium, fine, strict=True)]
    ax.plot(hours, yours, "ko", label="your limit of levels 1, 2 and 4")
ax.set(xlabel="Time (h)", ylabel="Outlet (°C)", title="ONEDIM in summer")
ax.legend()
plt.show()

# %% [markdown]
# Your first dot misses, because after only an hour the coarse grid is far from the asymptotic
# range.
#
# `pyrepro.converge` makes such a study of a mended program in one call. Like your function it can
# refuse: it gives no error bar when it finds that the grids are too coarse to be trusted. Here it
# is on Table 1's plateau, where two levels agree with each other and not with the truth.

# %%
study = pyrepro.converge("onedim", "table1-10min", at=2, levels=(1, 2, 3)).in_si()
print(np.round(study.values, 3), "C, and converged is", study.converged)
print(study.as_dict()["finding"])

# %% [markdown]
# Where it does find a limit, remember what that is: the exact answer to the author's equations. Her
# *assumptions*, such as soil that is held at a fixed distance from the tube, are still in it.
# `pyrepro.assumptions("onedim")` lists them.
#
# ## Questions
#
# 1. Three grids, each twice as fine as the last, give 2.80, 1.60 and 1.30. Find by hand the order,
#    the extrapolated value and Roache's error band.
# 2. From the run with 20 segments and the exact plateau, about how many segments would bring the
#    plateau within 0.005 K?
# 3. How many times as many node updates does level 8 take as level 1?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. The changes are in the ratio 4, so the order is 2. The limit is 1.20, and the band is 0.125.
# 2. At first order the error goes as one over the number of segments, so it takes about 310.
# 3. It has 8 times the rings, 8 times the segments and 64 times the steps, which makes 4096. That
#    is why such a study was hard to afford in 1989.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# - P. J. Roache, "Perspective: a method for uniform reporting of grid refinement studies",
#   *Journal of Fluids Engineering* 116, 405-413, 1994.
# - I. B. Celik and others, "Procedure for estimation and reporting of uncertainty due to
#   discretization in CFD applications", *Journal of Fluids Engineering* 130, 078001, 2008, also
#   treats grids whose ratios are unequal, as Sulaiman's are.
