"""One bonded layer against CalculiX, each on its cheapest mesh that reaches the accuracy.

CalculiX gets the best of many graded meshes of its quadratic, reduced-integration elements. Its time is that
of the solver's process alone; ours includes meshing.
"""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.timing import Figure, process, seconds
from elastopad import Bearing
from elastopad.fem import solve_compression
from elastopad.fem.meshing import edges_of, graded
from elastopad.validation.references import pad

_QUAD = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]
_BRICK = [(*p, z) for points in (_QUAD[:4], _QUAD[4:]) for z in (0, 2) for p in points] + [
    (*p, 1) for p in _QUAD[:4]
]
_ELEMENTS = {"strip": "CPE8R", "circle": "CAX8R", "rectangle": "C3D20R"}
# Bearing, independently solved modulus, and the accuracy to reach.
_CASES = (
    (pad("circle", 2), 23.3357, 1e-3),
    (pad("circle", 20), 902.904, 1e-3),
    (pad("strip", 5), 86.8836, 1e-3),
    (pad("rectangle", 10), 429.5, 3e-3),
    (pad("rectangle", 2, length=100, layer_thickness=12.5), 26.49, 3e-3),
)


def _deck(bearing: Bearing, across: int, through: int, first: float) -> str:
    solid = bearing.shape == "rectangle"
    halves = [(bearing.span / 2, across)] * (1 + solid) + [(bearing.layer_thickness / 2, through)]
    edges = [edges_of(graded(size, first, count)[::-1]) for size, count in halves]
    lines = [np.interp(np.arange(2 * len(e) - 1) / 2, np.arange(len(e)), e) for e in edges]
    cells = [
        [tuple(2 * np.array(cell) + node) for node in (_BRICK if solid else _QUAD)]
        for cell in product(*(range(count) for _, count in halves))
    ]
    number = {node: index for index, node in enumerate(sorted({node for cell in cells for node in cell}), 1)}
    text = [
        "*NODE",
        *(
            f"{n}," + ",".join(f"{line[i]:.10g}" for line, i in zip(lines, node, strict=True))
            for node, n in number.items()
        ),
    ]
    text.append(f"*ELEMENT,TYPE={_ELEMENTS[bearing.shape]},ELSET=ALL")
    for index, cell in enumerate(cells, 1):
        entries = [str(index), *(str(number[node]) for node in cell)]
        text.append(",\n".join(",".join(entries[start : start + 12]) for start in range(0, len(entries), 12)))
    shear, bulk, up = bearing.shear_modulus, bearing.bulk_modulus, len(halves)
    top = [n for node, n in number.items() if node[-1] == 2 * through]
    text += ["*NSET,NSET=TOP", *map(str, top), "*MATERIAL,NAME=R", "*ELASTIC"]
    text += [
        f"{9 * bulk * shear / (3 * bulk + shear):.12g},{(3 * bulk - 2 * shear) / (6 * bulk + 2 * shear):.12g}"
    ]
    text += ["*SOLID SECTION,ELSET=ALL,MATERIAL=R", "*STEP", "*STATIC", "*BOUNDARY", f"TOP,1,{up - 1}"]
    text += [f"TOP,{up},{up},{-bearing.layer_thickness / 2}"]
    text += [f"{n},{axis + 1}" for node, n in number.items() for axis in range(up) if node[axis] == 0]
    return "\n".join([*text, "*NODE PRINT,NSET=TOP,TOTALS=ONLY", "RF", "*END STEP", ""])


def _solve(folder: Path, bearing: Bearing) -> float:
    subprocess.run(["ccx", "layer"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    force = float((folder / "layer.dat").read_text().split()[-1 if bearing.shape == "rectangle" else -2])
    # CalculiX reports a ring's force on 2° of it.
    return -force * {"strip": 2, "circle": 180, "rectangle": 4}[bearing.shape] / bearing.area


def _calculix_seconds(bearing: Bearing, reference: float, accuracy: float) -> float:
    solid = bearing.shape == "rectangle"
    meshes = sorted(
        product(range(2, 17), range(1, 8)), key=lambda counts: counts[0] ** (1 + solid) * counts[1]
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for (across, through), first in product(meshes, (10, 1, 0.2)):
            (folder / "layer.inp").write_text(_deck(bearing, across, through, first))
            if abs(_solve(folder, bearing) / reference - 1) <= accuracy:
                return seconds(partial(_solve, folder, bearing), 9)
    raise RuntimeError("CalculiX did not reach the accuracy")


def _our_seconds(bearing: Bearing, reference: float, accuracy: float) -> float:
    for refinement in np.arange(0.3, 2, 0.05):
        solve = partial(solve_compression, bearing, refinement, estimate_error=False)
        if abs(solve().compression_modulus / reference - 1) <= accuracy:
            return seconds(solve, 9)
    raise RuntimeError("elastopad did not reach the accuracy")


def measure() -> Iterator[Figure]:
    if not shutil.which("ccx"):
        raise SystemExit("this benchmark needs CalculiX: apt-get install calculix-ccx")
    for case in _CASES:
        ours, theirs = _our_seconds(*case), _calculix_seconds(*case)
        name = f"{case[0].shape}, S {case[0].shape_factor:g}, to {case[2]:.1%}"
        yield Figure(
            f"{name}: CalculiX ({1e3 * theirs:.1f} ms) over ours ({1e3 * ours:.1f} ms)",
            theirs / ours,
            least=1,
        )
    code = (
        "import elastopad as e; e.compress(e.Bearing(shape='rectangle', length=400, layer_thickness=10, "
        "shear_modulus=0.9), 'fe')"
    )
    yield Figure("a 3D layer, MB", process("-c", code)[1], most=2000)
