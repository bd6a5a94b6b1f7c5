# %% [markdown]
# # 6. Finding bugs with an energy ledger
#
# ## Aims
#
# By the end of this lesson you will be able to audit a program's energy from its output alone,
# corner a fault by simplifying the problem, and say which faults such an audit cannot see. The
# lesson assumes the rings of lesson 3.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro
from pyrepro.course import begin, check, diagram
from pyrepro.reference import Freezing, Soil

begin()

# %% [markdown]
# ## The problem
#
# Most real problems have no exact solution to test against, but every one conserves energy. An
# *energy ledger* sets the heat that the soil has received beside the heat that it has stored.
# ONEDIM (Sulaiman, 1989) draws air at −17.8 °C through soil that starts at 4.1 °C, for 24 h.

# %%
# timlop is the number of steps between two rows of output, and timex is the number of rows.
every_step = {"timlop": 1, "timex": 144}
original = pyrepro.run("onedim", **every_step).in_si()
pyrepro.plot(original, "geometry")
pyrepro.plot(original, "history")
plt.show()

# %% [markdown]
# ## Predict
#
# The outlet stays between the temperatures of the air and the soil, and it falls as the soil cools.
# How large an error in energy could hide behind such a curve: 0.1 percent, 1 percent or 10 percent?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# It can be larger than any of those. A plausible curve says almost nothing about conservation.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Break
#
# Every pyrepro result carries a ledger. Heat into the ground counts as positive, so in winter the
# large entries are negative.

# %%
books = original.energy
print(f"Received from the air          {books.fluid / 1e6:8.1f} MJ")
print(f"Received at the far boundary   {books.boundary / 1e6:8.1f} MJ")
print(f"Stored as sensible heat        {books.sensible / 1e6:8.1f} MJ")
print(f"Stored as latent heat          {books.latent / 1e6:8.1f} MJ")
print(f"Imbalance                      {books.imbalance:8.0%}")

# %% [markdown]
# The soil has lost 39 percent more heat than the air has gained.
#
# ## Explain
#
# ### The discrete conservation law

# %%
diagram("ledger")

# %% [markdown]
# **Step 1.** This soil freezes, and its water gives up *latent heat* as it turns to ice at 0 °C. So
# temperature alone does not tell how much heat a ring holds. Call the heat in a cubic metre its
# *enthalpy* $H$, and write the balance of ring $j$ from lesson 3 with that:
#
# $$
# V_j\,(H_j' - H_j) = (Q_{j-1/2} - Q_{j+1/2})\,\Delta t
# $$
#
# **Step 2.** Add up the balances of all the rings. Each inner face appears twice, with opposite
# signs, so the sum *telescopes*. Only the flows at the wall and at the far boundary are left.
#
# **Step 3.** Add up all the time steps. The left side telescopes too, and leaves only the first and
# the last enthalpies. Their change has a *sensible* part, which shows as a change of temperature,
# and a latent part. Added over the whole length of the tube, in joules,
#
# $$
# \underbrace{E_{sensible} + E_{latent}}_{\text{stored}}
# = \underbrace{E_{air} + E_{far}}_{\text{received}}
# $$
#
# **Step 4.** Find $E_{air}$ from the air's own temperatures, so that the ledger also tests the link
# between the air and the soil. For a mass flow $\dot m$ of specific heat $c_a$,
#
# $$
# E_{air} = \sum_{steps} \dot m\,c_a\,(T_{inlet} - T_{outlet})\,\Delta t
# $$
#
# The *imbalance* is the heat stored less the heat received, as a share of $|E_{air}|$. Nowhere did
# we need a fine grid. A finite volume scheme must balance to round-off on **any** grid, which makes
# this a very sharp test.
#
# ### Cornering the fault
#
# One number says that something is wrong, but not where. So change the problem until parts of the
# program fall idle. With warm air nothing freezes. In a very short tube the air hardly changes on
# its way. Whatever imbalance is left belongs to the code that still runs.

# %%
warm = {"tatm": "35 C", "tfar": "15 C"}  # the inlet air, and the soil at the start
short = {"xnum": 1, "xincre": "3 mm"}  # the number of segments, and the length of each
finer = {"rnum": 16, "rincre": "60.96 mm"}  # the number of rings, and their spacing
trials = {
    "no ice": warm,
    "no ice, and a short tube": warm | short,
    "the same, with half the spacing": warm | short | finer,
}
left = {name: pyrepro.run("onedim", **inputs).energy.imbalance for name, inputs in trials.items()}
for name, share in left.items():
    print(f"{share:+6.1%}  {name}")

# %% [markdown]
# Plain conduction is already out of balance, and the imbalance roughly halves with the spacing.
# That points to a single cell, whose share of the soil halves too. It is the wall cell of lesson 3.
#
# ## Repair
#
# ### Exercise: keep the books yourself
#
# A ledger that borrows a program's formulas borrows its bugs. So use only the temperatures and the
# ice that the program reports, with your own geometry.
#
# Write the heat that one metre of tube's soil holds, counted from thawed soil at 0 °C.
#
# - The nodes are at the radii `r`. Faces lie half way between them, and the first and the last node
#   each own half a ring, so the soil runs from `r[0]` to `r[-1]`.
# - A ring's sensible heat is its volume times its temperature `T` times its heat capacity. The
#   object `soil` holds that, in J/(m³ K), as `soil.c` above 0 °C and `soil.freezing.c` below.
# - The ice is one sleeve around the tube, `ice` metres thick. Each cubic metre of it has *lost*
#   `soil.freezing.latent` joules.


