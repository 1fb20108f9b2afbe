"""Small schedules, and the answer that `run` gives for one member's own study."""

from pathlib import Path

import leanstruct

EXAMPLES = Path(__file__).parents[2] / "examples"
FLOOR = EXAMPLES / "schedule" / "floor.toml"
HEADER = "member,forces.existing.M [kN*m],forces.design.M [kN*m]"
FIXED = {"composite.layers": 2, "composite.width": "200 mm"}


def table(folder: Path, *rows: str, header: str = HEADER) -> Path:
    path = folder / "members.csv"
    path.write_text("\n".join([header, *rows]), encoding="utf-8")
    return path


def alone(existing: float, *design: float, overrides: dict | None = None) -> leanstruct.Design:
    forces = {"existing": {"M": f"{existing} kN*m"}, "design": [{"M": f"{moment} kN*m"} for moment in design]}
    return leanstruct.run(leanstruct.load(FLOOR, {"forces": forces} | (overrides or {}))).best
