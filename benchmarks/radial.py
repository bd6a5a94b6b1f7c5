"""The radial reference solver against py-pde and FiPy: pip install --group benchmark.

The problem is a day of conduction around ONEDIM's tube, with a convective wall and no freezing.
Error is the greatest departure from the exact solution at the end, as a share of the driving gap.
Our time is that of a whole call, from stating the problem to having the answer.
"""

import math
import time
from functools import partial

import numpy as np

from pyrepro.reference import Problem, Radial, Soil, exact, solve_at

RADIUS, OUTER, FILM, DAY = 0.172, 1.672, 12.4, 86400.0
SOIL = Soil(k=0.79, c=2.5e6)
ALPHA = SOIL.k / SOIL.c
CELLS, STEPS = 100, 1440
BACKENDS = ("numpy", "scipy", "numba")


def warm_seconds(run, repeats):
    """The best CPU time, after a call that is not timed."""
    run()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        run()
        times.append(time.process_time() - start)
    return min(times)


def error(radii, temperatures):
    return np.abs(temperatures - exact.convective_cylinder(SOIL, RADIUS, FILM, radii, DAY)).max()


def ours():
    problem = Problem(
        ground=Radial(RADIUS, OUTER, cells=CELLS),
        soil=SOIL,
        initial=0.0,
        length=1.0,
        inlet=1.0,
        flow=1e15,  # so that the fluid stays at the inlet's temperature
        film=FILM,
        times=[DAY],
        step=DAY / STEPS,
        slices=1,
    )
    answer = solve_at(problem, level=1)
    return answer.network.points[:, 0], answer.soil[0, 0]


class PyPde:
    """py-pde's default method: explicit steps on a uniform mesh."""

    def __init__(self, cells):
        import pde

        self.pde, self.grid = pde, pde.PolarSymGrid((RADIUS, OUTER), cells)
        wall = {"type": "mixed", "value": FILM / SOIL.k, "const": FILM / SOIL.k}
        self.equation = pde.DiffusionPDE(ALPHA, bc={"r-": wall, "r+": {"value": 0}})
        stable = ((OUTER - RADIUS) / cells) ** 2 / (2 * ALPHA)
        self.dt = DAY / max(STEPS, math.ceil(DAY / stable))

    def start(self):
        return self.pde.ScalarField(self.grid, 0)

    def solve(self, backend):
        options = {"tracker": None, "backend": backend, "adaptive": False}
        end = self.equation.solve(self.start(), DAY, self.dt, **options)
        return self.grid.axes_coords[0], end.data

    def fastest_solve(self):
        return min(warm_seconds(partial(self.solve, backend), 2) for backend in BACKENDS)

    def bare_stepper(self):
        """`solve` compiles its loop on every call. This times that loop alone."""
        solver = self.pde.EulerSolver(self.equation, backend="numba")
        stepper = solver.make_stepper(self.start(), self.dt)
        return warm_seconds(lambda: stepper(self.start(), 0.0, DAY), 20)


def py_pde_with_error(target):
    """The coarsest py-pde mesh, to 3 percent, that is as accurate as `target`."""
    cells = CELLS
    while (excess := error(*(peer := PyPde(cells)).solve("numpy")) / target) > 1:
        cells = math.ceil(cells * max(1.03, 0.9 * math.sqrt(excess)))
    return peer


def fipy_run():
    """FiPy's default method: backward Euler steps. The film is a source in the first cell."""
    import fipy

    width = (OUTER - RADIUS) / CELLS
    mesh = fipy.CylindricalGrid1D(nr=CELLS, dr=width, origin=(RADIUS,))
    soil = fipy.CellVariable(mesh=mesh, value=0.0)
    soil.constrain(0.0, mesh.facesRight)
    film = np.zeros(CELLS)
    film[0] = RADIUS / (1 / FILM + width / 2 / SOIL.k) / (width * (RADIUS + width / 2))
    film = fipy.CellVariable(mesh=mesh, value=film / SOIL.c)
    gain = fipy.DiffusionTerm(ALPHA) + film - fipy.ImplicitSourceTerm(film)
    equation = fipy.TransientTerm() == gain
    for _ in range(STEPS):
        equation.solve(var=soil, dt=DAY / STEPS)
    return mesh.cellCenters.value[0], soil.value


def measure():
    """Rows of (label, ratio, target). Each ratio is the peer's time over ours."""
    seconds, our_error = warm_seconds(ours, 200), error(*ours())
    same, equal = PyPde(CELLS), py_pde_with_error(our_error)
    start = time.process_time()
    fipy_result = fipy_run()
    fipy_seconds = time.process_time() - start

    at_equal = f"equal error ({equal.grid.shape[0]} cells, {DAY / equal.dt:.0f} steps)"

    def at_same(result):
        return f"equal size ({error(*result) / our_error:.0f} times our error)"

    rows = [
        (f"py-pde's solve, {at_equal}", equal.fastest_solve(), "at least 200"),
        (f"py-pde's solve, {at_same(same.solve('numpy'))}", same.fastest_solve(), "none"),
        (f"py-pde's compiled loop alone, {at_equal}", equal.bare_stepper(), "none"),
        (f"FiPy, {at_same(fipy_result)}", fipy_seconds, "none"),
    ]
    return [(f"Radial solver over {peer}", taken / seconds, target) for peer, taken, target in rows]
