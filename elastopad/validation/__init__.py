"""Reference cases, accuracy maps, plots and the report."""

from typing import TYPE_CHECKING

from elastopad._lazy import lazy_names

if TYPE_CHECKING:
    from elastopad.validation.case_plots import plot_mesh, plot_moduli, plot_settlement, plot_shear
    from elastopad.validation.report import validate

__all__ = ["plot_mesh", "plot_moduli", "plot_settlement", "plot_shear", "validate"]
__getattr__ = lazy_names(
    __name__,
    {
        "validate": "report",
        "plot_shear": "case_plots",
        "plot_mesh": "case_plots",
        "plot_settlement": "case_plots",
        "plot_moduli": "case_plots",
    },
)
