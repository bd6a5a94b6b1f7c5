"""How a notebook shows its plots, its warnings and its sliders."""

import warnings
from collections.abc import Callable, Iterable
from typing import Any

import matplotlib.pyplot as plt
from cycler import cycler
from matplotlib.figure import Figure

from pyrepro.compiled import ABSENT
from pyrepro.core.errors import PyreproWarning
from pyrepro.core.units import text_in_si
from pyrepro.report.plots import COLOURS


def begin(hide: str | Iterable[str] = ()) -> None:
    """Give plots the manual's colours, and show pyrepro's warnings as plain sentences in SI.

    Args:
        hide: Phrases. A warning that holds one is not shown, as when it gives an answer away.
    """
    plt.rcParams["axes.prop_cycle"] = cycler(color=COLOURS)
    plt.rcParams["figure.constrained_layout.use"] = True
    show_others = warnings.showwarning
    hidden = [hide] if isinstance(hide, str) else list(hide)

    def show(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
        text = str(message)
        if not issubclass(category, PyreproWarning):
            show_others(message, category, *where, **more)
        elif not any(words in text for words in hidden):
            print(f"pyrepro warns: {text_in_si(text)}")
            if ABSENT in text:  # every run says so, and once is enough
                hidden.append(ABSENT)

    warnings.showwarning = show
    warnings.simplefilter("always", PyreproWarning)


def slider(
    draw: Callable[[float], Figure], label: str, low: float, high: float, step: float, start: float
) -> None:
    """Show the figure that `draw` makes of a value, under a slider that changes the value.

    The figure is an ordinary output, so it also shows on a page that has no kernel behind it.
    """

    def figure(value: float) -> Figure:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", PyreproWarning)
            return draw(value)

    first = figure(start)
    try:
        from IPython.display import display
        from ipywidgets import FloatSlider
    except ImportError:
        print(f"{label} is {start:g}. Change `start` and run the cell again to try another value,")
        print("or install ipywidgets to have a slider.")
        plt.show()
        return

    control = FloatSlider(start, min=low, max=high, step=step, description=label)
    control.continuous_update = False
    control.style.description_width = "initial"
    plt.close(first)  # or the notebook would show it twice
    display(control)
    shown = display(first, display_id=True)

    def redraw(change: Any) -> None:
        latest = figure(change.new)
        plt.close(latest)
        shown.update(latest)

    control.observe(redraw, "value")
