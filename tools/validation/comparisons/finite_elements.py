"""The operators against the three-dimensional solve, on three bottoms."""

from typing import Any

from validation.bench import Bench
from validation.page import Page

BOTTOMS = {
    "nine square wells": ("lattice.ini",),
    "circular well, 22 mm across": ("ridge.ini", "bath.shape=corral", "bath.radius=11", "bath.box=36"),
    "smooth bumps": ("bumps.ini",),
}


def verify(bench: Bench, bottom: str, dtn: str) -> dict[str, Any]:
    return bench("verify", *BOTTOMS[bottom], f"solver.dtn={dtn}", ranks=2).summary


def percent(share: float) -> str:
    return f"{float(f'{100 * share:.2g}'):g}%"


def write(bench: Bench, page: Page) -> None:
    found = {bottom: {dtn: verify(bench, bottom, dtn) for dtn in ("ritz", "faria")} for bottom in BOTTOMS}
    page.table(
        ["bottom", "`ritz`", "`faria`", "uncertainty", "unknowns", "check on two ranks"],
        [
            [
                bottom,
                *(percent(summary["dtn_error"]) for summary in by_dtn.values()),
                percent(by_dtn["ritz"]["check_uncertainty"]),
                f"{by_dtn['ritz']['meshes'][-1]['unknowns']:,}",
                f"{min(summary['seconds']['check'] for summary in by_dtn.values()):.0f} s",
            ]
            for bottom, by_dtn in found.items()
        ],
    )
    with page.plot("The meshes close in on ritz, and not on faria", panels=len(BOTTOMS)) as panels:
        for axes, (bottom, by_dtn) in zip(panels, found.items(), strict=True):
            for dtn, summary in by_dtn.items():
                cells = [mesh["spacing_mm"] for mesh in summary["meshes"]]
                differences = [mesh["difference"] for mesh in summary["meshes"]]
                (line,) = axes.semilogy(cells, differences, "o-", label=dtn)
                axes.plot(0, summary["dtn_error"], "*", color=line.get_color(), markersize=10)
            axes.axhline(by_dtn["ritz"]["check_uncertainty"], color="grey", ls=":", label="uncertainty")
            axes.set(xlabel="cell size (mm); the star is extrapolated", title=bottom, ylim=(1e-5, 1))
        panels[0].set(ylabel="relative difference in G q")
        panels[0].legend()
