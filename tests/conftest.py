import json
import sys
from importlib.machinery import ExtensionFileLoader, PathFinder
from importlib.util import spec_from_file_location
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "repeatable", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")


class SourceFinder:
    """Imports each compiled module of Treebridge from the .py file beside it."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        spec = PathFinder.find_spec(name, path) if name.startswith("treebridge.") else None
        if spec and isinstance(spec.loader, ExtensionFileLoader):
            source = Path(spec.origin).with_name(f"{name.rpartition('.')[2]}.py")
            return spec_from_file_location(name, source)
        return None


def pytest_addoption(parser):
    text = "run the compiled modules as plain Python (commands in subprocesses stay compiled)"
    parser.addoption("--uncompiled", action="store_true", help=text)


def pytest_configure(config):
    if config.getoption("uncompiled"):
        sys.meta_path.insert(0, SourceFinder)


@pytest.fixture(autouse=True, scope="session")
def nothing_compiled_when_uncompiled(pytestconfig):
    yield
    if pytestconfig.getoption("uncompiled"):
        ours = (module for name, module in sys.modules.items() if name.startswith("treebridge."))
        assert [m.__name__ for m in ours if isinstance(m.__loader__, ExtensionFileLoader)] == []


@pytest.fixture(autouse=True, scope="session")
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    # Imported here, so that --uncompiled takes effect first.
    from treebridge.cli.main import main

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write_file
