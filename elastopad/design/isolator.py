"""One designed isolator, with everything that the thesis's tool reports of it."""

from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from elastopad.analytics import buckling_load, horizontal
from elastopad.bearing import Bearing
from elastopad.design.assessment import Assessment
from elastopad.design.brief import Brief, Choices
from elastopad.design.checks import Check, Step
from elastopad.design.geometry import cost, masses
from elastopad.design.standards import UNFASTENED
from elastopad.design.stiffness import vertical_method
from elastopad.results import jsonable


@dataclass(frozen=True, kw_only=True, eq=False)
class Isolator:
    """Without a stable equilibrium, `failure` says why and the horizontal results are `None`.

    `length` is the shorter side or the diameter, side cover included. `details` holds what only one kind has.
    """

    bearing: Bearing
    vertical_method: str
    horizontal_method: str
    length: float
    width: float
    area: float
    layers: int
    sheets: int
    layer_thickness: float
    cover_thickness: float
    rubber_thickness: float
    height: float
    compression_modulus: float
    settlement: float
    vertical_stiffness: float
    vertical_period: float
    buckling_load: float
    buckling_pressure: float
    horizontal_stiffness: float | None
    effective_period: float | None
    displacement: float | None
    damping: float | None
    force: float | None
    fixed_base_force: float | None
    mass: float
    cost: float | None
    in_domain: bool
    failure: str | None
    details: dict[str, Any]
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    working: tuple[Step, ...] = field(repr=False)

    @property
    def ok(self) -> bool:
        return self.failure is None and all(check.ok for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        plain = {
            f.name: getattr(self, f.name)
            for f in fields(self)
            if f.name not in ("bearing", "checks", "working", "details")
        }
        return jsonable(plain | self.details) | {
            "bearing": self.bearing.inputs,
            "checks": [c.to_dict() for c in self.checks],
            "ok": self.ok,
        }


def _number(value: Any) -> Any:
    number = float(np.asarray(value).item())
    return None if np.isnan(number) else number


def _failure(brief: Brief, assessed: Assessment) -> str | None:
    if not np.isnan(assessed.equilibrium.displacement).item():
        return None
    result, rises_to = assessed.horizontal.result, assessed.equilibrium.rises_to
    if result is not None and not result.converged:
        return f"no equilibrium was found before FE stopped ({result.notes[0]})"
    if rises_to.item() < 1e-6:
        return "no stable equilibrium: the bearing buckles under its load"
    stiffness = assessed.horizontal.backbone.secant_stiffness(rises_to).item()
    period = 2 * np.pi * np.sqrt(brief.mass / stiffness)
    if np.isnan(brief.spectrum.acceleration(period)):
        return (
            f"no equilibrium within the spectrum's table, which does not cover a period of {period:.3g} s; "
            "extend it"
        )
    ends = rises_to.item() >= assessed.horizontal.backbone.reach.item() * (1 - 1e-9)
    ending = f"ends{f' in {result.limit}' if result and result.limit else ''}" if ends else "peaks"
    return (
        f"no stable equilibrium: the force {ending} at {rises_to.item():.4g} mm and "
        f"{stiffness * rises_to.item() / 1e3:.4g} kN, short of the spectrum's demand"
    )


def _details(assessed: Assessment, bearing: Bearing, settlement: float) -> dict[str, Any]:
    details: dict[str, Any] = {"loaded_height": bearing.height - settlement}
    if assessed.full_rollover is not None:
        delay = horizontal.lift_off_displacement(
            assessed.bearings, bearing.rubber_thickness, assessed.modulus
        ).item()
        angle = float(np.arcsin(delay / bearing.rubber_thickness))
        details |= {
            "lift_off_displacement": delay,
            "lift_off_angle": angle,
            "full_rollover_displacement": assessed.full_rollover.item(),
        }
    details["initial_stiffness"] = bearing.shear_modulus * bearing.area / bearing.rubber_thickness
    if core := assessed.horizontal.core:
        names = ("elastic_stiffness", "post_yield_stiffness", "characteristic_strength", "yield_displacement")
        details |= {name: _number(getattr(core, name)) for name in names} | {
            "lead_diameter": bearing.lead_diameter
        }
    return details


def _notes(brief: Brief, choices: Choices, assessed: Assessment) -> list[str]:
    found, core, notes = assessed.equilibrium, assessed.horizontal.core, list(assessed.notes)
    if core and (found.displacement < core.yield_displacement).item():
        notes.append("the lead core does not yield, so it dissipates nothing: make it thinner")
    if (found.period > brief.spectrum.longest_period).item():
        notes.append(
            f"the period is beyond {brief.spectrum.longest_period:g} s, where the code's spectrum ends; its "
            "last branch is extended"
        )
    if choices.support == "unbonded":
        notes.append(UNFASTENED)
        if "friction" not in choices.model_fields_set:
            notes.append(f"friction is assumed to be {getattr(choices, 'friction', 0):g}: set it from a test")
        if getattr(choices, "support_angle", 0) and assessed.horizontal.result:
            notes.append("support_angle shifts the full roll-over check only; the curve is for flat supports")
    return notes


def isolator_of(brief: Brief, choices: Choices, assessed: Assessment, method: str) -> Isolator:
    bearing, found, failure = assessed.single, assessed.equilibrium, _failure(brief, assessed)
    assert bearing is not None
    settlement, critical = (
        brief.load / assessed.vertical_stiffness.item(),
        buckling_load(assessed.bearings).item(),
    )
    checks = [check.single() for check in (*assessed.geometric_checks, *assessed.response_checks)]
    return Isolator(
        bearing=bearing,
        vertical_method=vertical_method(choices, brief.shape),
        horizontal_method=method,
        length=bearing.span,
        width=bearing.width or bearing.span,
        area=bearing.area,
        layers=bearing.layers,
        sheets=bearing.layers - 1,
        layer_thickness=bearing.layer_thickness,
        cover_thickness=bearing.layer_thicknesses[0],
        rubber_thickness=bearing.rubber_thickness,
        height=bearing.height,
        compression_modulus=assessed.modulus.item(),
        settlement=settlement,
        vertical_stiffness=assessed.vertical_stiffness.item(),
        vertical_period=assessed.vertical_period.item(),
        buckling_load=critical,
        buckling_pressure=critical / bearing.area,
        horizontal_stiffness=_number(found.stiffness),
        effective_period=_number(found.period),
        displacement=_number(found.displacement),
        damping=_number(found.damping),
        force=_number(found.force),
        fixed_base_force=brief.fixed_base_force,
        mass=sum(mass.item() for mass in masses(assessed.bearings).values()),
        cost=cost(assessed.bearings, brief.prices).item() if brief.prices else None,
        in_domain=bool(assessed.horizontal.in_domain.item()),
        failure=failure,
        details=_details(assessed, bearing, settlement),
        checks=tuple(check for check in checks if not (failure and np.isnan(check.demand + check.limit))),
        notes=tuple(_notes(brief, choices, assessed)),
        working=tuple(step for step in assessed.working if not np.isnan(step.value).any()),
    )
