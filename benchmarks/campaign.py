"""A campaign on two workers against one, start-up included."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Figure, process

_SPEC = """
analysis = "shear"
[[region]]
support = "unbonded"
cases = 48
test_cases = 0
[region.range]
aspect_ratio = [2.5, 4]
layers = [12, 18]
pressure_ratio = [4, 9]
friction = 0.8
bulk_ratio = 2000
"""


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        spec = Path(name) / "spec.toml"
        spec.write_text(_SPEC)
        one, two = (
            process("-m", "elastopad", "sweep", spec, "--out", f"{name}/{count}.h5", "--workers", count)[0]
            for count in (1, 2)
        )
    yield Figure(f"one worker ({one:.0f} s) over two ({two:.0f} s)", one / two, least=1.7)
