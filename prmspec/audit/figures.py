"""The plots and the dependency graph of the audit's page."""

import base64
import io
from collections import defaultdict
from itertools import cycle
from typing import Any

from matplotlib.figure import Figure

from prmspec.audit.run import FAULTY, statement_of

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#6b6b6b", "#cc79a7")
_WIDTH, _ROW = 132, 74


def plot(data: dict[str, Any]) -> str:
    """An SVG image, as a data address."""
    figure = Figure(figsize=(4.8, 3.6), layout="constrained")
    axes = figure.subplots()
    styles = zip(_COLOURS, "os^.x", cycle(["-", "--", "-", ":", "-."]), strict=False)
    for (name, points), (colour, marker, dashes) in zip(data["lines"].items(), styles, strict=False):
        axes.plot(*zip(*points, strict=True), label=name, color=colour, marker=marker, linestyle=dashes, markersize=4)
    axes.set(xlabel=data["x"], ylabel=data["y"], yscale="log" if data["y"] == "rate" else "linear")
    axes.set_title(data["title"], fontsize=10)
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", ncols=2, fontsize=8, frameon=False)
    image = io.BytesIO()
    figure.savefig(image, format="svg", metadata={"Date": None})
    return "data:image/svg+xml;base64," + base64.b64encode(image.getvalue()).decode()


def graph(claims: list[dict[str, Any]]) -> dict[str, Any]:
    """One node for each statement, below all that it uses. An edge is faulty if a claim that it carries is."""
    verdict = {claim["id"]: claim["verdict"] for claim in claims}
    names = {statement_of(claim["id"]): claim["source"] for claim in claims}
    edges: dict[tuple[str, str], bool] = defaultdict(bool)
    for claim in claims:
        for used in claim["depends_on"]:
            if used in verdict and statement_of(used) != statement_of(claim["id"]):
                edges[statement_of(used), statement_of(claim["id"])] |= verdict[used] in FAULTY
    depth = dict.fromkeys(names, 0)
    for _ in names:
        for start, end in edges:
            depth[end] = max(depth[end], depth[start] + 1)
    for name in names:  # a statement that uses none sits just above its first user
        if depth[name] == 0:
            depth[name] = min((depth[end] - 1 for start, end in edges if start == name), default=0)
    rows = [[name for name in names if depth[name] == level] for level in range(max(depth.values()) + 1)]
    width, place = _WIDTH * max(map(len, rows)), dict[str, tuple[float, int]]()
    for level, row in enumerate(rows):
        above = {name: [place[start][0] for start, end in edges if end == name] or [width / 2] for name in row}
        for i, name in enumerate(sorted(row, key=lambda name: sum(above[name]) / len(above[name]))):
            place[name] = (width * (i + 0.5) / len(row), 24 + _ROW * level)
    nodes = []
    for name, label in names.items():
        own = [claim for claim in claims if statement_of(claim["id"]) == name]
        found = {claim["verdict"] for claim in [c for c in own if c["kind"] == "result"] or own}
        worst = next(v for v in ("refuted", "unproven", "tested", "proved", "cited") if v in found)
        nodes.append({"id": name, "label": label, "verdict": worst, "at": place[name]})
    lines = [{"start": place[start], "end": place[end], "faulty": faulty} for (start, end), faulty in edges.items()]
    return {"width": width, "height": _ROW * len(rows) - 24, "nodes": nodes, "edges": lines}
