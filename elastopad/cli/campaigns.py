"""`elastopad sweep` and `elastopad train`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from elastopad import surrogate
from elastopad.cli import common
from elastopad.errors import InputError
from elastopad.io.case_file import read_keys

_FAILURES_SHOWN = 5


def sweep(
    spec: Annotated[Path, typer.Argument(help="The campaign as TOML.", metavar="SPEC")],
    out: Annotated[
        Path | None, typer.Option(help="The result set. Default: SPEC with .h5.", metavar="FILE")
    ] = None,
    workers: Annotated[int | None, typer.Option(help="Worker processes. Default: all cores.")] = None,
    scheduler: Annotated[str | None, typer.Option(help="Address of a Dask scheduler.", metavar="URL")] = None,
    as_json: common.AsJson = False,
) -> None:
    """Solve seeded designs by FE. Run it again to resume."""
    campaign = surrogate.Spec(**read_keys(spec))
    out = out or spec.with_suffix(".h5")
    common.check_output(out, "--out", (), spec)
    with common.progress_bar("FE cases") as update:
        results = surrogate.sweep(campaign, out, workers, scheduler, update)
    failed = [case for case in results.cases if case.failure]
    if as_json:
        failures = [{"inputs": case.inputs, "reason": case.failure} for case in failed]
        common.print_json(
            {
                "inputs": campaign.model_dump(),
                "out": str(out),
                "cases": len(results.cases),
                "failures": failures,
            }
        )
    else:
        print(f"{out}: {len(results.cases)} cases, {len(failed)} failed")
    common.warn(
        f"{case.role} case {case.index} of region {case.region + 1}: {case.failure}"
        for case in failed[:_FAILURES_SHOWN]
    )
    if len(failed) == len(results.cases) > 0:
        raise typer.Exit(1)


def train(
    results: Annotated[Path, typer.Argument(help="A result set from 'elastopad sweep'.", metavar="RESULTS")],
    out: Annotated[
        Path | None, typer.Option(help="The surrogate. Default: RESULTS-surrogate.h5.", metavar="FILE")
    ] = None,
    as_json: common.AsJson = False,
) -> None:
    """Fit and calibrate a surrogate, and print its error on the test cases."""
    solved = surrogate.ResultSet.load(results)
    out = out or results.with_name(f"{results.stem}-surrogate.h5")
    common.check_output(out, "--out", (), results)
    if not any(case.role == "test" and not case.failure for case in solved.cases):
        raise InputError(f"{results} has no test cases to measure a surrogate on: set test_cases in its spec")
    with common.progress_bar("Regions") as update:
        model = surrogate.train(solved, update)
    model.save(out)
    scores = [{"kind": entry.label} | entry.scores() for entry in surrogate.evaluate(model, solved)]
    if as_json:
        common.print_json({"inputs": solved.spec.model_dump(), "out": str(out), "held_out": scores})
        return
    headers = (
        "held-out error",
        "cases",
        "median",
        "99th\npercentile",
        "coverage",
        "best\nformula",
        "its\nmedian",
    )
    common.print_table(f"Wrote {out}", headers, map(_row, scores))


def _row(score: dict[str, Any]) -> tuple[str, ...]:
    return (
        score["kind"],
        str(score["cases"]),
        f"{score['median_error']:.3%}",
        f"{score['p99_error']:.2%}",
        f"{score['coverage']:.1%}",
        score["best_formula"],
        f"{score['formula_median_error']:.1%}",
    )
