"""A panel for each study: core-seconds by phase, so that perfect scaling is level."""

import pathlib
from typing import Any

from matplotlib.figure import Figure

from .studies import STUDIES, Point

COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#999999"]


def draw_panel(axes: Any, points: list[Point]) -> None:
    names = list(dict.fromkeys(name for point in points for name in point.sample.phases))
    for place, point in enumerate(points):
        scale = 1 / point.efficiency / point.sample.seconds
        bottom = 0.0
        for index, name in enumerate(names):
            if phase := point.sample.phases.get(name):
                colour, label = COLOURS[index % len(COLOURS)], name if place == 0 else None
                axes.bar(place, scale * phase.seconds, bottom=bottom, color=colour, label=label)
                axes.bar(place, scale * phase.in_mpi, bottom=bottom, fill=False, hatch="////", linewidth=0)
                bottom += scale * phase.seconds
        axes.annotate(f"{point.efficiency:.0%}", (place, bottom), ha="center", va="bottom", fontsize=7)
    axes.axhline(1, color="black", linewidth=0.5)
    axes.set_xticks(range(len(points)), [str(point.ranks) for point in points])
    axes.set_xlabel("ranks")
    axes.margins(y=0.12)
    axes.spines[["top", "right"]].set_visible(False)


def draw(path: pathlib.Path, points: list[Point], kind: str) -> None:
    studies = list(dict.fromkeys(point.study for point in points))
    columns = min(4, len(studies))
    rows = -(-len(studies) // columns)
    figure = Figure(figsize=(max(7, 2.8 * columns), 3.6 * rows + 0.5), layout="constrained")
    for index, study in enumerate(studies):
        axes = figure.add_subplot(rows, columns, index + 1)
        draw_panel(axes, [point for point in points if (point.study, point.kind) == (study, kind)])
        axes.set_title(STUDIES[study].title, fontsize=10)
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.22), fontsize=7, frameon=False)
    figure.suptitle(
        f"{kind.capitalize()} scaling. Hatched: in MPI. Above each bar: its efficiency.", fontsize=11
    )
    figure.supylabel("core-seconds per work, over one rank's", fontsize=10)
    figure.savefig(path, dpi=90)
