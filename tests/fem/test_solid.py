import pytest

from elastopad import bend, compress
from elastopad.fem import Holes, solve_block, solve_compression
from elastopad.validation.references import pad
from elastopad.validation.sections.rectangles import reference_checks, restoring_checks


@pytest.mark.parametrize("checks", [reference_checks, restoring_checks])
def test_reference_values(checks):
    assert [check for check in checks() if check.status != "pass"] == []


@pytest.mark.parametrize(
    "keys",
    [
        {"layers": 5, "cover_thickness": 5, "sheet_modulus": 9000, "sheet_thickness": 1},
        {"layers": 4, "side_cover": 4, "reinforcement": "steel", "sheet_modulus": 2e5, "sheet_thickness": 2},
        {"support": "unbonded", "friction": 0.3},
    ],
)
def test_a_very_wide_rectangle_is_the_strip(keys):
    """The 2D model shares no element code with the 3D one."""
    strip = solve_compression(pad("strip", 3, **keys))
    block = solve_block(
        pad("rectangle", 1, length=60, width=60_000, **keys),
        0.8 if "friction" in keys else 1,
        estimate_error=False,
    )
    assert block.converged
    assert block.compression_modulus == pytest.approx(strip.compression_modulus, rel=0.015)
    assert block.transverse_force / 60_000 == pytest.approx(strip.transverse_force, rel=0.02)


def test_without_friction_a_block_has_youngs_modulus():
    result = solve_block(pad("rectangle", 2, support="unbonded", friction=0), 0.5, estimate_error=False)
    assert result.compression_modulus == pytest.approx(9 * 2000 * 0.9 / (3 * 2000 + 0.9), rel=1e-5)


def test_a_woven_sheet_is_what_kelly_and_van_engelen_describe():
    results = compress(
        pad("rectangle", 20, width=1600, support="interior", sheet_modulus=3e4, sheet_thickness=1),
        "fe,kelly_van_engelen",
    )
    assert results["fe"].compression_modulus == pytest.approx(
        results["kelly_van_engelen"].compression_modulus, rel=0.01
    )


def test_turning_the_pad_turns_its_holes_and_forces():
    along = solve_block(pad("rectangle", 1, length=200, width=140), 0.6, False, Holes(24, x=40))
    across = solve_block(pad("rectangle", 1, length=140, width=200), 0.6, False, Holes(24, y=40))
    assert along.compression_modulus == pytest.approx(across.compression_modulus, rel=1e-6)
    assert along.transverse_force == pytest.approx(across.transverse_force_across, rel=1e-6)


def test_a_hole_softens_a_square_as_it_does_a_circle():
    square, circle = (
        pad("rectangle", 1, length=200),
        pad("circle", 1, diameter=215),
    )  # about the same conformal radius
    drilled = (
        solve_block(square, 0.7, False, Holes(40)).vertical_stiffness / solve_block(square).vertical_stiffness
    )
    ring = solve_compression(circle.replace(shape="annulus", hole_diameter=40)).vertical_stiffness
    assert drilled == pytest.approx(ring / solve_compression(circle).vertical_stiffness, rel=0.05)


@pytest.mark.parametrize("shape", ["strip", "circle", "annulus", "rectangle"])
@pytest.mark.parametrize("keys", [{}, {"layers": 3}, {"support": "interior"}])
def test_fe_confirms_the_bending_formulas_for_thin_layers(shape, keys):
    results = bend(pad(shape, 25, **keys), "fe,kelly")
    assert results["fe"].converged
    assert results["fe"].rotational_stiffness == pytest.approx(
        results["kelly"].rotational_stiffness, rel=0.02
    )


def test_haringx_load_is_en15129s_for_incompressible_rubber():
    """λ = 1.1 rounds π/√8."""
    results = bend(pad("circle", 40, layers=10, bulk_modulus=1e9), "kelly,en15129")
    assert results["kelly"].buckling_load == pytest.approx(results["en15129"].buckling_load, rel=0.015)
