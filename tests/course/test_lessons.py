"""Each lesson runs with its solutions, and every number in its text is what the code gives."""

import re
import shutil
import warnings
from types import SimpleNamespace

import matplotlib.pyplot as plt
import numpy as np
import pytest
import sandbox

import pyrepro
from pyrepro.course.notebooks import notebook, sources
from pyrepro.course.suspects import planted
from pyrepro.programs.leestrand.materials import SOILS
from pyrepro.reference import Freezing, Soil, refinement_study
from pyrepro.reference.exact import line_source, neumann, shape_factor


class Lesson(SimpleNamespace):
    """A notebook's variables, once it has run."""

    def says(self, *phrases):
        for phrase in phrases:
            assert phrase in self.text_

    def repairs(self, title, within):
        """In this plot the student's curve is near the corrected one, and the author's is not."""
        (ax,) = [ax for ax in self.plots_ if title in ax.get_title()]
        curves = [line for line in ax.lines if not line.get_label().startswith("_")]
        corrected, authors = curves[:2]
        yours = next(line for line in curves if line.get_label().startswith("your"))
        right = np.interp(yours.get_xdata(), *corrected.get_data())
        assert yours.get_ydata() == pytest.approx(right, abs=within)
        assert abs(np.interp(yours.get_xdata(), *authors.get_data()) - right).max() > 5 * within


@pytest.fixture
def study(monkeypatch, tmp_path, capsys):
    """Run a lesson cell by cell in an empty folder, perhaps with one line changed."""
    monkeypatch.setattr(plt, "show", lambda: None)
    monkeypatch.delenv("SANDBOX_FILE", raising=False)
    monkeypatch.chdir(tmp_path)

    def run(number, solutions=True, change=("", "")):
        source = list(sources().values())[number - 1]
        assert change[0] in source
        variables, text = {}, []
        with warnings.catch_warnings(), plt.rc_context():
            for cell in notebook(source.replace(*change), solutions)["cells"]:
                if cell["cell_type"] == "code":
                    exec(compile("".join(cell["source"]), cell["id"], "exec"), variables)
                else:
                    text += "".join(cell["source"]).replace("\N{MINUS SIGN}", "-").split()
        axes = [ax for one in plt.get_fignums() for ax in plt.figure(one).axes]
        plots = [ax for ax in axes if ax.axison and ax.lines]
        assert all(ax.get_xlabel() and ax.get_ylabel() and ax.get_title() for ax in plots)
        printed = capsys.readouterr().out
        if solutions:
            assert printed.count(" passes.") == source.count("= check(")
        return Lesson(**variables, text_=" ".join(text), printed_=printed, plots_=plots)

    yield run
    plt.close("all")


def test_a_first_solver(study):
    it = study(1)
    alpha = it.k / it.C
    assert it.exact(0.15, it.day) == pytest.approx(20, abs=0.5)
    assert it.exact(0.30, 4 * it.day) == pytest.approx(20, abs=0.5)
    solved = it.solve(it.start, it.k, it.C, it.x[1], it.day)
    assert solved == pytest.approx(it.exact(it.x, it.day), abs=0.15)
    (_, unstable) = it.plots_[-2].lines
    assert unstable.get_ydata().min() < it.cold
    it.repairs("too long a step", 0.3)
    it.says(f"{np.sqrt(alpha * it.day):.2f} m after a day", f"{0.4 * 0.05**2 / alpha:.0f} s")


