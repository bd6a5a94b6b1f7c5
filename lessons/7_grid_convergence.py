# %% [markdown]
# # 7. Grid convergence
#
# A grid gives an approximate answer. How far off is it, when the true answer is unknown? If the
# spacing $\Delta$ is small enough, a result $f$ behaves as
#
# $$f(\Delta) \approx f_0 + A\,\Delta^p$$
#
# The true value $f_0$, the constant $A$ and the *order* $p$ are three unknowns, so three grids can
# find them. Sulaiman (1989) tried three lengths for the segments of ONEDIM's tube. His Table 2
# gives these outlets at 3 h, and he chose 5 ft:
#
# | Segment, ft | 10 | 5 | 1 |
# |---|---|---|---|
# | Outlet, F | 13.9620523 | 13.6633844 | 13.4371080 |
#
# ## Predict
#
# - What would very short segments give?
# - In his Table 1, time steps of 1 min, 10 min and 1 h all give 13.4371080 F at 3 h. Does that
#   show that the time step does not matter?
#
# ## Break
#
# Take the second question first. We repeat his three runs, and one that he did not make.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.reference import refinement_study

plt.style.use("tableau-colorblind10")


def at(hour, result):
    return np.interp(hour, result["hours"], result["outlet"])


fig, ax = plt.subplots(layout="constrained")
for name, style in {"1 min": "-", "10 min": "--", "1 h": "ko"}.items():
    result = pyrepro.run("onedim", "table1-" + name.replace(" ", ""))
    ax.plot(result["hours"], result["outlet"], style, label=f"Table 1, steps of {name}")
    assert abs(at(3, result) - 13.4371080) < 1e-5  # his computer rounded a little differently
converged = pyrepro.run("onedim", "table1-10min", engine="reference")
ax.plot(converged["hours"], converged["outlet"], "k:", label="converged")
ax.set(xlabel="Time (h)", ylabel="Outlet (F)", title="Three runs that agree, and the right answer")
ax.legend()
plt.show()
assert round(at(3, result) - at(3, converged), 1) == 1.3

# %% [markdown]
# At 3 h they agree to seven decimals, and all are 1.3 F too warm.
#
# ## Explain
#
# The wall's cell is thick, and stays at 32 F for hours while it freezes. The outlet then depends
# on neither the soil nor the time step. Agreement on that plateau tests nothing.
#
# The plateau does make a clean test of the segments, because air along a wall at 32 F has an exact
# solution. For air that enters at 0 F,
#
# $$T_{out} = 32\,(1 - e^{-N}), \qquad N = \frac{2\,h\,\ell}{\rho\,c\,u\,R}$$
#
# $N$ has no unit, and the code gives those of its parts. Now pretend that we do not know this.
# With three grids, each twice as fine as the last, the model above gives
#
# $$p = \log_2 \frac{f_{medium} - f_{coarse}}{f_{fine} - f_{medium}}, \qquad
#   f_0 = f_{fine} + \frac{f_{fine} - f_{medium}}{2^p - 1}$$
#
# The second formula is *Richardson extrapolation*.


# %%
def plateau(segments):
    return at(3, pyrepro.run("onedim", "table2-5ft", xnum=segments, xincre=50 / segments))


coarse, medium, fine = plateau(5), plateau(10), plateau(20)
assert np.allclose([coarse, medium], [13.9620523, 13.6633844], rtol=0, atol=1e-5)
order = np.log2((medium - coarse) / (fine - medium))
extrapolated = fine + (fine - medium) / (2**order - 1)

h, length, R = 2.184, 50, 0.564  # Btu/(h ft2 F), ft, ft
rho, c, u = 0.08275, 0.24, 36000  # lb/ft3, Btu/(lb F), ft/h
N = 2 * h * length / (rho * c * u * R)
exact = 32 * (1 - np.exp(-N))
print(f"order {order:.2f}; finest {fine:.3f}, extrapolated {extrapolated:.3f}, exact {exact:.3f} F")
assert round(order) == 1 and round(exact, 2) == 13.38 and abs(extrapolated - exact) < 0.01

# %% [markdown]
# The air's march is first order, and three coarse runs find its limit, 13.38 F, within 0.01 F. Yet
# that is still far from the converged curve. We refined one spacing, and the error was in another.
#
# ## Repair
#
# Refine everything together. At level $n$ we divide both spacings by $n$, and the time step by
# $n^2$ to stay stable. We try the program as it was, and with its faults corrected.


