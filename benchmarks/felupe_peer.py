"""A finite-strain curve against FElupe: the same mesh, rubber and platen movements.

The bearing is the bonded reference strip. In FElupe its sheets are its own truss elements, which also carry
compression, so ours are told to do the same.
"""

import time
from collections.abc import Iterator

import felupe
import numpy as np
from scipy.sparse import block_diag, csr_matrix, vstack

from benchmarks.timing import Figure, seconds
from elastopad import Bearing
from elastopad.fem import FEShear, SolverSettings, solve_shear
from elastopad.validation.references import BONDED_REFERENCE_STRIP

_SETTINGS = SolverSettings(slack_stiffness=1e9)


def _felupe_forces(bearing: Bearing, ours: FEShear) -> np.ndarray:
    frame = ours.frames[0]
    points, merged = np.unique(frame.points.round(7) + 0.0, axis=0, return_inverse=True)
    mesh = felupe.Mesh(points, merged[frame.cells], "quad9")
    field = felupe.FieldsMixed(felupe.RegionBiQuadraticQuad(mesh), n=3, planestrain=True)
    items = [
        felupe.SolidBody(
            felupe.NearlyIncompressible(felupe.NeoHooke(mu=bearing.shear_modulus), bulk=bearing.bulk_modulus),
            field,
        )
    ]
    items += _sheets(bearing, points, field)
    faces = [np.isclose(points[:, 1], side * points[:, 1].max()) for side in (-1, 1)]
    forces = []
    load_steps = [(0.0, share * ours.settlements[0]) for share in (1 / 3, 2 / 3)]
    for shear, settlement in [*load_steps, *zip(ours.displacement, ours.settlements, strict=True)]:
        held = {
            f"{side} {axis}": felupe.Boundary(
                field[0], mask=face, skip=(axis, 1 - axis), value=side * move / 2
            )
            for side, face in zip((-1, 1), faces, strict=True)
            for axis, move in enumerate((shear, -settlement))
        }
        fixed, free = felupe.dof.partition(field, held)
        result = felupe.newtonraphson(
            field,
            items=items,
            dof0=fixed,
            dof1=free,
            ext0=felupe.dof.apply(field, held, fixed),
            tol=1e-4,
            verbose=0,
        )
        forces.append(np.ravel(result.fun)[: points.size].reshape(-1, 2)[faces[1]].sum(axis=0))
    return np.array(forces[len(load_steps) :])


class _Padded:
    """A truss acts on the displacements alone; the mixed system has more unknowns."""

    def __init__(self, truss: felupe.TrussBody, field: felupe.FieldContainer) -> None:
        self.field, self.results, self._truss = field, truss.results, truss
        self._extra = sum(field.fieldsizes[1:])
        self.assemble = felupe.mechanics.Assemble(vector=self._vector, matrix=self._matrix)

    def _vector(self, field: object = None, **_: object) -> csr_matrix:
        self._truss.field[0].values[:] = self.field[0].values
        return vstack([self._truss.assemble.vector(self._truss.field), csr_matrix((self._extra, 1))]).tocsr()

    def _matrix(self, field: object = None, **_: object) -> csr_matrix:
        return block_diag([self._truss.assemble.matrix(), csr_matrix((self._extra,) * 2)]).tocsr()


def _sheets(bearing: Bearing, points: np.ndarray, field: felupe.FieldContainer) -> list[_Padded]:
    levels = np.cumsum(bearing.layer_thicknesses)[:-1] - bearing.height / 2
    rows = [np.flatnonzero(np.abs(points[:, 1] - level) < 0.05) for level in levels]
    bars = np.vstack([np.column_stack([row[:-1], row[1:]]) for row in rows])
    bar_field = felupe.FieldContainer(
        [felupe.Field(felupe.RegionTruss(felupe.Mesh(points, bars, "line")), dim=2)]
    )
    material = felupe.LinearElastic1D(E=np.full(len(bars), bearing.array.sheet_stiffness.item()))
    return [_Padded(felupe.TrussBody(material, bar_field, area=np.ones(len(bars))), field)]


def measure() -> Iterator[Figure]:
    bearing = BONDED_REFERENCE_STRIP
    to = 0.5 * bearing.height
    ours = solve_shear(bearing, to, _SETTINGS)
    start = time.perf_counter()
    theirs = _felupe_forces(bearing, ours)
    their_time, our_time = time.perf_counter() - start, seconds(lambda: solve_shear(bearing, to, _SETTINGS))
    yield Figure(
        "largest difference in horizontal force, %",
        100 * np.abs(theirs[1:, 0] / ours.force[1:] - 1).max(),
        most=2,
    )
    yield Figure(
        "difference in vertical load at our first settlement, %",
        100 * abs(-theirs[0, 1] / (bearing.pressure * bearing.area) - 1),
        most=2,
    )
    yield Figure(f"FElupe ({their_time:.1f} s) over ours ({our_time:.2f} s)", their_time / our_time, least=10)