def test_stability_at_a_wall(study):
    it = study(2)
    assert it.wall.max() > it.air and it.wall.min() < it.soil
    swings = abs(np.diff(it.wall))
    assert it.wall[0] == pytest.approx(it.soil) and (np.diff(swings[2:]) > 0).all()
    assert it.soil - 1e-5 <= it.repaired["soil"].min() and it.repaired["soil"].max() <= it.air
    assert "pyrepro warns" in it.printed_ and " F" not in it.printed_.replace(" Fo", "")
    assert "stability limit" not in it.printed_  # the student is to find it
    it.repairs("before and after", 0.2)

    def growth(Fo, Bi):
        matrix = np.array([it.wall_step(T, 0, Fo, Bi) for T in np.eye(40)])
        return abs(np.linalg.eigvals(matrix[:-1, :-1])).max()

    for Bi in (0.5, it.Bi, 4):
        limit = 1 / (1 + np.hypot(1, Bi))
        assert growth(0.99 * limit, Bi) < 1 < growth(1.01 * limit, Bi)

    def water(dx):
        return it.safe_step(it.C * dx * np.array([0.5, 1]), np.array([300, it.k / dx, it.k / dx]))

    frozen = 1.59e6 * it.dx**2 / 1.44 / (1 + np.hypot(1, it.h * it.dx / 1.44)) / 3600
    it.says(f"$Fo = {it.Fo:.2f}$", f"is {water(it.dx):.0f} s", f"above {frozen:.2f} h")
    it.says(f"by {water(it.dx) / water(it.dx / 2):.2f}.")


def test_half_cells(study):
    it = study(3)
    doubled, repaired = it.doubled["soil"][:, 0, 0], it.repaired["soil"][:, 0, 0]
    assert doubled[0] - it.soil == pytest.approx(2 * (repaired[0] - it.soil))
    exact = it.exact_wall(it.hours)
    assert (abs(doubled - exact) < abs(repaired - exact))[:10].all()
    it.repairs("before and after", 1e-4)
    assert list(it.orders.values()) == pytest.approx([2, 1], abs=0.1)

    r = it.repaired["r"]
    first = it.ring_step(np.full_like(r, it.soil), it.air, r, it.k, it.C, it.h, 360)
    assert first[0] == pytest.approx(repaired[0], abs=1e-5)
    film, ring = 1 / (it.R * it.h), np.log(1 + 0.25 / it.R) / it.k
    it.says(f"{first[0] - it.soil:.2f} K", f"{it.soil + 20 * ring / (film + ring):.1f} °C")


def test_crank_nicolson(study):
    it = study(4)
    assert [it.height(80, 0.5), it.height(80, 1)] == pytest.approx([it.exact, it.exact**2], 1e-3)
    it.says(f"on {it.exact:.3f}, which is right", f"{it.exact**2:.3f}, which is its square")
    wave = np.sin(np.pi * np.arange(11) / 10)
    assert it.crank_nicolson_step(wave, 5) == pytest.approx(it.amplification(5, np.pi / 10) * wave)
    assert it.amplification(5, np.pi) == pytest.approx(-9 / 11)

    assert it.measured_alpha(it.original) == pytest.approx(2 * it.intended, rel=1e-4)
    it.repairs("first night", 1e-5)
    assert it.yours.sum() < it.heat_by_depth(it.original, "soil_rested").sum()
    zigzag = (-1.0) ** np.arange(121)
    assert it.theta_step(zigzag, 5, 1)[60] == pytest.approx(1 / 21, abs=1e-4)
    assert it.measured_alpha(it.mended) == pytest.approx(it.intended, rel=1e-4)
    assert it.halved["outlet"] == pytest.approx(it.repaired["outlet"], abs=1e-5)
    it.says(f"from {it.month['outlet'][-1]:.2f} to {it.repaired['outlet'][-1]:.2f}")
    it.says(f"{np.log(2) * it.thickness**2 / (2 * it.alpha * np.pi**2) / 3600:.1f} h")