# %%
def grid(level):
    """Level 1 has the thesis's spacings and time step."""
    rings = {"rincre": 0.4 / level, "rnum": 5 * level}
    segments = {"xincre": 5 / level, "xnum": 10 * level}
    steps = {"timstp": 1 / (6 * level**2), "timlop": 36 * level**2, "timex": 1}
    return rings | segments | steps


def outlet(level, fixes=None, **inputs):
    """The outlet at 6 h, F."""
    result = pyrepro.run("onedim", fixes=fixes, arithmetic="double", **grid(level), **inputs)
    return result["outlet"][0]


levels = (1, 2, 4, 8)
legacy = refinement_study(outlet, levels)
corrected = refinement_study(lambda level: outlet(level, "all"), levels)
truth = pyrepro.run("onedim", engine="reference", timex=3)["outlet"][-1]

fig, ax = plt.subplots(layout="constrained")
ax.axhline(truth, color="k", linestyle=":", label="converged, by another solver")
ax.plot(levels, corrected.values, "o-", label="corrected")
ax.plot(levels, legacy.values, "s--", label="as in the thesis")
ax.set(xlabel="Level of refinement (1 is the thesis's grid)", ylabel="Outlet at 6 h (F)")
ax.set(xticks=levels, title="ONEDIM, refined in every direction")
ax.legend()
plt.show()

print(f"Corrected: {corrected.values[-1]:.2f} F; order {corrected.order}; converged {truth:.2f} F")
assert corrected.order is None and abs(corrected.values[-1] - truth) < 0.1
assert abs(legacy.values[-1] - truth) > 1 and abs(legacy.values[-2] - truth) < 0.2

# %% [markdown]
# The corrected program closes in on the answer. The original does not, and lesson 4 gives one
# reason. Had we stopped at level 4, luck would have told us that all was well.
#
# `refinement_study` does the sums that we did by hand, and here it finds no order. The front jumps
# from cell to cell, so the values swing from side to side, and extrapolating them would be
# nonsense. With warm air there is no front, and the theory works. The study's `error` is a band
# around the finest value: 1.25 times its distance from the extrapolated one.

# %%
warm = {"tatm": 90, "tfar": 55}
smooth = refinement_study(lambda level: outlet(level, "all", **warm), (2, 4, 8))
warm_truth = pyrepro.run("onedim", engine="reference", timex=3, **warm)["outlet"][-1]
print(f"order {smooth.order:.2f}: {smooth.values[-1]:.3f} +/- {smooth.error:.3f} F")
print(f"converged, by another solver: {warm_truth:.3f} F")
assert round(smooth.order) == 2 and abs(smooth.values[-1] - warm_truth) < smooth.error
assert np.isclose(smooth.error, 1.25 * abs(smooth.richardson - smooth.values[-1]))

# %% [markdown]
# ## Exercises
#
# Replace each `None` with your number.
#
# 1. Three grids, each twice as fine as the last, give 2.80, 1.60 and 1.30. What is the order?
# 2. What is the extrapolated value?
# 3. From Table 2 and the exact plateau, about how many segments bring the plateau within 0.01 F?
#    Use the 1 ft run.
# 4. How many times more node updates does level 8 take than level 1?

# %%
my_order = None
my_limit = None
my_segments = None
my_cost = None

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
# 1 and 2. The changes are 1.2 and 0.3, a ratio of 4. The values came from 1.2 + 1.6 / level^2.
study = refinement_study({1: 2.80, 2: 1.60, 4: 1.30}.get, (1, 2, 4))
assert np.isclose(study.order, 2) and np.isclose(study.richardson, 1.2)
mark(1, my_order, study.order)
mark(2, my_limit, study.richardson)

# %% jupyter={"source_hidden": true}
# 3. At first order the error goes as one over the number of segments, and the 1 ft run has 50.
segments = 50 * (13.4371080 - exact) / 0.01
assert np.isclose(plateau(round(segments)) - exact, 0.01, rtol=0.02)
mark(3, my_segments, segments)

# %% jupyter={"source_hidden": true}
# 4. There are 8 times the rings, 8 times the segments and 64 times the steps. That is why a grid
# study was hard to afford, and why the reference solver is implicit and grades its mesh.
cost = np.prod([grid(8)[count] / grid(1)[count] for count in ("rnum", "xnum", "timlop")])
assert cost == 8**4
mark(4, my_cost, cost)
