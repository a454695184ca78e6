"""Timers and the record of one measured figure."""

import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from dataclasses import dataclass

# A child inherits its parent's peak memory, so the measured process is started from a small one.
_METER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


@dataclass(frozen=True)
class Figure:
    what: str
    value: float
    least: float | None = None
    most: float | None = None

    @property
    def met(self) -> bool:
        return (self.least is None or self.value >= self.least) and (
            self.most is None or self.value <= self.most
        )

    def __str__(self) -> str:
        target = (
            f"at least {self.least:g}"
            if self.least is not None
            else f"at most {self.most:g}"
            if self.most is not None
            else ""
        )
        verdict = f"  ({target}: {'met' if self.met else 'MISSED'})" if target else ""
        return f"{self.what}: {self.value:.{3 if self.value < 1000 else 7}g}{verdict}"


def seconds(action: Callable[[], object], repeats: int = 3) -> float:
    """The quickest of several runs."""
    return min(timeit.repeat(action, number=1, repeat=repeats))


def process(*arguments: object) -> tuple[float, float]:
    """Seconds and peak megabytes of a fresh Python process, on Linux."""
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-S", "-c", _METER, sys.executable, *map(str, arguments)],
        check=True,
        capture_output=True,
    )
    return time.perf_counter() - start, float(done.stdout)