def test_latent_heat(study):
    it = study(5)
    ice, truth = it.ground.freezing, it.reference["outlet"][-1]
    assert it.two_cells[2] < it.two_cells[1] < it.two_cells[0] < truth
    assert it.all_cells[-1] == pytest.approx(truth, abs=0.03)
    it.repairs("before and after", 0.006)
    assert it.front == pytest.approx(it.exact.position(it.day), rel=0.01)
    it.says(f"cooling by {ice.latent / it.ground.c:.0f} K", f"{it.reference.inputs['tatm']:.1f} °C")

    H = 4 * it.ground.c - 30e6
    stefan = np.sqrt(2 * ice.k * 18 * it.day / ice.latent)
    no_capacity = Soil(it.ground.k, 1.0, Freezing(ice.k, 1.0, ice.latent))
    assert stefan == pytest.approx(neumann(no_capacity, 0.0, -18.0).position(it.day))
    it.says(f"{-100 * H / ice.latent:.0f} percent", f"{it.temperature(H - 40e6, it.ground):.1f} °C")
    it.says(f"at {it.exact.position(4 * it.day):.2f} m", f"gives {stefan:.2f} m")


def test_energy_ledger(study):
    it = study(6)
    assert 1 - it.lost[-1] / it.gained[-1] == pytest.approx(it.books.imbalance, abs=2e-3)
    assert it.soil_loses(it.corrected) == pytest.approx(it.air_gains(it.corrected), rel=1e-3)
    assert abs(it.books.boundary / it.books.fluid) < 1e-3
    it.says(f"lost {-100 * it.books.imbalance:.0f} percent more")
    _, short, finer = it.left.values()
    assert round(short / finer) == 2
    assert it.original.inputs["rincre"] == pytest.approx(2 * 0.06096)

    assert abs(it.corrected.energy.imbalance) < 1e-5  # round-off in single precision
    assert it.names[-1] == "wall-flux-doubled"
    assert it.percent["air-wall-mispaired"] > 0 > it.percent["wall-flux-doubled"]
    unseen = it.alone["air-march-first-order"].in_si()
    assert abs(unseen.energy.imbalance) < 1e-5
    assert abs(unseen["outlet"] - it.corrected["outlet"][11::12]).max() > 0.05
    reference = pyrepro.run("onedim", engine="reference", timex=3).in_si()
    it.says(f"is {it.corrected['outlet'][35]:.1f} °C", f"gives {reference['outlet'][2]:.1f} °C")

    by_hand = 1.33 * 1005 * 3.05 * 0.093 * 5.5 * 86400
    assert by_hand == pytest.approx(-it.books.fluid, rel=0.05)
    worse = pyrepro.run("onedim", fixes=["air-wall-mispaired"]).energy.imbalance
    assert worse < it.books.imbalance
    assert abs(pyrepro.run("onedim", fixes="all", aksoln=0.916).energy.imbalance) < 1e-5
    it.says(f"{by_hand / 1e6:.0f} MJ", f"is {100 * worse:.0f} percent")


def test_false_steady_states(study, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda _: None)  # scripts/run_lessons.py has a compiler
    it = study(7)
    assert it.printed_.lower().count("fortran") == 1
    printout = pyrepro.listing.example(".")[2].read_text()
    assert re.search(r"falls to (\S+) F", it.printed_)[1] in printout.splitlines()[-3]
    assert it.original["steps"][-1] == it.strict["steps"][-1]
    assert 1.09 < it.original["hours"][-1] < 1.3
    it.repairs("deep soil", 3)
    assert it.original["depth"][20] == pytest.approx(3, abs=0.1)

    p = it.original.inputs
    N = p["h"] * 4 * p["xincre"] / (p["dnair"] * p["cpair"] * p["velcty"] * 0.3048)
    it.plateau = p["tatm"] * (1 - N) ** 50
    assert it.original["outlet"][-1] == pytest.approx(it.plateau, abs=1e-5)
    it.says(f"^{{50}}$, which is {it.plateau:.2f} °C")
    assert (np.diff(it.reference["outlet"]) < 0).all()
    it.says(f"about {it.plateau - it.reference['outlet'][-1]:.0f} K below")

    alpha = p["aksoln"] / (p["dnsoil"] * (p["cpsoln"] + p["amoist"] * p["cpwatr"]))
    it.says(f"${alpha / 1e-7:.1f} \\times", f"{1.5**2 / alpha / 86400:.0f} days")
    it.says(f"{(14.96 - 32) / 1.8:.2f} °C")

    assert np.spacing(np.float32(15)) == 2.0**-20
    rate = float(np.spacing(np.float32(39))) / 2 * 36000
    it.says(f"{rate:.3f} °F or {rate / 1.8:.3f} K per hour")


