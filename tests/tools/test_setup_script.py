"""tools/setup, against stand-ins for the package manager, so that nothing is installed."""

import os

import pytest


@pytest.fixture
def setup(pilotwave, root, tmp_path):
    def run(user, missing, sudo):
        scripts = {
            "id": f"echo {user}",
            "dpkg-query": f'case "$*" in *" {missing}") exit 1 ;; esac; echo installed',
            "apt-get": 'echo "apt-get $*" >>calls',
            "sudo": 'case $1 in -*) exit 0 ;; esac; echo sudo >>calls; exec "$@"' if sudo else "exit 1",
        }
        for name, body in scripts.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        (tmp_path / "calls").touch()
        path = f"{tmp_path}:{os.environ['PATH']}"
        result = pilotwave.execute([str(root / "tools/setup"), "build"], env={"PATH": path})
        assert result.code == 0
        return (tmp_path / "calls").read_text().splitlines(), result.stderr

    return run


def test_root_installs_only_what_is_missing(setup):
    calls, _ = setup(user=0, missing="cmake", sudo=False)
    assert len(calls) == 2 and calls[0].endswith(" update")
    assert calls[1].endswith(" install -y --no-install-recommends cmake")


def test_a_user_goes_through_sudo(setup):
    calls, _ = setup(user=1000, missing="cmake", sudo=True)
    assert [call.split()[0] for call in calls] == ["sudo", "apt-get", "sudo", "apt-get"]


def test_without_sudo_it_names_what_is_missing(setup):
    calls, stderr = setup(user=1000, missing="cmake", sudo=False)
    assert calls == [] and "cannot be installed: cmake\n" in stderr


def test_a_complete_machine_is_left_alone(setup):
    assert setup(user=0, missing="nothing", sudo=False) == ([], "")
