"""Rubber laws: a polynomial in the isochoric first invariant, and a quadratic volume term."""

from dataclasses import dataclass

from elastopad.bearing import Bearing


@dataclass(frozen=True)
class Rubber:
    """W = Σ cᵢ(Ī₁ − 3)ⁱ + K(J − 1)²/2, in MPa."""

    coefficients: tuple[float, float, float]
    bulk_modulus: float


def neo_hookean(shear_modulus: float, bulk_modulus: float) -> Rubber:
    return Rubber((shear_modulus / 2, 0.0, 0.0), bulk_modulus)


def yeoh(shear_modulus: float, c2: float, c3: float, bulk_modulus: float) -> Rubber:
    return Rubber((shear_modulus / 2, c2, c3), bulk_modulus)


def rubber_of(bearing: Bearing) -> Rubber:
    if bearing.material == "yeoh":
        return yeoh(
            bearing.shear_modulus, bearing.yeoh_c2 or 0.0, bearing.yeoh_c3 or 0.0, bearing.bulk_modulus
        )
    return neo_hookean(bearing.shear_modulus, bearing.bulk_modulus)