def test_grid_convergence(study):
    it = study(8)
    # Her computer rounded a little differently.
    for case in ("table1-1min", "table1-10min", "table1-1h"):
        assert 1.8 * it.at(3, pyrepro.run("onedim", case)) + 32 == pytest.approx(
            13.437108, abs=1e-5
        )
    assert 1.8 * np.array(it.outlets[:2]) + 32 == pytest.approx([13.9620523, 13.6633844], abs=1e-5)
    it.says("13.9620523 | 13.6633844 | 13.4371080")
    it.says(f"{it.at(3, it.result) - it.at(3, it.reference):.1f} K too warm")

    order, limit = it.richardson(*it.outlets, 2)
    assert round(order) == 1 and limit == pytest.approx(it.exact, abs=0.01)
    it.says(f"{1.8 * it.exact + 32:.2f} °F, or {it.exact:.2f} °C")
    assert it.corrected.order is None and abs(it.corrected.values[-1] - it.truth) < 0.06
    misses = abs(np.array(it.original.values) - it.truth)
    assert misses[-2] < 0.12 and misses[-1] > 0.5
    misses = abs(it.yours - it.warm_truth["outlet"])
    assert misses[0] > 0.1 and misses[1:].max() < 0.02
    assert abs(it.coarse - it.warm_truth["outlet"]).min() > 0.1
    assert not it.study.converged and it.study.values[1] == pytest.approx(it.study.values[2])
    assert it.study.values[2] - it.at(2, it.reference) > 0.3

    by_hand = refinement_study({1: 2.80, 2: 1.60, 4: 1.30}.get)
    it.says(f"The limit is {by_hand.richardson:.2f}, and the band is {by_hand.error:.3f}")
    it.says("about 310")
    assert it.plateau(310) - it.exact == pytest.approx(0.005, rel=0.03)


def test_verification_and_validation(study):
    it = study(9)
    assert "No file of measurements" in it.printed_
    assert not any("measured" in line.get_label() for ax in it.plots_ for line in ax.lines)
    assert it.borehole() == sandbox.borehole(sandbox.LISTED_GROUT) and it.sand == sandbox.SAND
    assert (it.film, it.reported) == (sandbox.FILM, sandbox.REPORTED_RESISTANCE)

    assert it.answer.error.max() < 0.2 and abs(it.answer.energy.imbalance) < 1e-8
    assert it.excess > 10 * it.answer.error.max()
    assert it.predicted[-1] == pytest.approx(it.by_line_source(it.computed)[-1], abs=0.2)
    assert it.computed == pytest.approx(it.by_hand, rel=0.03)
    assert it.better_grout == pytest.approx(it.wider_legs, abs=0.3)
    it.says(f"finds {it.computed:.2f} m K/W", f"{it.excess:.0f} K too warm")

    assert it.curves["your line source"][it.late] == pytest.approx(
        it.better_grout[it.late], abs=0.1
    )
    later = it.response_test(
        3600 * it.hours[-3:], it.predicted[-3:], it.q, it.start, it.hole, 2.55e6
    )
    assert 0.9 * it.sand.k < it.k < later[0] < it.sand.k

    k = it.q * np.log(2) / (4 * np.pi * 1.5)
    rises = line_source(Soil(k, it.sand.c), it.q, it.hole, 3600 * np.array([20, 40]))
    assert rises[1] - rises[0] == pytest.approx(1.5, rel=0.02)  # not quite yet a straight line
    volume, rise = 2 * it.length * np.pi * it.bore**2, it.predicted[-1] - it.start
    assert 18 < rise < 20
    it.says(f"is {k:.2f} W/(m K)", f"by {0.05 * rise:.1f} K", f"is {it.q * it.reported:.1f} K")
    it.says(f"{1000 * volume:.1f} litres", f"only {it.power * 60 / (4.16e6 * volume):.1f} K")


