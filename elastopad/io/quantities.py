"""Numbers as people write them, with or without a unit."""

import re
from functools import cache
from typing import Any

from elastopad.errors import InputError

# Each key's unit in the API. A key that is not listed is a plain number or a word.
_KEYS_BY_UNIT = {
    "mm": "length width diameter hole_diameter layer_thickness cover_thickness side_cover sheet_thickness "
    "lead_diameter building_height displacement displacement_across seismic_displacement hole_spacing "
    "hole_spacing_across to",
    "MPa": "shear_modulus bulk_modulus sheet_modulus pressure lead_yield_stress lead_shear_modulus yeoh_c2 "
    "yeoh_c3 sheet_strength",
    "N": "load least_load transverse_resistance",
    "N/mm": "elastic_stiffness shear_spring",
    "rad": "rotation rotation_across support_angle",
    "s": "ta tb ts",
    "mm/s2": "gravity",
}
UNITS = {key: unit for unit, keys in _KEYS_BY_UNIT.items() for key in keys.split()}

# Spellings that engineers use in any letter case. Nobody here means millipascal or millinewton.
_COMMON = {
    "mm": {"mm": 1.0, "cm": 10.0, "m": 1e3},
    "MPa": {"mpa": 1.0, "n/mm2": 1.0, "mn/m2": 1.0, "gpa": 1e3, "kpa": 1e-3, "kn/m2": 1e-3, "pa": 1e-6},
    "N": {"n": 1.0, "kn": 1e3, "mn": 1e6},
    "N/mm": {"n/mm": 1.0, "kn/m": 1.0, "kn/mm": 1e3, "mn/m": 1e3},
    "rad": {"rad": 1.0, "mrad": 1e-3, "‰": 1e-3},
    "s": {"s": 1.0, "sec": 1.0},
    "g": {"g": 1.0},
    "": {"-": 1.0, "%": 0.01, "‰": 1e-3},
}
_RARER_UNITS = "in inch ft psi ksi bar kip kips lbf kgf tf dan deg ° m/s2 ms2 cm/s2"
_HEADING_UNITS = {*_RARER_UNITS.split(), *(unit for units in _COMMON.values() for unit in units)}
_NUMBER_AND_UNIT = re.compile(r"([+-]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(.*)", re.DOTALL)
_UNIT = re.compile(r"[^\W\d_]{1,20}(\^?-?\d)?([ /*·][^\W\d_]{1,20}(\^?-?\d)?){0,3}|°")
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:{0}\d{{3}})+"
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "²": "2", "³": "3"}
)


class AmbiguousNumberError(InputError):
    """A number such as 1,234, which is a thousand times larger in one country than in the next."""


def plain_typography(text: str) -> str:
    return text.translate(_TYPOGRAPHY).strip()


def parse_number(text: str, decimal: str | None = None) -> float:
    """`decimal` is "." or ",". Without it a point is decimal, and a comma is too where nothing else fits."""
    digits = text.strip()
    if re.fullmatch(_GROUPED.format("[ ']") + r"([.,]\d*)?", digits):
        digits = re.sub("[ ']", "", digits)
    if decimal is None:
        if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits):
            raise AmbiguousNumberError(f"{text.strip()!r} may have a decimal comma or a thousands separator")
        last = max(",.", key=digits.rfind) if "," in digits or "." in digits else "."
        decimal = last if digits.count(last) == 1 else ",.".replace(last, "")
    thousands = ",.".replace(decimal, "")
    if thousands in digits:
        if not re.fullmatch(_GROUPED.format(re.escape(thousands)) + rf"({re.escape(decimal)}\d*)?", digits):
            raise InputError(f"{text.strip()!r} is not a number with {decimal!r} as its decimal mark")
        digits = digits.replace(thousands, "")
    try:
        return float(digits.replace(decimal, "."))
    except ValueError:
        raise InputError(f"{text.strip()!r} is not a number") from None


def split_quantity(text: str) -> tuple[str, str] | None:
    """The number and the unit of a text such as "3750 kN", or `None` if it starts with no number."""
    match = _NUMBER_AND_UNIT.fullmatch(plain_typography(text))
    return (match[1].strip(), match[2].strip()) if match else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def unit_factor(unit: str, target: str) -> float:
    """What to multiply by to turn `unit` into `target`."""
    unit = plain_typography(unit).replace("**", "^")
    if not unit or unit == target:
        return 1.0
    if common := _COMMON.get(target, {}).get(unit.lower().replace("^", "").replace(" ", "")):
        return common
    if target and _UNIT.fullmatch(unit):
        import pint

        given, wanted = (re.sub(r"(?<=[^\W\d])(-?\d)", r"^\1", text) for text in (unit, target))
        try:
            return float(_registry().Quantity(1, given).to(wanted).magnitude)
        except (pint.PintError, ValueError, TypeError):
            pass
    raise InputError(f"{unit!r:.30} is not a unit that converts to {target or 'a plain number'}")


def parse_quantity(text: str, target: str) -> float:
    parts = split_quantity(text)
    if parts is None:
        raise InputError(f"{text!r:.40} is not a number")
    return parse_number(parts[0]) * unit_factor(parts[1], target)


def is_unit(text: str, target: str | None = None) -> bool:
    """Whether `text` converts to `target`; without one, whether it is any unit that a heading commonly ends
    in.
    """
    if target is None:
        return plain_typography(text).lower().replace("^", "") in _HEADING_UNITS
    for option in (target, "N/mm") if target == "N" else (target,):  # A strip's force is per mm.
        try:
            unit_factor(text, option)
        except InputError:
            continue
        return True
    return False
