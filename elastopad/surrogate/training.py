"""Train a surrogate on result sets. Test cases are never looked at here."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from elastopad._arrays import Array
from elastopad.errors import InputError
from elastopad.surrogate import compression_law, shear_law
from elastopad.surrogate.fitting import LEAST_CASES, fit_head
from elastopad.surrogate.hdf5 import current_versions
from elastopad.surrogate.model import Part, Surrogate
from elastopad.surrogate.region import Region, route
from elastopad.surrogate.result_set import Case, ResultSet, input_columns, planned_cases
from elastopad.surrogate.spec import Spec

MAX_FIT_CASES = 5000
_CANDIDATES = 3000
_CASES_FOR_DETAIL = 200


def _share_out(spec: Spec, cases: Iterable[Case]) -> dict[int, list[Case]]:
    """Each good case goes to the region that will predict it, which need not be the one that drew it."""
    drawn, shared = defaultdict(list), defaultdict(list)
    for case in cases:
        if not case.failure:
            drawn[case.region].append(case)
    for index, own in drawn.items():
        chosen = route(spec.analysis, spec.region, spec.region[index].bearings(input_columns(own)))
        for case, region in zip(own, chosen.tolist(), strict=True):
            shared[region].append(case)
    return shared


def _features_and_targets(
    spec: Spec, region: Region, cases: Sequence[Case]
) -> tuple[Array, dict[str, Array]]:
    bearings, outputs = region.bearings(input_columns(cases)), [case.outputs for case in cases]
    if spec.analysis == "compression":
        return compression_law.features_and_targets(region, bearings, outputs)
    return shear_law.features_and_targets(region, bearings, outputs, spec.shear_to)


def _require_enough(region: Region, cases: Sequence[Case]) -> None:
    if not LEAST_CASES <= len(cases) <= MAX_FIT_CASES:
        raise InputError(
            f"region {region.label!r} has {len(cases)} good cases to fit: "
            f"set its cases to between {LEAST_CASES} and {MAX_FIT_CASES}"
        )


def _scales(region: Region, head: str, cases: int) -> int:
    """Slip and stacks have local detail, which takes more kernel terms and enough cases to tune them."""
    if head not in ("modulus", "secant") or cases < _CASES_FOR_DETAIL:
        return 1
    return 3 if region.support == "unbonded" else 2 if region.is_stack else 1


def train(results: ResultSet, progress: Callable[[int, int], None] | None = None) -> Surrogate:
    """Fit on the `fit` and `added` cases, then set the interval widths on the `calibration` cases."""
    spec = results.spec
    fitted = _share_out(spec, (case for case in results.cases if case.role in ("fit", "added")))
    held = _share_out(spec, (case for case in results.cases if case.role == "calibration"))
    for index, region in enumerate(spec.region):
        _require_enough(region, fitted[index])
    parts = []
    for index, region in enumerate(spec.region):
        features, targets = _features_and_targets(spec, region, fitted[index])
        held_features, held_targets = (
            _features_and_targets(spec, region, held[index]) if held[index] else (None, {})
        )
        heads = {
            name: fit_head(features, values, _scales(region, name, len(features))).calibrated(
                held_features, held_targets.get(name)
            )
            for name, values in targets.items()
            if np.isfinite(values).sum(axis=0).max() >= LEAST_CASES
        }
        parts.append(Part(region, heads))
        if progress:
            progress(index + 1, len(spec.region))
    provenance = {
        "spec": spec.model_dump(),
        "solver_revision": results.solver_revision,
        "solved_with": results.versions,
        "trained_with": current_versions(),
    }
    return Surrogate(spec.analysis, tuple(parts), spec.shear_to, provenance)


def least_sure_cases(spec: Spec, index: int, solved: Sequence[Case]) -> list[Case]:
    """The region's added cases: those of a seeded pool where a fit to `solved` expects the largest error."""
    region = spec.region[index]
    cases = _share_out(spec, (case for case in solved if case.role == "fit"))[index]
    _require_enough(region, cases)
    features, targets = _features_and_targets(spec, region, cases)
    pool = planned_cases(spec, index, "added", max(_CANDIDATES, 4 * region.added_cases))
    pool = _share_out(spec, pool)[index]
    bearings = region.bearings(input_columns(pool))
    if spec.analysis == "compression":
        fit, candidates = (
            fit_head(features, targets["modulus"]),
            compression_law.baseline_and_features(bearings, region)[1],
        )
    else:
        fit, candidates = fit_head(features, targets["secant"]), shear_law.features(bearings, region)
    return [
        pool[row]
        for row in fit.least_sure(candidates, min(region.added_cases, len(pool)), spec.analysis == "shear")
    ]
