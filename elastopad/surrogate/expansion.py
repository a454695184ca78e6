"""A fitted Gaussian process as plain arrays, evaluated with numpy alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from elastopad._arrays import Array

# Kernel values are worked on in blocks that stay in the processor's cache.
_BLOCK_VALUES = 131_072


@dataclass(frozen=True, eq=False)
class KernelExpansion:
    """y(x) = mean + Σᵢ weightᵢ · Σₖ amplitudeₖ / (1 + |(x − centreᵢ) / length_scalesₖ|²).

    The kernel needs no root and no exponential, which is most of what makes prediction fast.
    """

    centres: Array
    length_scales: Array  # (term, feature)
    amplitudes: Array
    weights: Array  # (centre, output)
    mean: Array

    def kernel(self, first: Array, second: Array) -> Array:
        """Exact to rounding, as fitting needs."""
        from scipy.spatial.distance import cdist

        terms = zip(self.amplitudes, self.length_scales, strict=True)
        return np.sum(
            [size / (1 + cdist(first / scale, second / scale, "sqeuclidean")) for size, scale in terms],
            axis=0,
        )

    def __call__(self, features: Array) -> Array:
        result = np.empty((len(features), len(self.mean)))
        rows = max(_BLOCK_VALUES // len(self.centres), 16)
        blocks = np.empty((2, min(rows, len(features)), len(self.centres)))
        shifted = features - self._origin
        squares = shifted**2 @ self.length_scales.T**-2.0
        lefts = [np.column_stack([shifted, square, np.ones(len(shifted))]) for square in squares.T]
        for start in range(0, len(features), rows):
            kernel, term = blocks[:, : len(features) - start]
            for left, right in zip(lefts, self._rights, strict=True):
                target = kernel if left is lefts[0] else term
                np.matmul(left[start : start + rows], right, out=target)
                np.divide(1.0, target, out=target)
                if target is term:
                    kernel += term
            np.matmul(kernel, self.weights, out=result[start : start + rows])
        return result + self.mean

    @cached_property
    def _origin(self) -> Array:
        return self.centres.mean(axis=0)

    @cached_property
    def _rights(self) -> list[Array]:
        """For each term, the matrix that turns (x, |x|², 1) into (1 + |x − c|²) / amplitude."""
        centres = (self.centres - self._origin).T
        return [
            np.vstack([-2 * centres * weight[:, None], np.ones(len(self.centres)), 1 + weight @ centres**2])
            / amplitude
            for amplitude, weight in zip(self.amplitudes, self.length_scales**-2.0, strict=True)
        ]
