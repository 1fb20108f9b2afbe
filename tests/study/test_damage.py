"""Whatever is done to a study, the command gives a result or a clean refusal."""

import datetime
import json
import random
import tomllib
from pathlib import Path

import pytest
import tomli_w
from typer.testing import CliRunner

from leanstruct.cli.app import app
from leanstruct.study.reading.document import leaves, overridden

EXAMPLES = Path(__file__).parents[2] / "examples"
NAMES = ["frame-best-law", "frame-check", "arch-lightest", "rc-check-combinations", "rc-cheapest-product"]
NAMES += ["rc-aci-cheapest", "beam-filler-against-steel", "beam-criteria", "rod-cycles"]
STRANGE = [
    *(None, "", " ", "abc", "нет", "1,250 mm", "1e400 m", "5 /", "</script>", "=1+1", "{x}", "\n", True, False),
    *(0, -1, 1, 0.5, 10**18, 1e-300, float("nan"), float("inf"), datetime.date(2020, 1, 2)),
    *([], [[]], [1, "a"], [{}], {}, {"min": 1}, {"min": 0, "max": 1}, {"choices": [1, "a", {}]}, {"a": {"b": 1}}),
]
FACTORS = [0, -1, 1e-9, 1e-3, 0.3, 3, 1e3, 1e9]
EXTRA_KEYS = ["title", "decimal", "limits", "search", "minimize", "maximize", "limits.mass.max", "search.seed", "code"]


def with_changed_values(text, chance):
    document = tomllib.loads(text)
    for _ in range(chance.choice([1, 1, 2])):
        path, value = chance.choice(list(leaves(document)))
        number, _, unit = str(value).partition(" ")
        if chance.random() < 0.6 and number.replace(".", "").isdigit():
            scaled = float(number) * chance.choice(FACTORS)
            document = overridden(document, {path: f"{scaled} {unit}" if unit else scaled})
        else:
            parent = path.rpartition(".")[0] or path
            path = chance.choice([path, path, parent, chance.choice(EXTRA_KEYS)])
            return tomli_w.dumps(overridden(document, {path: chance.choice(STRANGE)})).encode()
    return tomli_w.dumps(document).encode()


def with_changed_bytes(text, chance):
    data = bytearray(text.encode())
    start = chance.randrange(len(data))
    data[start : start + chance.choice([0, 1, 1, 30, len(data)])] = chance.randbytes(chance.choice([0, 1, 3]))
    return bytes(data)


def check_damaged(name, seed, folder):
    chance = random.Random(f"{name} {seed}")
    damage = with_changed_bytes if seed % 5 == 0 else with_changed_values
    (study := folder / "study.toml").write_bytes(
        damage((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"), chance)
    )
    done = CliRunner().invoke(app, ["run", str(study), "--json", "--budget", "30", "--out", str(folder / "out")])
    assert done.exit_code in (0, 1, 2) and "Traceback" not in done.stderr, done.stderr
    if done.exit_code == 2:
        assert "study.toml" in done.stderr and not done.stdout
        return
    result = json.loads(done.stdout, parse_constant=pytest.fail)
    passed = all(check["utilization"] <= 1 for design in result["designs"] for check in design["checks"].values())
    assert result["feasible"] == passed == (done.exit_code == 0)
    assert "the model raised" not in (result["failures"]["first"] or "")


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("name", NAMES)
def test_a_damaged_study_gives_a_result_or_exit_2(name, seed, tmp_path):
    check_damaged(name, seed, tmp_path)
