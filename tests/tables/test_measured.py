import math
from pathlib import Path

import numpy as np
import pytest

from leanstruct.core import StudyError
from leanstruct.jobs.load import load

EXAMPLES = Path(__file__).parents[2] / "examples"


def normal_process(seed, seconds=6000, step=0.5):
    """Unit variance, with a flat spectrum from 0.2 to 0.8 rad/s."""
    random, times = np.random.default_rng(seed), np.arange(0, seconds, step)
    frequencies = np.fft.rfftfreq(len(times), step) * 2 * np.pi
    waves = random.normal(size=(2, len(frequencies))) * ((frequencies > 0.2) & (frequencies < 0.8))
    loads = np.fft.irfft(waves[0] + 1j * waves[1])
    return times, loads / loads.std()


def with_record(folder, times, loads, header="time [s],load [kN]", **options):
    rows = zip(*([loads] if times is None else [times, loads]), strict=True)
    (folder / "record.csv").write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]), "utf-8")
    return load(EXAMPLES / "frame-load-record.toml", {"load.record": {"file": str(folder / "record.csv"), **options}})


def with_table(folder, porosity, modulus, name="polynomial", overrides=None):
    (folder / "e.csv").write_text("P;E, ГПа\n" + "".join(map("{};{}\n".format, porosity, modulus)), "utf-8")
    given = {"material.modulus_table": str(folder / "e.csv"), "material.name": name}
    return load(EXAMPLES / "frame-modulus-table.toml", given | (overrides or {}))


def value(study, path):
    return study.slots[path].content


@pytest.mark.parametrize("seed", range(3))
def test_a_normal_record_gives_rices_rate_and_no_warning(tmp_path, seed):
    times, unit = normal_process(seed)
    study = with_record(tmp_path, times, 810 + 80 * unit)
    rice = math.sqrt((0.8**3 - 0.2**3) / 3 / 0.6) / (2 * math.pi)
    assert value(study, "load.mean") == pytest.approx(810e3)
    assert value(study, "load.std") == pytest.approx(80e3, rel=1e-4)
    assert value(study, "load.crossing_rate") == pytest.approx(rice, rel=0.05)
    assert ["estimated from" in warning for warning in study.warnings] == [True]
    assert "record" not in study.document["load"]


@pytest.mark.parametrize(
    ("change", "word"),
    [
        (lambda x: x[:600], "short"),
        (lambda x: x + np.linspace(0, 2, len(x)), "not stationary"),
        (lambda x: x * np.linspace(0.5, 1.5, len(x)), "not stationary"),
        (lambda x: np.exp(x / 2), "not normal"),
        (lambda x: np.sin(np.arange(len(x)) / 4), "not normal"),
        (lambda x: np.r_[x, 7], "deviations above"),
        (lambda x: x[::10], "missed"),
    ],
)
def test_doubtful_records(tmp_path, change, word):
    loads = 810 + 80 * change(normal_process(0)[1])
    assert any(word in warning for warning in with_record(tmp_path, None, loads, "load [kN]", interval="1 s").warnings)


@pytest.mark.parametrize(
    "stamp", ["2024-05-31T10:{:02}:{:02}", "31.05.2024 9:{:02}:{:02}", "5/31/2024 9:{:02}:{:02}", "10:{:02}:{:02}"]
)
def test_clock_times_and_a_gap(tmp_path, stamp):
    seconds = [*range(41), *range(1000, 1041)]
    loads = ([700, 700, 900, 900] * 10 + [700]) * 2
    study = with_record(tmp_path, [stamp.format(*divmod(s, 60)) for s in seconds], loads, "Время,датчик 3 [кН]")
    assert value(study, "load.crossing_rate") == pytest.approx(1 / 4)
    assert any("gaps" in warning for warning in study.warnings)


@pytest.mark.parametrize(
    ("times", "loads", "message"),
    [
        (range(5), [1, 2, 1, 2, 1], "at least 12"),
        (range(20), [5] * 20, "varies"),
        (range(20), range(20, 0, -1), "never rises"),
        (range(20), [-1, -2] * 10, "not above zero"),
        ([*range(10), *range(10)], [1, 2] * 10, "row 12.*does not advance"),
        ([f"01/02/{2000 + n}" for n in range(20)], [1, 2] * 10, "ambiguous"),
    ],
)
def test_records_that_are_refused(tmp_path, times, loads, message):
    with pytest.raises(StudyError, match=message):
        with_record(tmp_path, times, loads)


def test_a_record_and_a_mean_contradict_each_other():
    with pytest.raises(StudyError, match=r"load\.mean"):
        load(EXAMPLES / "frame-load-record.toml", {"load.mean": "900 kN"})


P = np.array([0, 0.1, 0.2, 0.3, 0.4])


@pytest.mark.parametrize(
    ("name", "modulus", "expected"),
    [
        ("polynomial", 200 - 500 * P + 300 * P**2, {"coefficients.0": 200e9, "coefficients.2": 300e9}),
        ("spriggs", 200 * np.exp(-3 * P), {"modulus": 200e9, "decay": 3}),
        ("gibson-ashby", 200 * (1 - P) ** 2, {"modulus": 200e9, "exponent": 2}),
        ("phani-niyogi", 200 * (1 - P / 0.6) ** 1.5, {"modulus": 200e9, "exponent": 1.5, "critical_porosity": 0.6}),
    ],
)
def test_a_fit_recovers_the_law_that_made_the_data(tmp_path, name, modulus, expected):
    study = with_table(tmp_path, P, modulus, name)
    assert {key: value(study, f"material.{key}") for key in expected} == pytest.approx(expected, rel=1e-5)
    assert value(study, "material.max_porosity") == 0.4
    assert len(study.warnings) == 1


def test_the_search_cannot_go_past_the_tests(tmp_path):
    with pytest.raises(StudyError, match=r"porosity\.p0.*0\.3"):
        with_table(tmp_path, P[:4], 200 - 400 * P[:4])
    with pytest.raises(StudyError, match="largest measured"):
        with_table(tmp_path, P, 200 - 400 * P, overrides={"material.max_porosity": 0.45})


def test_extrapolation_to_the_solid_is_told(tmp_path):
    assert any("extrapolated" in warning for warning in with_table(tmp_path, P[1:], 200 - 400 * P[1:]).warnings)


@pytest.mark.parametrize(
    ("porosity", "modulus", "message"),
    [
        ([0, 10, 20], [200, 150, 110], r"row 3.*\[%\]"),
        ([0.3, 0.35, 0.4], [80, 65, 50], "too little about the solid"),
        ([0, 0.2, 0.4], [100, 150, 200], "does not fall"),
        ([0, 0], [200, 201], "needs 2"),
        ([0, 0.4], [200, 0], "above zero"),
    ],
)
def test_tables_that_are_refused(tmp_path, porosity, modulus, message):
    with pytest.raises(StudyError, match=message):
        with_table(tmp_path, porosity, modulus)
