"""Fixtures for the tests of the program itself.

def test_threshold(pilotwave, cases):
    run = pilotwave("threshold", cases / "walker.ini", "bath.depth=1", ranks=2)
    assert run.json["threshold_g"] > 5
"""

import dataclasses
import json
import os
import pathlib
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = pathlib.Path(os.environ.get("PILOTWAVE_BUILD", ROOT / "build")).resolve()
HELP = {}  # by command
SANITIZED_SLOWDOWN = 5  # on the time after which a program counts as hung


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="also run the long tests")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--full"):
        return
    for item in items:
        if item.get_closest_marker("full"):
            item.add_marker(pytest.mark.skip(reason="long: needs --full"))


@dataclasses.dataclass
class Run:
    code: int
    stdout: str
    stderr: str
    json: dict | None  # standard output, if it was asked for and the run succeeded
    out: pathlib.Path | None  # the result folder


class Program:
    """Runs the built program on real ranks, in a temporary working folder."""

    def __init__(self, folder, cache, environment, sanitized):
        self.slowdown = SANITIZED_SLOWDOWN if sanitized else 1
        self.path = BUILD / "pilotwave"
        self.folder = folder
        self.cache = cache
        self.environment = environment
        self.runs = 0

    def command(self, *words, ranks=1):
        """The command line for these very words, for a test that starts the process itself."""
        launcher = ["mpirun", "-n", str(ranks)] if ranks > 1 else []
        return [*launcher, str(self.path), *map(str, words)]

    def __call__(self, *words, ranks=1, out=True, cache=True, json=True, expect=0, timeout=300, env=None):
        """Adds --out, --cache and --json, unless the words have them or the argument is False.

        `out` and `cache` may be folders; by default each run has its own result, and all share one cache.
        The exit code must be `expect`, unless that is None.
        """
        words = [str(word) for word in words]
        self.runs += 1
        if "--out" in words:
            out = self.folder / words[words.index("--out") + 1]
        elif out:
            out = self.folder / (f"result-{self.runs}" if out is True else out)
            words += ["--out", str(out)] if self.takes(words[0], "--out") else []
        if cache and "--cache" not in words and self.takes(words[0], "--cache"):
            words += ["--cache", str(self.cache if cache is True else cache)]
        if json and "--json" not in words:
            words.append("--json")
        run = self.execute(self.command(*words, ranks=ranks), timeout=timeout, env=env)
        assert expect is None or run.code == expect, f"exit code {run.code} from {words}:\n{run.stderr}"
        run.json = parse_json(run.stdout) if "--json" in words and run.code == 0 else None
        run.out = out or None
        return run

    def start(self, *words, ranks=1):
        """The running process for these very words, with its standard error in a pipe. The caller ends it."""
        return subprocess.Popen(
            self.command(*words, ranks=ranks),
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        )

    def takes(self, command, option):
        if command not in HELP:
            HELP[command] = self.execute(self.command("help", command)).stdout
        return f"  {option} " in HELP[command]

    def execute(self, command, timeout=300, env=None):
        """Runs any command line. At the timeout, it asks mpirun to end its ranks before it kills."""
        timeout *= self.slowdown
        with subprocess.Popen(
            command,
            cwd=self.folder,
            env={**self.environment, **(env or {})},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            errors="replace",
        ) as process:
            try:
                stdout, stderr = process.communicate(timeout=timeout)
            except subprocess.TimeoutExpired:
                process.terminate()
                try:
                    process.wait(timeout=10)
                finally:
                    process.kill()
                pytest.fail(f"no end within {timeout} s: {command}")
        return Run(process.returncode, stdout, stderr, None, None)


class Findings:
    """The sanitizers' reports. They go to files, so that a killed rank or a SLURM job cannot lose one."""

    def __init__(self, folder):
        self.folder = folder
        self.environment = {
            name: f"{os.environ.get(name, '')}:log_path='{folder}/report'"
            for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS")
        }

    def take(self):
        reports = []
        for path in sorted(self.folder.iterdir()):
            reports.append(path.read_text(errors="replace"))
            path.unlink()
        return "".join(report for report in reports if "ERROR" in report or "runtime error" in report)


def parse_json(text):
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"{name} is not JSON"))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return BUILD


@pytest.fixture(scope="session")
def sanitized():
    return "\nPILOTWAVE_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()


@pytest.fixture(scope="session")
def sanitizer_findings(tmp_path_factory):
    return Findings(tmp_path_factory.mktemp("sanitizer_findings"))


@pytest.fixture(autouse=True)
def no_sanitizer_findings(sanitizer_findings):
    yield
    if report := sanitizer_findings.take():
        pytest.fail(report, pytrace=False)


@pytest.fixture(scope="session")
def cases():
    return ROOT / "jobs" / "cases"


@pytest.fixture(scope="session")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(scope="session")
def mpi_environment(tmp_path_factory, sanitizer_findings):
    """The whole environment of a run: this process's, tests/mpi.env, and a home for the default cache."""
    lines = (ROOT / "tests" / "mpi.env").read_text().splitlines()
    settings = dict(line.split("=", 1) for line in lines if line and not line.startswith("#"))
    # Isolated singletons all use one session folder, so tests that run beside these would remove it.
    settings["OMPI_MCA_orte_tmpdir_base"] = str(tmp_path_factory.mktemp("mpi"))
    settings["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("xdg"))
    return {**os.environ, **settings, **sanitizer_findings.environment}


@pytest.fixture
def pilotwave(tmp_path, cache, mpi_environment, sanitized):
    return Program(tmp_path, cache, mpi_environment, sanitized)


@pytest.fixture(scope="session")
def shared_pilotwave(tmp_path_factory, cache, mpi_environment, sanitized):
    """The same, for fixtures that outlive one test."""
    return Program(tmp_path_factory.mktemp("runs"), cache, mpi_environment, sanitized)
