# %% [markdown]
# # 7. False steady states and round-off
#
# ## Aims
#
# By the end of this lesson you will be able to say when round-off will stall a simulation, prevent
# that by Kahan's compensated summation, and write a sound test for a steady state. The lesson
# assumes the freezing cells of lesson 5.

# %%
import shutil
import tempfile

import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro import listing
from pyrepro.course import begin, check, diagram

begin(hide=["too coarse", "Fortran is absent"])  # the one cell that needs a compiler says so

# %% [markdown]
# ## The problem
#
# TWODIM is the second program in Sulaiman's thesis of 1989. It draws air at −17.8 °C through a
# square duct, 1.5 m deep in moist soil, and it solves for the soil on a square grid. Its time step
# is only 0.1 s, and it stops when one step changes the outlet by less than $10^{-10}$ °F. The
# thesis reports that the outlet had stabilised after 1.09 h, at 14.96 °F, which is −9.47 °C.
#
# ## Predict
#
# 1. Soil takes a time of about $\ell^2/\alpha$ to settle over a distance $\ell$, and here $\alpha$
#    is $3.1 \times 10^{-7}$ m²/s. Is an hour enough?
# 2. Will a stricter tolerance, $10^{-20}$ °F, make the run last longer?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. No. Over 1.5 m the soil needs about 84 days.
# 2. No. Both tolerances are far below the smallest change that the arithmetic can show.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# The listing calls the tolerance `tdiffs`. To be quick we take steps of 10 s, so the stop comes a
# little later than hers. pyrepro warns that it is false, but the original program did not.

# %%
quick = {"timstp": "10 s", "timlop": 36}  # the time step, and the steps between rows of output
original = pyrepro.run("twodim", **quick).in_si()
strict = pyrepro.run("twodim", tdiffs=1e-20, **quick).in_si()
for name, result in {"1e-10": original, "1e-20": strict}.items():
    print(f"With {name} it stops at {result['hours'][-1]:.3f} h and {result['outlet'][-1]:.5f} C.")

# %% [markdown]
# ## Explain
#
# ### Round-off stalls a slow change

# %%
diagram("round-off")

# %% [markdown]
# **Step 1.** A floating-point number has a fixed count of binary digits. The thesis used *single
# precision*, which has 24, and NumPy's usual *double precision* has 53. So there is a gap $\delta$
# between neighbouring numbers, which `np.spacing` gives. Near 15 it is $2^{-20}$ in single
# precision. A tolerance below that gap asks only whether the outlet is *exactly* what it was.
#
# **Step 2.** Each sum is rounded to the nearest such number. If a step would change $T$ by less
# than $\delta/2$, it does not change it at all. This is called *stagnation*. A shorter step makes a
# smaller change, so it can give a *worse* answer.
#
# ### The outlet really does pause
#
# The program holds a freezing wall at 0 °C. Once the air meets only such walls, the outlet is
# fixed, whatever the soil behind them is doing. Each of the 50 segments then closes the same share
# $N$ of the gap between the air and the wall, where $N$ is the film's conductance over the air's
# mass flow times its specific heat. That leaves $T_{inlet}\,(1 - N)^{50}$, which is −9.47 °C, and
# no property of the soil appears in it.
#
# ## Repair
#
# ### Exercise 1: compensated summation
#
# The simplest cures for stagnation are more digits and a longer step. When you can have neither,
# Kahan's method keeps what each sum loses, in a second number called the *carry*.
#
# 1. Add the old carry to the change. That is the amount which you want to add.
# 2. Add this amount to the total. The sum is rounded.
# 3. Subtract the old total from the new, to find what was really added.
# 4. The new carry is what you wanted to add, less what was really added.
#
# You are given numbers in single precision, so do not convert them to anything longer. Many books
# keep the carry with the opposite sign, and that will do too.


# %%
def compensated_add(total, carry, change):
    """The new total and the new carry, as a pair."""
    ### BEGIN SOLUTION
    wanted = change + carry
    new_total = total + wanted
    return new_total, wanted - (new_total - total)
    ### END SOLUTION


# %%
sum_works = check(compensated_add)
### BEGIN HIDDEN TESTS
assert sum_works
### END HIDDEN TESTS

# %% [markdown]
# We watch a node of TWODIM 3 m down and far from the duct, for two minutes of the thesis's own
# steps. The soil above it is colder, so it should cool steadily. Your function is given that
# cooling, one step at a time, in the single precision and the °F of the original.

# %%
minutes = {"xnum": 1, "timlop": 60, "timex": 20, "tdiffs": 0}  # one segment, and no stop test
single = pyrepro.run("twodim", arithmetic="single", **minutes)
double = pyrepro.run("twodim", arithmetic="double", **minutes)
stalled, cooling = (one["section"][:, 20, 10] for one in (single, double))  # by time, depth, side

