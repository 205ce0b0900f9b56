"""The paper's system beside ritz, over a submerged barrier with vertical walls."""

import re

from validation.bench import Bench, Refusal
from validation.page import Page

FILMS = (5, 3, 0.5)
CUTOFFS = (3, 4, 6, 8, 12)


def asymmetry(refusal: str) -> float | None:
    found = re.search(r"asymmetry of ([^,]+),", refusal)
    return float(found[1]) if found else None


def judge(bench: Bench, dtn: str, film: float, cutoff: int) -> float | str:
    """The error that verify finds, or the program's refusal."""
    words = [f"solver.dtn={dtn}", f"bath.film={film}", f"solver.dtn_cutoff={cutoff}"]
    try:
        return float(bench("verify", "ridge.ini", *words).summary["dtn_error"])
    except Refusal as refusal:
        return str(refusal)


def cell(verdict: float | str) -> str:
    if isinstance(verdict, float):
        return f"{100 * verdict:.3f}%"
    found = asymmetry(verdict)
    return "refused" if found is None else f"refused ({found:.2g})"


def write(bench: Bench, page: Page) -> None:
    found = {
        (film, dtn): [judge(bench, dtn, film, cutoff) for cutoff in CUTOFFS]
        for film in FILMS
        for dtn in ("galerkin", "ritz")
    }
    page.table(
        ["step from 6 mm to", "operator; `dtn_cutoff`", *(f"{cutoff} k_F" for cutoff in CUTOFFS)],
        [[f"{film} mm", f"`{dtn}`", *map(cell, row)] for (film, dtn), row in found.items()],
    )
    with page.plot("On the paper's step, galerkin does not converge and ritz does") as axes:
        refusals = [asymmetry(str(verdict)) for verdict in found[FILMS[-1], "galerkin"]]
        axes.semilogy(CUTOFFS, refusals, "o-", label="galerkin: asymmetry")
        axes.semilogy(CUTOFFS, found[FILMS[-1], "ritz"], "s-", label="ritz: error")
        axes.set(xlabel="dtn_cutoff (k_F)", ylabel="relative size", title=f"step from 6 to {FILMS[-1]} mm")
        axes.legend()
