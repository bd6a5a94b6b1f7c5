# %% [markdown]
# # 1. The explicit stability limit at a convective wall
#
# ONEDIM (Sulaiman, 1989) blows air through a buried tube and steps the soil's temperature forward
# in time. For soil of conductivity $k$, in Btu/(h ft F), and heat capacity $C$, in Btu/(ft³ F),
# the thesis gives the textbook limit on the time step:
#
# $$Fo = \frac{k\,\Delta t}{C\,\Delta r^2} \le \frac{1}{2}$$
#
# The Fourier number $Fo$ has no unit: $\Delta t$ is in h and the node spacing $\Delta r$ in ft.
# We use summer air, so that nothing freezes, and switch off a fault that lesson 2 deals with.

# %%
import matplotlib.pyplot as plt
import numpy as np

import pyrepro

plt.style.use("tableau-colorblind10")

k, C, h = 0.458, 38.0, 2.184  # ONEDIM's soil, and its film coefficient in Btu/(h ft2 F)
dr, air, soil = 0.2, 90.0, 55.0  # ft, F, F
summer = {"tatm": air, "tfar": soil, "rincre": dr, "rnum": 20, "timlop": 1}

dt = 1.5  # h
Fo = k * dt / (C * dr**2)
print(f"Fo = {Fo:.3f}")
assert round(Fo, 2) == 0.45

# %% [markdown]
# ## Predict
#
# A step of 1.5 h gives $Fo = 0.45$, inside the limit. The soil starts at 55 F and the air is at
# 90 F. Sketch the wall's temperature over a day. Which values can it never pass?
#
# ## Break
#
# pyrepro warns about this run. The original program did not.

# %%
broken = pyrepro.run("onedim", timstp=dt, timex=16, fixes=["wall-flux-doubled"], **summer)
wall = broken["soil"][:, 0, 0]  # every time, the first segment of tube, the first node
print("The wall, F:", wall.round())
assert wall.max() > air and wall.min() < soil

# %% [markdown]
# The wall gets hotter than the air that heats it, and colder than the soil ever was. (It does not
# move in the first step, because ONEDIM starts with air at the soil's temperature.)
#
# ## Explain
#
# Take a flat wall, for simplicity. A node inside the soil takes a weighted mean of old values:
#
# $$T_j' = Fo\,T_{j-1} + (1 - 2Fo)\,T_j + Fo\,T_{j+1}$$
#
# A mean with no negative weight cannot overshoot, and that gives the textbook limit. But the wall
# node holds only half a cell of soil, and it also touches the air. With the Biot number
# $Bi = h\,\Delta r / k$, which has no unit either,
#
# $$T_0' = 2Fo\,Bi\,T_{air} + [1 - 2Fo\,(1 + Bi)]\,T_0 + 2Fo\,T_1$$
#
# So the safe limit is $Fo \le 1 / [2(1 + Bi)]$. A little above it, a zigzag appears and dies away.
# Further above, the zigzag grows. To see where, we start a zigzag and measure it.


# %%
def step(T, Fo, Bi):
    """One explicit step. The air and the last node stay at 0."""
    new = T.copy()
    new[1:-1] += Fo * (T[:-2] - 2 * T[1:-1] + T[2:])
    new[0] += 2 * Fo * (T[1] - T[0] - Bi * T[0])
    return new


def growth(Fo, Bi):
    """The factor by which one step multiplies a disturbance, once it has settled into shape."""
    T = np.append((-1.0) ** np.arange(20), 0)
    for _ in range(300):
        T = step(T / np.abs(T).max(), Fo, Bi)
    return np.abs(T).max()


Bi = h * dr / k
print(f"Bi = {Bi:.2f}; growth per step = {growth(Fo, Bi):.2f}")
assert round(growth(Fo, Bi), 2) == 1.15

# %% [markdown]
# Each step multiplies the error by 1.15. Putting a zigzag that fades with depth,
# $T_j = (-q)^j$, into both equations shows that growth starts at
#
# $$Fo = \frac{1}{1 + \sqrt{1 + Bi^2}}$$
#
# This is the textbook limit only for an insulated wall, where $Bi = 0$.

