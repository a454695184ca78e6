"""A fitted Gaussian process as plain arrays, evaluated with numpy alone."""

from dataclasses import dataclass

import numpy as np

from elastopad._arrays import Array

# Kernel values are worked on in blocks that stay in the processor's cache.
_BLOCK_VALUES = 32_768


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
        origin = self.centres.mean(axis=0)
        result = np.tile(self.mean, (len(features), 1))
        rows = max(_BLOCK_VALUES // len(self.centres), 16)
        block = np.empty((rows, len(self.centres)))
        for amplitude, scale in zip(self.amplitudes, self.length_scales, strict=True):
            x, centres = (features - origin) / scale, (self.centres - origin) / scale
            # One product then gives 1 + |x − c|².
            left = np.column_stack([x, 1 + np.einsum("nd,nd->n", x, x), np.ones(len(x))])
            right = np.vstack([-2 * centres.T, np.ones(len(centres)), (centres**2).sum(axis=1)])
            weights = amplitude * self.weights
            for start in range(0, len(x), rows):
                kernel = block[: len(x) - start]
                np.matmul(left[start : start + rows], right, out=kernel)
                np.reciprocal(kernel, out=kernel)
                result[start : start + rows] += kernel @ weights
        return result
