"""The lessons' sketches of cells, stencils and grids."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise, product

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from pyrepro.core.errors import InputError
from pyrepro.report.drawings import FILLS
from pyrepro.report.plots import BLACK, BLUE, GREEN, GREY, VERMILION

SOIL, FLUID = FILLS["soil"]["facecolor"], FILLS["fluid"]["facecolor"]
CHOSEN, ICE = "#d9b777", "#e8eef4"
NEIGHBOURS = ("$j-1$", "$j$", "$j+1$")


def diagram(name: str) -> None:
    """Draw one of the lessons' sketches."""
    if name not in SKETCHES:
        raise InputError(f"there is no diagram {name!r}; choose from {', '.join(SKETCHES)}")
    widths = (5.4, 3.6)[: len(SKETCHES[name])]  # inches
    figure = plt.figure(figsize=(sum(widths), 3), layout="constrained")
    axes = figure.subplots(1, len(widths), width_ratios=widths, squeeze=False)
    for sketch, ax in zip(SKETCHES[name], axes.flat, strict=True):
        sketch(ax)
        ax.set_axis_off()
        ax.title.set_fontsize("medium")
    plt.show()


def _say(ax: Axes, x: float, y: float, text: str, colour: str = BLACK) -> None:
    ax.text(x, y, text, ha="center", va="center", color=colour)


def _arrow(
    ax: Axes, start: tuple[float, float], end: tuple[float, float], colour: str, style: str = "-|>"
) -> None:
    gap = 0 if style == "<->" else 7
    look = {"arrowstyle": style, "color": colour, "shrinkA": gap, "shrinkB": gap}
    ax.annotate("", end, start, arrowprops=look)


def _span(ax: Axes, left: float, right: float, text: str) -> None:
    _arrow(ax, (left, -0.12), (right, -0.12), BLACK, "<->")
    _say(ax, (left + right) / 2, -0.26, text)


def _flow(ax: Axes, face: float, text: str) -> None:
    _arrow(ax, (face - 0.29, 0.72), (face + 0.29, 0.72), VERMILION)
    _say(ax, face, 1.12, text, VERMILION)


def _row(ax: Axes, faces: Sequence[float], colours: Sequence[str], nodes: Sequence[str]) -> None:
    """Cells of height 1 between `faces`, with named nodes at 0, 1, 2 and so on."""
    for (left, right), colour in zip(pairwise(faces), colours, strict=True):
        ax.add_patch(Rectangle((left, 0), right - left, 1, facecolor=colour, edgecolor=GREY))
    for x, text in enumerate(nodes):
        ax.plot(x, 0.42, "o", color=BLACK)
        _say(ax, x + (0.17 if x == faces[0] else 0), 0.24, text)
    ax.set_ylim(-0.4, 1.3)


def _air(ax: Axes) -> None:
    ax.add_patch(Rectangle((-1, 0), 1, 1, facecolor=FLUID))
    ax.plot([0, 0], [0, 1], color=GREEN, linewidth=3, zorder=1.5)
    _say(ax, -0.55, 0.35, "air at\n$T_{air}$")


def _slab(ax: Axes) -> None:
    names = ["", "$T_{j-1}$", "$T_j$", "$T_{j+1}$", ""]
    _row(ax, [0, 0.5, 1.5, 2.5, 3.5, 4], [SOIL, SOIL, CHOSEN, SOIL, SOIL], names)
    _flow(ax, 1.5, "$q_{in}$")
    _flow(ax, 2.5, "$q_{out}$")
    _span(ax, 1.5, 2.5, r"$\Delta x$")
    ax.set_title("Each node stands for one cell of soil")


def _wall(ax: Axes, spacing: str = r"\Delta x") -> None:
    nodes = [f"$T_{j}$" for j in range(4)]
    _row(ax, [0, 0.5, 1.5, 2.5, 3.5], [CHOSEN, SOIL, SOIL, SOIL], nodes)
    _air(ax)
    _flow(ax, 0, "film")
    _flow(ax, 0.5, "soil")
    _span(ax, 0, 0.5, f"${spacing}/2$")
    _span(ax, 1.5, 2.5, f"${spacing}$")
    ax.set_title("The node on the wall owns half a cell")


