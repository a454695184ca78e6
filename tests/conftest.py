import json
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from elastopad.cli import run

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        code = run([str(argument) for argument in arguments])
        return Outcome(code, *capsys.readouterr())

    return call


@pytest.fixture
def toml_file(tmp_path):
    def write(**keys):
        path = tmp_path / "case.toml"
        lines = (
            f"{key} = {json.dumps(value).replace('NaN', 'nan')}\n"
            for key, value in keys.items()
            if value is not None
        )
        path.write_text("".join(lines), encoding="utf-8")
        return path

    return write


def pytest_collection_modifyitems(items):
    # The report takes longest, so the other workers run everything else meanwhile.
    items.sort(key=lambda item: item.path.name != "test_report.py")
