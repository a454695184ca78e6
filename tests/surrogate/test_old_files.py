"""Files stored by format version 1. They and their answers are never regenerated."""

import json
from pathlib import Path

import numpy as np
import pytest

from elastopad.surrogate import ResultSet, Surrogate, evaluate

FOLDER = Path(__file__).parent / "format_1"


@pytest.mark.parametrize("analysis", ["compression", "shear"])
def test_old_files_open_whole_and_give_the_same_answers(analysis):
    # Origin: what the code that wrote these files read back and predicted.
    then = json.loads((FOLDER / "answers.json").read_text())[analysis]
    results = ResultSet.load(FOLDER / f"{analysis}.h5")
    now = evaluate(Surrogate.load(FOLDER / f"{analysis}-surrogate.h5"), results)
    assert len(results.cases) == then["cases"]
    assert [entry.label for entry in now] == list(then["held_out"])
    for entry in now:
        for name, values in then["held_out"][entry.label].items():
            assert getattr(entry, name) == pytest.approx(np.array(values), rel=1e-6)
