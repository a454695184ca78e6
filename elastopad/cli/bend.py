"""`elastopad bend`."""

import elastopad
from elastopad.cli import common
from elastopad.cli.common import figure


def bend(
    case: common.Case,
    only: common.Only = None,
    refinement: common.Refinement = 1.0,
    as_json: common.AsJson = False,
) -> None:
    """Rotational stiffness, and the buckling load that follows from it."""
    comparison = elastopad.bend(elastopad.read_bearing(case), only, refinement=refinement)
    common.warn_of(comparison)
    if as_json:
        common.print_json(comparison.to_dict())
    else:
        rows = [
            (
                name,
                figure(r.bending_modulus),
                figure(r.rotational_stiffness and r.rotational_stiffness / 1e6),
                figure(r.buckling_load / 1e3),
                "yes" if r.in_domain else "NO",
            )
            for name, r in comparison.results.items()
        ]
        headers = ("method", "modulus\nMPa", "stiffness\nkN·m/rad", "buckling load\nkN", "in\nrange")
        common.print_table(common.describe(comparison.bearing), headers, rows)
        common.report_notes(comparison)
    common.exit_unless_converged(comparison)