def _insulated_rings(ax: Axes) -> None:
    _row(ax, [0, 0.5, 1.5, 2.5, 3], [CHOSEN, SOIL, SOIL, CHOSEN], ["", "", "", ""])
    _air(ax)
    ax.plot([3, 3], [0, 1], color=BLACK, linewidth=3, linestyle=(0, (2, 1)))
    _flow(ax, 0, "film")
    _say(ax, 3, 1.12, "insulated")
    _span(ax, 0.5, 1.5, r"$\Delta r$")
    ax.set(xlim=(-1.1, 3.4), title="The first and the last node each own half a ring")


def _rings(ax: Axes) -> None:
    for radius, colour in [(4.5, SOIL), (3.5, SOIL), (2.5, CHOSEN), (2, FLUID)]:
        ax.add_patch(Circle((0, 0), radius, facecolor=colour, edgecolor=GREY))
    ax.add_patch(Circle((0, 0), 2, fill=False, edgecolor=GREEN, linewidth=2))
    ax.plot([2, 3, 4], [0, 0, 0], "o", color=BLACK, markersize=4)
    _arrow(ax, (0, 0), (0, 2), BLACK, "<->")
    _say(ax, -0.45, 1, "$R$")
    _say(ax, 0, -0.8, "air")
    ax.set(aspect="equal", title="Around a tube, the cells are rings")


def _freezing_cells(ax: Axes) -> None:
    faces = np.arange(-0.5, 5).tolist()
    _row(ax, faces, [ICE, ICE, SOIL, SOIL, SOIL], [f"$H_{j}$" for j in range(5)])
    ax.add_patch(Rectangle((1.5, 0), 0.35, 1, facecolor=ICE, edgecolor=GREY, linestyle=":"))
    ax.plot([-0.5, -0.5], [0, 1], color=VERMILION, linewidth=3)
    ax.plot([4.5, 4.5], [0, 1], color=BLACK, linewidth=3, linestyle=(0, (2, 1)))
    for x, text in enumerate(["frozen", "frozen", "freezing", "thawed", "thawed"]):
        _say(ax, x, 0.78, text)
    _say(ax, -0.4, 1.12, "cold surface", VERMILION)
    _say(ax, 4.4, 1.12, "insulated")
    _span(ax, -0.5, 0, r"$\Delta x/2$")
    _span(ax, 2, 3, r"$\Delta x$")
    ax.set_title("Whole cells, with depth running to the right")


def _enthalpy_curve(ax: Axes) -> None:
    ax.plot([-2.6, -2, 0, 1], [-1, 0, 0, 1], color=BLUE, linewidth=2)
    _arrow(ax, (-2.9, -1.2), (1.4, -1.2), BLACK)
    _arrow(ax, (-2.8, -1.3), (-2.8, 1.3), BLACK)
    for x, text in {-2: "$-L$", 0: "0"}.items():
        ax.plot([x, x], [-1.2, 0], ":", color=GREY)
        _say(ax, x, -1.4, text)
    _say(ax, 1.2, -1.4, "$H$")
    _say(ax, -3.05, 1.1, "$T$")
    _say(ax, -3.15, 0, "0 °C")
    _say(ax, -1, 0.18, "freezing")
    ax.set(xlim=(-3.5, 1.5), ylim=(-1.6, 1.4), title="Temperature follows from enthalpy")


def _books(ax: Axes) -> None:
    _row(ax, [0, 3.5], [SOIL], [])
    ax.add_patch(Rectangle((0, 0), 0.8, 1, facecolor=ICE, edgecolor=GREY))
    _air(ax)
    _flow(ax, 0, "$E_{air}$")
    _arrow(ax, (3.85, 0.72), (3.15, 0.72), VERMILION)
    _say(ax, 3.5, 1.12, "$E_{far}$", VERMILION)
    _say(ax, 0.42, 0.35, "ice\n$E_{latent}$")
    _say(ax, 2.1, 0.35, "all the soil, frozen or not\n$E_{sensible}$")
    ax.set(xlim=(-1.1, 4), title="What crosses the boundaries must be stored inside")


