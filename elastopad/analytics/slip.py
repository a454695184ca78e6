"""The pressure solution for a plain strip that slips on rough platens."""

import numpy as np
from scipy.optimize.elementwise import find_root

from elastopad._arrays import Array, Values
from elastopad.analytics.pressure import strip_profile_mean


def slipping_strip_modulus(shape_factor: Values, friction: Values, bulk_ratio: Values = np.inf) -> Array:
    """Compression modulus over G, for K/G = `bulk_ratio`.

    The edge carries the unconfined 4Gε. Inwards, friction makes the pressure grow as exp(2μx/t), up to the
    point where the shear of the stuck core falls to μ·p. Lengths below are in layer thicknesses.
    """
    half_length, friction, bulk = np.broadcast_arrays(
        shape_factor, np.maximum(friction, 1e-12), np.minimum(bulk_ratio, 1e12)
    )
    decay = np.sqrt(12 / bulk)
    # The pressure stays under K, which bounds the slip zone and keeps the exponential finite.
    ceiling = bulk + 4
    widest = np.minimum(half_length, np.log(ceiling / 4) / (2 * friction))

    def excess_shear(zone: Array, half_length: Array, friction: Array, decay: Array, ceiling: Array) -> Array:
        core_shear = (
            (ceiling / 4 * np.exp(-2 * friction * zone) - 1) * decay * np.tanh(decay * (half_length - zone))
        )
        return core_shear - 2 * friction

    arguments = (half_length, friction, decay, ceiling)
    sticks = excess_shear(0 * widest, *arguments) <= 0
    root = find_root(excess_shear, (0 * widest, widest), args=arguments, tolerances={"xatol": 1e-9}).x
    zone = np.where(sticks, 0.0, root)
    core, front_pressure = half_length - zone, 4 * np.exp(2 * friction * zone)
    core_load = front_pressure * core + (ceiling - front_pressure) * decay**2 * core**3 * strip_profile_mean(
        decay * core
    )
    return (core_load + 2 * np.expm1(2 * friction * zone) / friction) / half_length
