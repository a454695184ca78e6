"""Equilibrium at one load step, found by minimising an incremental potential.

With the friction limits held fixed the step has a potential, so a positive tangent and a line search always
go downhill, through snaps and changes of contact alike. The limits follow the normal forces between
iterations.
"""

from dataclasses import dataclass, replace

import numpy as np

from elastopad._arrays import Array
from elastopad.fem.finite_strain.model import Model, State
from elastopad.fem.finite_strain.platens import Gaps, Grip
import os
V=os.environ.get("V")
_MOVE_TOLERANCE = 5e-3  # over the layer thickness
_FORCE_TOLERANCE = 1e-3  # over G·A, summed over all contact nodes
_ITERATIONS_WITH_LIVE_FRICTION = 8
_LIMIT_UNDERSHOOT = 0.9
_MERIT_PENALTY = 20.0  # over G
_LEAST_DAMPING = 0.01  # over G
_SHORTEST_STEP = 1e-4


@dataclass(frozen=True)
class _Point:
    """A state with what both the tangent and the line search need of it."""

    state: State
    energy: float
    dilatation: Array
    sheet_strain: Array
    gaps: Gaps


@dataclass(frozen=True)
class _Direction:
    target: State
    limit: Array
    slope: float
    dilatation: Array
    sheet_strain: Array