def _number_line(ax: Axes) -> None:
    ax.plot([-0.3, 3.3], [0, 0], color=GREY)
    ax.plot(range(4), [0] * 4, "o", color=BLACK)
    ax.plot([1.5, 2.5], [0, 0], color=CHOSEN, linewidth=10, zorder=1, solid_capstyle="butt")
    _span(ax, 0, 1, "the gap")
    _say(ax, 2, -0.2, "all of this is\nstored as $T$")
    _arrow(ax, (2.1, 0.12), (1.55, 0.12), VERMILION)
    _say(ax, 1.85, 0.25, "a change that is lost", VERMILION)
    ax.set(ylim=(-0.6, 0.6), title="A computer has only the numbers at the dots")


def _five_points(ax: Axes) -> None:
    ax.plot(*np.mgrid[-1:2, -1:2].reshape(2, -1), "o", color=GREY, markerfacecolor="white")
    for x, y in [(-1, 0), (1, 0), (0, -1), (0, 1)]:
        ax.plot(x, y, "o", color=BLACK)
        _arrow(ax, (x, y), (0, 0), BLUE)
    ax.plot(0, 0, "s", color=VERMILION)
    ax.set(aspect="equal", xlim=(-1.4, 1.4), ylim=(-1.4, 1.4), title="The stencil in a plane")


def _three_grids(ax: Axes) -> None:
    for y, (name, cells) in enumerate({"fine": 16, "medium": 8, "coarse": 4}.items()):
        ax.plot(np.linspace(0, 1, cells + 1), [y] * (cells + 1), "o-", color=BLACK, markersize=4)
        _say(ax, -0.15, y, name)
    ax.set(xlim=(-0.3, 1.05), ylim=(-0.6, 2.6), title="Three grids, with a refinement ratio of 2")


def _segments(ax: Axes) -> None:
    for x in range(3):
        ax.add_patch(Rectangle((x, 0), 1, 1, facecolor=FLUID, edgecolor=GREY))
        ax.add_patch(Rectangle((x, 1), 1, 1, facecolor=SOIL, edgecolor=GREY))
        _arrow(ax, (x, 0.4), (x + 1, 0.4), BLUE)
        _arrow(ax, (x + 0.5, 1), (x + 1, 0.4), VERMILION)
    ax.plot([0.5, 1.5, 2.5], [1, 1, 1], "o", color=BLACK)
    ax.plot(range(4), [0.4] * 4, "s", color=BLUE)
    _say(ax, 1.5, 1.25, "wall node")
    _say(ax, 1.5, 0.18, "air")
    _say(ax, 1.5, 1.7, "arrows: what each new air\ntemperature depends on", VERMILION)
    _span(ax, 1, 2, "one segment")
    ax.set(ylim=(-0.5, 2.2), title="The air is marched along the tube")


def _borehole(ax: Axes) -> None:
    ax.add_patch(Rectangle((-110, -80), 220, 160, facecolor=SOIL))
    ax.add_patch(Circle((0, 0), 63, facecolor="0.85", edgecolor=GREY))  # mm
    for x, text in {-26.5: "in", 26.5: "out"}.items():
        ax.add_patch(Circle((x, 0), 16.7, facecolor=GREY))
        ax.add_patch(Circle((x, 0), 13.7, facecolor=FLUID))
        _say(ax, x, 0, text)
    _say(ax, 0, 38, "grout")
    _say(ax, 85, 62, "sand")
    _arrow(ax, (0, 0), (0, -63), BLACK, "<->")
    _say(ax, 10, -38, "$r_b$")
    ax.set(aspect="equal", xlim=(-110, 110), ylim=(-80, 80), title="Across the borehole, to scale")


def _resistances(ax: Axes) -> None:
    ax.plot([0, 0], [0, 2], "-", color=BLACK, zorder=0)
    for y, text in enumerate(["far sand, $T_0$", "borehole wall", "water, $T$"]):
        ax.plot(0, y, "o", color=BLACK)
        ax.text(0.15, y, text, va="center")
    for y, text in enumerate(["the sand, growing with time", "$R_b$, steady"]):
        ax.add_patch(Rectangle((-0.07, y + 0.25), 0.14, 0.5, facecolor=CHOSEN, edgecolor=BLACK))
        ax.text(0.15, y + 0.5, text, va="center", color=BLUE)
    _arrow(ax, (-0.25, 2), (-0.25, 0), VERMILION)
    _say(ax, -0.37, 1, "$q$", VERMILION)
    ax.set(xlim=(-0.5, 1.6), ylim=(-0.2, 2.2), title="Two resistances in series")


