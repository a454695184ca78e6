"""Run the chosen methods, and record why any of them has no answer."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from elastopad.analytics import Formula
from elastopad.bearing import Bearing
from elastopad.errors import AnalysisError, InputError, MissingDependencyError, NotApplicableError, suggest
from elastopad.results import ArrayResult, Comparison, ResultType
from elastopad.surrogate.model import Surrogate, shipped_surrogate
from elastopad.surrogate.region import Analysis

SURROGATE_SOURCE = "Gaussian process trained on FE"

Names = str | Iterable[str] | None
ModelSource = Surrogate | str | Path | None


def chosen_names(only: Names, known: Iterable[str]) -> list[str]:
    known = list(known)
    if only is None:
        return known
    given = only.split(",") if isinstance(only, str) else only
    names = list(dict.fromkeys(name.strip() for name in given))
    for name in names or [""]:
        if name not in known:
            raise InputError(f"unknown method {name!r}: {suggest(name, known)}")
    return names


def compare(
    bearing: Bearing, methods: Mapping[str, Callable[[], ResultType]], only: Names
) -> Comparison[ResultType]:
    """A method that was asked for by name must answer; any other is skipped with its reason."""
    results, skipped = {}, {}
    for name in chosen_names(only, methods):
        try:
            results[name] = methods[name]()
        except (NotApplicableError, MissingDependencyError, AnalysisError) as refusal:
            if only is not None:
                raise type(refusal)(f"method {name!r} has no answer: {refusal}") from None
            skipped[name] = str(refusal)
    return Comparison(bearing, results, skipped)


def load_model(model: ModelSource, analysis: Analysis) -> Surrogate:
    if model is None:
        return shipped_surrogate(analysis)
    return (model if isinstance(model, Surrogate) else Surrogate.load(model)).require(analysis)


def formula_labels(formula: Formula, bearing: Bearing) -> dict[str, Any]:
    """The fields that name a formula's result and say where it is out of range."""
    formula.require(bearing.array)
    broken = formula.violations(bearing.array)
    notes = [f"outside its range: it assumes {' and '.join(c.text for c in broken)}"] if broken else []
    return {
        "method": formula.name,
        "source": formula.source,
        "outside": tuple(dict.fromkeys(condition.key for condition in broken)),
        "notes": (*notes, *filter(None, [formula.note])),
    }


def surrogate_labels(prediction: ArrayResult, notes: Iterable[str], row: int = 0) -> dict[str, Any]:
    return {
        "method": "surrogate",
        "source": SURROGATE_SOURCE,
        "outside": tuple(name for name, mask in prediction.outside.items() if mask[row]),
        "notes": tuple(notes),
    }
