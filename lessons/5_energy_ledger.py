# %% [markdown]
# # 5. Finding bugs with an energy ledger
#
# Most problems have no exact solution to test against. But every one conserves energy. For soil
# around a tube, over any stretch of time and with each term in Btu,
#
# $$\underbrace{Q_{air} + Q_{boundary}}_{\text{received}}
#   = \underbrace{Q_{sensible} + Q_{latent}}_{\text{stored}}$$
#
# Heat into the ground is positive, so in winter the big terms are negative. The *imbalance* is the
# heat stored less the heat received, as a share of the heat that the air exchanged.
#
# ## Predict
#
# ONEDIM (Sulaiman, 1989) draws air at 0 F through freezing soil for 24 h. Its curves are smooth,
# and lie between the temperatures of the air and the soil. How large an imbalance could hide behind
# them: 0.1 percent, 1 percent, 10?
#
# ## Break
#
# We keep the books ourselves. The rule is to use only the temperatures and the ice that the program
# reports, and our own geometry. A ledger that borrows the program's formulas borrows its bugs.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro

plt.style.use("tableau-colorblind10")


def ledger(result):
    """The air's, the sensible and the latent heat, Btu, of a run that reports every step."""
    p = result.inputs
    radius, length, water = p["radius"], p["xincre"], p["amoist"]

    # A step uses the air that the step before left. The first finds it at rest, and moves no heat.
    air_rate = p["dnair"] * p["cpair"] * p["velcty"] * np.pi * radius**2  # Btu/(h F)
    air = air_rate * p["timstp"] * (p["tatm"] - result["outlet"][:-1]).sum()

    def heat_above_freezing(T):  # Btu per lb of dry soil
        thawed, frozen = p["cpsoln"] + water * p["cpwatr"], p["cpsolf"] + water * p["cpice"]
        return (T - 32) * np.where(T > 32, thawed, frozen)

    faces = np.append(radius, (result["r"][1:] + result["r"][:-1]) / 2)  # ft
    mass = p["dnsoil"] * np.pi * np.diff(faces**2) * length  # lb in each ring
    final = result["soil"][-1, :, :-1]  # [segment, ring]; the outermost node is held
    sensible = (mass * (heat_above_freezing(final) - heat_above_freezing(p["tfar"]))).sum()

    ice = np.pi * ((radius + result["ice"][-1]) ** 2 - radius**2) * length  # ft3 in each segment
    latent = -p["dnsoil"] * water * p["cpfuse"] * ice.sum()
    return air, sensible, latent


legacy = pyrepro.run("onedim", timlop=1, timex=144)
air, sensible, latent = ledger(legacy)
imbalance = (sensible + latent - air) / abs(air)
print(f"air {air:.0f}, sensible {sensible:.0f}, latent {latent:.0f} Btu: {imbalance:.0%}")
assert round(100 * imbalance) == -39

# %% [markdown]
# The soil has lost 39 percent more heat than the air has gained. We left out the far boundary, but
# the cold has hardly reached it. Every pyrepro result carries such a ledger, with that term too.

# %%
books = legacy.energy
print(f"boundary {books.boundary:.0f} Btu, imbalance {books.imbalance:.0%}")
assert np.allclose([books.fluid, books.sensible, books.latent], [air, sensible, latent], rtol=1e-5)
assert abs(books.boundary / books.fluid) < 1e-3

# %% [markdown]
# ## Explain
#
# One number says that something is wrong, but not where. So change the problem until parts of the
# program fall idle. With warm air nothing freezes. With a very short tube the air hardly changes
# along it. Whatever imbalance is left belongs to the code that still runs.

# %%
warm = {"tatm": 90, "tfar": 55}
short = {"xnum": 1, "xincre": 0.01}
trials = {
    "no ice": pyrepro.run("onedim", **warm),
    "no ice, short tube": pyrepro.run("onedim", **warm, **short),
    "and half the node spacing": pyrepro.run("onedim", **warm, **short, rincre=0.2, rnum=16),
}
left = {name: result.energy.imbalance for name, result in trials.items()}
for name, share in left.items():
    print(f"{share:+.1%}  {name}")
assert round(left["no ice, short tube"] / left["and half the node spacing"]) == 2

# %% [markdown]
# Plain conduction is already out of balance, and the imbalance roughly halves with the spacing.
# That points to a single cell, whose share of the soil halves too: the wall cell of lesson 2.
#
# ## Repair
#
# pyrepro has a switch for each fault. To see each one alone, we correct all the others.

# %%
fixes = [bug.id for bug in pyrepro.bugs("onedim", effects=False) if bug.in_all]
corrected = pyrepro.run("onedim", fixes="all")
print(f"With every fix the imbalance is {corrected.energy.imbalance:.0e}")
assert abs(corrected.energy.imbalance) < 1e-5  # single-precision round-off