def _buried_pipe(ax: Axes) -> None:
    ax.add_patch(Rectangle((-3, -3.4), 6, 3.4, facecolor=SOIL))
    ax.plot([-3, 3], [0, 0], color=GREEN, linewidth=3)
    ax.add_patch(Circle((0, -2.5), 0.233, facecolor=CHOSEN, edgecolor=GREY))  # m
    ax.add_patch(Circle((0, -2.5), 0.083, facecolor=FLUID, edgecolor=BLACK))
    for side, bend in [(-2.2, -0.45), (-1, -0.2), (0, 0), (1, 0.2), (2.2, 0.45)]:
        look = {"arrowstyle": "-|>", "color": VERMILION, "connectionstyle": f"arc3,rad={bend}"}
        ax.annotate("", (side, 0), (0, -2.5), arrowprops=look | {"shrinkA": 13})
    _arrow(ax, (2.7, 0), (2.7, -2.5), BLACK, "<->")
    _say(ax, 2.5, -1.9, "$D$")
    _say(ax, 0, -3.05, "the pipe in its sleeve")
    ax.set(aspect="equal", ylim=(-3.4, 0.1), title="The heat's way to the surface, to scale")


def _sleeve(ax: Axes) -> None:
    ax.add_patch(Circle((0, 0), 233, facecolor=CHOSEN, edgecolor=GREEN, linewidth=3))  # mm
    ax.add_patch(Circle((0, 0), 83, facecolor=FLUID, edgecolor=BLACK))
    _arrow(ax, (0, 0), (0, 83), BLACK, "<->")
    _arrow(ax, (0, 0), (233, 0), BLACK, "<->")
    _say(ax, -28, 38, "$R$")
    _say(ax, 160, 28, "$R_s$")
    _say(ax, 0, -280, "held at the ground's temperature", GREEN)
    ax.set(aspect="equal", xlim=(-300, 300), ylim=(-300, 250), title="What EnergyPlus keeps of it")


def _held_and_free(ax: Axes) -> None:
    row, column = np.mgrid[:6, :11]
    is_edge = (row % 5 == 0) | (column % 10 == 0)
    ax.add_patch(Rectangle((0, 0), 10, 5, facecolor=SOIL))
    ax.plot(column[is_edge], row[is_edge], "s", color=GREEN, label="held at 0")
    ax.plot(column[~is_edge], row[~is_edge], "o", color=BLACK, markersize=4, label="free")
    ax.plot(5, 3, "s", color=VERMILION, markersize=8, label="held at 1")
    _say(ax, -0.9, 2.5, r"$i \downarrow$")
    _say(ax, 5, -0.6, r"$j \rightarrow$")
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0.03), ncols=3, frameon=False)
    ax.set(aspect="equal", xlim=(-1.4, 10.4), ylim=(5.6, -1), title="A small grid, with its pipe")


def _two_soils(ax: Axes) -> None:
    _row(ax, [-0.5, 0.5, 1.5], [CHOSEN, SOIL], ["$T_P$", "$T_N$"])
    _say(ax, -0.25, 0.8, "$k_P$")
    _say(ax, 1.25, 0.8, "$k_N$")
    _arrow(ax, (0.7, 0.72), (0.3, 0.72), VERMILION)
    _say(ax, 0.5, 1.12, r"into P: $G_N\,(T_N - T_P)$", VERMILION)
    _span(ax, 0, 0.5, r"$\Delta x/2$")
    _span(ax, 0.5, 1, r"$\Delta x/2$")
    ax.set_title("A face has two half cells in series")


def _moving_air(ax: Axes) -> None:
    _row(ax, [-0.5, 0.5, 1.5, 2.5], [FLUID] * 3, ["$T_{j-1}$", "$T_j$", "$T_{j+1}$"])
    for face, text in {0.5: "in, at $T_{j-1}$", 1.5: "out, at $T_j$"}.items():
        ax.add_patch(Rectangle((face - 0.3, 0), 0.3, 1, fill=False, hatch="//", edgecolor=GREY))
        _flow(ax, face, text)
    _span(ax, 0.2, 0.5, r"$u\,\Delta t$")
    _span(ax, 1.5, 2.5, r"$\Delta x$")
    ax.set_title("The hatched air crosses a face in one step")


