"""Published and independently solved values. The report and the tests both read them from here."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from elastopad.analytics.compression import kelly_calabrese, kelly_van_engelen
from elastopad.analytics.layer import layer_of
from elastopad.analytics.tsai import count_average, tsai_modulus
from elastopad.bearing import Bearing

INDEPENDENT_FE = "independent FE solver"


def pad(shape: str, shape_factor: float, **keys: Any) -> Bearing:
    """A layer 10 mm thick of G 0.9 and K 2000. An annulus has a hole of a quarter of its diameter."""
    sizes = {
        "strip": {"length": 20 * shape_factor},
        "rectangle": {"length": 40 * shape_factor},
        "circle": {"diameter": 40 * shape_factor},
        "annulus": {"diameter": 160 / 3 * shape_factor, "hole_diameter": 40 / 3 * shape_factor},
    }
    return Bearing(**{"shape": shape, "layer_thickness": 10, "shear_modulus": 0.9} | sizes[shape] | keys)


@dataclass(frozen=True)
class ThesisColumn:
    """One column of thesis table 5.2.4. Its circle has the square's area and shape factor."""

    shear_modulus: float
    shape_factor: float
    square_thickness: float
    layers: int
    printed: dict[str, float]
    interior_fe: float

    @property
    def label(self) -> str:
        return f"G {self.shear_modulus:g}, S {self.shape_factor:g}, t {self.square_thickness:.2f}"

    def layer(self, shape: str) -> Bearing:
        thickness = self.square_thickness * (2 / np.sqrt(np.pi) if shape == "circle" else 1)
        size = {"diameter" if shape == "circle" else "length": 4 * self.shape_factor * thickness}
        keys = {"sheet_modulus": 230_000, "sheet_thickness": 1, "support": "interior"}
        return pad(
            shape,
            self.shape_factor,
            layer_thickness=thickness,
            shear_modulus=self.shear_modulus,
            **size,
            **keys,
        )

    def stack(self) -> Bearing:
        circle = self.layer("circle")
        return circle.replace(
            support="bonded", layers=self.layers, cover_thickness=circle.layer_thickness / 2
        )

    def computed(self) -> dict[str, float]:
        return {
            "tsai": tsai_by_count(self.stack()),
            "kelly_calabrese": kelly_calabrese(self.layer("circle").array).item(),
            "kelly_van_engelen": kelly_van_engelen(self.layer("rectangle").array).item(),
        }


def tsai_by_count(stack: Bearing) -> float:
    """Tsai as the thesis applies it: thinner outer layers, yet an average by layer count."""
    inner = layer_of(stack.array)
    outer = replace(inner, thickness=stack.array.cover_thickness, outer=True)
    return count_average(tsai_modulus(inner), tsai_modulus(outer), stack.layers).item()


def _printed(tsai: float, circle: float, square: float) -> dict[str, float]:
    return {"tsai": tsai, "kelly_calabrese": circle, "kelly_van_engelen": square}


THESIS_TABLE = (
    ThesisColumn(0.7, 20, 9.88212, 31, _printed(760.939458, 739.428344, 768.102782), 738.569),
    ThesisColumn(1.15, 20, 9.88212, 31, _printed(924.6181, 901.763048, 926.072064), 901.545),
    ThesisColumn(0.7, 10, 19.76424, 17, _printed(331.167432, 306.178418, 330.100365), 305.672),
    ThesisColumn(0.7, 20, 13.97542, 31, _printed(736.693812, 715.443744, 742.308785), 714.726),
)

_SHAPE_FACTORS = (0.5, 1, 2, 5, 10, 20, 40)
_BONDED = {
    "circle": (4.1673, 7.9552, 23.3357, 124.467, 397.339, 902.904, 1380.23),
    "strip": (4.7199, 7.1916, 17.3453, 86.8836, 295.764, 774.496, 1322.82),
}
_UNBONDED = (
    ("circle", 2, 0.3, 7.218),
    ("circle", 5, 0.3, 34.54),
    ("strip", 2, 0.3, 7.181),
    ("strip", 5, 0.3, 21.33),
    ("strip", 5, 0.1, 6.211),
    ("circle", 5, 0.0, 2.6996),
)

# (name, bearing, compression modulus in MPa, tolerance)
FE_MODULI = (
    *(
        (f"bonded {shape}, S {s:g}", pad(shape, s), modulus, 1e-3)
        for shape, moduli in _BONDED.items()
        for s, modulus in zip(_SHAPE_FACTORS, moduli, strict=True)
    ),
    *((f"interior circle, {c.label}", c.layer("circle"), c.interior_fe, 1e-3) for c in THESIS_TABLE),
    *(
        (
            f"unbonded {shape}, S {s:g}, friction {mu:g}",
            pad(shape, s, support="unbonded", friction=mu),
            modulus,
            5e-3,
        )
        for shape, s, mu, modulus in _UNBONDED
    ),
)

# The reference has membranes of 75350 N/mm and no thickness.
REFERENCE_STRIP = Bearing(
    shape="strip",
    length=300,
    layers=12,
    layer_thickness=9,
    cover_thickness=4.5,
    shear_modulus=0.4,
    bulk_modulus=1900,
    sheet_modulus=75_350_000,
    sheet_thickness=0.001,
    pressure=1.6,
    support="unbonded",
    friction=1.0,
)
BONDED_REFERENCE_STRIP = REFERENCE_STRIP.replace(support="bonded", friction=None)
# (displacement over height, force over G·A, tolerance)
REFERENCE_CURVES = {
    "unbonded": ((0.25, 0.213, 0.015), (0.5, 0.391, 0.015), (1.0, 0.641, 0.015), (1.5, 0.76, 0.04)),
    "bonded": ((0.25, 0.229, 0.015), (0.5, 0.470, 0.015), (1.0, 0.953, 0.015)),
}

# Thesis Abb. 25, with carbon sheets in place of its stand-in for rigid ones. It gives no friction.
THESIS_BEARING = Bearing(
    name="Thesis Abb. 25",
    shape="rectangle",
    length=684.653197,
    layers=32,
    layer_thickness=8.558165,
    cover_thickness=4.279082,
    shear_modulus=0.9,
    sheet_modulus=230_000,
    sheet_thickness=0.3,
    pressure=8,
    support="unbonded",
    friction=0.8,
)
