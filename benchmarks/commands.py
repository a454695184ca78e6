"""Whole commands, from the start of Python to its end."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.timing import Figure, process
from elastopad.surrogate.model import shipped_file


def _table(path: Path, rows: int) -> Path:
    rng = np.random.default_rng(0)
    lines = (
        f"B{i},circle,{rng.uniform(350, 600):.1f},{rng.integers(12, 18)},"
        f"8.5,0.8,230000,0.3,unbonded,0.8,{rng.uniform(2, 7):.2f}"
        for i in range(rows)
    )
    header = (
        "name,shape,diameter [mm],layers,layer_thickness,"
        "shear_modulus,sheet_modulus,sheet_thickness,support,friction,pressure"
    )
    path.write_text("\n".join([header, *lines]))
    return path


def measure() -> Iterator[Figure]:
    case = shipped_file("starters/bearing.toml")
    yield Figure(
        "one case by surrogate, s",
        min(process("-m", "elastopad", "compress", case, "--only", "surrogate")[0] for _ in range(3)),
        most=1.2,
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tables = [_table(folder / f"{rows}.csv", rows) for rows in (10_000, 100_000)]
        for command in (["compress"], ["shear", "--to", 150]):
            (small, _), (large, memory) = (
                process(
                    "-m", "elastopad", *command, table, "--only", "surrogate", "--out", folder / "out.csv"
                )
                for table in tables
            )
            yield Figure(f"{command[0]}, 100,000 rows, s", large, most=12)
            yield Figure(f"{command[0]}, 100,000 rows, MB", memory, most=500)
            yield Figure(f"{command[0]}, time of 100,000 rows over 10,000", large / small, most=12)
        duration, memory = process("-m", "elastopad", "validate", "--out", folder / "report")
        yield Figure("validate, s", duration, most=140)
        yield Figure("validate, MB", memory, most=2000)
