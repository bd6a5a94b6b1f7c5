# %% [markdown]
# # 6. False steady states and round-off
#
# TWODIM (Sulaiman, 1989) draws air at 0 F through a square duct in moist soil, in steps of 0.1 s.
# It stops when one step changes the outlet by less than $10^{-10}$ F. The thesis reports that the
# outlet "stabilized" at 14.96 F after 1.09 h.
#
# ## Predict
#
# - Soil takes a time of about $\ell^2/\alpha$ to settle over a distance $\ell$. Here the
#   diffusivity $\alpha$ is 0.012 ft²/h, and the duct is 5 ft deep. Is an hour enough?
# - Will a stricter tolerance, $10^{-20}$ F, make the run last longer?
# - Will more digits in the arithmetic?
#
# ## Break
#
# pyrepro warns that each of these stops is false. The original program did not.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro

plt.style.use("tableau-colorblind10")

runs = {
    "as in the thesis": pyrepro.run("twodim"),
    "tolerance 1e-20": pyrepro.run("twodim", tdiffs=1e-20),
    "tolerance 1e-7": pyrepro.run("twodim", tdiffs=1e-7),
    "double precision": pyrepro.run("twodim", arithmetic="double"),
}
for name, result in runs.items():
    print(f"{name:17} stops at {result['hours'][-1]:.3f} h, at {result['outlet'][-1]:.6f} F")

single, strict, loose, double = runs.values()
assert round(single["outlet"][-1], 2) == 14.96
assert single["steps"][-1] == strict["steps"][-1] == loose["steps"][-1] < double["steps"][-1]

p = single.inputs
alpha = p["aksoln"] / (p["dnsoil"] * (p["cpsoln"] + p["amoist"] * p["cpwatr"]))
assert round(alpha, 3) == 0.012 and round(5**2 / alpha / 24) == 86

# %% [markdown]
# The soil needs some 86 days, and the run stops after about an hour. The tolerance makes no
# difference, but the arithmetic does. Do not expect the thesis's very minute: its computer rounded
# differently, and its film coefficient is not printed, so ours is a guess.
#
# ## Explain
#
# **The test cannot see a small change.** Single precision keeps 24 binary digits, as the thesis's
# computer did. Near 15 F, neighbouring numbers are about a millionth of a degree apart. Any
# tolerance below that gap asks only whether the outlet is *exactly* what it was.
#
# And a change of less than half the gap is rounded away. Watch that happen to a body that cools
# toward 10 F with a time constant $\tau$ of 10 h, so that $dT/dt = (10 - T)/\tau$.


# %%
def cool(real, dt, hours=40, tau=10):
    """The temperature at each hour, F, with every number held as a `real`. dt is in h."""
    T, final, share = real(15), real(10), real(dt / tau)
    history = [T]
    for _ in range(hours):
        for _ in range(round(1 / dt)):
            T = T + share * (final - T)
        history.append(T)
    return np.array(history, dtype=float)


gap = float(np.spacing(np.float32(15)))
print(f"The gap between single-precision numbers near 15 is {gap:.1e}")
assert gap == 2.0**-20

# Half precision, with 11 binary digits, shows the effect in far fewer steps.
hours = np.arange(41)
fig, ax = plt.subplots(layout="constrained")
ax.plot(hours, 10 + 5 * np.exp(-hours / 10), "k", label="exact")
for dt, style in {0.1: "--", 0.02: "-.", 0.01: ":"}.items():
    history = cool(np.float16, dt)
    ax.plot(hours, history, style, color="C1" if dt == 0.02 else "C0", label=f"steps of {dt} h")
    # It stalls where a step's change, (T - 10) dt / tau, is half of the gap.
    stall = 10 + float(np.spacing(np.float16(12))) / 2 * 10 / dt
    assert history[-1] == history[-2] and abs(history[-1] - stall) < 0.01
ax.set(xlabel="Time (h)", ylabel="Temperature (F)", title="Steady states made by round-off")
ax.legend()
plt.show()