# %%
def heat_held(T, ice, r, soil):
    """The sensible and latent heat together, in J per metre of tube."""
    ### BEGIN SOLUTION
    faces = np.concatenate([r[:1], (r[:-1] + r[1:]) / 2, r[-1:]])
    volumes = np.pi * np.diff(faces**2)
    sensible = np.sum(volumes * np.where(T > 0, soil.c, soil.freezing.c) * T)
    frozen_volume = np.pi * ((r[0] + ice) ** 2 - r[0] ** 2)
    return sensible - soil.freezing.latent * frozen_volume
    ### END SOLUTION


# %%
passed = check(heat_held)
### BEGIN HIDDEN TESTS
assert passed
### END HIDDEN TESTS

# %% [markdown]
# Now audit ONEDIM with your function, as Sulaiman wrote it and with all its faults mended. The
# lines are the heat that the air gains, and the dots are what your books say that the soil has
# lost. We leave out the far boundary, which the cold hardly reaches.

# %%
ground = Soil(k=0.793, c=2.5485e6, freezing=Freezing(k=1.442, c=1.5928e6, latent=5.0722e7))
corrected = pyrepro.run("onedim", fixes="all", **every_step).in_si()


def air_gains(result):
    """From the end of the first step to the end of each, in MJ."""
    p = result.inputs
    # The air's density and specific heat, times its speed and the tube's cross-section: W/K.
    air_rate = p["dnair"] * p["cpair"] * p["velcty"] * np.pi * p["radius"] ** 2
    # Each step of timstp hours uses the air that the step before left. tatm is the inlet.
    steps = air_rate * (result["outlet"][:-1] - p["tatm"]) * 3600 * p["timstp"]
    return np.append(0, np.cumsum(steps)) / 1e6


def soil_loses(result):
    """The same for the soil, by your books. xincre is the length of a segment."""
    held = [
        sum(heat_held(T, ice, result["r"], ground) for T, ice in zip(*row, strict=True))
        for row in zip(result["soil"], result["ice"], strict=True)
    ]
    return result.inputs["xincre"] * (held[0] - np.array(held)) / 1e6


fig, ax = plt.subplots()
for name, result, style in [("corrected", corrected, "-"), ("Sulaiman's", original, "--")]:
    gained = air_gains(result)
    (line,) = ax.plot(result["hours"], gained, style, label=f"the air gains, {name}")
    if passed:
        lost, label = soil_loses(result), f"your soil loses, {name}"
        ax.plot(result["hours"], lost, "o", color=line.get_color(), markevery=11, label=label)
        print(f"{name}: your imbalance is {1 - lost[-1] / gained[-1]:z.1%}.")
ax.set(xlabel="Time (h)", ylabel="Heat (MJ)", title="ONEDIM's books, before and after")
ax.legend()
plt.show()

# %% [markdown]
# Mended, ONEDIM balances. To see what each fault does alone, we mend all the others.
# `pyrepro.bugs("onedim")` describes each of them.

# %%
fixes = [bug.id for bug in pyrepro.bugs("onedim", effects=False) if bug.in_all]
alone = {name: pyrepro.run("onedim", fixes=set(fixes) - {name}) for name in fixes}
percent = {name: 100 * result.energy.imbalance for name, result in alone.items()}
names = sorted(percent, key=lambda name: abs(percent[name]))

fig, ax = plt.subplots()
bars = ax.barh(names, [percent[name] for name in names])
ax.bar_label(bars, fmt=lambda value: f"{value:+.1f}" if abs(value) > 0.05 else "0", padding=3)
ax.set(xlabel="Imbalance (% of the air's heat)", ylabel="The one fault left in", xlim=(-30, 10))
ax.set_title("What ONEDIM's ledger sees")
plt.show()

# %% [markdown]
# The chart carries two warnings.
#
# **Faults can cancel.** In `air-wall-mispaired`, the air takes its heat from the wall of the
# segment upstream. Its imbalance has the opposite sign to the largest one, so if you mend it first
# the ledger gets worse. Do not undo a repair for that reason alone.
#
# **A closed ledger is not a right answer.** Several bars are zero. Some of those faults are idle in
# this run. Others move the wrong amount of heat, but take from one side just what they give to the
# other. Nor can a ledger see a coarse grid. With every fix the outlet at 6 h is −10.3 °C, where
# pyrepro's *reference engine*, a modern solver on a very fine grid, gives −11.5 °C.
#
# ## Questions
#
# 1. Air of density 1.33 kg/m³ and specific heat 1005 J/(kg K) flows at 3.05 m/s through a section
#    of 0.093 m², and warms by 5.5 K. How much heat does it gain in 24 h? Compare that with the
#    ledger above.
# 2. What is the imbalance when only `air-wall-mispaired` is mended? Run it.
# 3. A slip doubles the soil's conductivity, and everything else is right. What is the imbalance?
#    Which test would find the slip?

# %% [markdown]
# <!-- BEGIN SOLUTION -->
# 1. It gains 180 MJ, which is close to the ledger's entry. Such an estimate is the first check of
#    any ledger.
# 2. It is −43 percent, so a correct repair has made the ledger worse.
# 3. It is zero, because what leaves one cell enters the next, however wrong the amount. Only a
#    comparison with an exact solution, or with another solver, would find the slip.
# <!-- END SOLUTION -->

# %% [markdown]
# ## Reading
#
# The chapter numbers are unchecked, and may differ by edition.
#
# - S. V. Patankar, *Numerical Heat Transfer and Fluid Flow*, Hemisphere, 1980. Chapter 3 explains
#   why the flux through a face must be the same for the cells on both sides of it.
# - W. L. Oberkampf and C. J. Roy, *Verification and Validation in Scientific Computing*, Cambridge
#   University Press, 2010, sets tests of conservation among the other tests of a code.
