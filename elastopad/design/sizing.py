"""Design each isolator of a brief, and compare all methods on it."""

from dataclasses import dataclass, field, replace
from typing import Any

from elastopad.analytics import COMPRESSION_FORMULAS, SHEAR_FORMULAS
from elastopad.design.assessment import FOR_THE_ENGINEER, assess
from elastopad.design.brief import Brief, Choices
from elastopad.design.geometry import Ratios
from elastopad.design.isolator import Isolator, isolator_of
from elastopad.design.standards import TRANSCRIBED
from elastopad.errors import InputError, NotApplicableError
from elastopad.results import jsonable

_SUMMARY = {
    **dict.fromkeys(
        (
            "length",
            "width",
            "height",
            "rubber_thickness",
            "layer_thickness",
            "cover_thickness",
            "lead_diameter",
        ),
        "mm",
    ),
    "layers": "",
    "shear_modulus": "MPa",
    "vertical_method": "",
    "compression_modulus": "MPa",
    "vertical_stiffness": "kN/mm",
    "settlement": "mm",
    "vertical_period": "s",
    "buckling_load": "kN",
    "horizontal_method": "",
    "horizontal_stiffness": "kN/mm",
    "effective_period": "s",
    "damping": "",
    **dict.fromkeys(("displacement", "full_rollover_displacement", "yield_displacement"), "mm"),
    **dict.fromkeys(("force", "fixed_base_force"), "kN"),
    "mass": "kg",
    "cost": "",
}


@dataclass(frozen=True, eq=False)
class Design:
    """`methods` is the table of all methods. `searches` holds what `optimise` found for each kind."""

    brief: Brief
    results: dict[str, Isolator]
    methods: list[dict[str, Any]] = field(default_factory=list)
    searches: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        return all(kind in self.results and self.results[kind].ok for kind in self.brief.isolators)

    @property
    def warnings(self) -> tuple[str, ...]:
        own = (warning for isolator in self.results.values() for warning in isolator.bearing.warnings)
        return tuple(dict.fromkeys([*self.brief.spectrum.warnings, *own]))

    @property
    def for_the_engineer(self) -> tuple[str, ...]:
        period = (
            ()
            if self.brief.building_height
            else (
                "EN 1998-1: the period is at least 3 times the fixed-base one (give building_height to "
                "check it)",
            )
        )
        return (*period, *FOR_THE_ENGINEER, TRANSCRIBED)

    @property
    def shortcomings(self) -> list[str]:
        found = [
            f"{kind}: {search['message']}"
            for kind, search in self.searches.items()
            if kind not in self.results
        ]
        for kind, isolator in self.results.items():
            failed = [isolator.failure, *(check.name for check in isolator.checks if not check.ok)]
            found += [f"{kind}: {', '.join(filter(None, failed))}"] * (not isolator.ok)
        return found

    def summary(self) -> list[tuple[str, str, list[Any]]]:
        """The isolators side by side: a label, a unit and each one's value, with forces in kN."""
        results, rows = (
            [
                isolator.to_dict() | isolator.bearing.model_dump(include={"shear_modulus"})
                for isolator in self.results.values()
            ],
            [],
        )
        for key, unit in _SUMMARY.items():
            values = [result.get(key) for result in results]
            if any(value is not None for value in values):
                shown = [
                    value / 1e3 if value is not None and unit.startswith("kN") else value for value in values
                ]
                rows.append(
                    (
                        key.replace("_", " "),
                        self.brief.prices.currency if self.brief.prices and key == "cost" else unit,
                        shown,
                    )
                )
        return rows

    def to_dict(self) -> dict[str, Any]:
        return {
            "inputs": self.brief.model_dump(mode="json", exclude_none=True),
            "results": {kind: isolator.to_dict() for kind, isolator in self.results.items()},
            **jsonable(
                {
                    name: getattr(self, name)
                    for name in ("methods", "searches", "warnings", "for_the_engineer", "ok")
                }
            ),
        }


def chosen_ratios(kind: str, choices: Choices) -> Ratios:
    needed = ["shape_factor", "shear_modulus", "pressure"]
    needed += ["width_to_height"] * (choices.layers is None) + ["lead_diameter"] * (kind == "lrb")
    for name in needed:
        if getattr(choices, name) is None:
            raise InputError(f"{kind}.{name} is missing: add it, or let --optimise choose it")
    given: dict[str, Any] = {name: getattr(choices, name) for name in needed}
    return Ratios(**{"width_to_height": 0.0} | given, layers=choices.layers)


def design_isolator(brief: Brief, choices: Choices, ratios: Ratios, method: str | None = None) -> Isolator:
    method = method or choices.horizontal_method
    return isolator_of(brief, choices, assess(brief, choices, ratios, method), method)


def design(brief: Brief) -> Design:
    """Size each isolator that the brief names, find its displacement under the spectrum, and check it."""
    ratios = {kind: chosen_ratios(kind, choices) for kind, choices in brief.isolators.items()}
    results = {
        kind: design_isolator(brief, choices, ratios[kind]) for kind, choices in brief.isolators.items()
    }
    return Design(brief, results, [row for kind in results for row in all_methods(brief, kind, ratios[kind])])


def all_methods(brief: Brief, kind: str, ratios: Ratios) -> list[dict[str, Any]]:
    """Each formula and the surrogate, for this shape and the other one of equal area (thesis Abb. 27)."""
    choices, rows = brief.isolators[kind], []
    for shape in dict.fromkeys((brief.shape, "rectangle", "circle")):
        factor = (
            1 if shape == brief.shape else brief.shape_factor_ratio ** (1 if shape == "rectangle" else -1)
        )
        shaped, own = (
            brief.model_copy(update={"shape": shape}),
            replace(ratios, shape_factor=ratios.shape_factor * factor),
        )
        horizontal = ["lead_bilinear"] if kind == "lrb" else ["surrogate", *SHEAR_FORMULAS]
        trials = [
            ("vertical", name, name, horizontal[-1] if kind == "lrb" else "linear")
            for name in ("surrogate", *COMPRESSION_FORMULAS)
        ]
        trials += [("horizontal", name, None, name) for name in horizontal]
        for direction, name, vertical, method in trials:
            try:
                isolator = design_isolator(
                    shaped, choices.model_copy(update={"vertical_method": vertical}), own, method
                )
            except NotApplicableError:
                continue
            except InputError:  # The other shape may not hold the core, or may need too many layers.
                break
            rows.append(
                {"kind": kind, "shape": shape, "direction": direction, "method": name}
                | _row(direction, name, isolator)
            )
    return rows


def _row(direction: str, method: str, isolator: Isolator) -> dict[str, Any]:
    notes = [note for note in isolator.notes if note.startswith((direction, f"{method} assumes"))]
    remarks = ["out of range"] * any("outside" in note or "assumes" in note for note in notes)
    remarks += ["plane approximation"] * any("plane approximation" in note for note in notes)
    values: dict[str, Any] = {
        "stiffness": isolator.vertical_stiffness,
        "period": isolator.vertical_period,
        "compression_modulus": isolator.compression_modulus,
    }
    if direction == "horizontal":
        values = {
            "stiffness": isolator.horizontal_stiffness,
            "period": isolator.effective_period,
            "displacement": isolator.displacement,
        }
        remarks += ["no equilibrium"] * bool(isolator.failure)
    return values | {"remark": ", ".join(remarks), "notes": notes}