def test_the_sandbox_measurements_are_drawn_when_given(study, shared, monkeypatch):
    measured = shared("data/validation/Beier_Smith_Spitler_2011_SandBox.txt")
    monkeypatch.setenv("SANDBOX_FILE", str(measured))
    it = study(9)
    assert any("measured" in line.get_label() for ax in it.plots_ for line in ax.lines)
    assert "From the measurements" in it.printed_


def test_project(study):
    it = study(10)
    assert re.search(r"Your diagnosis of program 1 is: (?!sound)", it.printed_)
    short = it.sound(32, 1, 0.001)
    assert short.soil[0, 0] == pytest.approx(it.exact_wall, abs=0.01)

    it.repairs("before and after", 1e-9)

    def shrinks(fault, rings, segments):
        program = planted(fault, 0.5)
        return it.imbalance(program(16, 8)) / it.imbalance(program(rings, segments))

    assert shrinks("wall cell", 32, 8) == pytest.approx(2, rel=0.1)
    assert shrinks("face area", 32, 16) == pytest.approx(1, rel=0.1)
    assert shrinks("wrong wall", 16, 16) > 1.5
    for fault in ("sound", "diffusivity"):
        program = planted(fault, 2)
        by_rings = refinement_study(lambda n, run=program: run(n, 2).soil[0, 0], (16, 32, 64))
        by_segments = refinement_study(lambda n, run=program: run(16, n).outlet[-1], (4, 8, 16))
        assert [by_rings.order, by_segments.order] == pytest.approx([2, 2], abs=0.2)


def test_steady_conduction(study):
    it = study(11)
    assert it.damp == pytest.approx(4 * it.dry, rel=0.1) and it.dx == pytest.approx(5 * it.R, 0.01)
    assert round(it.sleeve_S / it.exact_S) == 4 and round((it.D - it.R) / 0.15) == 16
    assert 0.5 < it.corrected["heat_rate"][0] / it.original["heat_rate"][0] < 0.55
    assert it.swept[-1] == pytest.approx(it.factors[12], abs=1e-3)
    small, medium, large = (S / it.exact_S - 1 for S in it.factors.values())
    assert small > 4 * medium > 16 * large > 0 and large < 0.01
    assert 0.75 < it.layered_S / it.S < 1
    it.repairs("The tube in a steady state", 0.05)
    it.says(f"about {100 * small:.0f} percent too high")

    sleeve, buried = (1 / (S * it.damp) for S in (it.sleeve_S, it.exact_S))
    film_and_wall = it.resistance - sleeve
    assert film_and_wall == pytest.approx(sleeve, rel=0.05)
    it.says(f"grows only {(film_and_wall + buried) / it.resistance:.1f} times")
    assert (it.layered >= it.uniform - 1e-12).all()

    day, thin, steady = (run["heat_rate"][0] for run in (it.first_day, it.original, it.corrected))
    assert 2 * abs(day - thin) < abs(day - steady)
    soil = SOILS[it.p["soil"]]
    assert (it.damp, it.dry) == (soil.conductivity, min(one.conductivity for one in SOILS.values()))
    it.says(f"${soil.diffusivity / 86400 / 1e-7:.2f} \\times")
    it.says(f"makes {it.D**2 / soil.diffusivity:.0f} days")

    harmonic, plain = 2 / (1 / it.damp + 1 / it.dry), (it.damp + it.dry) / 2
    it.says(f"is {harmonic:.3f} W/(m K)", f"{plain:.3f}, which is {plain / harmonic:.1f} times")
    it.says(f"find {shape_factor(it.R / 2, it.D):.2f} in place of {it.exact_S:.2f}")
    nodes = it.uniform.size
    it.says(f"{nodes} nodes", f"{8e-6 * nodes**2:.0f} MB", f"is {5 * nodes}")


