"""TUBE's method as we would write it today: slugs of water that move past implicit rings of soil.

The tube is cut into segments, down one leg and up the other. A step with the pump on lasts just
long enough to move the water one segment, so the flow is an exact shift of an array. Each segment
has its own soil, with the first node on the wall and the last held at the undisturbed temperature.
The water that leaves goes through the heat pump and back in. The pump runs and rests in turn.

            down       up
      soil   | 0 |<-->| 3 |   soil          wall
     <-----  +---+    +---+  ----->   water  o--|--o---|---o----|- ... -|-----x
             | 1 |<-->| 2 |                  0     1       2                 held
             +---+----+---+

A share p of the wall faces the other leg, and the rest faces the soil. In Btu/h, a slug loses

    to_soil = (T - first node) / (film / (1 - p))
    to_leg  = (T - T opposite) / (2 film / p + gap)

The two resistances, in h F/Btu, are film = 1 / (h 2 pi R dz), and gap = distance / (k 2 pi R p dz)
from wall to wall. Hopkins gives resting water no film. T is the slug's mean temperature over the
step. Then, by backward Euler in the soil,

    slug capacity * change in the slug / dt = -(to_soil + to_leg)
    ring capacity * change in the ring / dt = flow in - flow out
    flow from ring j to j+1 = k 2 pi r_face (1 - p) dz (T[j] - T[j+1]) / (r[j+1] - r[j])

The error is of first order in dt, which is tied to dz, and of second order in the rings' width.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
from scipy.linalg import solveh_banded

from pyrepro.core.arrays import Array


@dataclass(kw_only=True)
class UTube:
    """Units are ft, h and Btu. Every temperature is in F above that of the undisturbed soil."""

    segments: int  # half of them in each leg
    dz: float
    radii: Array  # of the soil's nodes, from the wall to the held one
    soil_angle: float  # 2 pi (1 - p)
    k: float  # the soil's conductivity
    soil_capacity: float  # its heat capacity per ft3
    slug_capacity: float  # that of the water in a segment
    wall_area: float  # 2 pi R dz
    facing: float  # p
    gap: float | None  # the resistance of the soil between the legs; None if no heat crosses
    h: Callable[[float], float]  # the film coefficient, given the water's mean temperature
    rise: float  # of the water as it passes through the heat pump
    first_inlet: float


def march(
    tube: UTube, on_steps: int, on_dt: float, off_steps: int, off_dt: float
) -> Iterator[tuple[float, Array, Array]]:
    """After each step: the latest inlet, the water by segment, and the soil by [ring, segment]."""
    pumping = Step(tube, on_dt)
    resting = Step(tube, off_dt) if off_steps else None
    water, soil = np.zeros(tube.segments), np.zeros((len(tube.radii) - 1, tube.segments))
    inlet = bulk = tube.first_inlet  # in the very first step, no water has come round yet
    for step in count():
        if resting and step % (on_steps + off_steps) >= on_steps:
            water, soil = resting.take(water, soil, h=None)
        else:
            if step > 0:
                inlet, bulk = water[-1] + tube.rise, water[-1] + tube.rise / 2
            moved = np.append(inlet, water[:-1])
            water, soil = pumping.take(moved, soil, tube.h(bulk))
        yield inlet, water, soil


class Step:
    """A step of length `dt`, in which the slugs stay where they are and exchange heat."""

    def __init__(self, tube: UTube, dt: float) -> None:
        self.tube, r = tube, tube.radii
        faces = np.append(r[0], (r[1:] + r[:-1]) / 2)
        volumes = tube.soil_angle / 2 * np.diff(faces**2) * tube.dz
        # These four are all in Btu/(h F): two capacities over dt, and two conductances.
        self.slug = tube.slug_capacity / dt
        self.rings = tube.soil_capacity * volumes / dt
        outward = tube.k * tube.soil_angle * faces[1:] * tube.dz / np.diff(r)
        inward = np.append(0, outward[:-1])

        # Backward Euler is: matrix @ new = rings * old + the heat that enters ring 0. The matrix is
        # symmetric and tridiagonal, so it is stored as two rows: upper band, then diagonal.
        self.matrix = np.array([-inward, self.rings + inward + outward])
        self.response = solveh_banded(self.matrix, np.eye(len(volumes), 1))  # to 1 Btu/h in ring 0

    def take(self, water: Array, soil: Array, h: float | None) -> tuple[Array, Array]:
        """The water and the soil after the step. The film coefficient `h` is None at rest."""
        p, gap = self.tube.facing, self.tube.gap
        film = 1 / (h * self.tube.wall_area) if h else 0.0

        # The soil is linear, so first let it conduct with no heat entering. Its first node will
        # end at unheated[0] + response[0] to_soil, so that response acts as one more resistance:
        #     to_soil = by_soil (T - unheated[0])    and    to_leg = by_leg (T - T opposite)
        unheated = solveh_banded(self.matrix, self.rings[:, None] * soil, check_finite=False)
        by_soil = 1 / (film / (1 - p) + self.response[0, 0])
        by_leg = 1 / (2 * film / p + gap) if gap else 0.0

        # T = old + weight (new - old). At rest the weight is 1, which is backward Euler. A moving
        # slug changes as 1 - exp(-units t / dt), and this weight is that curve's mean over its end.
        units = max((by_soil + by_leg) / self.slug, 1e-4)  # any less, and the terms below cancel
        weight = -1 / math.expm1(-units) - 1 / units if h else 1.0

        # A slug's balance is now: own T + by_leg (T - T opposite) = known. Reversing the array
        # gives the opposite slug's. Add the two balances, and subtract them, to solve the pair.
        own = self.slug / weight + by_soil
        known = self.slug / weight * water + by_soil * unheated[0]
        total = (known + known[::-1]) / own
        difference = (known - known[::-1]) / (own + 2 * by_leg)
        mean = (total + difference) / 2  # T

        to_soil = by_soil * (mean - unheated[0])
        return water + (mean - water) / weight, unheated + self.response * to_soil
