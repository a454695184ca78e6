"""Compiled loops over the rubber cells.

A cell's nodes come as bottom face, top face, the two sides, centre; unknowns interleave x and y. Points 0
to 8 are Gauss points. The rest lie on the cell's outline and only guard against inversion.

A sheet's nodes lie on its mid-plane. The rubber face sits half the sheet's thickness away along the sheet's
normal, which counts the thickness in the height without extra unknowns.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from elastopad._arrays import Array

GAUSS_POINTS = 9
BARRIER_ONSET = 0.3
# Slopes of a face's three shape functions at its three nodes.
_FACE_SLOPES = np.array([[-3.0, 4.0, -1.0], [-1.0, 0.0, 1.0], [1.0, -4.0, 3.0]])

compiled = njit(cache=True, fastmath={"contract", "reassoc", "nsz", "arcp"}, error_model="numpy")


class Cells(NamedTuple):
    nodes: Array  # (cell, 9)
    offsets: Array  # (cell, face): from the nodes to the rubber, positive upwards
    gradients: Array  # (cell, point, axis, 9)
    hoops: Array  # (cell, point, 9): shape function over radius; zero in plane strain
    weights: Array  # (cell, point): volume, or the strength of the barrier
    modes: Array  # (cell, 3, Gauss point)
    coefficients: Array
    bulk_modulus: float
    axisymmetric: bool


@compiled
def _face_tangent(x: Array, face: int, node: int) -> tuple[float, float, float]:
    tx = ty = 0.0
    for a in range(3):
        tx += _FACE_SLOPES[node, a] * x[3 * face + a, 0]
        ty += _FACE_SLOPES[node, a] * x[3 * face + a, 1]
    length = np.sqrt(tx * tx + ty * ty)
    return tx / length, ty / length, length


@compiled
def _gather(cells: Cells, cell: int, positions: Array, nodal: Array, x: Array) -> None:
    for a in range(9):
        for i in range(2):
            nodal[a, i] = x[a, i] = positions[cells.nodes[cell, a], i]
    for face in range(2):
        offset = cells.offsets[cell, face]
        if offset != 0.0:
            for node in range(3):
                tx, ty, _ = _face_tangent(nodal, face, node)
                x[3 * face + node, 0] -= offset * ty
                x[3 * face + node, 1] += offset * tx


@compiled
def _deformation(cells: Cells, cell: int, point: int, x: Array) -> tuple[float, float, float, float, float]:
    fxx = fxy = fyx = fyy = hoop = 0.0
    for a in range(9):
        gx, gy = cells.gradients[cell, point, 0, a], cells.gradients[cell, point, 1, a]
        fxx += x[a, 0] * gx
        fxy += x[a, 0] * gy
        fyx += x[a, 1] * gx
        fyy += x[a, 1] * gy
    if cells.axisymmetric and point < GAUSS_POINTS:
        for a in range(9):
            hoop += x[a, 0] * cells.hoops[cell, point, a]
    else:
        hoop = 1.0
    return fxx, fxy, fyx, fyy, hoop


@compiled
def _barrier(volume: float) -> tuple[float, float, float]:
    """Value and two derivatives of a barrier that starts smoothly at the onset and is infinite at J = 0."""
    gap, log = volume / BARRIER_ONSET - 1, np.log(BARRIER_ONSET / volume)
    slope = 2 * gap * log / BARRIER_ONSET - gap**2 / volume
    curvature = 2 * log / BARRIER_ONSET**2 - 4 * gap / (BARRIER_ONSET * volume) + (gap / volume) ** 2
    return gap**2 * log, slope, curvature


@compiled
def energy(cells: Cells, positions: Array, dilatation: Array) -> float:
    """Energy without the volume term, whose three modes a cell go to `dilatation`. Infinite if inverted."""
    nodal, x = np.empty((9, 2)), np.empty((9, 2))
    c1, c2, c3 = cells.coefficients
    total = 0.0
    dilatation[:] = 0.0
    for cell in range(len(cells.nodes)):
        _gather(cells, cell, positions, nodal, x)
        for point in range(cells.weights.shape[1]):
            fxx, fxy, fyx, fyy, hoop = _deformation(cells, cell, point, x)
            volume, weight = (fxx * fyy - fxy * fyx) * hoop, cells.weights[cell, point]
            if not (volume > 0.0 and hoop > 0.0):
                return np.inf
            if point < GAUSS_POINTS:
                excess = (fxx**2 + fxy**2 + fyx**2 + fyy**2 + hoop**2) * volume ** (-2 / 3) - 3
                total += weight * excess * (c1 + excess * (c2 + excess * c3))
                for mode in range(3):
                    dilatation[cell, mode] += weight * cells.modes[cell, mode, point] * (volume - 1)
            elif volume < BARRIER_ONSET:
                total += weight * _barrier(volume)[0]
    return total


@compiled
def deformation_gradients(cells: Cells, positions: Array) -> Array:
    """(cell, point, component): xx, xy, yx, yy and hoop."""
    nodal, x = np.empty((9, 2)), np.empty((9, 2))
    result = np.empty((*cells.weights.shape, 5))
    for cell in range(len(cells.nodes)):
        _gather(cells, cell, positions, nodal, x)
        for point in range(cells.weights.shape[1]):
            for component, value in enumerate(_deformation(cells, cell, point, x)):
                result[cell, point, component] = value
    return result


@compiled
def _integrate(
    cells: Cells, cell: int, x: Array, pressure: Array, damping: float, work: Array, vectors: Array, matrix: Array
) -> None:
    """Fill `matrix`, and `vectors` with the three dilatation gradients and then the force."""
    c1, c2, c3 = cells.coefficients
    d_trace, d_volume, d_area = work[0], work[1], work[2]
    for point in range(cells.weights.shape[1]):
        fxx, fxy, fyx, fyy, hoop = _deformation(cells, cell, point, x)
        area, weight = fxx * fyy - fxy * fyx, cells.weights[cell, point]
        volume = area * hoop
        # Derivatives of the energy by the trace I₁ (t) and the volume J (v).
        w_t = w_tt = w_tv = mean_stress = 0.0
        if point < GAUSS_POINTS:
            scale = volume ** (-2 / 3)
            invariant = (fxx**2 + fxy**2 + fyx**2 + fyy**2 + hoop**2) * scale
            excess, by_volume = invariant - 3, -2 / 3 * invariant / volume
            slope, curvature = c1 + excess * (2 * c2 + 3 * c3 * excess), 2 * c2 + 6 * c3 * excess
            w_t, w_v, w_tt = slope * scale, slope * by_volume, curvature * scale**2
            w_tv = scale * (curvature * by_volume - 2 / 3 * slope / volume)
            w_vv = by_volume * (curvature * by_volume - 5 / 3 * slope / volume)
            for mode in range(3):
                mean_stress += pressure[cell, mode] * cells.modes[cell, mode, point]
        elif volume < BARRIER_ONSET:
            _, w_v, w_vv = _barrier(volume)
        else:
            continue
        gx, gy, h = cells.gradients[cell, point, 0], cells.gradients[cell, point, 1], cells.hoops[cell, point]
        for a in range(9):
            d_area[2 * a], d_area[2 * a + 1] = fyy * gx[a] - fyx * gy[a], fxx * gy[a] - fxy * gx[a]
            d_volume[2 * a], d_volume[2 * a + 1] = hoop * d_area[2 * a] + area * h[a], hoop * d_area[2 * a + 1]
            d_trace[2 * a] = 2 * (fxx * gx[a] + fxy * gy[a] + hoop * h[a])
            d_trace[2 * a + 1] = 2 * (fyx * gx[a] + fyy * gy[a])
        for i in range(18):
            vectors[3, i] += weight * (w_t * d_trace[i] + w_v * d_volume[i])
            with_trace = weight * (w_tt * d_trace[i] + w_tv * d_volume[i])
            with_volume = weight * (w_tv * d_trace[i] + w_vv * d_volume[i])
            for j in range(18):
                matrix[i, j] += with_trace * d_trace[j] + with_volume * d_volume[j]
        stretching, turning = weight * 2 * w_t, weight * (w_v + mean_stress)
        if point < GAUSS_POINTS:
            stretching += weight * damping
            for mode in range(3):
                for i in range(18):
                    vectors[mode, i] += weight * cells.modes[cell, mode, point] * d_volume[i]
        for a in range(9):
            for b in range(9):
                dot = stretching * (gx[a] * gx[b] + gy[a] * gy[b])
                cross = turning * hoop * (gx[a] * gy[b] - gy[a] * gx[b])
                matrix[2 * a, 2 * b] += dot
                matrix[2 * a + 1, 2 * b + 1] += dot
                matrix[2 * a, 2 * b + 1] += cross
                matrix[2 * a + 1, 2 * b] -= cross
        if cells.axisymmetric:
            for a in range(9):
                for j in range(18):
                    matrix[2 * a, j] += turning * h[a] * d_area[j]
                    matrix[j, 2 * a] += turning * h[a] * d_area[j]
                for b in range(9):
                    matrix[2 * a, 2 * b] += stretching * h[a] * h[b]


@compiled
def _through_offset(row: Array, start: int, turn: Array, lever: Array) -> None:
    """Chain rule from a rubber face to its sheet: a force along the face also turns the sheet."""
    m0 = lever[0, 0] * row[start] + lever[0, 1] * row[start + 1]
    m1 = lever[1, 0] * row[start + 2] + lever[1, 1] * row[start + 3]
    m2 = lever[2, 0] * row[start + 4] + lever[2, 1] * row[start + 5]
    for i in range(6):
        row[start + i] += m0 * turn[0, i] + m1 * turn[1, i] + m2 * turn[2, i]


@compiled
def _move_to_sheet(
    nodal: Array, face: int, offset: float, pressure: Array, work: Array, vectors: Array, matrix: Array
) -> None:
    turn, stretch, lever, moments = work[:, :6], work[:, 6:12], work[:, 12:14], work[:, 14:16]
    start = 6 * face
    for node in range(3):
        tx, ty, length = _face_tangent(nodal, face, node)
        lever[node, 0], lever[node, 1] = -offset * tx, -offset * ty
        for a in range(3):
            slope = _FACE_SLOPES[node, a] / length
            turn[node, 2 * a], turn[node, 2 * a + 1] = -ty * slope, tx * slope
            stretch[node, 2 * a], stretch[node, 2 * a + 1] = tx * slope, ty * slope
        fx, fy = vectors[3, start + 2 * node], vectors[3, start + 2 * node + 1]
        for mode in range(3):
            fx += pressure[mode] * vectors[mode, start + 2 * node]
            fy += pressure[mode] * vectors[mode, start + 2 * node + 1]
        moments[node, 0], moments[node, 1] = offset * (fx * tx + fy * ty), offset * (fy * tx - fx * ty)
    for i in range(4):
        _through_offset(vectors[i], start, turn, lever)
    for i in range(18):
        _through_offset(matrix[i], start, turn, lever)
    for i in range(18):
        _through_offset(matrix[:, i], start, turn, lever)
    for node in range(3):
        for i in range(6):
            for j in range(6):
                mixed = turn[node, i] * stretch[node, j] + stretch[node, i] * turn[node, j]
                matrix[start + i, start + j] += (
                    moments[node, 0] * mixed - moments[node, 1] * turn[node, i] * turn[node, j]
                )


@compiled
def linearise(
    cells: Cells, positions: Array, pressure: Array, dilatation: Array, damping: float, vectors: Array, matrices: Array
) -> None:
    """Each cell's tangent, and in `vectors` its three dilatation gradients and its force.

    The stress term of the tangent takes the Newton unknown `pressure`; at equilibrium that is K times the
    dilatation. `damping` adds that much shear modulus to the tangent alone.
    """
    nodal, x, work = np.empty((9, 2)), np.empty((9, 2)), np.empty((3, 18))
    for cell in range(len(cells.nodes)):
        vector, matrix = vectors[cell], matrices[cell]
        vector[:] = 0.0
        matrix[:] = 0.0
        _gather(cells, cell, positions, nodal, x)
        _integrate(cells, cell, x, pressure, damping, work, vector, matrix)
        for face in range(2):
            if cells.offsets[cell, face] != 0.0:
                _move_to_sheet(nodal, face, cells.offsets[cell, face], pressure[cell], work, vector, matrix)
        for mode in range(3):
            for i in range(18):
                scaled = cells.bulk_modulus * vector[mode, i]
                vector[3, i] += scaled * dilatation[cell, mode]
                for j in range(18):
                    matrix[i, j] += scaled * vector[mode, j]