def test_air_in_the_tube(study):
    it = study(12)
    assert 780 < it.original["outlet"].max() < 800 and it.original["outlet"].min() < -700
    assert np.ptp(it.original["outlet"][-2:]) < 0.1 and np.ptp(it.corrected["outlet"][4:15]) < 0.1
    it.repairs("before and after", 0.5)
    it.says(f"the {it.dt:.0f} s in which", f"about {it.tau:.0f} s")
    his, repaired = it.original["outlet"], it.corrected["outlet"]
    assert abs(his - his[-1])[it.seconds > 699].max() == pytest.approx(1, abs=0.15)
    it.says(f"until {it.seconds[-1]:.0f} s", f"is {repaired[-1]:.2f} °C", f"at {his[-1]:.2f} °C")
    gap = (it.wall[0] - it.p["tcuram"]) * ((1 + it.N) ** -5 - np.exp(-5 * it.N))
    assert repaired[-1] - his[-1] == pytest.approx(gap, abs=0.02)  # question 3 does find why

    k, alpha = it.loop.inputs["cond"], it.loop.inputs["alpha"]
    assert (k, alpha) == pytest.approx((0.0173, 2.58e-5), rel=1e-3)
    it.says(f"only {round(k / alpha, -1):.0f} J/(m³ K)")

    hers, shifted, smeared = (line.get_ydata() for line in it.plots_[-2].lines)
    assert shifted == pytest.approx(hers, abs=0.5)
    assert np.diff(hers)[-10:].max() > 7 and np.diff(smeared)[-10:].max() < 1

    # A pulse's variance grows by 2 alpha t.
    T, x = np.eye(30)[2], it.dx * np.arange(30)
    for _ in range(20):
        T = it.upwind_step(T, 0.0, 0.5)
    it.says(f"is {(T @ x**2 - (T @ x) ** 2) / (2 * 10 * it.dt):.2f} m²/s")
    it.says(f"at {it.dx / it.tau:.3f} m/s", f"only {100 * (1 - it.N):.0f} percent below")
    it.says(f"is {(1 + it.N) ** -5:.3f}", f"is {np.exp(-5 * it.N):.3f}")


def test_manufactured_solutions(study):
    it = study(13)
    orders = [it.sine_order, it.steady_order, *(order for _, order in it.studies.values())]
    assert orders == pytest.approx([2, 0, 2, 0], abs=0.1)
    assert it.study(it.source_step, *it.steady_wave)[1] == pytest.approx(2, abs=0.05)
    it.repairs("30 days of frost", 0.01)
    for run, has_kink in ((it.corrected, True), (it.original, False)):
        T = it.column(run)[-1]
        thawed = np.argmax(T > it.T_FROZEN)
        slopes = np.diff(T)
        assert (slopes[thawed] > 1.5 * slopes[thawed - 2]) == has_kink
    assert it.original["hours"][-1] == pytest.approx(30 * 24)
    assert it.follow(it.leary_step, it.original) == pytest.approx(
        it.column(it.original)[-1], abs=0.01
    )
    p = it.original.inputs
    it.says(f"{p['ksoilf'] / p['ksoiln']:.1f} times as well", f"{-it.b * 3600 / it.C:.5f} K")

    coldest = pyrepro.run("tubecyb", "240cfm")["soil"][-1].copy()  # of his published runs
    coldest[:, 0, 5] = np.inf  # the air
    assert coldest.min() > 30

    def twice_C(T, k, C, *rest):
        return it.source_step(T, k, 2 * C, *rest)

    for wave, falls in ((it.steady_wave, True), (it.travelling_wave, False)):
        coarse, fine = (it.largest_error(twice_C, cells, *wave) for cells in (10, 20))
        assert (coarse / fine > 3) == falls


def test_a_student_may_change_an_input_and_attempt_nothing(study):
    """`make site` runs every unattempted notebook, in a real kernel."""
    it = study(1, solutions=False, change=("k = 0.79", "k = 2.5"))
    assert it.k == 2.5 and it.printed_.count("not attempted yet") == 2
