import codecs

import numpy as np
import pytest
import tomli_w

import leanstruct
from leanstruct.constraints.limits import at_least, at_most
from tests.porous.studies import FRAME, SIZE_AND_P0, best, frame


def faults_of(overrides):
    with pytest.raises(leanstruct.StudyError) as caught:
        frame(overrides)
    return [str(fault) for fault in caught.value.faults]


@pytest.mark.parametrize(
    ("overrides", "key", "said"),
    [
        ({"section.depth": None, "section.dept": "100 mm"}, "section.dept", 'Did you mean "depth"?'),
        ({"minimise": ["mass"]}, "minimise", 'Did you mean "minimize"?'),
        ({"reliability.minimize": ["mass"]}, "reliability.minimize", "top of the file"),
        ({"frame.theory": "energy"}, "frame.theory", "top of the file"),
        ({"section.lateral_length": "3 m"}, "section.lateral_length", "[frame]"),
        ({"section.depth": 100}, "section.depth", '"100 mm"'),
        ({"section.depth": "-100 mm"}, "section.depth", "above 0"),
        ({"section.depth": ["1 m", "2 m"]}, "section.depth", "choices"),
        ({"section.aspect": 1}, "section.width", "either width or aspect"),
        ({"section": "big"}, "section", "must be a table"),
        ({"load.std": None}, "load.std", "missing"),
        ({"load.beta": None}, "load.alpha", "alpha and beta"),
        ({"load.alpha": "0 1/s", "load.beta": "0 1/s"}, "load.alpha", "never changes"),
        ({"reliability.norm": 1}, "reliability.norm", "below 1"),
        ({"porosity.p0": float("nan")}, "porosity.p0", "finite"),
        ({"porosity.p0": 0.7}, "porosity.p0", "0.5"),
        ({"porosity.law": "parabollic"}, "porosity.law", '"parabolic"'),
        ({"porosity.law": "core"}, "porosity.core", "missing"),
        ({"material.name": "polynomial", "material.coefficients": ["100 GPa", "-300 GPa"]}, "porosity.p0", "zero"),
        ({"theory": "energy", "frame.base": "pinned"}, "theory", "fixed bases"),
        ({"problem": "porous-fram"}, "problem", '"porous-frame"'),
        ({"porosity.p0": {"min": 0, "max": 0.4}}, "minimize", "no objective"),
        (SIZE_AND_P0 | {"porosity.p0": {"min": 0, "max": 0.7}}, "porosity.p0", "0.5"),
        (SIZE_AND_P0 | {"porosity.p0": {"min": 0.4, "max": 0.1}}, "porosity.p0", "above max"),
        (SIZE_AND_P0 | {"porosity.p0": {"min": 0}}, "porosity.p0", "both min and max"),
        (SIZE_AND_P0 | {"porosity.p0": {"min": 0, "max": 0.4, "step": 0}}, "porosity.p0", "step"),
        (SIZE_AND_P0 | {"porosity.p0": {"min": 0, "max": 0.4, "step": 1e-9}}, "porosity.p0", "1,000,000"),
        (SIZE_AND_P0 | {"porosity.p0": {"choices": []}}, "porosity.p0", "list of options"),
        (SIZE_AND_P0 | {"minimize": ["mas"]}, "minimize", '"mass"'),
        (SIZE_AND_P0 | {"maximize": ["mass"]}, "maximize", "twice"),
        ({"limits.mass": "5 kg"}, "limits.mass", "min or max"),
        ({"limits.mass": {}}, "limits.mass", "min or max"),
        (
            {"limits": {"section.depth": {"max": "1 m"}, "section": {"depth": {"max": "2 m"}}}},
            "limits.section.depth.max",
            "twice",
        ),
        ({"limits.mass.max": 5}, "limits.mass.max", "unit"),
        ({"limits.mass": {"min": "9 kg", "max": "5 kg"}}, "limits.mass.min", "above max"),
        ({"limits.lateral_buckling_load.min": "5 kN"}, "limits.lateral_buckling_load", "neither"),
        ({"search.budget": 10**9}, "search.budget", "at most"),
        ({"search.engine": "optuna", "search.algorithm": "de"}, "search.algorithm", "nsga2, tpe"),
    ],
)
def test_a_fault_names_its_key_its_cause_and_a_mend(overrides, key, said):
    [fault] = faults_of(overrides)
    assert fault.startswith(f"{key}: ") and said in fault