# %% [markdown]
# Each run goes perfectly flat, at the wrong temperature. A *shorter* step makes it worse.
#
# **The outlet really does pause.** Round-off only sets the moment of the stop, for the run in
# double precision stops too. The program holds a freezing wall at 32 F. Once the whole wall is
# there, the outlet is fixed, whatever the soil behind is doing. Each of the 50 segments closes a
# share $N$ of the gap between the air and the wall:
#
# $$T_{out} = 32\,[1 - (1 - N)^{50}], \qquad N = \frac{h\,P\,\Delta x}{\rho\,c\,u\,A}$$

# %%
perimeter, area = 4.0, 1.0  # ft, ft2
air_rate = p["dnair"] * p["cpair"] * p["velcty"] * area  # Btu/(h F)
N = p["h"] * perimeter * p["xincre"] / air_rate  # no unit
plateau = 32 * (1 - (1 - N) ** 50)
print(f"A wall at 32 F gives {plateau:.6f} F")
assert abs(double["outlet"][-1] - plateau) < 1e-6

# %% [markdown]
# No property of the soil appears in that formula. The "stabilized" outlet tells us the freezing
# point of water, and nothing about the ground.
#
# ## Repair
#
# Run to a set time, with a step that suits the soil: 1 min. `tdiffs=0` turns the stop test off. It
# had been hiding a second fault: a wrong sign makes the ice form and vanish in turn, so that the
# wall stays at 32 F for ever.

# %%
day = {"timstp": 1 / 60, "timlop": 30, "timex": 48, "tdiffs": 0}
no_stop = pyrepro.run("twodim", **day)
corrected = pyrepro.run("twodim", fixes="all", **day)
converged = pyrepro.run("twodim", engine="reference", timstp=1, timlop=1, timex=24)

fig, ax = plt.subplots(layout="constrained")
ax.plot(corrected["hours"], corrected["outlet"], label="every fault corrected")
ax.plot(no_stop["hours"], no_stop["outlet"], "--", label="only the stop test removed")
ax.plot(converged["hours"], converged["outlet"], "k:", label="converged")
ax.plot(1.09, 14.96, "kx", markersize=9, label="where the thesis stopped")
ax.set(xlabel="Time (h)", ylabel="Outlet (F)", title="TWODIM for a whole day")
ax.legend()
plt.show()

print(f"Converged, at 24 h: {converged['outlet'][-1]:.1f} F")
assert abs(no_stop["outlet"][-1] - plateau) < 1e-4
assert (np.diff(converged["outlet"]) < 0).all() and plateau - converged["outlet"][-1] > 5

# %% [markdown]
# The converged outlet never pauses, and after a day it is more than 5 F colder. Even the corrected
# program shows a plateau, because its cells are thick. To test for a steady state, look at the
# whole field, over a time like $\ell^2/\alpha$, with a tolerance that the arithmetic can see.
#
# ## Exercises
#
# Replace each `None` with your number.
#
# 1. Soil at 39 F is stepped every 0.1 s in single precision. Below what rate of cooling, in F per
#    hour, does it not cool at all? `np.spacing` gives the gap.
# 2. A kinder test stops when a step of 0.1 s changes the outlet by less than $10^{-5}$ F. How many
#    F a day could the outlet still be falling?
# 3. With 50 percent moisture in place of 10, at what outlet, in F, does the run in double precision
#    stop?

# %%
my_rate = None
my_drift = None
my_wet_outlet = None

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
# 1. Half of the gap, 36000 times an hour. Between 32 and 64 the gap is 2^-18.
rate = 2.0**-18 / 2 * 36000
T = np.float32(39)
assert T - np.float32(0.99 * rate / 36000) == T and T - np.float32(1.01 * rate / 36000) < T
mark(1, my_rate, rate)

# %% jupyter={"source_hidden": true}
# 2. There are 864000 steps in a day. A tolerance on one step means nothing without its length:
# this one passes a drift that is greater than the true fall over the rest of the day.
drift = 1e-5 * 864000
assert drift > converged["outlet"][0] - converged["outlet"][-1]
mark(2, my_drift, drift)

# %% jupyter={"source_hidden": true}
# 3. The same plateau, since moisture is not in the formula. The thesis found 14.98 F against
# 14.96 F, and took that for the effect of moisture. It was round-off.
wet = pyrepro.run("twodim", "m50", arithmetic="double", timstp=0.001, timlop=100)
assert wet["hours"][-1] < 3 and abs(wet["outlet"][-1] - plateau) < 1e-6
mark(3, my_wet_outlet, plateau)
