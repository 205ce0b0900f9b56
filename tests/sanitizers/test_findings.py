"""A pass under the sanitizers means something only if they notice faults of the smallest size."""

import pytest

FAULTS = {
    "block-overrun": "heap-buffer-overflow",
    "table-overrun": "WRITE of size 1",
    "overflow": "signed integer overflow",
    "leak": "detected memory leaks",
}


@pytest.fixture
def plant(pilotwave, build, sanitized):
    if not sanitized:
        pytest.skip("needs --sanitize")
    pilotwave.path = build / "tests" / "plant_fault"
    return lambda *words, ranks: pilotwave.execute(pilotwave.command(*words, ranks=ranks), timeout=60)


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_sound_program_has_no_finding(plant, sanitizer_findings, ranks):
    assert plant(ranks=ranks).code == 0
    assert sanitizer_findings.take() == ""


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_is_found(plant, sanitizer_findings, fault, ranks):
    assert plant(fault, ranks=ranks).code == 99
    report = sanitizer_findings.take()
    assert FAULTS[fault] in report
    assert "plant_fault.c" in report or "memory.c" in report