def test_all_faults_come_at_once():
    faults = faults_of(
        {"section.width": 1, "load.mean": "8 m", "reliability.norm": 1, "porosity.p0": 0.7, "search.seed": -1}
    )
    assert {fault.partition(":")[0] for fault in faults} == {
        "section.width",
        "load.mean",
        "reliability.norm",
        "porosity.p0",
        "search.seed",
    }


def test_too_many_variables_are_refused():
    problem = leanstruct.define(dict, inputs={f"x{i}": float for i in range(201)}, responses={"y": float})
    with pytest.raises(leanstruct.StudyError, match="limit is 200"):
        leanstruct.load({"minimize": "y"} | {f"x{i}": {"min": 0, "max": 1} for i in range(201)}, problem=problem)


def test_implausible_and_unused_values_get_warnings():
    depth, unused = frame({"section.depth": "100 m", "porosity.core": 0.5}).warnings
    assert depth.startswith("section.depth: 100000 mm is outside the usual") and "porosity.core is not used" in unused


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, newline):
    document = FRAME | {"title": "Рама цеха № 2", "section": {"width": "10 см", "depth": "0,1 м"}}
    (path := tmp_path / "study.toml").write_bytes(tomli_w.dumps(document).replace("\n", newline).encode(encoding))
    assert leanstruct.load(path).document == document


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b'problem = "porous-frame"\n[section]\ndepth = 100 mm\n', "line 3.*in quotes"),
        ("title = «Рама»".encode(), "straight quotes"),
        (b"PK\x03\x04\x00\x00\x00\xff\x00", "not a text file"),
        (codecs.BOM_UTF16_LE + b"a", "not a text file"),
        ('title = "Рама цеха"'.encode() + b" # \xff", "not a text file"),
        ('title\u00a0= "a"'.encode(), "no-break space"),
        (b"", "does not name its problem"),
        (b"a = " + b"[" * 5000, "not valid TOML"),
        (b"#" * (3 * 2**20), "larger than"),
    ],
    ids=range(9),
)
def test_a_damaged_file_is_named_with_the_cause(tmp_path, data, said):
    (path := tmp_path / "broken.toml").write_bytes(data)
    with pytest.raises(leanstruct.StudyError, match=f"broken.toml: .*{said}"):
        leanstruct.load(path)


def test_steps_land_exactly_on_round_values():
    study = frame({"minimize": "mass", "section.depth": {"min": "50 mm", "max": "320 mm", "step": "5 cm"}})
    assert leanstruct.run(study).history["section.depth"].tolist() == [0.05, 0.1, 0.15, 0.2, 0.25, 0.3]


def test_a_limit_on_a_probability_is_a_check():
    design = best(frame({"porosity.p0": 0, "limits.failure_probability.max": 1e-6}))
    assert design.checks["reliability"].passed and not design.passed
    assert design.checks["failure_probability_max"].utilization == pytest.approx(2.283, rel=1e-3)


@pytest.mark.parametrize("bound", [-5.0, 0.0, 1e-9, 5.0])
def test_a_limit_passes_exactly_on_its_own_side_whatever_the_signs(bound):
    values = np.array(sorted([-np.inf, -9, -1e-300, 0, 1e-300, 9, np.inf, bound, *np.nextafter(bound, [-9, 9])]))
    with np.errstate(all="ignore"):
        upper, lower = at_most(values, bound), at_least(values, bound)
    assert ((upper <= 1) == (values <= bound)).all() and (upper[1:] >= upper[:-1]).all()
    assert ((lower <= 1) == (values >= bound)).all() and (lower[1:] <= lower[:-1]).all()
