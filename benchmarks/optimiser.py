"""The optimiser's whole search against its one confirming FE run."""

from collections.abc import Iterator

from benchmarks.timing import Figure, seconds
from elastopad.design import read_brief
from elastopad.design.optimiser import search
from elastopad.design.sizing import design_isolator
from elastopad.surrogate.model import shipped_file


def measure() -> Iterator[Figure]:
    brief = read_brief(shipped_file("starters/brief.toml"))
    for kind in ("frei", "srei"):
        found = search(brief, kind)
        searching = seconds(lambda kind=kind: search(brief, kind))
        confirming = seconds(
            lambda kind=kind, found=found: design_isolator(brief, brief.isolators[kind], found.ratios, "fe"),
            2,
        )
        yield Figure(
            f"{kind}: search of {found.candidates} ({searching:.2f} s) over FE ({confirming:.2f} s)",
            searching / confirming,
            most=1,
        )