alone = {name: pyrepro.run("onedim", fixes=set(fixes) - {name}) for name in fixes}
percent = {name: 100 * result.energy.imbalance for name, result in alone.items()}
names = sorted(percent, key=lambda name: abs(percent[name]))

fig, ax = plt.subplots(layout="constrained")
bars = ax.barh(names, [percent[name] for name in names])
ax.bar_label(bars, fmt=lambda value: f"{value:+.1f}" if abs(value) > 0.05 else "0", padding=3)
ax.set(xlabel="Imbalance (% of the air's heat)", ylabel="The one fault left in", xlim=(-30, 10))
ax.set_title("What ONEDIM's ledger sees")
plt.show()

assert names[-1] == "wall-flux-doubled"
assert percent["air-wall-mispaired"] > 0 > percent["wall-flux-doubled"]

# %% [markdown]
# The chart carries two warnings.
#
# **Faults can cancel.** `air-wall-mispaired` has the opposite sign to the rest. Correct it first,
# and the ledger gets worse. Do not undo a repair for that reason alone.
#
# **A closed ledger is not a right answer.** Several bars are zero. Some of those faults are idle in
# this run. Others move the wrong amount of heat, but take from one side just what they give to the
# other. And the ledger knows nothing of a coarse grid: with every fix, the outlet at 6 h is 13.4 F
# where the converged answer is 11.2 F.

# %%
unseen = alone["air-march-first-order"]
assert abs(unseen.energy.imbalance) < 1e-5
assert abs(unseen["outlet"] - corrected["outlet"]).max() > 0.1

converged = pyrepro.run("onedim", engine="reference")
print(f"At 6 h: corrected {corrected['outlet'][2]:.1f} F, converged {converged['outlet'][2]:.1f} F")
assert round(corrected["outlet"][2], 1) == 13.4 and round(converged["outlet"][2], 1) == 11.2

# %% [markdown]
# ## Exercises
#
# Replace each `None` with your number.
#
# 1. Air of density 0.08275 lb/ft³ and specific heat 0.24 Btu/(lb F) flows at 10 ft/s through a
#    section of 1 ft², and warms by 10 F. How many Btu does it gain in 24 h?
# 2. What is the imbalance, in percent, when only `air-wall-mispaired` is corrected? Run it.
# 3. A slip makes `aksoln`, the soil's conductivity, twice what it should be. Everything else is
#    corrected. What is the heat stored over the heat received?
# 4. With warm air, correct every fault but `wall-flux-doubled`. The wall node then acts as if half
#    of its soil were missing. From the wall's final temperatures alone, work out the heat stored
#    less the heat received, in Btu.

# %%
my_air_heat = None
my_percent = None
my_ratio = None
my_surplus = None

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
# 1. Mass flow, times specific heat, times rise, times time. This is close to ONEDIM's run, and
# such an estimate is the first check of any ledger.
air_heat = 0.08275 * (10 * 3600) * 0.24 * 10 * 24
assert round(air_heat) == 171590 and np.isclose(air_heat, -books.fluid, rtol=0.05)
mark(1, my_air_heat, air_heat)

# %% jupyter={"source_hidden": true}
# 2. A correct repair, and a worse ledger. Our own books agree with pyrepro's.
one_fix = pyrepro.run("onedim", fixes=["air-wall-mispaired"], timlop=1, timex=144)
received, *stored = ledger(one_fix)
worse = 100 * (sum(stored) - received) / abs(received)
assert abs(worse - 100 * one_fix.energy.imbalance) < 0.1 and worse < 100 * imbalance
mark(2, my_percent, worse)

# %% jupyter={"source_hidden": true}
# 3. Exactly 1. What leaves one cell enters the next, however wrong the amount.
slip = pyrepro.run("onedim", fixes="all", aksoln=2 * legacy.inputs["aksoln"]).energy
assert np.isclose(slip.sensible + slip.latent, slip.fluid + slip.boundary, rtol=1e-5)
mark(3, my_ratio, 1)

# %% jupyter={"source_hidden": true}
# 4. Half of what the wall's cells have stored was never paid for. They are 0.2 ft thick and 5 ft
# long, and hold 38 Btu/(ft3 F). When a guess accounts for the whole gap, you have found the bug.
faulty = pyrepro.run("onedim", fixes=set(fixes) - {"wall-flux-doubled"}, **warm)
wall_cell = 38 * np.pi * (0.764**2 - 0.564**2) * 5  # Btu/F
surplus = wall_cell / 2 * (faulty["soil"][-1, :, 0] - 55).sum()
gap = faulty.energy.sensible - faulty.energy.fluid - faulty.energy.boundary
assert np.isclose(surplus, gap, rtol=1e-3)
mark(4, my_surplus, surplus)
