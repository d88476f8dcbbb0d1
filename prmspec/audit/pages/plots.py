"""The plots of the page, and the picture of our rates against the paper's."""

import base64
import io
import re
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

# Curves may coincide. So what is printed is a wide pale band, a bound is a thin dotted line on top of all,
# and the others have open markers of different shapes and sizes.
_PRINTED = {"color": "#e69f00", "linewidth": 7, "alpha": 0.4, "zorder": 1}
_BOUND = {"color": "#000000", "linewidth": 1, "linestyle": ":", "zorder": 5}
_RECIPE = {"color": "#d55e00", "marker": "o", "markersize": 5}
_EXPLICIT = {"color": "#0072b2", "marker": "s", "markersize": 5, "linewidth": 1.8}
_PROVED = {"color": "#0072b2", "linewidth": 7, "alpha": 0.25, "zorder": 1}
_OURS = {"color": "#cc79a7", "marker": "D", "markersize": 6}
_PLANNER = {"color": "#009e73", "marker": "^", "markersize": 5, "linestyle": "--"}
_OTHER = {"color": "#6b6b6b", "marker": "x", "markersize": 4, "linestyle": "-."}
_STYLES: dict[str, dict[str, Any]] = {
    "printed order": _PRINTED,
    "printed radius": _PRINTED,
    "Singleton bound": _BOUND,
    "Johnson bound": _BOUND,
    "Construction I": _RECIPE,
    "Construction II": _RECIPE,
    "the proof's formula": _RECIPE,
    "the paper's recipe": _RECIPE,
    "our explicit codes": _EXPLICIT,
    "what we prove": _PROVED,
    "planner": _PLANNER,
    "generic functions": _OURS,
    "soft decoder": _OURS,
}
_IN_PLAIN_WORDS = {
    "Singleton bound": "the limit for any code",
    "what we prove": "what we prove: ε/(6d)",
    "printed order": "what the paper states: of order ε/d!",
}


def _draw(axes: Axes, data: dict[str, Any]) -> None:
    for name, points in data["lines"].items():
        style = {"linewidth": 1.2, "markerfacecolor": "none", **_STYLES.get(name, _OTHER)}
        axes.plot(*zip(*points, strict=True), label=name, **style)
    axes.set(xlabel=data["x"].replace("eps", "ε"), ylabel=data["y"], yscale="log" if data["y"] == "rate" else "linear")
    if data["x"] != "eps":
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set_title(data["title"].replace("eps", "ε"), fontsize=10)
    axes.grid(alpha=0.25)


def _svg(figure: Figure, description: str | None = None) -> str:
    """Text stays text, and the same figure gives the same file."""
    image = io.StringIO()
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "prmspec"}):
        figure.savefig(image, format="svg", metadata={"Date": None, "Creator": None, "Description": description})
    compact = re.sub(r"\s*\n\s*", " ", image.getvalue()).replace("> <", "><")
    return re.sub(r"(\.\d\d)\d{4}(?!\d)", r"\1", compact).strip() + "\n"  # a hundredth of a point is enough


def plot(data: dict[str, Any]) -> str:
    """An SVG image, as a data address."""
    figure = Figure(figsize=(4.4, 3.9), layout="constrained")
    _draw(figure.subplots(), data)
    figure.legend(loc="outside lower center", ncols=2, fontsize=9, frameon=False)
    return "data:image/svg+xml;base64," + base64.b64encode(_svg(figure).encode()).decode()


def points_as_text(plots: list[dict[str, Any]]) -> str:
    """What a picture shows, for a reader who cannot see it."""
    sentences = []
    for data in plots:
        sentences.append(f"{data['title']}.")
        for name, points in data["lines"].items():
            sentences.append(f"{name}: {', '.join(f'{y:.2e} at {x:g}' for x, y in points)}.")
    return " ".join(sentences)


def side_by_side(plots: list[dict[str, Any]]) -> str:
    """The plots of Theorem 1.1 as one SVG file, labelled for a reader who has not seen the paper."""
    figure = Figure(figsize=(8, 3.8), layout="constrained")
    meanings = {"d": "degree d of the polynomials", "eps": "ε: how far two words may agree"}
    for axes, data in zip(figure.subplots(1, len(plots), sharey=True), plots, strict=True):
        _draw(axes, data)
        axes.set(xlabel=meanings[data["x"]], ylabel="rate (higher is better)")
        axes.label_outer()
        axes.minorticks_off()
    lines, names = figure.axes[0].get_legend_handles_labels()
    labels = [_IN_PLAIN_WORDS.get(name, name) for name in names]
    figure.legend(lines, labels, loc="outside lower center", ncols=3, fontsize=9, frameon=False)
    return _svg(figure, points_as_text(plots))
