import pytest
from validation.bench import Bench


@pytest.fixture(scope="session")
def bench(build, tmp_path_factory, cache, mpi_environment):
    """Runs the program for the measurements of tools/validation."""
    return Bench(build / "pilotwave", tmp_path_factory.mktemp("bench"), cache, mpi_environment)
