"""Profiles and fields of a solved model, scaled to the bearing's load."""

from dataclasses import dataclass

import numpy as np

from elastopad._arrays import Array
from elastopad.fem.field import MeshField
from elastopad.fem.small_strain.model import SolvedModel
from elastopad.fem.small_strain.section import Sheet


@dataclass(frozen=True, eq=False)
class FaceProfile:
    """Stresses in MPa on the outermost rubber face, from the axis or hole outwards.

    Both grow without bound at a stuck edge, so the last few values depend on the mesh.
    """

    position: Array
    pressure: Array
    shear: Array
    slip: Array


@dataclass(frozen=True, eq=False)
class SheetProfile:
    """Tension in N/mm of the most stressed sheet: along the radius or length, and around the hoop."""

    position: Array
    tension: Array
    hoop_tension: Array

    @property
    def peak(self) -> float:
        return float(max(self.tension.max(), self.hoop_tension.max()))


def face_profile(model: SolvedModel, strain: float) -> FaceProfile:
    shear, pressure = strain * model.face_traction.T
    slip = strain * model.displacement[model.grid.nodes[:, -1], 0] * model.slipping
    return FaceProfile(model.grid.x, pressure, shear, slip)


def transverse_force(model: SolvedModel, face: FaceProfile) -> float:
    """The force that pulls the two halves of the support apart, across its middle."""
    total = float(face.shear @ model.grid.face_areas)
    return total / np.pi if model.grid.axisymmetric else total / 2


def slip_zones(model: SolvedModel) -> tuple[tuple[float, float], ...]:
    x = model.grid.x
    borders = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    changes = np.flatnonzero(np.diff(model.slipping, prepend=False, append=False))
    return tuple((float(start), float(end)) for start, end in borders[changes].reshape(-1, 2))


def sheet_profile(model: SolvedModel, strain: float) -> SheetProfile | None:
    """`None` without sheets, and for rigid plates, whose tension the model leaves undetermined."""
    if not model.section.sheets or model.rigid_plates:
        return None
    profiles = (_tension(model, sheet, strain) for sheet in model.section.sheets)
    return max(profiles, key=lambda profile: profile.peak)


def _tension(model: SolvedModel, sheet: Sheet, strain: float) -> SheetProfile:
    grid, under = model.grid, model.section.under_sheets
    # The row nearest the plate's mid-plane, which for a half plate is its plane of symmetry.
    middle = sheet.bottom + sheet.top if sheet.share == 1 else 2 * sheet.top * (sheet.bottom > 0)
    stretch = model.displacement[grid.nodes[grid.line_columns, middle], 0]
    forces = model.membrane.forces(stretch)[under].reshape(-1, 2)
    if model.bearing.reinforcement == "steel":
        # Pressure on a plate stretches it through Poisson's ratio without any tension.
        poisson, thickness = model.bearing.sheet_poisson, model.bearing.sheet_thickness or 0.0
        pressure = np.interp(model.membrane.x[under].ravel(), grid.x, model.face_traction[:, 1])
        forces -= (poisson / (1 - poisson) * thickness * pressure)[:, None]
    return SheetProfile(model.membrane.x[under].ravel(), *(strain * forces.T))


def mesh_field(model: SolvedModel, strain: float) -> MeshField:
    pressure = strain * model.solid.pressure(model.cell_displacements)
    return MeshField(
        points=model.grid.points,
        cells=model.grid.cells,
        displacement=strain * model.displacement,
        pressure=np.where(model.is_rubber, pressure, np.nan),
    )
