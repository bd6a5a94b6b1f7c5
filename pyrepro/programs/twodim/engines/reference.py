"""TWODIM's physical problem, solved by `pyrepro.reference`.

The program's grid gives the size of the duct and of the soil; otherwise it and the time step say
only where and when to report. There is no stop test.
"""

import numpy as np

from pyrepro import reference as ref
from pyrepro.core.result import Solution
from pyrepro.programs import customary as us
from pyrepro.programs.onedim.engines.reference import soil
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.outputs import axes
from pyrepro.programs.twodim.start import undisturbed


def problem(p: Inputs, imposed: frozenset[str]) -> ref.Problem:
    width, height = 2 * p.yincre * us.FOOT, 2 * p.zincre * us.FOOT
    same_area = ref.Round(float(np.sqrt(width * height / np.pi)))
    same_soil = soil(p)
    times = p.hours * us.HOUR
    is_boxed = "far-boundary-too-near" in imposed
    # Endless soil goes on past the program's grid, by as far as heat can spread in the run.
    beyond = 0.0 if is_boxed else 8 * float(np.sqrt(max(same_soil.diffusivities) * times[-1]))
    ground = ref.CrossSection(
        duct=ref.Rectangle(width, height) if p.duct == "square" else same_area,
        depth=p.tnum * p.zincre * us.FOOT,
        surface=ref.Boundary(us.celsius(p.tatm), h=p.hsur * us.FILM),
        bottom=p.znum * p.zincre * us.FOOT + beyond,
        half_width=(p.ynum + 1) * p.yincre * us.FOOT + beyond,
        side=ref.HELD if is_boxed else ref.INSULATED,
    )
    flow = p.air_rate * us.CAPACITY_RATE
    return ref.Problem(
        ground=ground,
        soil=same_soil,
        initial=lambda depth: us.celsius(undisturbed(p, depth / us.FOOT)),
        length=p.xnum * p.xincre * us.FOOT,
        inlet=us.celsius(p.tatm),
        flow=ref.cycle(flow, p.on_hours * us.HOUR, p.off_hours * us.HOUR, times[-1]),
        film=p.h * us.FILM,
        times=times,
        snapshots=range(p.timex),
    )


def run(p: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    answer = ref.solve(problem(p, imposed), resolution)
    places = axes(p)
    x, y, depth = (places[name] * us.FOOT for name in ("x", "y", "depth"))
    middles = (x[1:] + x[:-1]) / 2
    field = us.fahrenheit(answer.soil_at(y, depth[:, None]))
    outputs = {
        "hours": p.hours,
        "outlet": us.fahrenheit(answer.outlet),
        **places,
        "air": us.fahrenheit(answer.fluid_at(x)),
        "ice_above": answer.along(answer.ice_thickness("top"), middles) / us.FOOT,
        "ice_below": answer.along(answer.ice_thickness("bottom"), middles) / us.FOOT,
        "section": answer.along(field, middles[:1])[:, 0],
        "soil": answer.along(field[-1:], middles)[0],
        "error": answer.error / us.DEGREE,
    }
    return Solution(outputs, us.in_unit(answer.energy, "Btu", us.BTU), answer.warnings)
