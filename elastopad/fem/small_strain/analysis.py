"""Small-strain compression by FE, with an estimate of its own mesh error."""

from dataclasses import dataclass, field

import numpy as np

from elastopad._threads import single_threaded
from elastopad.bearing import Bearing
from elastopad.errors import InputError, NotApplicableError
from elastopad.fem.field import MeshField
from elastopad.fem.small_strain import fields
from elastopad.fem.small_strain.model import SolvedModel
from elastopad.results import NOT_IN_JSON, CompressionResult, compression_values

_COARSER = 0.75
_ASSUMED_RATE = 2  # The measured rate is about 3, so the estimate errs high.
_MESH_ERROR_LIMIT = 0.005
_EQUILIBRIUM_LIMIT = 1e-5
_SMALL_STRAIN_LIMIT = 0.1
_FRONT_PASSES = 6
_LAYERS_TO_LOCATE_FRONTS = 6


@dataclass(frozen=True, kw_only=True, eq=False)
class FECompression(CompressionResult):
    """Stresses, forces and movements are those under `mean_pressure`: the bearing's own, or else 1 MPa."""

    mesh_error: float | None
    equilibrium_error: float
    unknowns: int
    mean_pressure: float
    bulge: float
    transverse_force: float
    peak_sheet_tension: float | None
    slip_zones: tuple[tuple[float, float], ...]
    face: fields.FaceProfile
    sheet: fields.SheetProfile | None
    mesh: MeshField = field(metadata=NOT_IN_JSON, repr=False)


def solve_compression(
    bearing: Bearing, refinement: float = 1.0, estimate_error: bool = True
) -> FECompression:
    """Solve a strip in plane strain, or a circle or annulus axisymmetrically.

    `refinement` multiplies the cell count in each direction. The error estimate costs one coarser solve.
    """
    if bearing.shape == "rectangle":
        raise NotApplicableError("the FE model covers strips, circles and annuli, not rectangles")
    if not 0.25 <= refinement <= 8:
        raise InputError(f"refinement = {refinement:g}: it must lie between 0.25 and 8")
    with single_threaded():
        fronts = _locate_slip_fronts(bearing) if bearing.support == "unbonded" else ()
        coarse = SolvedModel(bearing, _COARSER * refinement, fronts) if estimate_error else None
        model = SolvedModel(bearing, refinement, fronts)
    mesh_error = None
    if coarse is not None:
        mesh_error = abs(coarse.modulus / model.modulus - 1) / (_COARSER**-_ASSUMED_RATE - 1)
    return _result(model, mesh_error)


def _locate_slip_fronts(bearing: Bearing) -> tuple[float, ...]:
    # Layers far from the face hardly move the fronts, and they only guide the mesh.
    bearing = bearing.replace(layers=min(bearing.layers, _LAYERS_TO_LOCATE_FRONTS))
    inner, outer = (bearing.hole_diameter or 0.0) / 2, bearing.span / 2
    fronts = tuple(inner + (outer - inner) * share for share in ((0.75, 0.25) if inner else (0.5,)))
    for _ in range(_FRONT_PASSES):
        previous, fronts = fronts, SolvedModel(bearing, 0.5, fronts).slip_fronts
        if np.allclose(previous, fronts, rtol=0, atol=0.2 * min(bearing.layer_thicknesses)):
            break
    return fronts


def _failures(model: SolvedModel, mesh_error: float | None) -> list[str]:
    failures = []
    if model.contact is not None and not model.contact.converged:
        failures.append("not converged: the stick and slip zones did not settle")
    if not model.equilibrium_error < _EQUILIBRIUM_LIMIT:
        failures.append(f"not converged: rounding leaves equilibrium off by {model.equilibrium_error:.1e}")
    if mesh_error is not None and not mesh_error < _MESH_ERROR_LIMIT:
        failures.append(f"not converged: the mesh error is about {mesh_error:.1%}; raise the refinement")
    return failures


def _result(model: SolvedModel, mesh_error: float | None) -> FECompression:
    bearing = model.bearing
    pressure = bearing.mean_pressure or 1.0
    strain = pressure / model.modulus
    failures = _failures(model, mesh_error)
    outside = {}
    if bearing.lead_diameter:
        outside["lead_diameter"] = "approximation: the lead core is solved as rubber and sheets"
    if bearing.mean_pressure and strain > _SMALL_STRAIN_LIMIT:
        outside["pressure"] = f"the load compresses the rubber by {strain:.0%}, beyond small strain"
    face, sheet = fields.face_profile(model, strain), fields.sheet_profile(model, strain)
    return FECompression(
        method="fe",
        source="finite elements, " + ("axisymmetric" if model.grid.axisymmetric else "plane strain"),
        outside=tuple(outside),
        notes=(*failures, *outside.values()),
        converged=not failures,
        **compression_values(bearing, model.modulus),
        mesh_error=mesh_error,
        equilibrium_error=model.equilibrium_error,
        unknowns=model.displacement.size,
        mean_pressure=pressure,
        bulge=float(strain * model.displacement[model.grid.nodes[-1], 0].max()),
        transverse_force=fields.transverse_force(model, face),
        peak_sheet_tension=None if sheet is None else sheet.peak,
        slip_zones=fields.slip_zones(model),
        face=face,
        sheet=sheet,
        mesh=fields.mesh_field(model, strain),
    )
