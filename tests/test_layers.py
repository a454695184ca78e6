import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "elastopad"
ORDER = ["surrogate", "methods", "design", "validation", "cli"]
FORBIDDEN = {"analytics": ["fem", *ORDER], "fem": ["analytics", *ORDER], "io": ["analytics", "fem", *ORDER]}
FORBIDDEN |= {layer: ORDER[index + 1 :] for index, layer in enumerate(ORDER[:-1])}


@pytest.mark.parametrize("layer", FORBIDDEN)
def test_imports_point_one_way(layer):
    upward = re.compile(rf"from elastopad(\.| import )({'|'.join(FORBIDDEN[layer])})\b")
    assert [
        path.name for path in (PACKAGE / layer).rglob("*.py") if upward.search(path.read_text("utf-8"))
    ] == []
