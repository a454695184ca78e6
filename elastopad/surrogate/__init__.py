"""FE campaigns, their stored results, and the surrogates trained on them."""

from typing import TYPE_CHECKING

from elastopad._lazy import lazy_names

if TYPE_CHECKING:
    from elastopad.surrogate.campaign import sweep
    from elastopad.surrogate.evaluation import evaluate
    from elastopad.surrogate.model import Surrogate
    from elastopad.surrogate.region import Region
    from elastopad.surrogate.regressor import SurrogateRegressor
    from elastopad.surrogate.result_set import ResultSet
    from elastopad.surrogate.spec import Spec
    from elastopad.surrogate.training import train

__all__ = ["Region", "ResultSet", "Spec", "Surrogate", "SurrogateRegressor", "evaluate", "sweep", "train"]
__getattr__ = lazy_names(
    __name__,
    {
        "Spec": "spec",
        "Region": "region",
        "sweep": "campaign",
        "ResultSet": "result_set",
        "train": "training",
        "evaluate": "evaluation",
        "Surrogate": "model",
        "SurrogateRegressor": "regressor",
    },
)