# %%
biots = np.linspace(0, 4, 81)
safe, stable = 1 / (2 * (1 + biots)), 1 / (1 + np.hypot(1, biots))
for biot, limit in zip(biots[20::20], stable[20::20], strict=True):
    assert growth(0.99 * limit, biot) < 1 < growth(1.01 * limit, biot)

fig, ax = plt.subplots(layout="constrained")
ax.plot(biots, np.full_like(biots, 0.5), "k:", label="the thesis's limit")
ax.plot(biots, stable, label="errors grow above this line")
ax.plot(biots, safe, "--", label="no overshoot below this line")
ax.plot(Bi, Fo, "kx", label="our run")
ax.set(xlabel="Biot number, Bi (no unit)", ylabel="Fourier number, Fo (no unit)", ylim=(0, 0.55))
ax.set_title("A film at the wall lowers the limit")
ax.legend(loc="lower left")
plt.show()

# %% [markdown]
# ## Repair
#
# Here the safe step is 0.85 h. The switch `stability-ignores-wall` cuts each step into equal parts
# that are safe, so it should give just what two steps of 0.75 h give.

# %%
safe_step = C * dr**2 / (2 * k * (1 + Bi))
assert round(safe_step, 2) == 0.85

fixes = ["wall-flux-doubled", "stability-ignores-wall"]
repaired = pyrepro.run("onedim", timstp=dt, timex=16, fixes=fixes, **summer)
halved = pyrepro.run("onedim", timstp=0.75, timex=32, fixes=["wall-flux-doubled"], **summer)
assert np.allclose(repaired["soil"], halved["soil"][1::2])
assert soil <= repaired["soil"].min() and repaired["soil"].max() <= air

fig, ax = plt.subplots(layout="constrained")
ax.axhspan(soil, air, color="0.92", label="physically possible")
ax.plot(broken["hours"], wall, "o--", color="C1", label="steps of 1.5 h")
ax.plot(repaired["hours"], repaired["soil"][:, 0, 0], "s-", color="C0", label="each cut in two")
ax.set(xlabel="Time (h)", ylabel="Wall at the inlet (F)", title="ONEDIM, with Fo below 1/2")
ax.legend()
plt.show()

# %% [markdown]
# A limit derived for the inside of a grid says nothing of its edges. Check every kind of node.
#
# ## Exercises
#
# Replace each `None` with your number. Treat the wall as flat.
#
# 1. Water in the tube raises $h$ to 50 Btu/(h ft² F). What is the safe step, in h?
# 2. With air again, the soil freezes: $k$ becomes 0.833 and $C$ becomes 23.75. At what step, in h,
#    do errors start to grow?
# 3. Halving $\Delta r$ divides the textbook step by 4. By what does it divide the safe step, with
#    the water of exercise 1?

# %%
my_safe_step = None
my_frozen_limit = None
my_divisor = None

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
# 1. The safe step is the wall node's heat capacity over the sum of its conductances.
water_step = (C * dr / 2) / (50 + k / dr)
assert round(water_step, 4) == 0.0727
# At that step the node has no weight on its own past.
spike = np.array([1.0, 0, 0])
assert abs(step(spike, k * water_step / (C * dr**2), 50 * dr / k)[0]) < 1e-12
mark(1, my_safe_step, water_step)

# %% jupyter={"source_hidden": true}
# 2. Frozen soil conducts better and stores less, so a stable run can turn unstable as it freezes.
frozen_Bi = h * dr / 0.833
frozen_Fo = 1 / (1 + np.hypot(1, frozen_Bi))
frozen_limit = frozen_Fo * 23.75 * dr**2 / 0.833
assert round(frozen_limit, 3) == 0.536
assert abs(growth(frozen_Fo, frozen_Bi) - 1) < 1e-3
mark(2, my_frozen_limit, frozen_limit)

# %% jupyter={"source_hidden": true}
# 3. The capacity halves, but the film, which is most of the conductance, stays as it was.
divisor = water_step / ((C * dr / 4) / (50 + 2 * k / dr))
assert round(divisor, 2) == 2.09
mark(3, my_divisor, divisor)