seconds = 3600 * double["hours"]
fig, ax = plt.subplots()
ax.plot(seconds, 1e6 * (cooling - cooling[0]), label="corrected, with double precision")
ax.plot(seconds, 1e6 * (stalled - stalled[0]), "--", label="in single, as Sulaiman ran it")
if sum_works:
    total, carry, change = np.float32([stalled[0], 0, (cooling[1] - cooling[0]) / 60])
    yours = []
    for _ in seconds:
        yours.append(1e6 * (float(total) - stalled[0]))
        for _ in range(60):
            total, carry = compensated_add(total, carry, change)
    ax.plot(seconds, yours, "ko", label="your sum, in single")
ax.set(xlabel="Time (s)", ylabel="Change (millionths of a °F)", title="TWODIM's deep soil")
ax.legend()
plt.show()

# %% [markdown]
# ### Exercise 2: how far is there still to go?
#
# A small change in one step does not mean that little change is left. A body that cools with a time
# constant $\tau$ has $\tau\,|dT/dt|$ still to go. For soil, $\ell^2/\alpha$ is a cautious $\tau$.
#
# Use this to estimate how far a field of temperatures may still move. You are given its nodes
# at two times, `interval` seconds apart. Learn from both of TWODIM's mistakes:
#
# - One node can pause while others move, so judge by the node that changed most, up or down.
# - Round-off can hide a change. So add one gap of the arithmetic, `np.spacing(abs(after))`, to the
#   size of each node's change.


# %%
def change_to_come(before, after, interval, tau):
    """A cautious estimate, in K, of how far any node may still move. Times are in seconds."""
    ### BEGIN SOLUTION
    change = abs(after - before) + np.spacing(abs(after))
    return change.max() / interval * tau
    ### END SOLUTION


# %%
passed = check(change_to_come)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# Try your test on the soil just before TWODIM stopped. The estimate is so cautious that only a
# small value means much, but it would have kept the run going. A whole day shows that to be right.

# %%
if passed:
    before, after = original["section"][-3:-1].reshape(2, -1)  # two late rows, 360 s apart
    print(f"It may have up to {change_to_come(before, after, 360, 84 * 86400):.0f} K to go.")

day = {"timstp": "5 min", "timlop": 24, "timex": 12}
corrected = pyrepro.run("twodim", fixes="all", **day).in_si()
reference = pyrepro.run("twodim", engine="reference", **day).in_si()

fig, ax = plt.subplots()
ax.plot(corrected["hours"], corrected["outlet"], label="corrected")
ax.plot(original["hours"], original["outlet"], "--x", markevery=[-1], label="as Sulaiman wrote it")
ax.plot(reference["hours"], reference["outlet"], "k:", label="reference")
ax.set(xlabel="Time (h)", ylabel="Outlet (°C)", title="TWODIM for a whole day")
ax.legend()
plt.show()

# %% [markdown]
# The reference outlet never pauses, and after a day it is about 3 K below the plateau. Even the
# corrected program shows a plateau, because its cells are thick.
#
# ### Round-off in any old program
#
# `pyrepro listing` runs an old program in the arithmetic of an old computer. Its example lets an
# insulated rod even out, so the mean temperature should stay at 60 °F. An IBM mainframe cut off
# each result where others round it. Watch the last column.

# %%
if shutil.which("gfortran"):
    with tempfile.TemporaryDirectory() as folder:
        source, deck, _ = listing.example(folder)
        for arithmetic in ("ibm", "double"):
            print(f"pyrepro listing rod.f --input rod.in --arithmetic {arithmetic}")
            print(listing.run(source, input=deck, arithmetic=arithmetic).output)
else:
    print("This cell needs gfortran. With it, the IBM's mean falls to 59.49 F in six days.")

# %% [markdown]
# ## Questions
#
# 1. TWODIM stores its deep soil as about 39 °F, and steps it every 0.1 s in single precision. Below
#    what rate of cooling, in K per hour, does that soil not cool at all?
# 2. A kinder test stops when a step of 0.1 s changes the outlet by less than $10^{-5}$ K. By how
#    much in a day could the outlet still be falling?
# 3. The thesis also ran soil with five times the moisture, and found the outlet 0.02 °F warmer.
#    What does the formula for the plateau say of that difference?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. Between 32 and 64 the gap is $2^{-18}$. Half of that, 36000 times an hour, is 0.069 °F or
#    0.038 K per hour.
# 2. A day has 864000 steps, so it could be falling by 8.6 K a day. A tolerance on one step means
#    nothing without the length of the step.
# 3. Moisture is not in the formula, so both soils have the same plateau. Round-off stopped her runs
#    at different distances from it.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# The chapter numbers are unchecked, and may differ by edition.
#
# - D. Goldberg, "What every computer scientist should know about floating-point arithmetic",
#   *ACM Computing Surveys* 23, 5-48, 1991.
# - N. J. Higham, *Accuracy and Stability of Numerical Algorithms*, second edition, SIAM, 2002.
#   Chapter 4 treats compensated summation.