def _duct_section(ax: Axes) -> None:
    names = {(0, 4): "roof", (0, 5): "air", (0, 6): "floor", (1, 5): "side"}
    for side, down in product(range(-2, 3), range(4, 7)):
        name = names.get((abs(side), down))
        colour = FLUID if name == "air" else CHOSEN if name else SOIL
        corner, alpha = (side - 0.5, down - 0.5), 0.3 if side < 0 else 1
        ax.add_patch(Rectangle(corner, 1, 1, facecolor=colour, edgecolor=GREY, alpha=alpha))
        if name:
            _say(ax, side, down, "mirror\nimage" if side < 0 else f"{name}\n[:, {side}, {down}]")
    ax.set(aspect="equal", xlim=(-2.6, 2.6), ylim=(6.6, 3.4), title="Looking along the duct")


def _backward_route(ax: Axes) -> None:
    box = {"boxstyle": "round,pad=0.5", "facecolor": SOIL, "edgecolor": GREY}
    texts = ["choose $T_m$", "the source $S$", "the program's $T$", "the error"]
    for left, up, text in zip((0, 2, 2, 0), (1, 1, 0, 0), texts, strict=True):
        ax.text(left, up, text, ha="center", va="center", bbox=box)
    _arrow(ax, (0.4, 1), (1.55, 1), BLUE)
    _arrow(ax, (2, 0.9), (2, 0.1), BLUE)
    _arrow(ax, (1.5, 0), (0.35, 0), BLUE)
    _say(ax, 1, 1.12, "differentiate", BLUE)
    _say(ax, 2.2, 0.5, "run", BLUE)
    _say(ax, 0.95, 0.12, "subtract $T_m$", BLUE)
    ax.set(xlim=(-0.5, 2.6), ylim=(-0.3, 1.4), title="The answer comes before the problem")


def _heated_cell(ax: Axes) -> None:
    _row(ax, [-0.5, 0.5, 1.5, 2.5], [SOIL, CHOSEN, SOIL], ["$k_{j-1}$", "$k_j$", "$k_{j+1}$"])
    _flow(ax, 0.5, "$q_{j-1/2}$")
    _flow(ax, 1.5, "$q_{j+1/2}$")
    _say(ax, 1, 0.72, "$S_j$", VERMILION)
    _span(ax, 0.5, 1.5, r"$\Delta x$")
    ax.set_title("A source adds heat inside the cell")


def _stencil(
    ax: Axes, names: Sequence[str] = NEIGHBOURS, implicit: bool = False, title: str = "The stencil"
) -> None:
    """The values that the middle node's new value depends on."""
    for x, name in enumerate(names):
        _say(ax, x, -0.25, name)
        ax.plot(x, 1, "o", color=GREY, markerfacecolor="white")
        for y in (0, 1) if implicit and x != 1 else (0,):
            ax.plot(x, y, "o", color=BLACK)
            _arrow(ax, (x, y), (1, 1), BLUE)
    ax.plot(1, 1, "s", color=VERMILION, markersize=8)
    _say(ax, -0.6, 0, "old, $t$")
    _say(ax, -0.6, 1, "new,\n" + r"$t + \Delta t$")
    ax.set(xlim=(-1, 2.3), ylim=(-0.5, 1.4), title=title)


_wall_stencil = partial(_stencil, names=("air", "0", "1"), title="The stencil at the wall")

SKETCHES: dict[str, tuple[Callable[[Axes], None], ...]] = {
    "slab": (_slab, _stencil),
    "wall": (_wall, _wall_stencil),
    "rings": (partial(_wall, spacing=r"\Delta r"), _rings),
    "crank-nicolson": (partial(_stencil, implicit=True, title="The stencil in time"), _five_points),
    "enthalpy": (_freezing_cells, _enthalpy_curve),
    "ledger": (_books, _rings),
    "round-off": (_number_line, _five_points),
    "grids": (_three_grids, _segments),
    "borehole": (_borehole, _resistances),
    "tube": (_insulated_rings, _segments),
    "buried-pipe": (_buried_pipe, _sleeve),
    "plane": (_held_and_free, _two_soils),
    "upwind": (_moving_air, partial(_stencil, names=NEIGHBOURS[:2], title="The upwind stencil")),
    "duct": (_duct_section,),
    "manufactured": (_backward_route,),
    "heated-cell": (_heated_cell,),
}