class Newton:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.iterations = 0
        self.factorisations = 0
        self._damping = 0.0

    def solve(self, guess: State, last: State, max_iterations: int) -> State | None:
        """The equilibrium at the guess's load and shear, one step on from `last`; or `None`.

        No cell of it is inverted, and no node carries more friction than Coulomb's law allows.
        """
        platens, grip = self.model.platens, self.model.grip(last)
        start = self._evaluate(guess, grip)
        if not np.isfinite(start.energy):
            return None
        self._damping = 0.0
        tolerance = _FORCE_TOLERANCE * min(self.model.bearing.shear_modulus * self.model.bearing.area, guess.load)
        point, settled = self._iterate(start, grip, None, _ITERATIONS_WITH_LIVE_FRICTION, tolerance)
        if settled:
            return point.state
        # Coulomb's law may have no solution nearby: a node snaps loose. Limits that start from the last step's
        # and only ever fall cannot cycle.
        limit = platens.drag_limit(last.normal_force if last.load else guess.normal_force)
        deadline = self.iterations + max_iterations
        while True:
            point, settled = self._iterate(point, grip, limit, deadline - self.iterations, tolerance)
            if not settled:
                return None
            allowed = platens.drag_limit(point.state.normal_force)
            excess = np.abs(point.state.drag_force) - allowed
            if np.maximum(excess, 0).sum() < tolerance:
                return point.state
            limit = np.where(excess > 0, _LIMIT_UNDERSHOOT * allowed, limit)

    def _iterate(
        self, point: _Point, grip: Grip, fixed_limit: Array | None, iterations: int, tolerance: float
    ) -> tuple[_Point, bool]:
        model, platens = self.model, self.model.platens
        for _ in range(iterations):
            self.iterations += 1
            limit = platens.drag_limit(point.state.normal_force * platens.touching(point.gaps))
            direction = self._direction(point, grip, limit if fixed_limit is None else fixed_limit)
            if direction is None:
                break
            move = np.abs(direction.target.positions - point.state.positions).max() / model.thickness
            searched = self._line_search(point, direction, grip, trusted=move < _MOVE_TOLERANCE)
            if searched is None:
                self._damping = max(10 * self._damping, 1.0)
                continue
            point, share = searched
            normal = platens.normal_force(point.gaps)
            drag = platens.drag_force(point.gaps, platens.drag_limit(normal) if fixed_limit is None else fixed_limit)
            mismatch = np.abs(drag - direction.target.drag_force).sum()
            mismatch += np.abs(normal - direction.target.normal_force).sum()
            if V: print('    move %.1e share %.3f damp %.3f mism %.1e'%(move,share,self._damping,mismatch/tolerance),fixed_limit is None,'touch',(normal>0).sum(),'slip',(np.abs(drag)>=direction.limit)[normal>0].sum(), 'J %.3f'%model.rubber.extremes(point.state.positions)[0])
            if share == 1 and move * (1 + self._damping) < _MOVE_TOLERANCE and mismatch < tolerance:
                return replace(point, state=replace(point.state, normal_force=normal, drag_force=drag)), True
            if share > 0.2:
                self._damping = self._damping / 4 if self._damping > _LEAST_DAMPING else 0.0
        return point, False

    def _evaluate(self, state: State, grip: Grip) -> _Point:
        model = self.model
        energy, dilatation = model.rubber.energy(state.positions)
        moved = (state.positions - model.grid.points).ravel()
        energy += moved @ (model.bending @ moved) / 2 - state.load * state.settlement
        return _Point(state, energy, dilatation, model.membranes.strain(state.positions), model.gaps(state, grip))

    def _direction(self, point: _Point, grip: Grip, limit: Array) -> _Direction | None:
        model, state, gaps = self.model, point.state, point.gaps
        rubber, membranes, platens = model.rubber, model.membranes, model.platens
        touching = platens.touching(gaps)
        springs = platens.normal_stiffness * touching
        drag_springs = platens.drag_tangent(gaps, limit, state.drag_force)
        strain_gradient, sheet_matrices = membranes.linearise(state.positions, state.sheet_force)
        contact_matrices = np.column_stack([drag_springs, springs])[:, :, None] * np.eye(2)
        while True:
            forces, dilatation_gradient, matrices = rubber.linearise(
                state.positions, state.mean_stress, point.dilatation, self._damping * model.bearing.shear_modulus
            )
            self.factorisations += 1
            if model.tangent.factorise(matrices, (membranes.dofs, sheet_matrices), (platens.dofs, contact_matrices)):
                lever = np.zeros(state.positions.size)
                lever[platens.dofs[:, 1]] = grip.side * springs / 2
                following = model.tangent.solve(lever)
                vertical_stiffness = springs.sum() / 4 - lever @ following
                if vertical_stiffness > 0:
                    break
            self._damping = max(4 * self._damping, _LEAST_DAMPING)
            if self._damping > 1e4:
                return None
        normal, drag = platens.normal_force(gaps), platens.drag_force(gaps, limit)
        sheet_force = membranes.stiffness * point.sheet_strain
        residual = model.bending @ (state.positions - model.grid.points).ravel()
        residual += np.bincount(rubber.dofs.ravel(), forces.ravel(), residual.size)
        sheet_forces = sheet_force.reshape(len(sheet_force), 1, strain_gradient.shape[1]) @ strain_gradient
        residual += np.bincount(membranes.dofs.ravel(), sheet_forces.ravel(), residual.size)
        residual[platens.dofs] += np.column_stack([drag, grip.side * normal])
        unbalanced = normal.sum() / 2 - state.load

        def solve(residual: Array, unbalanced: float) -> tuple[Array, float, Array]:
            move = -model.tangent.solve(residual)
            sink = -(unbalanced + lever @ move) / vertical_stiffness
            move -= sink * following
            return move, sink, springs * (grip.side * move[platens.dofs[:, 1]] + sink / 2)

        move, sink, pressing = solve(residual, unbalanced)
        dilatation = (dilatation_gradient @ move[rubber.dofs][..., None])[..., 0]
        sheet_strain = (strain_gradient @ move[membranes.dofs][..., None]).reshape(sheet_force.shape)
        target = replace(
            state,
            settlement=state.settlement + sink,
            positions=state.positions + move.reshape(-1, 2),
            mean_stress=rubber.cells.bulk_modulus * (point.dilatation + dilatation),
            sheet_force=sheet_force + membranes.stiffness * sheet_strain,
            normal_force=normal + pressing,
            drag_force=drag + drag_springs * move[platens.dofs[:, 0]],
        )
        return _Direction(target, limit, residual @ move + unbalanced * sink, dilatation, sheet_strain)

    def _line_search(
        self, start: _Point, direction: _Direction, grip: Grip, trusted: bool
    ) -> tuple[_Point, float] | None:
        """Backtrack on an augmented Lagrangian.

        The true energy would allow only tiny steps, since a straight step along a rotation stretches the
        sheets and swells the rubber to second order. The merit has the same Newton step but softer springs.
        """
        model, target = self.model, direction.target
        bulk, sheet = model.rubber.cells.bulk_modulus, model.membranes.stiffness
        penalty = _MERIT_PENALTY * model.bearing.shear_modulus
        while True:
            soft_bulk = min(penalty, bulk)
            soft_sheet = np.minimum(penalty * model.thickness * model.membranes.areas, sheet)
            given_up = (bulk - soft_bulk) * (direction.dilatation**2).sum()
            given_up += ((sheet - soft_sheet) * direction.sheet_strain**2).sum()
            slope = direction.slope + given_up
            if slope < 0 or not given_up > 0:
                break
            penalty *= 5
        stress = target.mean_stress - soft_bulk * direction.dilatation
        force = target.sheet_force - soft_sheet * direction.sheet_strain

        def merit(point: _Point) -> float:
            swelling, stretching = point.dilatation - start.dilatation, point.sheet_strain - start.sheet_strain
            springs = ((stress + soft_bulk / 2 * swelling) * swelling).sum()
            springs += ((force + soft_sheet / 2 * stretching) * stretching).sum()
            return point.energy + springs + model.platens.energy(point.gaps, direction.limit)

        share, before = 1.0, merit(start)
        while share > _SHORTEST_STEP:
            point = self._evaluate(start.state.towards(target, share), grip)
            if np.isfinite(point.energy) and (trusted or merit(point) <= before + 1e-4 * share * slope):
                return point, share
            share /= 2
        return None
