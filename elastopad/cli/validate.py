"""`elastopad validate`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from elastopad import validation
from elastopad.cli import common
from elastopad.errors import InputError
from elastopad.io.case_file import read_bearing


def validate(
    out: Annotated[Path, typer.Option(help="The folder for the report.", metavar="DIR")] = Path("report"),
    case: Annotated[
        Path | None, typer.Option(help="Also judge each method for this bearing.", metavar="FILE")
    ] = None,
    as_json: common.AsJson = False,
) -> None:
    """Check formulas, FE and surrogates against each other and the published tables; write a report."""
    if out.exists() and not out.is_dir():
        raise InputError(f"--out = {out}: that is a file; give a folder")
    bearing = read_bearing(case) if case else None
    common.warn(bearing.warnings if bearing else ())
    with common.progress_bar("Validating") as update:
        checks = validation.validate(out, bearing, update)
    page, counts = out / "index.html", Counter(check.status for check in checks)
    if as_json:
        inputs = {"out": str(out), "case": bearing.inputs if bearing else None}
        common.print_json({"inputs": inputs, "report": str(page), "cases": checks})
    else:
        print(
            f"{counts['pass']} checks pass, {counts['fail']} fail; {counts['source-error']} errors found in "
            "the sources."
        )
        for check in checks:
            if check.status == "fail":
                print(
                    f"failed: {check.name}: {check.value:.5g} against {check.reference:.5g}, tolerance "
                    f"{check.tolerance:.3g}"
                )
        print(f"Report: {page}")
    if counts["fail"]:
        raise typer.Exit(1)
